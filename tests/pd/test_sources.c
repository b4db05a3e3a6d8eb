/* What the sources' own messages do to the sound, in a real Pd. */
#include "support/direction_sweep.h"

#define RATE_HZ 48000.0

static const char *with_sources(const char *object, int count)
{
    return text_of("%s -n %d", object, count);
}

/* Each source has a noise of its own. */
static recording play_noises(const char *object, int count, const char *messages)
{
    recording r = {.object = with_sources(object, count), .length_s = 0.1};
    for (int i = 0; i < count; i++)
        r.inputs[i] = make_noise((uint32_t)i + 1, RATE_HZ, r.length_s);
    cue(&r, 0.0, "%s, wait", messages);
    record_cleanly(&r);
    return r;
}

static void assert_alike(const char *object, int count, const char *messages, const char *plain)
{
    const recording a = play_noises(object, count, messages);
    const recording b = play_noises(object, count, plain);
    if (!(recorded_difference_db(&a, &b, 0.0) < -90.0))
        fail_msg("%s: %s differs from %s", object, messages, plain);
}

TEST(short_messages_equal_the_long_way)
{
    const char *const pairs[][2] = {
        {"sources aed 10 20 1 -30 0 2", "source 1 aed 10 20 1, source 2 aed -30 0 2"},
        {"sources xyz 1 1 0 0 -2 1 1 0 1", "xyz 1 1 0, source 2 xyz 0 -2 1, source 3 xyz 1 0 1"},
        {"source all aed 50 0, source all gain -6, source 2 gain 0",
         "sources aed 50 0 1 50 0 1 50 0 1, source 1 gain -6, source 3 gain -6"},
        {"source 2 mute 1, source 3 mute 1, source 3 mute 0", "source 2 gain -1000"},
        {"ypr 90 0 0, listener 1 0 0, source 1 lock 1, source 1 xyz 1 0.5 0",
         "ypr 90 0 0, listener 1 0 0, source 1 xyz 0.5 1 0"},
        {"source all aed 0 0 2, source all rolloff 12.04",
         "source all aed 0 0 2, source all gain -6.0206"}};
    for (int i = 0; i < RENDERERS; i++) {
        for (int k = 0; k < TG_COUNT(pairs); k++)
            assert_alike(renderer_box(i), 3, pairs[k][0], pairs[k][1]);
    }
}

TEST(a_list_places_every_source_or_none)
{
    char *list = SCRATCH(char, 16384);
    for (int i = 0, at = 0; i < 1024; i++)
        at += sprintf(list + at, " %d 0 1", i == 11 ? 70 : -i);
    recording r = {.object = "hrtfpar~ -n 1024",
                   .length_s = 0.03,
                   .inputs = {[11] = make_clicks(0.0, 1.0, RATE_HZ, 0.03)}};
    cue(&r, 0.0, "sources aed%s, sources aed%s 0 0 1, sources xyz%.900s 0 up 0", list, list, list);
    cue(&r, 0.0, "sources aed 1 2 3 4, wait");
    record(&r);
    assert_contains(r.console, "sources: too many arguments");
    assert_contains(r.console, "sources: el is missing; send sources aed az el d ...\n");
    assert_contains(r.console, "must be a number, not \"up\"");
    const recording plain = response_to("hrtfpar~", "aed 70 0", RATE_HZ, 0.03);
    assert_at_most(recorded_difference_db(&r, &plain, 0.0), -90.0);
}

TEST(source_all_reaches_channels_that_come_later)
{
    if (!pd_is_multichannel()) {
        puts("  skipped: needs Pd 0.54 or later; run make test PD=program");
        skip();
    }
    const char *const messages =
        "layout quad, source all gain -6, source all width 40, source 1 mute 1";
    const recording plain = play_noises("hrtfpar~", 6, messages);
    recording r = {.object = "hrtfpar~", .length_s = 0.1, .channels = 6};
    memcpy(r.inputs, plain.inputs, sizeof r.inputs);
    cue(&r, 0.0, "%s, wait", messages);
    record_cleanly(&r);
    assert_at_most(recorded_difference_db(&r, &plain, 0.0), -90.0);
}

