/* The patch find-my-ears, from Start to keep, with simulated listeners at the mouse. */
#include "support/direction_sweep.h"

enum { HEADS = 7, DIRECTIONS = 72, BANDS = 16 };

static const char *const heads[HEADS] = {"kemar",    "hutubs89", "hutubs65", "hutubs32",
                                         "hutubs62", "hutubs73", "hutubs26"};

/* In the patch's window. The buttons are those of the stage that each is clicked in. */
enum { CENTRE_X = 250, CENTRE_Y = 292, BUTTON_X = 660 };
enum { START_Y = 189, BEGIN_Y = 133, REPLAY_Y = 191, UNDO_Y = 225, MORE_Y = 133, COMPARE_Y = 167 };
enum { LISTEN_Y = 101, SECOND_Y = 151, CHOOSE_Y = 185, KEEP_Y = 225 };

typedef struct {
    double level_db[TG_EARS][BANDS];
    double itd_us;
} cues;

static double azimuth_deg(int direction)
{
    return 5.0 * direction - 175.0;
}

/* From sound rendered in Pd. */
static const cues *cues_of(int head)
{
    static cues *known[HEADS];
    if (known[head])
        return known[head];
    tg_vec3 directions[DIRECTIONS];
    for (int i = 0; i < DIRECTIONS; i++)
        directions[i] = tg_from_polar(azimuth_deg(i), 0.0, 1.0);
    const direction_sweep sweep = sweep_of(text_of("hrtfpar~ %s", heads[head]), "radius 0.09",
                                           44100.0, directions, DIRECTIONS);
    cues *all = known[head] = SCRATCH(cues, DIRECTIONS);
    for (int i = 0; i < DIRECTIONS; i++) {
        all[i].itd_us =
            itd_of_us(sweep_response(&sweep, i, TG_LEFT), sweep_response(&sweep, i, TG_RIGHT));
        for (int k = 0; k < TG_EARS * BANDS; k++) {
            const double low_hz = 1000.0 * pow(2.0, k % BANDS / 4.0);
            all[i].level_db[k / BANDS][k % BANDS] = band_level_db(
                sweep_response(&sweep, i, k / BANDS), low_hz, low_hz * pow(2.0, 0.25));
        }
    }
    return all;
}

/* 40 microseconds count as a decibel. */
static double distance_db(const cues *a, const cues *b)
{
    double sum = 0.0;
    for (int k = 0; k < TG_EARS * BANDS; k++)
        sum += tg_square(a->level_db[k / BANDS][k % BANDS] - b->level_db[k / BANDS][k % BANDS]);
    return sqrt(sum / (TG_EARS * BANDS) + tg_square((a->itd_us - b->itd_us) / 40.0));
}

/* A line for each head and azimuth, with the azimuth and the radius at which it is clicked. The
 * listener hears the direction whose cues in their own head are nearest, and further out the nearer
 * those are. */
static void write_hearing(int own_head)
{
    const char *text = "";
    for (int i = 0; i < HEADS * DIRECTIONS; i++) {
        const cues *heard = &cues_of(i / DIRECTIONS)[i % DIRECTIONS];
        const cues *own = cues_of(own_head);
        int nearest = 0;
        for (int k = 1; k < DIRECTIONS; k++)
            nearest = distance_db(heard, &own[k]) < distance_db(heard, &own[nearest]) ? k : nearest;
        text = text_of("%s%s %g %g %g;\n", text, heads[i / DIRECTIONS], azimuth_deg(i % DIRECTIONS),
                       azimuth_deg(nearest),
                       tg_max(180.0 - 25.0 * distance_db(heard, &own[nearest]), 50.0));
    }
    write_scratch("hearing.txt", text);
}

static const char *click(int delay_ms, int x, int y)
{
    return text_of("%d click %d %d;\n", delay_ms, x, y);
}

/* Sends `onset` with the left ear's level over the right's whenever a burst begins. The $0 of
 * find-my-ears is one more than the patch's. */
