/* What tragus-panner draws, against the geometry of what it is sent. */
#include "support/panner.h"
#include "support/storm.h"

enum { FIRST_NOTE = TG_FIRST_SOURCE + PANNER_SOURCES };

/* The first panner has 20 pixels to the metre, around the pixel 100, 91. */
#define assert_at_m(pixel, front_m, left_m)                                                        \
    do {                                                                                           \
        assert_near((pixel).x, 100.0 - 20.0 * (left_m), 0.76);                                     \
        assert_near((pixel).y, 91.0 - 20.0 * (front_m), 0.76);                                     \
    } while (0)

static const char *after(const char *cues)
{
    return run_panner_patch(write_panner_patch(), text_of("%s;\n%s", cues, look_at('a', "last")));
}

static tg_figure source_in(const char *console, int number)
{
    return figure_in(console, "last", TG_FIRST_SOURCE + number - 1);
}

static double azimuth_of_tip_deg(tg_figure figure)
{
    const tg_pixel tip = tg_pixel_subtract(figure.points[0], figure.origin);
    assert_at_least(hypot(tip.x, tip.y), 12.0);
    return atan2(-tip.x, -tip.y) / TG_RAD_PER_DEG;
}

static bool has_pointer(tg_figure figure)
{
    return hypot(figure.points[0].x - figure.origin.x, figure.points[0].y - figure.origin.y) > 12.0;
}

TEST(it_starts_its_sources_on_a_circle_and_passes_messages_on)
{
    const char *console = after("a ypr 30 0 0, nonsense 1 two, source 9 aed 0 0, 5, view width 10");
    for (int i = 0; i < PANNER_SOURCES; i++) {
        assert_contains(console,
                        text_of("a: source %d xyz %g %g 0\n", i + 1, 2.5 * cos(i), 2.5 * sin(i)));
        assert_at_m(source_in(console, i + 1).origin, 2.5 * cos(i), 2.5 * sin(i));
        assert_string_equal(source_in(console, i + 1).text, text_of("%d", i + 1));
    }
    assert_contains(console, "a: ypr 30 0 0\n");
    assert_contains(console, "a: nonsense 1 two\n");
    assert_contains(console, "a: source 9 aed 0 0\n");
    assert_contains(console, "a: 5\n");
    assert_int_equal(count_of(text_of("\n%s", console), "\na: "), PANNER_SOURCES + 4);
}

TEST(a_new_box_sends_its_scene_through_its_first_cord_and_on_bang)
{
    patch p;
    patch_begin(&p);
    patch_add_empty_subpatch(&p, "new");
    const int start = patch_object(&p, "loadbang");
    const char *const steps[] = {
        "obj 0 0 tragus-panner -n 3 \\, obj 0 0 print sent \\, obj 0 0 r in \\, loadbang",
        "connect 0 0 1 0 \\, connect 2 0 0 0", "vis 0 \\; in bang \\; pd quit"};
    for (int i = 0; i < TG_COUNT(steps); i++)
        patch_chain(&p, patch_chain(&p, start, patch_object(&p, "delay %d", 100 * (i + 1))),
                    patch_message(&p, "\\; pd-new %s", steps[i]));
    const char *console = run_pd(patch_save(&p, "typed.pd"), 48000.0).err;
    assert_int_equal(count_of(console, "sent: source 3 xyz"), 2);
    assert_int_equal(count_of(console, "sent: "), 6);
    assert_null(strstr(console, "error"));
}