/* A source and the head each have their own time, while everything else takes five seconds. */
TEST(own_glides_hold_beside_a_slow_one)
{
    const char *const cases[][3] = {
        {"glide head 20", "ypr -60 0 0", "aed 60 0"},
        {"glide head 20", "ypr -10 0 0", "aed 10 0"},
        {"glide head 20", "listener 1 -1 0", "aed 90 0"},
        {"source 1 glide 20", "aed 60 0", "aed 60 0"},
        {"glide head 20", "aed 60 0", "aed 0.3 0"},
        {"source 1 glide 20", "ypr -60 0 0", "aed 0.3 0"},
        {"glide head 20, glide head auto", "ypr -60 0 0", "aed 0.3 0"},
        {"source 1 glide 20, source 1 glide auto", "aed 60 0", "aed 0.3 0"}};
    for (int i = 0; i < TG_COUNT(cases) * DIRECT_RENDERERS; i++) {
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){.object = renderer_box(i % 2),
                               .length_s = 0.132,
                               .inputs = {make_noise(1, RATE_HZ, 0.132)}};
            cue(&r[k], 0.0, "glide 5000, %s, wait", cases[i / 2][k ? 2 : 0]);
            if (k == 0)
                cue(&r[k], 0.1001, "%s", cases[i / 2][1]);
            record_cleanly(&r[k]);
        }
        assert_near(
            itd_of_us(part_of(r[0].ears[0], 0.122, 0.01), part_of(r[0].ears[1], 0.122, 0.01)),
            itd_of_us(part_of(r[1].ears[0], 0.122, 0.01), part_of(r[1].ears[1], 0.122, 0.01)),
            10.0);
    }
}

TEST(a_locked_source_stays_with_a_moving_head)
{
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){.object = renderer_box(i),
                               .length_s = 0.4,
                               .inputs = {make_noise(1, RATE_HZ, 0.4)}};
            cue(&r[k], 0.0, "propagation 1, aed 40 10 3, source 1 lock %d, wait", k == 0);
            for (int step = 1; k == 0 && step < 30; step++)
                cue(&r[k], 0.01 * step, "ypr %d %d 0, listener %g 0 0", step * step, step,
                    step < 20 ? 0.02 * step : 50.0);
            record_cleanly(&r[k]);
        }
        assert_at_most(recorded_difference_db(&r[0], &r[1], 0.0), -80.0);
    }
}

static double response_db(const char *object, const char *messages)
{
    const recording r = response_to(object, text_of("air 0, %s", messages), RATE_HZ, 0.3);
    return tg_power_to_db(energy_of(r.ears[TG_LEFT]) + energy_of(r.ears[TG_RIGHT]));
}

TEST(a_reference_distance_holds_the_level_and_starts_the_rolloff)
{
    const struct {
        const char *messages;
        double level_db;
    } cases[] = {{"source 1 reference 4, aed 0 0 0.2", 0.0},
                 {"source 1 reference 4, aed 0 0 3", 0.0},
                 {"source 1 reference 4, aed 0 0 1, listener -15 0 0", -12.04},
                 {"source 1 reference 4, source 1 rolloff 3, aed 0 0 16", -6.0},
                 {"source 1 reference 0.5, aed 0 0 1", -6.02},
                 {"source 1 reference 4, source 1 reference 0, aed 0 0 2", -6.02}};
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        const double at_1_m_db = response_db(renderer_box(i), "aed 0 0 1");
        for (int k = 0; k < TG_COUNT(cases); k++)
            assert_near(
                response_db(renderer_box(i), text_of("nearfield 0, air 0, %s", cases[k].messages)),
                at_1_m_db + cases[k].level_db, 0.02);
    }
}

