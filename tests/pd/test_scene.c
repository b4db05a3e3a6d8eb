/* Head tracking, distance and retarded time in a real Pd. */
#include "support/direction_sweep.h"

#include <complex.h>

static const char *const renderers[] = {"hrtfpar~", "hrtfconv~ kemar"};

static double still_itd_us(const char *object, const char *messages)
{
    const recording r = response_to(object, messages, 48000.0, 0.03);
    return recorded_itd_us(&r, 0.0);
}

TEST(the_listener_moves_and_turns_in_the_world)
{
    const char *const pairs[][2] = {{"ypr 30 0 0, aed 100 10", "aed 70 10"},
                                    {"ypr 0 40 0", "aed 0 -40"},
                                    {"ypr 0 0 30, aed 90 0", "aed 90 -30"},
                                    {"ypr 90 90 0, xyz 0 0 1", "aed 0 0"},
                                    {"quat 2 0 0 2", "aed 270 0"},
                                    {"listener 1 2 3, xyz 1 4 3", "aed 90 0 2"},
                                    {"ypr 50 20 10, center", "aed 0 0"},
                                    {"ypr 50 0 0, center, ypr 80 0 0", "aed -30 0"},
                                    {"aed 70 0, radius 0.12, radius auto", "aed 70 0"}};
    for (int i = 0; i < TG_COUNT(pairs); i++) {
        const recording turned = response_to("hrtfpar~", pairs[i][0], 48000.0, 0.05);
        const recording plain = response_to("hrtfpar~", pairs[i][1], 48000.0, 0.05);
        for (int ear = 0; ear < TG_EARS; ear++)
            assert_at_most(difference_db(turned.ears[ear], plain.ears[ear]), -70.0);
    }
}

TEST(the_head_turns_the_short_way)
{
    recording r = {
        .object = "hrtfpar~", .length_s = 0.7, .inputs = {make_clicks(0.35, 1.0, 48000.0, 0.7)}};
    cue(&r, 0.0, "aed 240 0, ypr 170 0 0, glide 500");
    cue(&r, 0.1, "ypr -170 0 0");
    record_cleanly(&r);
    assert_near(recorded_itd_us(&r, 0.35), still_itd_us("hrtfpar~", "aed 60 0"), 5.0);
}

TEST(the_radius_scales_the_itd)
{
    for (int i = 0; i < TG_COUNT(renderers); i++) {
        const double small_us = still_itd_us(renderers[i], "field free, aed 60 0, radius 0.06");
        assert_near(still_itd_us(renderers[i], "field free, aed 60 0, radius 0.12"), 2.0 * small_us,
                    8.0);
    }
}

TEST(sound_takes_its_time_and_memory_follows)
{
    const int direct = onset_of(response_to("hrtfpar~", "air 0", 48000.0, 0.01).ears[TG_LEFT]);
    const double distances_m[] = {3.43, 34.3, 1029.0};
    for (int i = 0; i < TG_COUNT(distances_m); i++) {
        const recording r = response_to(
            "hrtfpar~", text_of("air 0, propagation 1, xyz %g 0 0", distances_m[i]), 48000.0, 3.1);
        assert_near(onset_of(r.ears[TG_LEFT]) - direct, distances_m[i] / 343.0 * 48000.0, 1.0);
    }
}

static double approach_hz(const char *mover, bool streamed)
{
    recording r = {
        .object = "hrtfpar~", .length_s = 2.2, .inputs = {make_sine(1000.0, 48000.0, 2.2)}};
    cue(&r, 0.0, "propagation 1, xyz 0 0 0, %s 80 0 0, glide %d", mover, streamed ? 20 : 2000);
    for (int step = 1; step <= (streamed ? 215 : 1); step++)
        cue(&r, 0.01 * step, "%s %f 0 0", mover, streamed ? 80.0 - 0.343 * step : 80.0 - 68.6);
    record_cleanly(&r);
    return pitch_of_hz(part_of(r.ears[TG_LEFT], 0.8, 1.0));
}

TEST(doppler_tells_a_moving_source_from_a_moving_listener)
{
    for (int streamed = 0; streamed <= 1; streamed++) {
        assert_figure(fabs(approach_hz("xyz", streamed) - 1000.0 / 0.9), 1.0,
                      "approaching source, off 1111.1 Hz by");
        assert_figure(fabs(approach_hz("listener", streamed) - 1100.0), 1.0,
                      "approaching listener, off 1100 Hz by");
    }
}