static void add_ears(patch *p)
{
    const int id = patch_chain(p, patch_object(p, "loadbang"), patch_object(p, "expr \\$0 + 1"));
    int levels[TG_EARS];
    for (int ear = 0; ear < TG_EARS; ear++) {
        const int set = patch_chain(p, id, patch_message(p, "set \\$1-%s", ear ? "right" : "left"));
        const int sound = patch_chain(p, set, patch_object(p, "r~"));
        levels[ear] = patch_chain(p, sound, patch_object(p, "env~ 2048"));
    }
    const int difference = patch_object(p, "-");
    const int held = patch_object(p, "f");
    const int is_loud = patch_chain(p, levels[TG_LEFT], patch_object(p, "> 50"));
    const int onset = patch_chain(p, patch_chain(p, is_loud, patch_object(p, "change")),
                                  patch_object(p, "sel 1"));
    patch_chain(p, levels[TG_LEFT], difference);
    patch_connect(p, levels[TG_RIGHT], 0, difference, 1);
    patch_connect(p, difference, 0, held, 1);
    patch_chain(p, patch_chain(p, onset, patch_object(p, "delay 40")), held);
    patch_chain(p, held, patch_object(p, "s onset"));
    patch_chain(p, held, patch_object(p, "print burst"));
}

/* Answers each trial once it has sounded, with an error of up to `spread_deg`. */
static void add_hand(patch *p, int spread_deg)
{
    const int start = patch_object(p, "loadbang");
    patch_chain(p, patch_chain(p, start, patch_message(p, "read hearing.txt")),
                patch_object(p, "text define hearing"));
    const int trial = patch_chain(p, patch_object(p, "r reports"), patch_object(p, "route trial"));
    const int search = patch_chain(p, patch_chain(p, trial, patch_object(p, "list split 2")),
                                   patch_object(p, "text search hearing 0 1"));
    const int line = patch_object(p, "f");
    patch_connect(p, search, 0, line, 1);
    const int gate = patch_chain(p, patch_object(p, "r onset"), patch_object(p, "spigot"));
    const int armed = patch_chain(p, search, patch_message(p, "1"));
    const int once = patch_chain(p, gate, patch_object(p, "t b b"));
    patch_connect(p, armed, 0, gate, 1);
    const int disarmed = patch_message(p, "0");
    patch_connect(p, once, 1, disarmed, 0);
    patch_connect(p, disarmed, 0, gate, 1);
    const int heard =
        patch_chain(p, patch_chain(p, once, line), patch_object(p, "text get hearing 2 2"));
    const int error =
        patch_chain(p, heard,
                    patch_object(p, "expr ($f1 + random(-%d \\, %d)) * 0.01745 \\; $f2", spread_deg,
                                 spread_deg));
    const int pixel =
        patch_chain(p, error,
                    patch_object(p, "expr int(%d - $f2 * sin($f1)) \\; int(%d - $f2 * cos($f1))",
                                 CENTRE_X, CENTRE_Y));
    patch_connect(p, error, 1, pixel, 1);
    const int both = patch_chain(p, pixel, patch_object(p, "pack"));
    patch_connect(p, pixel, 1, both, 1);
    patch_chain(p, both, patch_object(p, "s click"));
}

/* The cues in a file are played each time the report comes. */
static void add_script(patch *p, const char *report, const char *cues_text)
{
    write_scratch(text_of("%s.txt", report), cues_text);
    const int route =
        patch_chain(p, patch_object(p, "r reports"), patch_object(p, "route %s", report));
    const int read = patch_chain(p, patch_chain(p, route, patch_object(p, "b")),
                                 patch_message(p, "read %s.txt \\, bang", report));
    patch_chain(p, read, patch_object(p, "qlist"));
}

/* Makes the reports name1, name2 and so on, whenever a box sends something. */
static void add_counter(patch *p, int box, const char *name)
{
    const int count =
        patch_chain(p, patch_chain(p, box, patch_object(p, "b")), patch_object(p, "f 1"));
    patch_connect(p, patch_chain(p, count, patch_object(p, "+ 1")), 0, count, 1);
    patch_chain(p, count, patch_message(p, "\\; reports %s\\$1", name));
}

/* Its window is open by the report `go`. Without a GUI, Pd draws it again only when it is mapped.
 */