TEST(a_stream_to_missing_sources_gives_one_error_a_second)
{
    recording r = {.object = "hrtfpar~ -n 2", .length_s = 2.6};
    for (int i = 0; i < 25; i++)
        cue(&r, 0.1 * i, "source 3 aed 10 0, source 4 mute 1");
    record(&r);
    assert_int_equal(count_of(r.console, "hrtfpar~: source: there is no source"), 3);
}

TEST(rolloff_sets_the_fall_beyond_a_metre)
{
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        const double at_1_m_db = response_db(renderer_box(i), "aed 0 0 1");
        assert_near(response_db(renderer_box(i), "source 1 rolloff 3, aed 0 0 8"), at_1_m_db - 9.0,
                    0.02);
        assert_near(response_db(renderer_box(i), "source 1 rolloff 0, aed 0 0 50"), at_1_m_db,
                    0.02);
        assert_near(response_db(renderer_box(i), "source 1 rolloff 0, aed 0 0 0.5"),
                    response_db(renderer_box(i), "aed 0 0 0.5"), 0.001);
    }
    assert_near(response_db("ism~", "source 1 rolloff 0, aed 0 0 2"),
                response_db("ism~", "aed 0 0 2"), 0.001);
    assert_near(response_db("ism~", "drr 6, source 1 rolloff 0, aed 0 0 2"),
                response_db("hrtfpar~", "aed 0 0 1") - 6.0, 0.6);
}

static double third_octave_db(clip response, int band)
{
    const double centre_hz = 1000.0 * exp2(band / 3.0);
    return band_level_db(response, centre_hz * exp2(-1.0 / 6.0), centre_hz * exp2(1.0 / 6.0));
}

static void check_width(const char *object, double rate_hz)
{
    const recording point = response_to(object, "", rate_hz, 0.1);
    const recording wide = response_to(object, "source 1 width 90", rate_hz, 0.1);
    double level_db = 0.0;
    double third_db = 0.0;
    double late_db = -(double)INFINITY;
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double energy = energy_of(wide.ears[ear]);
        level_db = fmax(level_db, fabs(tg_power_to_db(energy / energy_of(point.ears[ear]))));
        late_db =
            fmax(late_db, tg_power_to_db(energy_of(part_of(wide.ears[ear], 0.02, 0.08)) / energy));
        for (int band = -13; band <= 12; band++)
            third_db = fmax(third_db, fabs(third_octave_db(wide.ears[ear], band) -
                                           third_octave_db(point.ears[ear], band)));
    }
    assert_figure(level_db, 1.0, "%s, width 90, level against a point in dB", name_in(object));
    assert_figure(third_db, 3.0, "%s, width 90, third octaves against a point in dB",
                  name_in(object));
    assert_figure(late_db, -50.0, "%s, width 90, a click after 20 ms in dB", name_in(object));
}

TEST(width_keeps_level_and_timbre)
{
    check_width("hrtfpar~", 48000.0);
    check_width("hrtfpar~ hutubs26", 44100.0);
    check_width(renderer_box(1), 96000.0);
}

TEST(a_send_leaves_the_glide_of_the_width_alone)
{
    recording r[2];
    for (int k = 0; k < 2; k++) {
        r[k] = (recording){
            .object = "hrtfpar~", .length_s = 0.3, .inputs = {make_noise(1, RATE_HZ, 0.3)}};
        cue(&r[k], 0.0, "source 1 width 10, glide 1000, wait");
        cue(&r[k], 0.05, "source 1 width 120");
        if (k)
            cue(&r[k], 0.1, "glide 20, source 1 send -6");
        record_cleanly(&r[k]);
    }
    assert_at_most(recorded_difference_db(&r[1], &r[0], 0.1), -100.0);
}