/* The source is to be heard at 20 degrees when a click arrives 1 s in. */
TEST(a_circling_source_is_heard_where_it_was)
{
    const double lag_s = 50.0 / 343.0;
    for (int i = 0; i < TG_COUNT(renderers); i++) {
        float *azimuth = SCRATCH(float, 60000);
        for (int n = 0; n < 60000; n++)
            azimuth[n] = (float)(20.0 + 180.0 * (n / 48000.0 - 1.0 + lag_s));
        recording r = {.object = renderers[i],
                       .length_s = 1.1,
                       .inputs = {make_clicks(1.0 - lag_s, 9.0, 48000.0, 1.1), azimuth}};
        cue(&r, 0.0, "air 0, glide 0, propagation 1, aed 0 0 50, wait");
        record_cleanly(&r);
        const double at_20_us = still_itd_us(renderers[i], "aed 20 0");
        const double us_per_degree = (still_itd_us(renderers[i], "aed 25 0") - at_20_us) / 5.0;
        assert_figure(fabs(recorded_itd_us(&r, 1.0) - at_20_us) / us_per_degree, 2.0,
                      "%s, circling at 50 m, off its retarded place in degrees", renderers[i]);
    }
}

TEST(a_head_turn_is_heard_at_once_at_any_distance)
{
    for (int i = 0; i < TG_COUNT(renderers); i++) {
        for (int turn = 10; turn <= 60; turn += 50) {
            recording r = {.object = renderers[i],
                           .length_s = 1.2,
                           .inputs = {make_clicks(0.1214, 9.0, 48000.0, 1.2)}};
            cue(&r, 0.0, "air 0, propagation 1, aed 0 0 343, wait");
            cue(&r, 1.1, "ypr %d 0 0", turn);
            record_cleanly(&r);
            assert_near(recorded_itd_us(&r, 1.12),
                        still_itd_us(renderers[i], text_of("aed %d 0", -turn)), 10.0);
        }
    }
}

TEST(nothing_bursts_at_the_speed_of_sound_or_through_the_head)
{

    const double speeds[] = {2.0, 270.0, 343.0, 700.0, 10000.0};
    for (int i = 0; i < 2 * TG_COUNT(speeds); i++) {
        const char *mover = i % 2 ? "listener" : "xyz";
        recording r = {
            .object = "hrtfpar~", .length_s = 3.0, .inputs = {make_sine(500.0, 48000.0, 3.0)}};
        cue(&r, 0.0, "propagation 1, xyz 0 0 0, %s 0 %g 0, glide 1000", mover, speeds[i / 2] / 2);
        cue(&r, 0.5, "%s 0 %g 0", mover, -speeds[i / 2] / 2);
        record_cleanly(&r);
        /* 1 / 0.15 m, the near field and the head's own gain. */
        assert_at_most(peak_of(r.ears[TG_LEFT]), 0.25 * tg_db_to_gain(16.5 + 9.0 + 4.0));
    }
}

/* Duda and Martens' series again, with the spherical Bessel functions in their closed form. */
static double complex hankel(int order, double x)
{
    double complex sum = 0.0;
    double complex term = 1.0;
    for (int k = 0; k <= order; k++) {
        sum += term;
        term *= (double complex)I * (order + k + 1) * (order - k) / (2.0 * x * (k + 1));
    }
    return cpow(-(double complex)I, order + 1) * cexp(x * (double complex)I) / x * sum;
}

static double sphere_db(double distance_m, double cosine, double frequency_hz)
{
    const double ka = 2.0 * TG_PI * frequency_hz / 343.0 * 0.0875;
    double legendre[42] = {1.0, cosine};
    double complex sum = 0.0;
    for (int m = 0; m < 40; m++) {
        legendre[m + 2] =
            ((2 * m + 3) * cosine * legendre[m + 1] - (m + 1) * legendre[m]) / (m + 2);
        sum += (2 * m + 1) * legendre[m] * hankel(m, ka * distance_m / 0.0875) /
               (m / ka * hankel(m, ka) - hankel(m + 1, ka));
    }
    return 20.0 * log10(cabs(sum));
}