static void begin_patch(patch *p)
{
    patch_begin(p);
    const int test = patch_object(p, "find-my-ears");
    patch_chain(p, patch_object(p, "r inlet"), test);
    patch_chain(p, test, patch_object(p, "print report"));
    patch_chain(p, test, patch_object(p, "s reports"));
    patch_chain(
        p, patch_object(p, "r click"),
        patch_message(
            p,
            "\\; pd-find-my-ears.pd map 0 \\, map 1 \\, mouseup 0 0 1 \\, mouse \\$1 \\$2 1 0 \\, "
            "mouseup \\$1 \\$2 1"));
    patch_chain(p, patch_object(p, "r say"), patch_object(p, "print said"));
    add_ears(p);
    patch_quit_within(p, 120);
    patch_chain(p, patch_chain(p, patch_object(p, "loadbang"), patch_object(p, "delay 10")),
                patch_message(p, "\\; pd-find-my-ears.pd vis 1 \\, map 1 \\; reports go"));
}

static const char *begin_test(void)
{
    return text_of("%s%s", click(500, BUTTON_X, START_Y), click(500, BUTTON_X, BEGIN_Y));
}

static const char *run(patch *p)
{
    const char *console = run_pd(patch_save(p, "listener.pd"), 44100.0).err;
    if (strstr(console, "couldn't") || strstr(console, "report: error"))
        fail_msg("%.900s", console);
    return console;
}

/* Each sound must have come from the side that its trial names. */
static void assert_trials_sound_as_reported(const char *console)
{
    int count = 0;
    for (const char *at = console; (at = strstr(at, "report: trial ")); at++, count++) {
        const double played_deg = strtod(strchr(at + strlen("report: trial "), ' '), NULL);
        const double ild_db = strtod(strstr(at, "burst: ") + strlen("burst: "), NULL);
        if (fabs(sin(played_deg * TG_RAD_PER_DEG)) > 0.4)
            assert_at_least(ild_db * copysign(1.0, played_deg), 2.0);
    }
    assert_at_least(count, 42);
}

static const char *written_answers(const char *console)
{
    const char *path = strstr(console, "find-my-ears-2");
    assert_non_null(path);
    return read_text(scratch_path(text_of("config/tragus/%.*s", (int)strcspn(path, "\n"), path)));
}

static void find_and_keep(int own_head)
{
    write_hearing(own_head);
    patch p;
    begin_patch(&p);
    add_hand(&p, 12);
    add_script(&p, "go", begin_test());
    add_script(&p, "tied", click(500, BUTTON_X, MORE_Y));
    /* Keep gets a double click, though "Go back to kemar" takes its place. */
    add_script(&p, "best",
               text_of("%s%s%s%s", click(500, BUTTON_X, LISTEN_Y), click(500, BUTTON_X, SECOND_Y),
                       click(500, BUTTON_X, KEEP_Y),
                       text_of("50 inlet wait;\n%s100 pd quit;\n", click(100, BUTTON_X, KEEP_Y))));
    add_script(&p, "guesswork", "pd quit;\n");
    const char *console = run(&p);
    assert_contains(console, text_of("report: best %s ", heads[own_head]));
    print_message("  figure: %s is found after %d sounds\n", heads[own_head],
                  count_of(console, "report: trial"));
    assert_trials_sound_as_reported(console);
    assert_int_equal(count_of(written_answers(console), "\n"),
                     1 + count_of(console, "report: trial"));
    const char *own = read_text(pd_library_path(text_of("tables/%s.tragus", heads[own_head])));
    const char *title = strstr(own, "\ntitle");
    assert_contains(read_text(scratch_path("config/tragus/default.tragus")),
                    text_of("%.*s", 1 + (int)strcspn(title + 1, "\n"), title));
    remove(scratch_path("config/tragus/default.tragus"));
}

/* The long run tries each head. */
TEST(a_listener_who_hears_like_a_shipped_head_gets_it_and_keeps_it)
{
    for (int head = has_data() ? 0 : HEADS - 1; head < HEADS; head++)
        find_and_keep(head);
}

TEST(a_guesser_gets_no_winner)
{
    write_hearing(0);
    patch p;
    begin_patch(&p);
    add_hand(&p, 180);
    add_script(&p, "go", begin_test());
    add_script(&p, "written", "100 pd quit;\n");
    const char *console = run(&p);
    assert_int_equal(count_of(console, "report: trial"), 42);
    assert_null(strstr(console, "report: best"));
}

