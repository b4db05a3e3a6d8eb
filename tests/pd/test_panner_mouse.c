/* tragus-panner under Pd's own mouse messages, and in a patch that is saved. */
#include "support/panner.h"

/* The first panner has 20 pixels to the metre, around the pixel 100, 91. Source 1 starts at
 * 100, 41.
 */
enum { MINUS_X = 10, PLUS_X = 28, FIT_X = 50, SIDE_X = 85, BUTTON_Y = 191 };

static const char *after(const char *messages, const char *mouse)
{
    return run_panner_patch(write_panner_patch(),
                            text_of("a %s;\n%s%s", messages, mouse, look_at('a', "last")));
}

/* The last line that begins so, without that beginning. */
static const char *last_line(const char *console, const char *start)
{
    assert_contains(console, start);
    const char *line = "";
    for (const char *at = console; (at = strstr(at, start)); at++)
        line = at + strlen(start);
    return text_of("%.*s", (int)strcspn(line, "\n"), line);
}

static const char *last_sent(const char *messages, const char *mouse)
{
    return last_line(after(messages, mouse), "\na: ");
}

TEST(a_dragged_source_keeps_its_height_and_stays_in_the_box)
{
    const char *console = after("xyz 2.5 0 1.5", DRAG({103, 39}, {123, 39}, {123, 79}, {900, 79}));
    assert_contains(console, "a: source 1 xyz 2.5 -1 1.5\na: source 1 xyz 0.5 -1 1.5\n"
                             "a: source 1 xyz 0.5 -4.5 1.5\n");
    const tg_figure source = figure_in(console, "last", TG_FIRST_SOURCE);
    assert_near(source.origin.x, 190.0, 0.0);
    assert_near(source.origin.y, 81.0, 0.0);
    assert_string_equal(last_sent("xyz 2.5 0 0", DRAG({100, 41}, {110, 51}, {100, 51}, {100, 41})),
                        "source 1 xyz 2.5 0 0");
}

TEST(of_marks_in_one_place_the_one_in_front_is_dragged)
{
    assert_string_equal(last_sent("sources xyz 0 0 0 0 0.1 0", DRAG({100, 91}, {100, 71})),
                        "source 2 xyz 1 0.1 0");
}

TEST(from_behind_a_drag_sets_the_height)
{
    assert_string_equal(last_sent("xyz 2 -3.5 0", text_of("%s%s", click_at(SIDE_X, BUTTON_Y),
                                                          DRAG({170, 91}, {160, 61}))),
                        "source 1 xyz 2 -3 1.5");
}

TEST(a_waiting_source_can_be_fetched_and_a_locked_one_counts_from_the_head)
{
    assert_string_equal(last_sent("xyz 0 -80 0", DRAG({190, 91}, {180, 91})),
                        "source 1 xyz 0 -4 0");
    assert_string_equal(last_sent("listener 1 0 0, ypr -90 0 0, source 1 lock 1, xyz 4 0 0",
                                  DRAG({180, 71}, {160, 51})),
                        "source 1 xyz 3 1 0");
}

TEST(a_source_is_turned_by_its_tip_and_snaps_back_to_the_listener)
{
    assert_string_equal(last_sent("xyz 2.5 0 0", DRAG({100, 55}, {130, 55}, {130, 11})),
                        "source 1 facing -45 0");
    assert_string_equal(last_sent("source 1 facing 90 20", DRAG({86, 41}, {70, 11})),
                        "source 1 facing 45 20");
    assert_string_equal(last_sent("source 1 facing 90 0", DRAG({86, 41}, {98, 81})),
                        "source 1 facing listener");
}

TEST(the_listener_is_dragged_and_turned)
{
    assert_string_equal(last_sent("listener 0 0 0.3", DRAG({100, 91}, {120, 101})),
                        "listener -0.5 -1 0.3");
    assert_string_equal(last_sent("ypr 0 20 -10", DRAG({100, 77}, {70, 91})), "ypr 90 20 -10");
    assert_string_equal(last_sent("ypr 40 0 0, center", DRAG({100, 77}, {70, 91})), "ypr 130 0 0");
}

static const char *width_after(const char *messages, const char *mouse)
{
    return text_of("%s", figure_in(after(messages, mouse), "last", TG_WIDTH_CAPTION).text);
}

TEST(the_buttons_zoom)
{
    assert_string_equal(width_after("view width 10", click_at(PLUS_X, BUTTON_Y)), "7 m wide");
    assert_string_equal(width_after("view width 10", click_at(MINUS_X, BUTTON_Y)), "15 m wide");
    assert_string_equal(width_after("view width 1", click_at(PLUS_X, BUTTON_Y)), "1 m wide");
    assert_string_equal(width_after("view width 5000", click_at(MINUS_X, BUTTON_Y)), "5000 m wide");

    const char *console =
        after("view room 0, source all xyz 0 0 0, xyz 0 80 0", click_at(FIT_X, BUTTON_Y));
    assert_near(figure_in(console, "last", TG_FIRST_SOURCE).origin.x, 20.0, 0.0);
    assert_near(figure_in(console, "last", TG_FIRST_SOURCE + 1).origin.x, 180.0, 0.0);
}

