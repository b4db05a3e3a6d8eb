/* Renderers look a slow source up only now and then. That must not make it late, nor leave it
 * anywhere but at its place. */
#include "support/bare.h"
#include "support/recording.h"

#define RATE_HZ 48000.0

static recording still_tone(double azimuth_deg)
{
    recording r = {.object = "hrtfpar~ sphere",
                   .length_s = 0.12,
                   .inputs = {make_sine(4000.0, RATE_HZ, 0.12)}};
    cue(&r, 0.0, "aed %g 0, wait", azimuth_deg);
    record_cleanly(&r);
    return r;
}

/* The far ear's phase changes evenly with the azimuth, so its difference from still sources at two
 * lags tells where between them the moving one is. */
TEST(the_lag_is_the_same_at_any_speed)
{
    const double speeds_deg_per_s[] = {30.0, 100.0, 200.0, 600.0};
    for (int i = 0; i < TG_COUNT(speeds_deg_per_s); i++) {
        const double speed = speeds_deg_per_s[i];
        float *azimuth = SCRATCH(float, 0.12 * RATE_HZ + 1);
        for (int n = 0; n < 0.12 * RATE_HZ; n++)
            azimuth[n] = (float)(30.0 + speed * (n / RATE_HZ - 0.1));
        recording r = {.object = "hrtfpar~ sphere",
                       .length_s = 0.12,
                       .inputs = {make_sine(4000.0, RATE_HZ, 0.12), azimuth}};
        cue(&r, 0.0, "glide 0, wait");
        record_cleanly(&r);
        double distances[2];
        for (int k = 0; k < 2; k++) {
            const recording still = still_tone(30.0 - speed * 0.01 * k);
            distances[k] =
                tg_db_to_gain(difference_db(part_of(r.ears[TG_RIGHT], 0.09975, 0.0005),
                                            part_of(still.ears[TG_RIGHT], 0.09975, 0.0005)));
        }
        assert_near(10.0 * distances[0] / (distances[0] + distances[1]), 2.5, 0.3);
    }
}

/* As from a tracker through [sig~]. A step is no speed to go on at. */
TEST(small_steps_are_not_overshot)
{
    enum { FRAMES = 4800, WINDOW = 24 };
    for (int step_at = 2880; step_at < 2880 + 4 * 64; step_at += 64) {
        recording r[2];
        for (int k = 0; k < 2; k++) {
            float *azimuth = SCRATCH(float, FRAMES + 1);
            for (int n = 0; n < FRAMES; n++)
                azimuth[n] = 20.0F + (n < 1920 ? 0.0F : 0.1F) + (k && n >= step_at ? 0.1F : 0.0F);
            r[k] = (recording){.object = "hrtfpar~ sphere",
                               .length_s = 0.1,
                               .inputs = {make_sine(4000.0, RATE_HZ, 0.1), azimuth}};
            cue(&r[k], 0.0, "glide 0, wait");
            record_cleanly(&r[k]);
        }
        double most_db = -(double)INFINITY;
        double last_db = most_db;
        for (int n = step_at; n + WINDOW <= FRAMES; n += WINDOW) {
            last_db = difference_db((clip){r[1].ears[TG_RIGHT].samples + n, WINDOW, RATE_HZ},
                                    (clip){r[0].ears[TG_RIGHT].samples + n, WINDOW, RATE_HZ});
            most_db = fmax(most_db, last_db);
        }
        assert_at_most(most_db - last_db, 1.0);
    }
}

TEST(reflections_follow_a_small_turn_within_its_glide)
{
    recording r[3];
    for (int k = 0; k < 3; k++) {
        r[k] = (recording){
            .object = "ism~", .length_s = 0.125, .inputs = {make_noise(1, RATE_HZ, 0.125)}};
        cue(&r[k], 0.0, "tail 0, scatter 0, ypr %d 0 0, wait", k == 1 ? 10 : 0);
        if (k == 2)
            cue(&r[k], 0.1001, "ypr 10 0 0");
        record_cleanly(&r[k]);
    }
    assert_figure(recorded_difference_db(&r[2], &r[1], 0.122) -
                      recorded_difference_db(&r[0], &r[1], 0.122),
                  -40.0, "what is left of a turn of 10 degrees after 22 ms, in dB");
}

/* A step is taken for a speed if reflections are aimed in its chunk. With the listener creeping
 * they are aimed in turn, so the step is tried in every chunk of the longest interval. */
TEST(reflections_do_not_run_on_after_a_small_step)
{
    double worst_db = -(double)INFINITY;
    for (int chunk = 0; chunk < 16; chunk++) {
        const double step_s = 0.1001 + chunk * 64 / RATE_HZ;
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){
                .object = "ism~", .length_s = 0.16, .inputs = {make_sine(2000.0, RATE_HZ, 0.16)}};
            cue(&r[k], 0.0, "tail 0, scatter 0, xyz %g 0 0, source 1 glide 0, glide 5000, wait",
                k ? 2.0 : 2.00025);
            cue(&r[k], 0.021, "listener 0.001 0 0");
            cue(&r[k], step_s, "xyz 2.00025 0 0");
            record_cleanly(&r[k]);
        }
        worst_db = fmax(worst_db, recorded_difference_db(&r[0], &r[1], step_s + 0.01));
    }
    assert_figure(worst_db, -30.0, "reflections from 10 ms after a step of 0.25 mm, in dB");
}

