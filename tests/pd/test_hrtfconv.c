/* hrtfconv~ against Urbanietz and Enzner's eq. 8 and their Table 1. */
#include "prepare/align.h"
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#define RATE_HZ 48000.0

static const char *convolving(const char *path)
{
    return text_of("hrtfconv~ %s", pd_word(path));
}

TEST(a_measured_direction_gives_its_response)
{
    const tg_hrirs *hrirs = read_hrirs(kemar_sofa_path());
    const direction_sweep sweep =
        sweep_of("hrtfconv~ kemar", "field free", hrirs->rate_hz, hrirs->directions, hrirs->count);
    double worst_db = -(double)INFINITY;
    for (int i = 0; i < hrirs->count * TG_EARS; i++)
        worst_db = fmax(worst_db, difference_db(sweep_response(&sweep, i / TG_EARS, i % TG_EARS),
                                                hrir_of(hrirs, i / TG_EARS, i % TG_EARS)));
    assert_figure(worst_db, -60.0, "hrtfconv~ against KEMAR's responses in dB");
}

TEST(another_rate_keeps_the_levels)
{
    assert_figure(rate_error_db("hrtfconv~ kemar", 44100.0, 96000.0), 1.0,
                  "hrtfconv~, rate error at 96 kHz between directions in dB");
    assert_figure(diffuse_error_db("hrtfconv~ kemar", even_directions(200), 200), 1.5,
                  "hrtfconv~, diffuse field in dB");
}

static const char *ring_of_delays(double radius_m, int count, bool shadow)
{
    tg_vec3 *ring = SCRATCH(tg_vec3, count);
    for (int i = 0; i < count; i++)
        ring[i] = tg_from_polar(360.0 * i / count, 0.0, 1.0);
    const made_sofa sofa = simple_head(ring, count, RATE_HZ, radius_m, shadow);
    return write_sofa(&sofa, "ring.sofa");
}

/* Both turn evenly from the first block on: the source by a signal, the head block by block. */
static recording turning(const char *path, const float *sound, double length_s,
                         double source_deg_per_s, double head_deg_per_s)
{
    float *azimuth = SCRATCH(float, length_s *RATE_HZ + 1);
    for (int n = 0; n < length_s * RATE_HZ; n++)
        azimuth[n] = (float)remainder(source_deg_per_s * n / RATE_HZ, 360.0);
    recording r = {.object = convolving(path), .length_s = length_s, .inputs = {sound, azimuth}};
    cue(&r, 0.0, "field free, glide 0, wait");
    for (int n = 64; n < length_s * RATE_HZ; n += 64)
        cue(&r, (n + 32) / RATE_HZ, "ypr %.6f 0 0",
            remainder(head_deg_per_s * (n + 63) / RATE_HZ, 360.0));
    record_cleanly(&r);
    return r;
}

TEST(table_1_comes_out)
{
    const double rows[][2] = {{0.085, 5000.0}, {8.5, 440.0}};
    for (int i = 0; i < 2 * TG_COUNT(rows); i++) {
        const bool head_turns = i % 2;
        const double tone_hz = rows[i / 2][1];
        /* The paper's sound travels at 340 m/s. */
        const double mach = rows[i / 2][0] * 2.0 * TG_PI / 340.0;
        const char *path = ring_of_delays(rows[i / 2][0] * 343.0 / 340.0, 360, false);
        const recording r = turning(path, make_sine(tone_hz, RATE_HZ, 1.4), 1.4,
                                    head_turns ? 0.0 : 360.0, head_turns ? 360.0 : 0.0);
        double low_hz = 0.0;
        double high_hz = 0.0;
        pitch_range_hz(part_of(r.ears[TG_LEFT], 0.2, 1.15), 0.02, &low_hz, &high_hz);
        print_message("  figure: Table 1, row %c, %s turning: %.1f to %.1f Hz\n", 'a' + i / 2,
                      head_turns ? "head" : "source", low_hz, high_hz);
        assert_near(low_hz, head_turns ? tone_hz * (1.0 - mach) : tone_hz / (1.0 + mach), 1.0);
        assert_near(high_hz, head_turns ? tone_hz * (1.0 + mach) : tone_hz / (1.0 - mach), 1.0);
    }
}

static double between_samples(clip response, double at)
{
    const double sine_at = sin(TG_PI * at);
    double sum = 0.0;
    for (int n = tg_max_int((int)at - 40, 0); n < tg_min_int((int)at + 41, response.frames); n++) {
        const double x = TG_PI * (n - at);
        const double sine = n % 2 ? sine_at : -sine_at; /* sin(x) */
        sum += (double)response.samples[n] * (fabs(x) < 1e-6 ? 1.0 : sine / x) *
               tg_square(tg_square(cos(x / 84.0)));
    }
    return sum;
}

