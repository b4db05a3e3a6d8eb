/* hrtfpar~'s inlets and messages in a real Pd. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

static recording at(const char *messages)
{
    return response_to("hrtfpar~", messages, 48000.0, 0.05);
}

/* What the recording gives for a click at start_s is what the messages give. */
static void assert_sounds_as(const recording *r, double start_s, const char *messages)
{
    const recording expected = at(messages);
    for (int ear = 0; ear < TG_EARS; ear++)
        assert_at_most(difference_db(part_of(r->ears[ear], start_s, 0.05), expected.ears[ear]),
                       -60.0);
}

static void assert_same_sound(const char *messages, const char *others)
{
    const recording r = at(messages);
    assert_sounds_as(&r, 0.0, others);
}

/* A click every 0.2 s, from 0.1 s on. */
static recording clicking(const char *object, double length_s)
{
    return (recording){.object = object,
                       .length_s = length_s,
                       .inputs = {make_clicks(0.1, 0.2, 48000.0, length_s)}};
}

TEST(left_is_louder_and_earlier_in_the_first_outlet)
{
    const recording r = at("aed 90 0");
    assert_at_least(level_of_db(r.ears[TG_LEFT]) - level_of_db(r.ears[TG_RIGHT]), 8.0);
    assert_between(recorded_itd_us(&r, 0.0), 600.0, 800.0);
    assert_contains(r.console, "report: ready");
}

TEST(one_place_has_many_names)
{
    assert_same_sound("aed -90 10", "aed 270 10");
    assert_same_sound("aed 750 10", "aed 30 10");
    assert_same_sound("aed 0 120", "aed 180 60");
    assert_same_sound("xyz 0 2 2", "aed 90 45 2.828427");
    assert_same_sound("source 1 xyz -1 0 0", "source 1 aed 180 0 1");
    assert_same_sound("aed 0 0 3, aed 40 0", "aed 40 0 3");
    assert_same_sound("", "open kemar, aed 0 0 1, field diffuse");
}

TEST(level_falls_with_distance_and_follows_gain)
{
    const double near_db = level_of_db(at("aed 30 0 1").ears[TG_LEFT]);
    assert_near(level_of_db(at("air 0, aed 30 0 10").ears[TG_LEFT]), near_db - 20.0, 0.01);
    assert_near(level_of_db(at("nearfield 0, aed 30 0 0.25").ears[TG_LEFT]), near_db + 12.04, 0.01);
    assert_near(level_of_db(at("aed 30 0, source 1 gain -6").ears[TG_LEFT]), near_db - 6.0, 0.01);
}

TEST(an_inlet_or_a_message_holds_whichever_changed_last)
{
    recording r = clicking("hrtfpar~", 1.2);
    cue_inlet(&r, 0.0, 1, "40");
    cue_inlet(&r, 0.0, 3, "2");
    cue(&r, 0.2, "aed 200 20");
    cue_inlet(&r, 0.4, 1, "40");
    cue_inlet(&r, 0.6, 2, "50");
    cue(&r, 0.6, "xyz 0 -1 0");
    cue_inlet(&r, 0.8, 2, "-10");
    record_cleanly(&r);
    assert_sounds_as(&r, 0.1, "aed 40 0 2");
    assert_sounds_as(&r, 0.3, "aed 200 20 2");
    assert_sounds_as(&r, 0.5, "aed 40 20 2");
    assert_sounds_as(&r, 0.7, "aed 270 0 1");
    assert_sounds_as(&r, 0.9, "aed 270 -10 1");
}

TEST(a_signal_steers_until_it_is_not_finite)
{
    recording r = clicking("hrtfpar~", 0.8);
    float *azimuth = SCRATCH(float, 48000);
    for (int n = 0; n < 48000; n++)
        azimuth[n] = n < 19200 ? 70.0F : 120.0F;
    for (int n = 28800; n < 48000; n++)
        azimuth[n] = INFINITY;
    r.inputs[1] = azimuth;
    cue(&r, 0.2, "aed 300 10");
    record(&r);
    assert_sounds_as(&r, 0.1, "aed 70 0");
    assert_sounds_as(&r, 0.3, "aed 300 10");
    assert_sounds_as(&r, 0.5, "aed 120 10");
    assert_sounds_as(&r, 0.7, "aed 120 10");
    assert_int_equal(count_of(r.console, "hrtfpar~: an inlet"), 1);
}

