/* Order, cancelling and waiting in a real Pd, with no `wait` between the messages. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#include <sys/resource.h>
#include <unistd.h>

static const char *small_sofa(const char *name, double radius_m)
{
    const made_sofa sofa = simple_head(even_directions(30), 30, 48000.0, radius_m, true);
    return write_sofa(&sofa, name);
}

static void write_inputs(void)
{
    write_scratch("preset.txt", "Preamp: -6 dB\nFilter: ON PK Fc 100 Hz Gain 6 dB Q 2\n");
    write_scratch("curve.csv", "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n");
    write_scratch("bad.txt", "Filter: ON XYZ\n");
}

static bool exists(const char *name)
{
    return access(scratch_path(name), F_OK) == 0;
}

static void assert_same_sound(const recording *a, const recording *b)
{
    assert_at_least(peak_of(b->ears[TG_LEFT]), 1e-3);
    for (int ear = 0; ear < TG_EARS; ear++)
        assert_at_most(difference_db(a->ears[ear], b->ears[ear]), -100.0);
}

/* Not even a last `wait` is sent: starting DSP before the clock has moved is as good. */
static recording click_after(const char *object, const char *messages)
{
    const float *click = make_clicks(0.0, 9.0, 48000.0, 0.3);
    recording r = {.object = object,
                   .length_s = 0.3,
                   .inputs = {click, strstr(object, "hpeq~") ? click : NULL}};
    cue(&r, 0.0, "%s", messages);
    record(&r);
    return r;
}

TEST(a_table_holds_the_fit_before_its_write)
{
    const char *a = read_text(fitted(small_sofa("a.sofa", 0.07), "a-alone.tragus", NULL, NULL));
    const char *b = read_text(fitted(small_sofa("b.sofa", 0.11), "b-alone.tragus", NULL, NULL));
    send_and_quit("hrtffit", "fit a.sofa, wait, write a.tragus, fit b.sofa, write b.tragus, wait");
    assert_string_equal(read_text(scratch_path("a.tragus")), a);
    assert_string_equal(read_text(scratch_path("b.tragus")), b);
}

TEST(a_fit_that_fails_leaves_the_chosen_file)
{
    write_inputs();
    small_sofa("a.sofa", 0.07);
    const char *console = send_and_quit("hrtffit a.sofa", "fit bad.txt, fit, wait").err;
    assert_int_equal(count_of(console, "report: error"), 1);
    assert_contains(console, "report: directions 30");
}

TEST(edits_come_after_the_file_that_is_loading)
{
    write_inputs();
    const recording quiet = click_after("hpeq~ preset.txt", "preamp -30");
    assert_near(level_at_db(quiet.ears[TG_LEFT], 10000.0), -30.0, 0.01);
    const recording edited = click_after("hpeq~", "open preset.txt, band 2 5000 -9 4");
    assert_near(level_at_db(edited.ears[TG_LEFT], 5000.0), -15.0, 0.02);
    const recording four = click_after("hpeq~", "open curve.csv, peaks 4, open bad.txt, bands");
    assert_int_equal(count_of(four.console, "report: band left"), 4);
    assert_int_equal(count_of(four.console, "report: error"), 1);
}

TEST(a_good_head_outlasts_bad_ones)
{
    write_inputs();
    const recording r = click_after("hrtfpar~", "open hutubs89, open bad.txt, open curve.csv");
    const recording good = click_after("hrtfpar~ hutubs89", "air 1");
    assert_same_sound(&r, &good);
    assert_int_equal(count_of(r.console, "report: error"), 2);
}

TEST(ready_comes_once_the_last_head_that_was_asked_for_plays)
{
    write_inputs();
    const char *const cases[] = {"open sphere", "open sphere, sphere radius 0.1", "open bad.txt",
                                 "open sphere, cancel"};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        const recording r = click_after("hrtfpar~", cases[i]);
        assert_int_equal(count_of(r.console, "report: ready"), 1);
        assert_at_least(peak_of(r.ears[TG_LEFT]), 0.1);
    }
}