/* This listener is exact with two heads, and mirrors every other. */
TEST(tied_heads_can_be_compared_directly)
{
    const char *text = "";
    for (int i = 0; i < HEADS * DIRECTIONS; i++) {
        const double played_deg = azimuth_deg(i % DIRECTIONS);
        text = text_of("%s%s %g %g 180;\n", text, heads[i / DIRECTIONS], played_deg,
                       i / DIRECTIONS < 2 ? played_deg : 180.0 - played_deg);
    }
    write_scratch("hearing.txt", text);
    patch p;
    begin_patch(&p);
    add_hand(&p, 1);
    add_script(&p, "go", begin_test());
    add_script(&p, "written",
               text_of("%s%s100 say chosen;\n%s100 pd quit;\n", click(500, BUTTON_X, COMPARE_Y),
                       click(500, BUTTON_X, SECOND_Y), click(500, BUTTON_X, CHOOSE_Y)));
    const char *console = run(&p);
    assert_int_equal(count_of(console, "report: tied"), 2);
    assert_contains(console, "report: tied kemar");
    assert_contains(console, "report: tied hutubs89");
    assert_int_equal(count_of(console, "report: best"), 1);
    assert_contains(strstr(console, "said: chosen"), "report: best");
}

TEST(the_check_goes_left_and_then_right_and_clicks_before_the_test_do_not_count)
{
    const char *picture = click(500, CENTRE_X - 200, CENTRE_Y);
    patch p;
    begin_patch(&p);
    add_counter(&p, patch_object(&p, "r onset"), "burst");
    add_script(&p, "go", text_of("%s%s", picture, click(500, BUTTON_X, START_Y)));
    add_script(&p, "burst1", picture);
    add_script(&p, "burst7", "pd quit;\n");
    const char *console = run(&p);
    assert_null(strstr(console, "report: "));
    const char *at = console;
    for (int burst = 0; burst < 6; burst++) {
        assert_contains(at, "burst: ");
        at = strstr(at, "burst: ") + strlen("burst: ");
        assert_at_least(strtod(at, NULL) * (burst < 3 ? 1.0 : -1.0), 6.0);
    }
}

static int bursts_between(const char *console, const char *from, const char *to)
{
    assert_contains(console, from);
    assert_contains(console, to);
    return count_of(strstr(console, from), "burst:") - count_of(strstr(console, to), "burst:");
}

TEST(a_sound_can_be_replayed_and_an_answer_undone)
{
    patch p;
    begin_patch(&p);
    add_counter(&p,
                patch_chain(&p, patch_chain(&p, patch_object(&p, "r onset"), patch_object(&p, "b")),
                            patch_object(&p, "delay 1000")),
                "pause");
    add_script(&p, "go", "pd dsp 1;\ninlet test kemar;\n");
    add_script(&p, "pause1", text_of("say heard;\n%s", click(0, BUTTON_X, REPLAY_Y)));
    add_script(&p, "pause2", text_of("say replayed;\n%s", click(0, CENTRE_X, CENTRE_Y + 110)));
    add_script(&p, "pause3", click(0, BUTTON_X, UNDO_Y));
    add_script(&p, "pause4",
               text_of("%s%s100 inlet write %s;\npd quit;\n", click(0, CENTRE_X - 200, CENTRE_Y),
                       click(100, CENTRE_X, CENTRE_Y), pd_word(scratch_path("answers.csv"))));
    const char *console = run(&p);
    assert_int_equal(bursts_between(console, "report: trial", "said: heard"), 4);
    assert_int_equal(bursts_between(console, "said: heard", "said: replayed"), 4);
    const char *first = strstr(console, "report: trial");
    assert_int_equal(count_of(console, text_of("%.*s", (int)strcspn(first, "\n"), first)), 2);

    /* The click that came before its sound is not among them. */
    char *answers = read_text(scratch_path("answers.csv"));
    assert_int_equal(count_of(answers, "\n"), 2);
    const char *start = "trial,round,head,played_deg,heard_deg,externalisation\n1,1,kemar,";
    assert_contains(answers, start);
    char *at = answers + strlen(start);
    assert_near(strtod(at, &at), strtod(first + strlen("report: trial kemar"), NULL), 0.0);
    assert_near(strtod(at + 1, &at), 90.0, 1.0);
    assert_string_equal(at, ",1\n");
}

RUN_TESTS(T(a_listener_who_hears_like_a_shipped_head_gets_it_and_keeps_it),
          T(a_guesser_gets_no_winner), T(tied_heads_can_be_compared_directly),
          T(the_check_goes_left_and_then_right_and_clicks_before_the_test_do_not_count),
          T(a_sound_can_be_replayed_and_an_answer_undone))