TEST(width_lowers_the_coherence_but_not_in_the_bass)
{
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        double last = 1.01;
        for (int width = 0; width <= 135; width += 45) {
            recording r = {.object = renderer_box(i),
                           .length_s = 1.0,
                           .inputs = {make_noise(1, RATE_HZ, 1.0)}};
            cue(&r, 0.0, "source 1 width %d, wait", width);
            record_cleanly(&r);
            const double iacc = iacc_of(r.ears[TG_LEFT], r.ears[TG_RIGHT]);
            assert_at_most(iacc, last - 0.01);
            last = iacc;
            if (width != 90)
                continue;
            assert_figure(iacc, 0.5, "%s, width 90, IACC", name_in(renderer_box(i)));
            assert_figure(iacc_of(octave_of(r.ears[0], 1000.0), octave_of(r.ears[1], 1000.0)), 0.5,
                          "the same around 1 kHz");
            assert_at_least(iacc_of(octave_of(r.ears[0], 63.0), octave_of(r.ears[1], 63.0)), 0.9);
        }
    }
}

TEST(reflections_keep_their_distance_from_a_wide_source)
{
    const recording point = response_to("ism~", "", RATE_HZ, 0.1);
    const recording wide = response_to("ism~", "source 1 width 90", RATE_HZ, 0.1);
    assert_at_most(
        difference_db(part_of(wide.ears[0], 0.004, 0.09), part_of(point.ears[0], 0.0, 0.09)),
        -80.0);
}

/* The source stands to the left, so it faces the listener at an azimuth of -90. */
static recording turned_away(const char *object, const char *pattern, double angle_deg)
{
    return response_to(
        object,
        text_of("aed 90 0, source 1 pattern %s, source 1 facing %g 0", pattern, angle_deg - 90.0),
        RATE_HZ, 0.1);
}

TEST(a_cardioid_follows_its_formula)
{
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        const recording omni = turned_away(renderer_box(i), "omni", 180.0);
        double worst_db = 0.0;
        for (int angle = 0; angle <= 144; angle += 24) {
            const recording r = turned_away(renderer_box(i), "cardioid", angle);
            const double formula_db = 20.0 * log10((1.0 + cos(angle * TG_RAD_PER_DEG)) / 2.0);
            for (int hz = 50; hz <= 12800; hz *= 4)
                worst_db = fmax(worst_db, fabs(level_at_db(r.ears[0], hz) -
                                               level_at_db(omni.ears[0], hz) - formula_db));
        }
        assert_figure(worst_db, 0.5, "%s, cardioid against its formula in dB",
                      name_in(renderer_box(i)));
        assert_alike(
            renderer_box(i), 1,
            "aed 50 30 2, source 1 pattern voice, source 1 facing 0 0, source 1 facing listener",
            "aed 50 30 2");
    }
}

/* At 60, 120 and 180 degrees, from 125 Hz to 8 kHz. docs/sources.md names the sources. */
TEST(voice_and_loudspeaker_follow_the_measurements)
{
    static const double measured_db[2][3][7] = {{{-0.6, -0.8, -0.1, -1.5, -2.5, -3.9, -5.8},
                                                 {-2.7, -3.9, -4.4, -4.6, -7.9, -12.7, -15.0},
                                                 {-3.6, -5.1, -5.9, -6.3, -13.1, -18.9, -26.3}},
                                                {{-0.1, -0.9, -1.7, -4.0, -6.0, -5.6, -6.4},
                                                 {-0.3, -2.2, -7.0, -8.2, -16.1, -16.2, -22.0},
                                                 {-0.6, -2.4, -4.4, -12.4, -24.2, -19.6, -32.8}}};
    const char *const patterns[] = {"voice", "loudspeaker"};
    const recording omni = turned_away("hrtfpar~", "omni", 0.0);
    for (int p = 0; p < TG_COUNT(patterns); p++) {
        double sum_db2 = 0.0;
        for (int row = 0; row < 3; row++) {
            const recording r = turned_away("hrtfpar~", patterns[p], 60.0 * (row + 1));
            assert_near(level_at_db(r.ears[0], 63.0), level_at_db(omni.ears[0], 63.0), 0.2);
            for (int k = 0; k < 7; k++)
                sum_db2 += tg_square(level_at_db(r.ears[0], 125 << k) -
                                     level_at_db(omni.ears[0], 125 << k) - measured_db[p][row][k]);
        }
        assert_figure(sqrt(sum_db2 / 21.0), 2.0, "%s against its measurement in dB rms",
                      patterns[p]);
    }
}

