/* A new rate or block length while an object is playing. */
#include "support/bare.h"
#include "support/measure.h"

#include <unistd.h>

#define CURVE "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n"

enum { FRAMES = 4096 };

static bare *playing_at(double rate_hz, const char *box, const char *messages)
{
    bare *b = bare_new(box);
    bare_prepare(b, rate_hz, FRAMES);
    bare_send(b, "%s, wait", messages);
    bare_tick(b);
    b->timing = TG_RUNS_LIVE;
    return b;
}

static double difference_of_db(bare *a, bare *b)
{
    bare_tick(a);
    bare_tick(b);
    const clip expected = {b->ears[TG_LEFT], FRAMES, 1.0};
    assert_at_least(level_of_db(expected), -50.0);
    return difference_db((clip){a->ears[TG_LEFT], FRAMES, 1.0}, expected);
}

/* Nobody sends `wait` or opens anything again. */
TEST(at_a_new_rate_an_object_comes_to_play_as_one_that_began_there)
{
    write_scratch("curve.csv", CURVE);
    const char *const cases[][2] = {{"hrtfpar~ sphere", "sphere radius 0.1, aed 50 10"},
                                    {"ism~ sphere", "t60 0.1, order 3"},
                                    {"hpeq~ curve.csv", "peaks 3"}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        bare *changed = playing_at(48000.0, cases[i][0], cases[i][1]);
        bare *fresh = playing_at(32000.0, cases[i][0], cases[i][1]);
        bare_prepare(changed, 32000.0, FRAMES);
        for (int poll = 0; poll < 1000 && difference_of_db(changed, fresh) > -90.0; poll++)
            usleep(10000);
        assert_at_most(difference_of_db(changed, fresh), -90.0);
        bare_free(changed);
        bare_free(fresh);
    }
}

TEST(a_new_rate_loses_no_edit)
{
    write_scratch("curve.csv", CURVE);
    bare *b = playing_at(48000.0, "hpeq~ curve.csv", "peaks 3, band 2 700 -4 2");
    bare_prepare(b, 32000.0, FRAMES);
    bare_send(b, "wait, bands");
    assert_contains(b->answers, "band left 2 700 -4 2 PK");
    bare_free(b);
}

TEST(a_signal_steers_as_finely_in_a_long_block)
{
    float *azimuth = SCRATCH(float, FRAMES);
    for (int n = 0; n < FRAMES; n++)
        azimuth[n] = 0.01F * (float)n;
    bare *b[2];
    float *in_short_blocks = SCRATCH(float, FRAMES);
    for (int i = 0; i < 2; i++) {
        b[i] = bare_new("hrtfpar~");
        bare_prepare(b[i], 48000.0, i ? FRAMES : 64);
        bare_send(b[i], "glide 0");
        for (int first = 0; first < FRAMES; first += b[i]->frames) {
            b[i]->inputs[0] = b[i]->sound + first;
            b[i]->inputs[1] = azimuth + first;
            bare_process(b[i]);
            if (i == 0)
                memcpy(in_short_blocks + first, b[i]->ears[TG_LEFT], 64 * sizeof(float));
        }
    }
    assert_at_most(difference_db((clip){b[1]->ears[TG_LEFT], FRAMES, 1.0},
                                 (clip){in_short_blocks, FRAMES, 1.0}),
                   -120.0);
    bare_free(b[0]);
    bare_free(b[1]);
}

RUN_TESTS(T(at_a_new_rate_an_object_comes_to_play_as_one_that_began_there),
          T(a_new_rate_loses_no_edit), T(a_signal_steers_as_finely_in_a_long_block))
