/* dump, store and recall in a real Pd. */
#include "support/direction_sweep.h"

#include <sys/stat.h>
#include <unistd.h>

#define RATE_HZ 48000.0

/* Every part of the state is changed, in numbers that floats cannot hold. */
static const char *const source_state =
    "source all gain -3.3, layout quad 1.7, source 4 lfe 1, source 1 xyz 1.3 0.7 0.1, source 1 aed "
    "33.3 10.1, "
    "source 1 rolloff 2.9, source 1 send -4.4, source 1 pattern voice, source 1 facing 100.1 -10, "
    "source 2 lock 1, source 2 reference 0.7, "
    "source 2 width 61.7, source 2 glide 300, source 3 mute 1, listener 0.2 -0.1 0.1, ypr 20 25 3, "
    "center, ypr 50.5 20 0, propagation 1, nearfield 0, air 0, radius 0.093, field free, glide "
    "head 10";
static const char *const room_state = "room 7.1 6.3 3.3, origin 3.1 2.9 1.4, t60 0.3, material "
                                      "floor carpet, order 1, drr 6.1, scatter 0.55, reverb -2.2";
static const char *const other_state = "source all width 100, source all aed 170 0 2, source 3 lfe "
                                       "1, source 1 mute 1, ypr 90 0 0, center, glide 3000";

static recording four_noises(const char *box)
{
    recording r = {.object = text_of("%s -n 4", box), .length_s = 0.15};
    for (int i = 0; i < 4; i++)
        r.inputs[i] = make_noise((uint32_t)i + 1, RATE_HZ, r.length_s);
    return r;
}

static recording play(const char *box, const char *messages)
{
    recording r = four_noises(box);
    cue(&r, 0.0, "%s", messages);
    record_cleanly(&r);
    return r;
}

static const char *whole_state(void)
{
    mkdir(scratch_path("piece"), 0700);
    mkdir(scratch_path("piece/my cans"), 0700);
    mkdir(scratch_path("piece/scenes"), 0700);
    write_scratch("piece/my cans/left", "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n");
    write_scratch("piece/my cans/b.csv", "20,1\n200,3\n3000,-4\n9000,2\n20000,0\n");
    write_scratch("piece/target.csv", "20,3\n1000,0\n20000,-3\n");
    return text_of(
        "%s, %s, open sphere, sphere write piece/scenes/ball.tragus, open piece/scenes/ball, "
        "sphere radius 0.1, eq peaks 3, eq range 80 9000, eq target piece/target.csv, "
        "eq open left piece/my\\ cans/left right piece/my\\ cans/b.csv, eq band right 2 900.1 -2.2 "
        "1.1",
        source_state, room_state);
}

TEST(a_recalled_scene_sounds_as_it_did_after_its_folder_has_moved)
{
    const recording stored =
        play("tragus~", text_of("%s, store piece/scenes/one.txt", whole_state()));
    assert_contains(stored.console,
                    pd_is_for_windows() ? "report: stored Z:/" : "report: stored /");
    assert_null(strstr(read_text(scratch_path("piece/scenes/one.txt")), "\"/"));
    assert_int_equal(rename(scratch_path("piece"), scratch_path("moved")), 0);
    const recording recalled =
        play("tragus~ hutubs26",
             text_of("%s, t60 3, eq band 1 100 9 1, eq bypass 1, recall moved/scenes/one.txt",
                     other_state));
    assert_figure(recorded_difference_db(&recalled, &stored, 0.0), -80.0,
                  "a recalled scene against the stored one in dB");

    /* The others pass over the parts that they lack. */
    const char *const head = "open sphere, sphere radius 0.1";
    const char *const parts[][2] = {
        {"hrtfpar~", text_of("%s, %s", source_state, head)},
        {"ism~", text_of("%s, %s, %s", source_state, room_state, head)}};
    for (int i = 0; i < TG_COUNT(parts); i++) {
        const recording part = play(parts[i][0], "recall moved/scenes/one.txt");
        const recording direct = play(parts[i][0], parts[i][1]);
        assert_at_most(recorded_difference_db(&part, &direct, 0.0), -80.0);
    }
}

TEST(a_plain_scene_takes_everything_back)
{
    for (int i = 0; i <= RENDERERS; i++) {
        const char *box = i < RENDERERS ? renderer_box(i) : "tragus~";
        const recording plain = play(box, "store plain.txt");
        const recording recalled =
            play(i == 1 ? "hrtfconv~" : box,
                 text_of("%s, recall plain.txt", i == RENDERERS ? whole_state() : source_state));
        assert_at_most(recorded_difference_db(&recalled, &plain, 0.0), -80.0);
    }
}