/* A source with a send is planned in every chunk, and a plain one only now and then. The send does
 * nothing without a room. */
TEST(a_plain_source_moves_as_any_other)
{
    const char *const boxes[] = {"hrtfpar~", "hrtfpar~ -n 3"};
    for (int i = 0; i < TG_COUNT(boxes); i++) {
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){
                .object = boxes[i], .length_s = 0.5, .inputs = {make_noise(1, RATE_HZ, 0.5)}};
            cue(&r[k], 0.0, "source 1 send %d, aed 10 0 2, glide 300, wait", k ? -6 : 0);
            cue(&r[k], 0.02, "aed 40 20 0.5");
            cue(&r[k], 0.103, "ypr 20 0 0");
            cue(&r[k], 0.154, "air 0");
            cue(&r[k], 0.251, "glide 20, aed -90 0 1");
            cue(&r[k], 0.4, "aed -89.9 0 1");
            record_cleanly(&r[k]);
        }
        assert_figure(recorded_difference_db(&r[0], &r[1], 0.0), -100.0,
                      "%s, plain against planned in every chunk, in dB", boxes[i]);
    }
}

/* Glides of several lengths end at every point of an interval. */
TEST(a_source_comes_to_rest_at_its_place)
{
    for (int i = 0; i < 4 * RENDERERS; i++) {
        const char *box = renderer_box(i % RENDERERS);
        const char *setup = strstr(box, "ism~") ? "tail 0, scatter 0, " : "";
        const int glide_ms = 60 + 3 * (i / RENDERERS);
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){
                .object = box, .length_s = 0.5, .inputs = {make_noise(1, RATE_HZ, 0.5)}};
            cue(&r[k], 0.0, "%sglide %d, aed %s, wait", setup, glide_ms,
                k ? "36 12 1.4" : "30 10 1.3");
            cue(&r[k], 0.05, "aed 36 12 1.4");
            record_cleanly(&r[k]);
        }
        assert_figure(recorded_difference_db(&r[0], &r[1], 0.4), -90.0,
                      "%s at rest against one that never moved, in dB", name_in(box));
    }
}

/* The glide is long and starts at once, so the path is the same in each. */
TEST(short_blocks_give_the_same_motion)
{
    for (int i = 0; i < DIRECT_RENDERERS; i++) {
        recording r[2];
        for (int k = 0; k < 2; k++) {
            r[k] = (recording){.object = renderer_box(i),
                               .length_s = 0.4,
                               .block_frames = k ? 16 : 64,
                               .inputs = {make_sine(2000.0, RATE_HZ, 0.4)}};
            cue(&r[k], 0.0, "glide 1000, aed 10 10, wait");
            cue(&r[k], 0.0641, "aed 100 10");
            record_cleanly(&r[k]);
        }
        assert_figure(recorded_difference_db(&r[1], &r[0], 0.15), -50.0,
                      "%s, moving, block 16 against 64 in dB", name_in(renderer_box(i)));
    }
}

static clip glide_in_blocks(const char *box, int block_frames)
{
    enum { FRAMES = 19200, START = 4800 };
    const float *tone = make_sine(2000.0, RATE_HZ, 0.4);
    float *heard = SCRATCH(float, FRAMES);
    bare *b = bare_new(box);
    bare_send(b, "glide 1000, aed 10 10, wait");
    bare_prepare(b, RATE_HZ, block_frames);
    for (int first = 0; first < FRAMES; first += block_frames) {
        if (first == START)
            bare_send(b, "aed 100 10");
        b->inputs[0] = tone + first;
        bare_tick(b);
        memcpy(heard + first, b->ears[TG_RIGHT], (size_t)block_frames * sizeof *heard);
    }
    bare_free(b);
    return (clip){heard + START, FRAMES - START, RATE_HZ};
}

/* Pd has no such blocks, but programs do. Their chunks are of two lengths in turn. */
TEST(uneven_blocks_give_the_same_motion)
{
    const char *const boxes[] = {"hrtfpar~", "hrtfconv~ kemar", "ism~"};
    for (int i = 0; i < TG_COUNT(boxes); i++) {
        const clip even = glide_in_blocks(boxes[i], 64);
        assert_figure(fmax(difference_db(glide_in_blocks(boxes[i], 100), even),
                           difference_db(glide_in_blocks(boxes[i], 480), even)),
                      -50.0, "%s, moving, blocks 100 and 480 against 64 in dB", boxes[i]);
    }
}

RUN_TESTS(T(reflections_do_not_run_on_after_a_small_step), T(a_plain_source_moves_as_any_other),
          T(uneven_blocks_give_the_same_motion), T(the_lag_is_the_same_at_any_speed),
          T(small_steps_are_not_overshot), T(reflections_follow_a_small_turn_within_its_glide),
          T(a_source_comes_to_rest_at_its_place), T(short_blocks_give_the_same_motion))