TEST(it_follows_every_kind_of_place)
{
    const char *console = after("a source all aed 180 0 3, sources xyz 0 0 0 1 -2 0 -1 1 1.26, "
                                "aed 90 0 2, source 4 aed -90 60, source 5 xyz 1 1 nonsense");
    assert_at_m(source_in(console, 1).origin, 0.0, 2.0);
    assert_at_m(source_in(console, 2).origin, 1.0, -2.0);
    assert_at_m(source_in(console, 3).origin, -1.0, 1.0);
    assert_at_m(source_in(console, 4).origin, 0.0, -1.5);
    assert_at_m(source_in(console, 5).origin, -3.0, 0.0);
    assert_string_equal(figure_in(console, "last", FIRST_NOTE + 1).text, "");
    assert_string_equal(figure_in(console, "last", FIRST_NOTE + 2).text, "+1.3");
    assert_string_equal(figure_in(console, "last", FIRST_NOTE + 3).text, "+2.6");

    console = after("a layout 5.1 2");
    assert_at_m(source_in(console, 2).origin, sqrt(3.0), -1.0);
    assert_at_m(source_in(console, 5).origin, -0.684, 1.879);
    assert_string_equal(figure_in(console, "last", FIRST_NOTE + 3).text, "LFE");
}

TEST(it_follows_the_head_and_what_is_locked_to_it)
{
    const char *console = after("a listener -1 1 0, ypr 50 0 0, center, quat 0.342 0 0 0.9397, "
                                "source 1 lock 1, source 1 xyz 2 1 0");
    const tg_figure head = figure_in(console, "last", TG_LISTENER_MARK);
    assert_at_m(head.origin, -1.0, 1.0);
    assert_near(azimuth_of_tip_deg(head), 140.0 - 50.0, 3.0);
    assert_at_m(source_in(console, 1).origin, -2.0, 3.0);
    assert_int_not_equal(source_in(console, 1).fill_colour, source_in(console, 2).fill_colour);
}

TEST(it_shows_mutes_and_where_a_source_faces)
{
    const char *console =
        after("a listener 0 1 0, sources xyz 2 -1 0 2 2 0, source 2 facing -60 0, "
              "source 3 mute 1, source 4 mute 1, source 4 mute 0");
    assert_near(azimuth_of_tip_deg(source_in(console, 1)), 135.0, 3.0);
    assert_near(azimuth_of_tip_deg(source_in(console, 2)), -60.0, 3.0);
    assert_int_not_equal(source_in(console, 3).fill_colour, source_in(console, 1).fill_colour);
    assert_int_equal(source_in(console, 4).fill_colour, source_in(console, 1).fill_colour);
}

static tg_rectangle walls_in(const char *console)
{
    tg_rectangle walls = TG_NO_RECTANGLE;
    for (int i = 0; i < TG_MAP_WALLS; i++) {
        const tg_figure wall = figure_in(console, "last", TG_FIRST_WALL + i);
        for (int end = 0; end < 2 && wall.outline != TG_NO_OUTLINE; end++)
            walls = tg_rectangle_union(walls, (tg_rectangle){wall.points[end], wall.points[end]});
    }
    return walls;
}

TEST(it_follows_the_room)
{
    const tg_rectangle walls = walls_in(after("a room 4 6 3, origin 1 2 1, room 0 0 0"));
    assert_at_m(walls.low, 3.0, 4.0);
    assert_at_m(walls.high, -1.0, -2.0);

    const tg_rectangle behind = walls_in(after("a room 4 6 3, origin 1 2 0.5, view behind"));
    assert_at_m(behind.low, 2.5, 4.0);
    assert_at_m(behind.high, -0.5, -2.0);

    const char *console = after("a preset booth, wait, dump");
    char *size = strstr(console, "report: room ") + strlen("report: room ");
    const tg_rectangle booth = walls_in(console);
    assert_near(booth.high.y - booth.low.y, 20.0 * strtod(size, &size), 1.0);
    assert_near(booth.high.x - booth.low.x, 20.0 * strtod(size, &size), 1.0);

    assert_true(isinf(walls_in(after("a reverb off")).low.x));
    assert_true(isinf(walls_in(after("a view room 0")).low.x));
}