TEST(a_dump_restores_the_state)
{
    const recording dumped = play("tragus~", text_of("%s, dump", whole_state()));
    recording restored = four_noises("tragus~");
    cue(&restored, 0.0, "%s", other_state);
    int count = 0;
    for (const char *at = strstr(dumped.console, "report: source all"); at;
         at = strstr(at + 1, "report: "), count++)
        cue(&restored, 0.0, "%.*s", (int)strcspn(at + 8, "\n"), at + 8);
    record_cleanly(&restored);
    assert_at_least(count, 50);
    /* [print] has six digits. */
    assert_at_most(recorded_difference_db(&restored, &dumped, 0.0), -55.0);
}

TEST(a_dump_knows_where_a_signal_has_steered_a_source)
{
    float *azimuth = SCRATCH(float, 4800);
    for (int n = 0; n < 4800; n++)
        azimuth[n] = 70.0F;
    recording r = {.object = "hrtfpar~", .length_s = 0.1, .inputs = {NULL, azimuth}};
    cue(&r, 0.0, "aed 0 15 2");
    cue(&r, 0.05, "dump, aed 10 0, dump");
    record_cleanly(&r);
    assert_contains(strstr(r.console, "source 1 aed 70 15 2"), "source 1 aed 10 0 2");
}

TEST(version_1_opens_whole)
{
    char folder[TG_PATH_BYTES];
    const char *files = pd_word(text_of("%s/tests/files", getcwd(folder, sizeof folder)));
    const recording recalled = play("tragus~", text_of("recall %s/version-1-scene.txt", files));
    const recording sent = play(
        "tragus~",
        text_of(
            "source all gain -3, xyz 1.5 0.5 0.25, source 1 rolloff 3, source 1 pattern voice, "
            "source 1 facing 100 -10, source 2 aed -40 10 1.25, source 2 gain 2, source 2 lock 1, "
            "source 2 width 60, source 3 lfe 1, source 4 mute 1, listener 0.25 0 0, ypr 30 0 0, "
            "propagation 1, nearfield 0, air 0, radius 0.09375, field free, room 7 6 3, origin 3 3 "
            "1.5, "
            "absorption 0.25, material floor carpet, order 1, drr 6, open %s/version-1-sphere, "
            "sphere radius 0.125, eq open %s/preset.txt, eq band left 1 400 -3 2, eq preamp -5",
            files, files));
    assert_at_most(recorded_difference_db(&recalled, &sent, 0.0), -80.0);
}

TEST(a_bad_scene_names_its_line_and_changes_nothing)
{
    const char *const start = "tragus-scene 1\nsource all gain -20\nt60 2\nopen sphere\n";
    const char *const cases[][2] = {
        {start, "line 4: the file is cut off"},
        {text_of("%ssource 1 aed 3", start), "line 5: the file is cut off"},
        {text_of("%ssource 1 aed 3\nend", start), "line 5: source: el is missing"},
        {text_of("%send\nair 0\n", start), "line 6: this comes after"},
        {text_of("%sglide -1\nend", start), "line 5: glide: ms is -1"},
        {text_of("%ssource 5 mute 1\nend", start), "line 5: source: there is no source 5, only 4"},
        {text_of("%s\n# a comment\nquat 0 0 0 0\nend", start), "line 7: quat: all four"},
        {text_of("%sopen nobody\nend", start), "line 5: open: cannot find \"nobody\""},
        {text_of("%seq open none.txt\nend", start), "line 5: open: cannot find \"none.txt\""},
        {text_of("%ssphere girth 2\nend", start), "line 5: sphere: \"girth\" is no parameter"},
        {text_of("%seq range 500 600\nend", start), "line 5: range: it must be at least an octave"},
        {text_of("%sstore other.txt\nend", start), "line 5: store is not a setting"},
        {text_of("%seq write other.txt\nend", start), "line 5: write is not a setting"},
        {"tragus-scene 2\nend\n", "line 1: the scene has version 2"},
        {"0 play noise\n", "line 1: this is not a scene"}};
    recording r = four_noises("tragus~");
    for (int i = 0; i < TG_COUNT(cases); i++) {
        write_scratch(text_of("bad%d.txt", i), cases[i][0]);
        cue(&r, 0.005 * i, "recall bad%d.txt", i);
    }
    cue(&r, 0.1, "recall missing.txt, store no/folder.txt");
    record(&r);
    for (int i = 0; i < TG_COUNT(cases); i++)
        assert_contains(r.console, text_of("bad%d.txt: %s", i, cases[i][1]));
    assert_contains(r.console, "recall: cannot find \"missing.txt\"");
    assert_contains(r.console, "folder.txt: cannot be written");
    assert_int_equal(count_of(r.console, "report: error"), TG_COUNT(cases) + 2);
    const recording plain = play("tragus~", "air 1");
    assert_at_most(recorded_difference_db(&r, &plain, 0.0), -200.0);
}