TEST(a_response_has_the_head_before_it_and_not_the_place_after_it)
{
    click_after("ism~", "open hutubs89, aed 70 0, write one.wav, aed 200 0, t60 1, open sphere");
    click_after("ism~ hutubs89", "wait, aed 70 0, write other.wav");
    const char *one = read_text(scratch_path("one.wav"));
    assert_memory_equal(one + 100, read_text(scratch_path("other.wav")) + 100, 80000);
}

TEST(a_response_has_the_place_that_a_signal_gave)
{
    float *azimuth = SCRATCH(float, 9600);
    for (int n = 0; n < 9600; n++)
        azimuth[n] = 70.0F;
    recording r = {.object = "ism~", .length_s = 0.2, .inputs = {[1] = azimuth}};
    cue(&r, 0.1, "ypr 20 0 0, write one.wav, wait");
    record_cleanly(&r);
    click_after("ism~", "aed 70 0, ypr 20 0 0, write other.wav");
    const char *one = read_text(scratch_path("one.wav"));
    assert_memory_equal(one + 100, read_text(scratch_path("other.wav")) + 100, 80000);
}

TEST(cancel_drops_loads_and_their_writes_but_no_setting)
{
    write_inputs();
    const recording eq = click_after(
        "hpeq~", "open preset.txt, write never.txt, band 1 900 -5 1, open curve.csv, cancel");
    const recording band = click_after("hpeq~", "band 1 900 -5 1");
    assert_same_sound(&eq, &band);
    const recording room = click_after("ism~", "wait, open sphere, write never.txt, t60 1, cancel");
    const recording kemar = click_after("ism~", "t60 1");
    assert_same_sound(&room, &kemar);
    small_sofa("a.sofa", 0.07);
    send_and_quit("hrtffit", "fit a.sofa, wait, write kept.tragus, fit kemar, write never.txt, "
                             "method sphere, cancel, fit a.sofa, write sphere.tragus, wait");
    assert_true(exists("kept.tragus") && !exists("never.txt"));
    assert_contains(read_text(scratch_path("sphere.tragus")), "method sphere");
}

/* Pd renders these far sooner than KEMAR is fitted, or thirty peaks are. */
TEST(places_and_gains_pass_a_load)
{
    const float *click = make_clicks(0.2, 9.0, 48000.0, 0.3);
    const char *const cases[][3] = {
        {"hrtfpar~", pd_word(kemar_sofa_path()), "aed 80 10, ypr 20 0 0, source 1 gain -9"},
        {"ism~", pd_word(kemar_sofa_path()), "aed 80 10, room 30 20 10"},
        {"hpeq~", "curve.csv, peaks 30, open curve.csv", "preamp -20"}};
    write_inputs();
    for (int i = 0; i < TG_COUNT(cases); i++) {
        recording r[2];
        for (int loads = 0; loads < 2; loads++) {
            r[loads] = (recording){
                .object = cases[i][0], .length_s = 0.3, .inputs = {click, i == 2 ? click : NULL}};
            cue(&r[loads], 0.05, "%s%s", loads ? text_of("open %s, ", cases[i][1]) : "",
                cases[i][2]);
            record_cleanly(&r[loads]);
        }
        assert_same_sound(&r[1], &r[0]);
    }
}

TEST(a_small_file_is_written_though_pd_quits_or_the_box_goes)
{
    write_inputs();
    send_and_quit("hpeq~", "open curve.csv, write quit.txt");
    assert_contains(read_text(scratch_path("quit.txt")), "Filter 10: ON PK");
    send_and_quit("hrtfpar~",
                  "open sphere, sphere radius 0.1, sphere write gone.tragus; pd-inner clear");
    assert_contains(read_text(scratch_path("gone.tragus")), "sphere radius 0.1\n");
}