TEST(the_rings_lie_around_the_listener_at_the_distances_that_they_name)
{
    const char *console = after("a source all xyz 9 9 0, listener 3 -7 0, view width 20");
    int arc_count = 0;
    for (int i = 0; i < TG_MAP_RINGS * TG_ARCS_OF_A_RING; i++) {
        const int ring = i / TG_ARCS_OF_A_RING;
        const tg_figure arc = figure_in(console, "last", TG_FIRST_ARC + i);
        const double radius_m =
            strtod(figure_in(console, "last", TG_FIRST_RING_CAPTION + ring).text, NULL);
        assert_near(radius_m, 2.0 * (ring + 1), 0.0);
        arc_count += arc.outline != TG_NO_OUTLINE;
        for (int k = 0; k < TG_FIGURE_POINTS && arc.outline != TG_NO_OUTLINE; k++)
            assert_near(hypot(arc.points[k].x - 170.0, arc.points[k].y - 61.0), 10.0 * radius_m,
                        1.5);
    }
    /* The top right corner is 6.8 m away, so that quarter of the last ring is out of view. */
    assert_int_equal(arc_count, TG_MAP_RINGS * TG_ARCS_OF_A_RING - 1);
}

TEST(a_source_out_of_view_waits_at_the_edge_in_its_direction)
{
    const char *console = after("a sources xyz 0 50 0 -300 -100 0 0 4 0");
    assert_at_m(source_in(console, 1).origin, 0.0, 4.5);
    assert_at_m(source_in(console, 2).origin, -4.05, -1.35);
    assert_false(has_pointer(source_in(console, 1)));
    assert_int_not_equal(source_in(console, 1).fill_colour, source_in(console, 3).fill_colour);

    const tg_figure near = source_in(after("a xyz 0 50 0, view width 200"), 1);
    assert_near(near.origin.x, 50.0, 0.0);
    assert_true(has_pointer(near));
}

static void assert_inside(tg_figure figure, double size_px)
{
    for (int k = 0; k < TG_FIGURE_POINTS; k++) {
        assert_between(figure.points[k].x, 0.0, size_px);
        assert_between(figure.points[k].y, 0.0, size_px);
    }
    assert_between(figure.pointer.x, 0.0, size_px);
    assert_between(figure.pointer.y, 0.0, size_px);
    assert_between(figure.text_corner.x, 0.0, size_px - 6.0 * tg_letter_count(figure.text));
    assert_between(figure.text_corner.y, 0.0, size_px - 13.0);
}

static const char *random_place(uint32_t *seed)
{
    const double reach_m = pow(10.0, 1.0 + 2.0 * random_signed(seed));
    const char *text = "";
    for (int axis = 0; axis < 3; axis++)
        text = text_of("%s %.3f", text, reach_m * random_signed(seed));
    return text;
}

TEST(nothing_is_drawn_outside_the_box)
{
    enum { SCENES = 30 };
    uint32_t seed = storm_seed();
    const char *cues = "";
    for (int i = 0; i < SCENES; i++) {
        cues = text_of("%sa listener%s", cues, random_place(&seed));
        cues = text_of("%s, origin%s, room 30 8 4, view %s", cues, random_place(&seed),
                       i % 3 ? "above" : "behind");
        cues = text_of("%s, view width %.2f", cues, pow(10.0, 1.8 + 1.8 * random_signed(&seed)));
        for (int source = 1; source <= PANNER_SOURCES; source++)
            cues = text_of("%s, source %d xyz%s", cues, source, random_place(&seed));
        cues = text_of("%s;\n%s", cues, look_at('a', text_of("scene%d", i)));
    }
    const char *console = run_panner_patch(write_panner_patch(), cues);
    for (int i = 0; i < SCENES; i++) {
        for (int figure = 0; figure < tg_map_figure_count(PANNER_SOURCES); figure++)
            assert_inside(figure_in(console, text_of("scene%d", i), figure), 200.0);
    }
}

