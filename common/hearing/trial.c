#include "hearing/trial.h"

#include "geometry/vec3.h"

#include <assert.h>

static int random_below(uint32_t *seed, int limit)
{
    *seed = *seed * 1664525U + 1013904223U;
    return (int)((*seed >> 8) % (uint32_t)limit);
}

void tg_test_begin(tg_listening_test *test, int head_count, uint32_t seed)
{
    assert(head_count <= TG_MAX_TESTED_HEADS);
    static const double azimuths_deg[TG_TRIALS_PER_HEAD] = {15, 30, 60, 120, 150, 165};
    *test = (tg_listening_test){.head_count = head_count};
    for (int i = 0; i < head_count * TG_TRIALS_PER_HEAD; i++) {
        const int place = random_below(&seed, i + 1);
        const double side = random_below(&seed, 1024) < 512 ? 1.0 : -1.0;
        test->trials[i] = test->trials[place];
        test->trials[place] = (tg_trial){.head = i / TG_TRIALS_PER_HEAD,
                                         .played_deg = side * azimuths_deg[i % TG_TRIALS_PER_HEAD]};
    }
}

/* Mirrored to the front: eq. 6.3. */
static double frontal_deg(double azimuth_deg)
{
    return asin(sin(azimuth_deg * TG_RAD_PER_DEG)) / TG_RAD_PER_DEG;
}

/* Woodworth's ITD, in radii. */
static double lag_of(double azimuth_deg)
{
    const double angle = fabs(frontal_deg(azimuth_deg)) * TG_RAD_PER_DEG;
    return angle + sin(angle);
}

tg_test_result tg_test_result_of(const tg_listening_test *test, int head)
{
    tg_test_result v = {0};
    int included = 0;
    double played_lag = 1e-9;
    double heard_lag = 1e-9;
    for (const tg_trial *t = test->trials; t < test->trials + test->answered; t++) {
        if (t->head != head)
            continue;
        v.error_deg +=
            fabs(frontal_deg(t->played_deg) - frontal_deg(t->heard_deg)) / TG_TRIALS_PER_HEAD;
        v.externalisation += t->externalisation / TG_TRIALS_PER_HEAD;
        played_lag += lag_of(t->played_deg);
        heard_lag += lag_of(t->heard_deg);
        if (fabs(frontal_deg(t->heard_deg)) > 82.5)
            continue;
        included++;
        v.confusion_percent +=
            100.0 * ((fabs(t->played_deg) > 90.0) != (fabs(tg_wrap_deg(t->heard_deg)) > 90.0));
    }
    v.confusion_percent /= tg_max_int(included, 1);
    /* Six answers are few, so the radius goes only half as far as they suggest. */
    v.radius_m = tg_clamp(TG_TEST_RADIUS_M * sqrt(played_lag / heard_lag), 0.075, 0.105);
    return v;
}

int tg_test_winner(const tg_listening_test *test)
{
    int best = 0;
    double least = (double)INFINITY;
    for (int head = 0; head < test->head_count; head++) {
        const tg_test_result v = tg_test_result_of(test, head);
        const double cost = v.confusion_percent + v.error_deg - 50.0 * v.externalisation;
        best = cost < least ? head : best;
        least = tg_min(cost, least);
    }
    return best;
}