/* Pd is done with this render long before KEMAR is fitted, unless it waits. */
TEST(once_the_clock_has_moved_dsp_does_not_wait_and_a_render_is_told)
{
    patch p;
    patch_begin(&p);
    const int box = patch_object(&p, "hrtfpar~ %s", pd_word(kemar_sofa_path()));
    patch_connect(&p, box, TG_EARS, patch_object(&p, "print report"), 0);
    const int start = patch_object(&p, "loadbang");
    const int soon = patch_chain(&p, start, patch_object(&p, "delay 2"));
    patch_chain(&p, soon, patch_message(&p, "\\; pd dsp 1"));
    const int end = patch_chain(&p, start, patch_object(&p, "delay 100"));
    patch_chain(&p, end, patch_message(&p, "\\; pd quit"));
    const char *console = run_pd(patch_save(&p, "late.pd"), 48000.0).err;
    assert_int_equal(count_of(console, "send it wait first"), 1);
    assert_null(strstr(console, "report: ready"));
}

static const char *console_with_feedback(const char *object, const char *answer,
                                         const char *message)
{
    patch p;
    patch_begin(&p);
    const int box = patch_object(&p, "%s", object);
    const int back = answer ? patch_object(&p, "t b") : box;
    if (answer)
        patch_chain(&p, patch_chain(&p, back, patch_message(&p, "%s", answer)), box);
    patch_connect(&p, box, strchr(object, '~') ? TG_EARS : 0, back, 0);
    const int start = patch_object(&p, "loadbang");
    patch_chain(&p, patch_chain(&p, start, patch_message(&p, "%s \\; pd quit", message)), box);
    return run_pd(patch_save(&p, "loop.pd"), 48000.0).err;
}

TEST(reports_may_be_wired_back_to_the_inlet)
{
    const char *const objects[] = {"hrtfpar~", "hrtfconv~", "ism~",          "hpeq~",
                                   "hrtffit",  "hrtfpick",  "hrtfambi~ -o 1"};
    for (int i = 0; i < TG_COUNT(objects); i++) {
        const char *console = console_with_feedback(objects[i], NULL, "dance");
        assert_int_equal(count_of(console, "no message \"dance\""), 1);
        assert_int_equal(count_of(console, "no message \"error\""), 1);
    }
    const char *const loops[][2] = {
        {"ism~", "walls"}, {"hpeq~", "bands"}, {"hrtffit", "report"}, {"hrtfconv~", "open absent"}};
    /* Pd has 2 MB on Windows, and a patch needs some of that. Sanitizers take much more. */
    struct rlimit stack;
    getrlimit(RLIMIT_STACK, &stack);
    if (!getenv("SANITIZER_LIBRARY"))
        setrlimit(RLIMIT_STACK, &(struct rlimit){3 << 19, stack.rlim_max});
    for (int i = 0; i < TG_COUNT(loops); i++) {
        const char *console = console_with_feedback(loops[i][0], loops[i][1], loops[i][1]);
        assert_int_equal(count_of(console, "without end"), 1);
        assert_null(strstr(console, "stack overflow"));
    }
    setrlimit(RLIMIT_STACK, &stack);
}

RUN_TESTS(T(a_table_holds_the_fit_before_its_write), T(a_fit_that_fails_leaves_the_chosen_file),
          T(edits_come_after_the_file_that_is_loading), T(a_good_head_outlasts_bad_ones),
          T(ready_comes_once_the_last_head_that_was_asked_for_plays),
          T(a_response_has_the_head_before_it_and_not_the_place_after_it),
          T(a_response_has_the_place_that_a_signal_gave),
          T(cancel_drops_loads_and_their_writes_but_no_setting), T(places_and_gains_pass_a_load),
          T(a_small_file_is_written_though_pd_quits_or_the_box_goes),
          T(once_the_clock_has_moved_dsp_does_not_wait_and_a_render_is_told),
          T(reports_may_be_wired_back_to_the_inlet))