/* h(lag, azimuth) on a ring: the two neighbours, moved to a common onset and mixed. */
static double ring_tap(const tg_aligned *ring, int count, int ear, int lag, double azimuth_deg)
{
    const double step = 2.0 * TG_PI / count;
    const double at = fmod(azimuth_deg + 3600.0, 360.0) * TG_RAD_PER_DEG / step;
    const int sides[] = {(int)at % count, ((int)at + 1) % count};
    const double share = sin((at - floor(at)) * step) /
                         (sin((at - floor(at)) * step) + sin((floor(at) + 1.0 - at) * step));
    const double apart = (double)(ring->onset_frames[sides[1] * TG_EARS + ear] -
                                  ring->onset_frames[sides[0] * TG_EARS + ear]);
    return (1.0 - share) *
               between_samples(hrir_of(ring->hrirs, sides[0], ear), lag - share * apart) +
           share *
               between_samples(hrir_of(ring->hrirs, sides[1], ear), lag + (1.0 - share) * apart);
}

static float *tones_to_14_khz(double length_s)
{
    float *sum = SCRATCH(float, length_s *RATE_HZ + 1);
    for (int hz = 200; hz < 14000; hz = hz * 4 / 3) {
        const float *tone = make_sine(hz, RATE_HZ, length_s);
        for (int n = 0; n < length_s * RATE_HZ; n++)
            sum[n] += tone[n];
    }
    return sum;
}

TEST(motion_follows_equation_8_to_the_letter)
{
    enum { COUNT = 72, FIRST = 4800, FRAMES = 2400 };
    const char *path = ring_of_delays(0.09, COUNT, true);
    tg_error error;
    tg_aligned *ring = tg_align(read_hrirs(path), &(tg_work){0}, &error);
    const float *x = tones_to_14_khz(0.2);
    const double speeds[][2] = {{360.0, 0.0}, {0.0, 360.0}, {200.0, -150.0}, {400.0, 400.0},
                                {90.0, 0.0},  {0.0, 90.0},  {30.0, -40.0}};
    for (int i = 0; i < TG_COUNT(speeds); i++) {
        const recording r = turning(path, x, 0.2, speeds[i][0], speeds[i][1]);
        float exact[FRAMES];
        for (int k = FIRST; k < FIRST + FRAMES; k++) {
            double sum = 0.0;
            for (int lag = 0; lag < 100; lag++)
                sum += ring_tap(ring, COUNT, TG_RIGHT, lag,
                                (speeds[i][0] * (k - lag) - speeds[i][1] * k) / RATE_HZ) *
                       (double)x[k - lag];
            exact[k - FIRST] = (float)sum;
        }
        assert_figure(
            difference_db(part_of(r.ears[TG_RIGHT], 0.1, 0.05), (clip){exact, FRAMES, RATE_HZ}),
            -60.0, "against eq. 8, source at %g and head at %g degrees a second, in dB",
            speeds[i][0], speeds[i][1]);
    }
    tg_aligned_free(ring);
}

TEST(it_moves_and_jumps_cleanly)
{
    assert_figure(orbit_splatter_db("hrtfconv~ kemar", "", HEAD_TURNING, 64), -80.0,
                  "hrtfconv~, splatter with the head turning in dB");
    assert_figure(orbit_splatter_db("hrtfconv~ kemar", "", BELOW_THE_GRID, 16), -80.0,
                  "hrtfconv~, splatter below the grid in dB");
    assert_figure(switch_splatter_db("hrtfconv~ kemar", "aed 90 15", "aed 270 15"), -55.0,
                  "hrtfconv~, splatter on a jump in dB");
}

TEST(a_table_is_refused)
{
    recording r = {
        .object = "hrtfconv~ kemar", .length_s = 0.1, .inputs = {make_noise(1, RATE_HZ, 0.1)}};
    cue(&r, 0.01, "open %s, wait", pd_word(built_path("tragus/tables/kemar.tragus")));
    record(&r);
    assert_int_equal(count_of(r.console, "hrtfconv~: "), 1);
    assert_contains(r.console, "holds no impulse responses");
    assert_at_least(level_of_db(part_of(r.ears[TG_LEFT], 0.05, 0.05)), -30.0);
}

RUN_TESTS(T(a_measured_direction_gives_its_response), T(another_rate_keeps_the_levels),
          T(table_1_comes_out), T(motion_follows_equation_8_to_the_letter),
          T(it_moves_and_jumps_cleanly), T(a_table_is_refused))