static void assert_same_pictures(const char *console, const char *name, const char *other_console,
                                 const char *other_name)
{
    for (int i = 0; i < tg_map_figure_count(PANNER_SOURCES); i++) {
        const tg_figure one = figure_in(console, name, i);
        const tg_figure other = figure_in(other_console, other_name, i);
        if (!tg_figures_are_equal(&one, &other))
            fail_msg("figure %d differs between %s and %s", i, name, other_name);
    }
}

TEST(two_panners_are_independent)
{
    const char *console = run_panner_patch(
        write_panner_patch(),
        text_of("%sa preset hall, ypr 50 0 0, view width 20;\n%s%s", look_at('b', "before"),
                DRAG({100, 66}, {120, 60}), look_at('b', "after")));
    assert_same_pictures(console, "before", console, "after");
    assert_int_equal(count_of(console, "a: source 1 xyz"), 2);
    assert_int_equal(count_of(console, "b: source 1 xyz"), 1);
    assert_near(figure_in(console, "after", TG_FIRST_SOURCE).origin.y, 191.0 - 2.5 * 40.0, 0.0);
}

/* A patch file has six digits. */
static void assert_same_dump(const char *console, const char *other)
{
    const char *a = strstr(console, "report: source all");
    const char *b = strstr(other, "report: source all");
    assert_true(a && b);
    for (const char *end = strstr(a, "report: open"); a < end;) {
        char *a_end = NULL;
        char *b_end = NULL;
        const double number = strtod(a, &a_end);
        assert_near(strtod(b, &b_end), number, 1e-4);
        if (a_end == a && *a != *b)
            fail_msg("%.40s against %.40s", a, b);
        b = a_end == a ? b + 1 : b_end;
        a = a_end == a ? a + 1 : a_end;
    }
}

TEST(a_saved_patch_comes_back_with_its_picture_and_its_sound)
{
    const char *ending =
        text_of("%s%srenderer wait, dump;\n", look_at('a', "a"), look_at('b', "b"));
    const char *before = run_panner_patch(
        write_panner_patch(),
        text_of("a preset hall, material floor carpet, source 2 aed 40 30 6, source 2 mute 1, "
                "source 3 pattern voice, source 3 facing 10 0, source 4 lock 1, source 5 gain -9, "
                "listener -1 1 0, ypr 30 10 5, glide 40;\n%s"
                "a view width 30, view center 1 2 0;\nb view behind, view room 0, xyz 0 1 1;\n"
                "%swindow savetofile saved.pd %s;\n",
                DRAG({100, 41}, {120, 31}), ending, pd_word(scratch_path(""))));
    const char *reopened = run_panner_patch(scratch_path("saved.pd"), ending);
    assert_same_pictures(before, "a", reopened, "a");
    assert_same_pictures(before, "b", reopened, "b");
    assert_same_dump(before, reopened);
    assert_contains(reopened, "a: source 1 xyz 3 -1 0\n");
    assert_null(strstr(reopened, "error"));
}

TEST(a_renderer_without_a_room_is_sent_none)
{
    run_panner_patch(write_panner_patch(), text_of("a view room 0, preset hall;\nb xyz 1 1 0;\n"
                                                   "window savetofile dry.pd %s;\n",
                                                   pd_word(scratch_path(""))));
    const char *console = text_of("\n%s", run_panner_patch(scratch_path("dry.pd"), ""));
    assert_int_equal(count_of(console, "\na: "), PANNER_SOURCES);
    assert_int_equal(count_of(console, "\nb: "), PANNER_SOURCES);
}

TEST(a_panner_as_version_1_saved_it_opens_whole)
{
    const char *saved = read_text("tests/pd/version-1-panner.txt");
    const char *fresh = read_text(write_panner_patch());
    const char *box_end = strchr(strstr(fresh, "tragus-panner"), '\n') + 1;
    const char *path =
        write_scratch("old.pd", text_of("%.*s%s%s", (int)(box_end - fresh), fresh, saved, box_end));
    const char *console = run_panner_patch(path, look_at('a', "last"));
    for (const char *line = saved; *line; line = strchr(line, '\n') + 1) {
        const char *message = line + strlen("#A saved ");
        if (strncmp(message, "view", 4) != 0)
            assert_contains(console, text_of("a: %.*s\n", (int)strcspn(message, ";"), message));
    }
    assert_string_equal(figure_in(console, "last", TG_WIDTH_CAPTION).text, "20 m wide");
    assert_string_equal(figure_in(console, "last", TG_SIDE_BUTTON).text, "behind");
    assert_near(figure_in(console, "last", TG_FIRST_SOURCE).origin.x, 100.0 + 10.0 * 3.0, 0.0);
}

RUN_TESTS(T(a_dragged_source_keeps_its_height_and_stays_in_the_box),
          T(of_marks_in_one_place_the_one_in_front_is_dragged),
          T(from_behind_a_drag_sets_the_height),
          T(a_waiting_source_can_be_fetched_and_a_locked_one_counts_from_the_head),
          T(a_source_is_turned_by_its_tip_and_snaps_back_to_the_listener),
          T(the_listener_is_dragged_and_turned), T(the_buttons_zoom),
          T(two_panners_are_independent),
          T(a_saved_patch_comes_back_with_its_picture_and_its_sound),
          T(a_renderer_without_a_room_is_sent_none), T(a_panner_as_version_1_saved_it_opens_whole))