TEST(a_glide_takes_its_time_at_an_even_speed)
{
    recording r = clicking("hrtfpar~", 1.4);
    cue(&r, 0.0, "aed 330 0, glide 1000");
    cue(&r, 0.1, "aed 70 0");
    record_cleanly(&r);
    for (int i = 1; i <= 6; i++) {
        const recording still = at(text_of("aed %d 0", -30 + 20 * tg_min_int(i, 5)));
        assert_near(recorded_itd_us(&r, 0.1 + 0.2 * i), recorded_itd_us(&still, 0.0), 8.0);
    }
}

static void check_sources(const char *object, int count, int channels)
{
    recording r = {.object = object, .length_s = 0.1, .channels = channels};
    float sum[4800] = {0};
    for (int i = 0; i < count; i++) {
        const char *place = text_of("aed %d %d %g", 50 * i, 10 * i - 20, 0.5 + 0.5 * i);
        recording alone = {.object = "hrtfpar~",
                           .length_s = 0.1,
                           .inputs = {make_noise((uint32_t)i, 48000.0, 0.1)}};
        cue(&alone, 0.0, "%s", place);
        record_cleanly(&alone);
        for (int n = 0; n < TG_COUNT(sum); n++)
            sum[n] += alone.ears[TG_RIGHT].samples[n];
        r.inputs[i] = alone.inputs[0];
    }
    for (int i = 0; i < count; i++)
        cue(&r, 0.0, "source %d aed %d %d %g", i + 1, 50 * i, 10 * i - 20, 0.5 + 0.5 * i);
    record_cleanly(&r);
    assert_at_most(difference_db(r.ears[TG_RIGHT], (clip){sum, TG_COUNT(sum), 48000.0}), -85.0);
}

TEST(many_sources_are_the_sum_of_each_alone)
{
    check_sources("hrtfpar~ -n 7", 7, 0);
    check_sources("hrtfpar~ kemar -n 1024", 2, 0);
}

TEST(a_multichannel_cord_makes_a_source_of_each_channel)
{
    if (!pd_is_multichannel()) {
        print_message("  skipped: needs Pd 0.54 or later; run make test PD=program\n");
        skip();
    }
    check_sources("hrtfpar~", 5, 5);
}

TEST(any_block_size_gives_the_same_sound)
{
    const int blocks[] = {1, 8, 32};
    for (int i = 0; i < TG_COUNT(blocks); i++) {
        recording r = {.object = "hrtfpar~",
                       .length_s = 0.05,
                       .block_frames = blocks[i],
                       .inputs = {make_clicks(0.0, 1.0, 48000.0, 0.05)}};
        cue(&r, 0.0, "aed 75 25 0.5, field free");
        record_cleanly(&r);
        assert_sounds_as(&r, 0.0, "aed 75 25 0.5, field free");
    }
}

TEST(a_sofa_file_is_fitted_in_the_background)
{
    const made_sofa sofa = simple_head(even_directions(40), 40, 44100.0, 0.09, true);
    const char *table = fitted(write_sofa(&sofa, "beside.sofa"), "beside.tragus", NULL, NULL);
    recording r = clicking("hrtfpar~", 0.4);
    cue(&r, 0.0, "aed 60 0");
    cue(&r, 0.2, "open beside.sofa, wait");
    record_cleanly(&r);
    assert_int_equal(count_of(r.console, "report: ready"), 2);
    assert_sounds_as(&r, 0.1, "aed 60 0");
    assert_sounds_as(&r, 0.3, text_of("aed 60 0, open %s", pd_word(table)));
}