/* Only the front wall reflects. Sound leaves for it at 11.3 degrees: the image is at 5 1 0. */
TEST(a_pattern_shapes_the_reflections_and_the_tail)
{
    const char *const wall =
        "room 6 6 6, origin 3 3 3, absorption 1 0 1 1 1 1, tail 0, xyz 1 1 0, source 1 pattern";
    const double omni_db = response_db("ism~", text_of("%s omni", wall));
    for (int facing = -100; facing <= 100; facing += 100) {
        const double cosine = cos(facing * TG_RAD_PER_DEG + atan2(1.0, 5.0));
        assert_near(
            response_db("ism~", text_of("%s cardioid, source 1 facing %d 0", wall, facing)) -
                omni_db,
            20.0 * log10((1.0 + cosine) / 2.0), 0.1);
    }
    assert_near(response_db("ism~", "order 0, source 1 pattern cardioid") -
                    response_db("ism~", "order 0"),
                10.0 * log10(1.0 / 3.0), 0.1);
}

TEST(layouts_have_the_angles_of_bs_2051_in_wav_order)
{
    const char *const front = "sources aed 30 0 2 -30 0 2 0 0 2 0 0 1";
    const char *const five = text_of("%s 110 0 2 -110 0 2", front);
    const char *const seven = text_of("%s 135 0 2 -135 0 2 90 0 2 -90 0 2", front);
    const char *const layouts[][2] = {
        {"stereo", "sources aed 30 0 2 -30 0 2"},
        {"quad", "sources aed 45 0 2 -45 0 2 135 0 2 -135 0 2"},
        {"5.1", five},
        {"7.1", seven},
        {"5.1.4", text_of("%s 30 30 2 -30 30 2 110 30 2 -110 30 2", five)},
        {"7.1.4", text_of("%s 45 30 2 -45 30 2 135 30 2 -135 30 2", seven)}};
    for (int i = 0; i < TG_COUNT(layouts); i++)
        assert_alike("hrtfpar~", 12, text_of("source 9 lfe 1, layout %s 2", layouts[i][0]),
                     text_of("%s, source 4 lfe %d", layouts[i][1], i >= 2));
    assert_alike("hrtfpar~", 6, "layout 5.1, source 4 aed 0 0",
                 "sources aed 30 0 1 -30 0 1 0 0 1 0 0 1 110 0 1 -110 0 1");
    assert_contains(send_and_quit("hrtfpar~ -n 6", "layout 7.1").err,
                    "layout: there is no source 8, only 6");
}

TEST(lfe_reaches_both_ears_as_it_is_and_not_the_room)
{
    for (int i = 0; i < RENDERERS; i++) {
        const float *noise = make_noise(1, RATE_HZ, 0.05);
        recording r = {
            .object = with_sources(renderer_box(i), 6), .length_s = 0.05, .inputs = {[3] = noise}};
        cue(&r, 0.0,
            "source 4 aed 90 0 2, propagation 1, field free, layout 5.1 2, source 4 gain 10, wait");
        record_cleanly(&r);
        const double gain = strcmp(renderer_box(i), "ism~") == 0 ? 0.0 : pow(10.0, 0.5);
        for (int n = 0; n < TG_EARS * r.ears[0].frames; n++)
            assert_near(r.ears[n % TG_EARS].samples[n / TG_EARS], gain * (double)noise[n / TG_EARS],
                        1e-6);
    }
}