TEST(it_recalls_a_scene_from_beside_the_users_patch)
{
    after("renderer xyz 1 -3 0, source 2 mute 1, listener -2 0 0, room 4 6 3, origin 1 2 1, "
          "store intro.txt, wait");
    write_scratch("damaged.txt",
                  text_of("%sxyz 0 0 0\nnonsense\n", read_text(scratch_path("intro.txt"))));
    const char *console = after("a recall intro.txt, recall damaged.txt, recall missing.txt");
    assert_int_equal(count_of(console, "report: error"), 2);
    assert_at_m(source_in(console, 1).origin, 1.0, -3.0);
    assert_int_not_equal(source_in(console, 2).fill_colour, source_in(console, 3).fill_colour);
    assert_at_m(figure_in(console, "last", TG_LISTENER_MARK).origin, -2.0, 0.0);
    assert_at_m(walls_in(console).low, 3.0, 4.0);
}

TEST(it_recalls_a_scene_that_a_busy_renderer_has_yet_to_write)
{
    const char *console = after(text_of("a open %s, xyz 1 -3 0, store late.txt, xyz 2 2 0, "
                                        "recall late.txt",
                                        pd_word(kemar_sofa_path())));
    assert_null(strstr(console, "report: stored"));
    assert_at_m(source_in(console, 1).origin, 1.0, -3.0);
}

/* A look comes 50 ms after the cue before it, and the picture is up to 50 ms old. */
TEST(it_glides_as_the_sound_does)
{
    const char *console = after("a xyz 0 4 0, store end.txt, wait, glide 0, xyz 0 -4 0, "
                                "source 2 aed 0 0 3, glide 100000, source 2 aed 160 0 3, "
                                "glide head 200000, listener 4 0 0;\n50000 nobody 0");
    assert_at_m(source_in(console, 2).origin, 3.0 * cos(80.0 * TG_RAD_PER_DEG),
                3.0 * sin(80.0 * TG_RAD_PER_DEG));
    assert_at_m(figure_in(console, "last", TG_LISTENER_MARK).origin, 1.0, 0.0);
    console = after("a xyz 0 -4 0, recall end.txt 40000;\n10000 nobody 0");
    assert_at_m(source_in(console, 1).origin, 0.0, -2.0);
}

TEST(a_stream_of_places_is_drawn_at_most_30_times_a_second)
{
    enum { STEPS = 100 };
    const char *cues = "";
    for (int i = 0; i < STEPS; i++)
        cues =
            text_of("%s5 a xyz 0 %g 0;\nlabel symbol step%d;\nlook 1;\n", cues, 0.08 * i - 4.0, i);
    const char *console = run_panner_patch(write_panner_patch(), cues);
    int frame_count = 0;
    for (int i = 1; i < STEPS; i++)
        frame_count += figure_in(console, text_of("step%d", i), TG_FIRST_SOURCE).origin.x !=
                       figure_in(console, text_of("step%d", i - 1), TG_FIRST_SOURCE).origin.x;
    assert_between(frame_count / (0.005 * STEPS), 20.0, 30.0);
}

RUN_TESTS(T(it_starts_its_sources_on_a_circle_and_passes_messages_on),
          T(a_new_box_sends_its_scene_through_its_first_cord_and_on_bang),
          T(it_follows_every_kind_of_place), T(it_follows_the_head_and_what_is_locked_to_it),
          T(it_shows_mutes_and_where_a_source_faces), T(it_follows_the_room),
          T(the_rings_lie_around_the_listener_at_the_distances_that_they_name),
          T(a_source_out_of_view_waits_at_the_edge_in_its_direction),
          T(nothing_is_drawn_outside_the_box), T(it_recalls_a_scene_from_beside_the_users_patch),
          T(it_recalls_a_scene_that_a_busy_renderer_has_yet_to_write),
          T(it_glides_as_the_sound_does), T(a_stream_of_places_is_drawn_at_most_30_times_a_second))