/* An en dash is what a word processor makes of a minus sign, and elsewhere it is read as one. */
TEST(any_folder_and_name_will_do)
{
    const char *const folder = text_of("12%cmix\xe2\x80\x93one", pd_is_for_windows() ? '\'' : '"');
    const char *const head = text_of("%s/a\xe2\x80\x93\xe3\x80\x80z.tragus", folder);
    mkdir(scratch_path(folder), 0700);
    const recording stored =
        play("hrtfpar~ sphere",
             text_of("sphere radius 0.1, sphere write %s, open %s, aed 50 0, store %s/s.txt", head,
                     head, folder));
    const recording recalled = play("hrtfpar~", text_of("recall %s/s.txt", folder));
    assert_at_most(recorded_difference_db(&recalled, &stored, 0.0), -80.0);
}

TEST(shipped_heads_and_the_default_go_by_name)
{
    mkdir(scratch_path("cues"), 0700);
    play("hrtfpar~ sphere", "sphere write cues/kemar.tragus");
    const recording shipped = play("tragus~", "eq target hutubs26, store cues/a.txt");
    assert_contains(read_text(scratch_path("cues/a.txt")), "eq target hutubs26\n");
    const recording recalled = play("tragus~ hutubs89", "recall cues/a.txt");
    assert_at_most(recorded_difference_db(&recalled, &shipped, 0.0), -80.0);

    send_and_quit("hrtfpick", "keep hutubs65, wait");
    const recording own = play("hrtfpar~", "store cues/b.txt");
    const recording own_again = play("hrtfpar~ kemar", "recall cues/b.txt");
    const recording asked_for = play("hrtfpar~ kemar", "open default");
    send_and_quit("hrtfpick", "forget, wait");
    assert_contains(read_text(scratch_path("cues/b.txt")), "open default\n");
    assert_at_most(recorded_difference_db(&own_again, &own, 0.0), -80.0);
    assert_at_most(recorded_difference_db(&asked_for, &own, 0.0), -80.0);
}

TEST(a_correction_is_recalled_whatever_was_open)
{
    write_scratch("whole.csv", "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n");
    write_scratch("bass.csv", "20,0\n100,3\n1000,-4\n3000,6\n");
    const recording stored =
        play("tragus~", "eq open whole.csv, eq peaks 3, eq range 4000 12000, store top.txt, eq "
                        "range auto, store all.txt, recall top.txt");
    const recording recalled = play("tragus~", "eq open bass.csv, recall top.txt");
    assert_at_most(recorded_difference_db(&recalled, &stored, 0.0), -80.0);
    const recording once = play("tragus~", "eq open bass.csv, recall all.txt");
    assert_int_equal(count_of(once.console, "corrects a measurement"), 2);
}

TEST(store_replaces_a_scene_but_no_patch_or_correction)
{
    const char *const preset = "Preamp: -3 dB\nFilter 1: ON PK Fc 1000 Hz Gain 3 dB Q 1\n";
    write_scratch("cans.txt", preset);
    write_scratch("mine.pd", "#N canvas 0 0 100 100 12;\n");
    const char *console =
        send_and_quit("tragus~",
                      "eq open cans.txt, store cans.txt, store mine.pd, store twice.txt, "
                      "aed 12 0, store twice.txt, wait")
            .err;
    assert_int_equal(count_of(console, "error: tragus~: store"), 2);
    assert_string_equal(read_text(scratch_path("cans.txt")), preset);
    assert_contains(read_text(scratch_path("mine.pd")), "#N canvas");
    assert_contains(read_text(scratch_path("twice.txt")), "source 1 aed 12 0 1");
}

/* The tracker goes on after each recall. */
TEST(recall_keeps_a_centre_that_has_been_sent)
{
    play("hrtfpar~", "aed 50 0, ypr 10 5 0, center, ypr 40 5 0, store cue.txt");
    const char *const pairs[][2] = {
        {"recall cue.txt, ypr 70 5 0", "aed 50 0, ypr 60 0 0"},
        {"ypr 90 0 20, center, recall cue.txt", "aed 50 0, ypr 30 0 0"},
        {"ypr 90 0 20, center, recall cue.txt, ypr 100 0 20", "aed 50 0, ypr 10 0 0"}};
    for (int i = 0; i < TG_COUNT(pairs); i++) {
        const recording recalled = play("hrtfpar~", pairs[i][0]);
        const recording sent = play("hrtfpar~", pairs[i][1]);
        assert_at_most(recorded_difference_db(&recalled, &sent, 0.0), -80.0);
    }
}