/* Each change comes 0.3 s after its setup, and every 0.5 s the source is made plain again. */
static double worst_splatter_db(const char *object, double tone_hz)
{
    static const char *const changes[][2] = {
        {"glide 0", "source 1 mute 1"},
        {"source 1 mute 1", "source 1 mute 0"},
        {"ypr 120 0 0", "source 1 lock 1"},
        {"ypr 8 0 0, source 1 lock 1", "source 1 lock 0"},
        {"aed 170 0", "layout stereo"},
        {"aed 21 0 2", "layout stereo 2"},
        {"aed 60 15", "source 1 lfe 1"},
        {"aed 60 15", "source 1 width 90"},
        {"source 1 width 180, glide 0", "source 1 width 20"},
        {"source 1 width 90", "source 1 width 0"},
        {"aed 60 15 2", "source 1 rolloff 20"},
        {"source 1 rolloff 0", "aed 0 0 2"},
        {"aed 60 15 2", "source 1 reference 3"},
        {"source 1 reference 0.3", "source 1 reference 0"},
        {"source 1 facing 0 0", "source 1 pattern cardioid"},
        {"source 1 pattern voice, glide 0", "source 1 facing 0 0"}};
    const double length_s = 0.5 * TG_COUNT(changes) + 0.5;
    recording r = {.object = with_sources(object, 2),
                   .length_s = length_s,
                   .inputs = {make_sine(tone_hz, RATE_HZ, length_s)}};
    cue(&r, 0.0, "wait");
    for (int i = 0; i < TG_COUNT(changes); i++) {
        cue(&r, 0.5 + 0.5 * i,
            "glide auto, ypr 0 0 0, aed 0 0 1, source 1 mute 0, source 1 lock 0, source 1 width 0, "
            "source 1 rolloff 6.02, source 1 reference 0, source 1 pattern omni, source 1 facing "
            "listener, %s",
            changes[i][0]);
        cue(&r, 0.8 + 0.5 * i, "%s", changes[i][1]);
    }
    record_cleanly(&r);
    double worst_db = -(double)INFINITY;
    for (int i = 0; i < TG_COUNT(changes); i++) {
        const double figure_db = recorded_splatter_db(&r, 0.71 + 0.5 * i, 0.2, tone_hz);
        if (!(figure_db <= -55.0))
            fail_msg("%s: %s gives %.1f dB at %g Hz", object, changes[i][1], figure_db, tone_hz);
        worst_db = fmax(worst_db, figure_db);
    }
    return worst_db;
}

TEST(every_setting_changes_without_a_click)
{
    for (int i = 0; i < RENDERERS; i++) {
        double worst_db = -(double)INFINITY;
        for (int hz = 250; hz <= 4000; hz *= 4)
            worst_db = fmax(worst_db, worst_splatter_db(renderer_box(i), hz));
        assert_figure(worst_db, -55.0, "%s, splatter of the sources' settings in dB",
                      name_in(renderer_box(i)));
    }
}

RUN_TESTS(T(short_messages_equal_the_long_way), T(a_list_places_every_source_or_none),
          T(source_all_reaches_channels_that_come_later), T(own_glides_hold_beside_a_slow_one),
          T(a_locked_source_stays_with_a_moving_head), T(rolloff_sets_the_fall_beyond_a_metre),
          T(a_stream_to_missing_sources_gives_one_error_a_second),
          T(a_reference_distance_holds_the_level_and_starts_the_rolloff),
          T(width_keeps_level_and_timbre), T(a_send_leaves_the_glide_of_the_width_alone),
          T(width_lowers_the_coherence_but_not_in_the_bass),
          T(reflections_keep_their_distance_from_a_wide_source), T(a_cardioid_follows_its_formula),
          T(voice_and_loudspeaker_follow_the_measurements),
          T(a_pattern_shapes_the_reflections_and_the_tail),
          T(layouts_have_the_angles_of_bs_2051_in_wav_order),
          T(lfe_reaches_both_ears_as_it_is_and_not_the_room),
          T(every_setting_changes_without_a_click))