TEST(each_mistake_gives_one_error_and_the_sound_plays_on)
{
    write_scratch_bytes("cut.tragus", read_text(built_path("tragus/tables/kemar.tragus")), 200000);
    write_scratch_bytes("cut.sofa", read_text(kemar_sofa_path()), 200000);
    write_scratch("notes.txt", "$1, ; \\ {\n");
    const char *const cases[][2] = {{"open absent.sofa", "cannot find \"absent.sofa\""},
                                    {"open cut.tragus, wait", "cut off"},
                                    {"open cut.sofa, wait", "cut off"},
                                    {"open notes.txt, wait", "neither a table nor"},
                                    {"open", "name is missing"},
                                    {"source 3 aed 0 0", "no source 3"},
                                    {"source 1.5 aed 0 0", "whole number"},
                                    {"source 1 aed 0 0 -1", "d is -1"},
                                    {"source 1 aed 1e99 0", "az is "},
                                    {"source 1 aed 0 up", "must be a number"},
                                    {"source 1 aed 0 0 1 1", "too many"},
                                    {"source 1 xyz 0 1", "z is missing"},
                                    {"source 0 gain 0", "from 1 to 1024"},
                                    {"source 1 spin 3", "\"spin\" is not one of its words"},
                                    {"aed 10", "el is missing"},
                                    {"aed 1 2 3 4", "too many"},
                                    {"aed up 0", "must be a number"},
                                    {"aed 0 0 -1", "from 0 to"},
                                    {"xyz 1e99 0 0", "x is "},
                                    {"field wet", "diffuse/free"},
                                    {"glide -1", "ms is -1"},
                                    {"quat 0 0 0 0", "no rotation"},
                                    {"dance", "no message \"dance\""}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        recording r = clicking("hrtfpar~ -n 2", 0.2);
        cue(&r, 0.0, "aed 40 10");
        cue(&r, 0.05, "%s", cases[i][0]);
        record(&r);
        assert_contains(r.console, cases[i][1]);
        assert_int_equal(count_of(r.console, "hrtfpar~: "), 1);
        assert_int_equal(count_of(r.console, "report: error"), 1);
        assert_sounds_as(&r, 0.1, "aed 40 10");
    }
}

TEST(a_missing_first_head_is_silence_and_an_error)
{
    recording r = clicking("hrtfpar~ absent", 0.4);
    cue(&r, 0.2, "open kemar, wait");
    record(&r);
    assert_int_equal(count_of(r.console, "hrtfpar~: cannot find"), 1);
    assert_near(peak_of(part_of(r.ears[TG_LEFT], 0.0, 0.2)), 0.0, 0.0);
    assert_sounds_as(&r, 0.3, "");
}

TEST(wrong_arguments_are_refused)
{
    patch p;
    patch_begin(&p);
    const char *const arguments[] = {"-n 0", "-n 1025", "-n", "-x", "7", "kemar kemar"};
    for (int i = 0; i < TG_COUNT(arguments); i++)
        patch_object(&p, "hrtfpar~ %s", arguments[i]);
    patch_chain(&p, patch_object(&p, "loadbang"), patch_message(&p, "\\; pd quit"));
    assert_int_equal(count_of(run_pd(patch_save(&p, "arguments.pd"), 48000.0).err,
                              "make it as hrtfpar~ [-n N] [head]"),
                     TG_COUNT(arguments));
}

RUN_TESTS(T(left_is_louder_and_earlier_in_the_first_outlet), T(one_place_has_many_names),
          T(level_falls_with_distance_and_follows_gain),
          T(an_inlet_or_a_message_holds_whichever_changed_last),
          T(a_signal_steers_until_it_is_not_finite), T(a_glide_takes_its_time_at_an_even_speed),
          T(many_sources_are_the_sum_of_each_alone),
          T(a_multichannel_cord_makes_a_source_of_each_channel),
          T(any_block_size_gives_the_same_sound), T(a_sofa_file_is_fitted_in_the_background),
          T(each_mistake_gives_one_error_and_the_sound_plays_on),
          T(a_missing_first_head_is_silence_and_an_error), T(wrong_arguments_are_refused))