TEST(a_scene_as_people_save_it_is_the_same)
{
    write_scratch("typed.txt", "\xef\xbb\xbf# mine\r\nTragus-Scene 1;\r\n\r\n Source 2  AED "
                               "40,5\t0 2 # left\r\nOPEN sphere;\r\nEnd");
    const recording typed = play("hrtfpar~", "recall typed.txt");
    const recording sent = play("hrtfpar~", "source 2 aed 40.5 0 2, open sphere");
    assert_at_most(recorded_difference_db(&typed, &sent, 0.0), -120.0);
}

/* Nothing waits, so every store and recall is queued behind the first head. */
TEST(stores_and_recalls_keep_their_order_while_a_head_loads)
{
    const char *console =
        send_and_quit(
            "hrtfpar~ hutubs26",
            "aed 10 0, store a.txt, open sphere, aed 20 0, recall a.txt, store b.txt, aed 30 5, "
            "recall b.txt, open hutubs89, source 1 gain -6, store c.txt, aed 40 0")
            .err;
    assert_null(strstr(console, "error"));
    const char *first = read_text(scratch_path("a.txt"));
    assert_contains(strstr(first, "source 1 aed 10 0 1\n"), "open hutubs26\n");
    assert_string_equal(read_text(scratch_path("b.txt")), first);
    assert_contains(
        strstr(read_text(scratch_path("c.txt")), "source 1 aed 10 0 1\nsource 1 gain -6\n"),
        "open hutubs89\n");
}

TEST(recall_glides_and_leaves_a_head_that_is_playing_alone)
{
    recording r = {
        .object = "tragus~", .length_s = 0.7, .inputs = {make_clicks(0.35, 0.3, RATE_HZ, 0.7)}};
    cue(&r, 0.0, "order 0, tail 0, aed 80 0, store left.txt, aed -80 0, glide 0");
    cue(&r, 0.1, "recall left.txt 500");
    record_cleanly(&r);
    assert_near(recorded_itd_us(&r, 0.35), 0.0, 20.0);
    assert_at_least(recorded_itd_us(&r, 0.65), 600.0);
    assert_int_equal(count_of(r.console, "ready"), 1);
}

TEST(recall_does_not_click)
{
    const char *const changes[] = {"aed 25 0 2", "aed 170 30 1, source 1 gain -10, ypr 40 0 0",
                                   "source 1 width 90, source 1 lock 1, listener 0.1 0 0",
                                   "room 9 7 4, t60 0.6, eq band 1 1000 -6 1"};
    double worst_db = -(double)INFINITY;
    for (int i = 0; i < TG_COUNT(changes); i++)
        worst_db = fmax(worst_db,
                        switch_splatter_db(
                            "tragus~",
                            text_of("aed 15 0 2, store from.txt, %s, store to.txt, recall from.txt",
                                    changes[i]),
                            "recall to.txt"));
    assert_figure(worst_db, -55.0, "splatter on recall in dB");
}

/* A worker still has the last one open, which on Windows may keep it from being replaced. */
TEST(one_file_may_be_stored_again_and_again)
{
    const char *messages = "wait";
    for (int i = 1; i <= 100; i++)
        messages = text_of("%s, aed %d 0, store again.txt", messages, i);
    assert_null(strstr(send_and_quit("hrtfpar~", text_of("%s, wait", messages)).err, "error"));
    assert_contains(read_text(scratch_path("again.txt")), "source 1 aed 100 0");
}

RUN_TESTS(T(one_file_may_be_stored_again_and_again),
          T(a_recalled_scene_sounds_as_it_did_after_its_folder_has_moved),
          T(a_plain_scene_takes_everything_back), T(a_dump_restores_the_state),
          T(a_dump_knows_where_a_signal_has_steered_a_source), T(version_1_opens_whole),
          T(a_bad_scene_names_its_line_and_changes_nothing), T(any_folder_and_name_will_do),
          T(shipped_heads_and_the_default_go_by_name),
          T(a_correction_is_recalled_whatever_was_open),
          T(store_replaces_a_scene_but_no_patch_or_correction),
          T(recall_keeps_a_centre_that_has_been_sent), T(a_scene_as_people_save_it_is_the_same),
          T(stores_and_recalls_keep_their_order_while_a_head_loads),
          T(recall_glides_and_leaves_a_head_that_is_playing_alone), T(recall_does_not_click))