TEST(the_near_field_is_a_rigid_spheres)
{
    for (int r = 0; r < TG_COUNT(renderers); r++) {
        double worst_db = 0.0;
        for (int azimuth = 0; azimuth <= 90; azimuth += r ? 90 : 15) {
            const recording far =
                response_to(renderers[r], text_of("aed %d 0", azimuth), 48000.0, 0.1);
            for (int cm = 25; cm <= 50; cm *= 2) {
                const recording near = response_to(
                    renderers[r], text_of("aed %d 0 %g", azimuth, cm / 100.0), 48000.0, 0.1);
                for (int i = 0; i < 34; i++) {
                    const int ear = i % TG_EARS;
                    const double hz = 200.0 * pow(40.0, (i - ear) / 32.0);
                    const double cosine = (ear == TG_LEFT ? 1 : -1) * sin(azimuth * TG_RAD_PER_DEG);
                    const double heard_db =
                        level_at_db(near.ears[ear], hz) - level_at_db(far.ears[ear], hz);
                    worst_db = fmax(worst_db, fabs(heard_db - sphere_db(cm / 100.0, cosine, hz) +
                                                   sphere_db(1.0, cosine, hz)));
                }
            }
        }
        assert_figure(worst_db, 1.5, "%s, near field against the sphere in dB", renderers[r]);
    }
}

static double level_difference_db(clip left, clip right, double hz)
{
    return band_level_db(left, hz / sqrt(2.0), hz * sqrt(2.0)) -
           band_level_db(right, hz / sqrt(2.0), hz * sqrt(2.0));
}

TEST(the_near_field_beside_a_measured_one)
{
    const tg_hrirs *sets[] = {read_hrirs(data_path("sofa/thk_ku100_circ360_nf025.sofa")),
                              read_hrirs(data_path("sofa/thk_ku100_circ360.sofa"))};
    const recording recordings[] = {response_to("hrtfpar~", "aed 90 0 0.25", 48000.0, 0.1),
                                    response_to("hrtfpar~", "aed 90 0", 48000.0, 0.1)};
    for (int hz = 250; hz <= 8000; hz *= 2) {
        double ours_db = 0.0;
        double measured_db = 0.0;
        for (int i = 0; i < 2; i++) {
            assert_near(sets[i]->directions[90].y, 1.0, 1e-6);
            ours_db += (1 - 2 * i) * level_difference_db(recordings[i].ears[TG_LEFT],
                                                         recordings[i].ears[TG_RIGHT], hz);
            measured_db += (1 - 2 * i) * level_difference_db(hrir_of(sets[i], 90, TG_LEFT),
                                                             hrir_of(sets[i], 90, TG_RIGHT), hz);
        }
        print_message(
            "  figure: growth of the level difference at 0.25 m, %d Hz: %.1f dB, KU100 %.1f dB\n",
            hz, ours_db, measured_db);
        if (hz <= 1000) /* higher up, a narrow shadow behind the real head decides */
            assert_near(ours_db, measured_db, 3.5);
    }
}

TEST(the_air_follows_iso_9613)
{
    /* The standard's Table 1 at 20 degrees C and 50 %, in dB per km; 16 kHz is from its formula. */
    const double table[][2] = {{125.9, 0.445}, {251.2, 1.32}, {501.2, 2.73},
                               {1000, 4.66},   {1995, 9.86},  {3981, 29.4},
                               {7943, 104},    {10000, 159},  {16000, 364}};
    const double rates_hz[] = {44100.0, 96000.0};
    double worst_db = 0.0;
    for (int i = 0; i < 2 * 14; i++) {
        const double distance_m = 2.0 * pow(1.65, (i - i % 2) / 2.0);
        const recording dry =
            response_to("hrtfpar~", text_of("air 0, aed 0 0 %g", distance_m), rates_hz[i % 2], 0.1);
        const recording wet =
            response_to("hrtfpar~", text_of("aed 0 0 %g", distance_m), rates_hz[i % 2], 0.1);
        for (int k = 0; k < TG_COUNT(table); k++) {
            const double loss_db = level_at_db(dry.ears[TG_LEFT], table[k][0]) -
                                   level_at_db(wet.ears[TG_LEFT], table[k][0]);
            const double standard_db = table[k][1] * (distance_m - 1.0) / 1000.0;
            if (standard_db < 20.0)
                worst_db = fmax(worst_db, fabs(loss_db - standard_db));
            else
                assert_at_least(loss_db, 18.5);
        }
    }
    assert_figure(worst_db, 1.5, "air against the standard in dB");
}

RUN_TESTS(T(the_listener_moves_and_turns_in_the_world), T(the_head_turns_the_short_way),
          T(the_radius_scales_the_itd), T(sound_takes_its_time_and_memory_follows),
          T(doppler_tells_a_moving_source_from_a_moving_listener),
          T(a_circling_source_is_heard_where_it_was),
          T(a_head_turn_is_heard_at_once_at_any_distance),
          T(nothing_bursts_at_the_speed_of_sound_or_through_the_head),
          T(the_near_field_is_a_rigid_spheres), T(the_near_field_beside_a_measured_one),
          T(the_air_follows_iso_9613))
