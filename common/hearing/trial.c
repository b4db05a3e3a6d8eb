#include "hearing/trial.h"

#include "base/shuffle.h"
#include "geometry/vec3.h"

#include <assert.h>

/* An answer further to the side than this is neither in front nor behind. */
#define SIDE_DEG 82.5

/* One-sided, at 10 %. */
#define CLEAR_STANDARD_ERRORS 1.282

/* Even a listener who never wavers cannot click more exactly than this, in units of the cost. */
#define LEAST_DEVIATION 5.0

/* One in about 2000 guessers exceeds the first, and one in 200 at most gets below the second. */
#define LEAST_CORRELATION_T 3.5
#define GUESSING_CHANCE 0.005

void tg_test_begin(tg_listening_test *test, int head_count, uint32_t seed)
{
    _Static_assert(TG_MAX_TESTED_HEADS * TG_TRIALS_PER_HEAD <= TG_MAX_TRIALS, "a round must fit");
    assert(head_count <= TG_MAX_TESTED_HEADS);
    *test = (tg_listening_test){.head_count = head_count, .seed = seed};
    bool all[TG_MAX_TESTED_HEADS];
    for (int head = 0; head < TG_MAX_TESTED_HEADS; head++)
        all[head] = true;
    tg_test_add_round(test, all);
}

bool tg_test_add_round(tg_listening_test *test, const bool *is_chosen)
{
    /* Heads that sounded alike at one set of directions may differ at the next. */
    static const double azimuths_deg[][TG_TRIALS_PER_HEAD] = {
        {15, 30, 60, 120, 150, 165}, {5, 20, 45, 135, 160, 175}, {10, 40, 55, 125, 140, 170}};
    int heads[TG_MAX_TESTED_HEADS];
    int head_count = 0;
    for (int head = 0; head < test->head_count; head++) {
        if (is_chosen[head])
            heads[head_count++] = head;
    }
    const int count = head_count * TG_TRIALS_PER_HEAD;
    if (test->trial_count + count > TG_MAX_TRIALS)
        return false;
    int order[TG_MAX_TRIALS];
    tg_shuffle(&test->seed, count, order);
    const int round = test->round_count++;
    for (int i = 0; i < count; i++) {
        const double side = tg_random_below(&test->seed, 2) ? 1.0 : -1.0;
        const double azimuth_deg =
            azimuths_deg[round % TG_COUNT(azimuths_deg)][order[i] % TG_TRIALS_PER_HEAD];
        test->trials[test->trial_count++] = (tg_trial){round, heads[order[i] / TG_TRIALS_PER_HEAD],
                                                       .played_deg = side * azimuth_deg};
    }
    return true;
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

static double error_deg(const tg_trial *t)
{
    return fabs(frontal_deg(t->played_deg) - frontal_deg(t->heard_deg));
}

static bool is_heard_at_side(const tg_trial *t)
{
    return fabs(frontal_deg(t->heard_deg)) > SIDE_DEG;
}

static double confusion_percent(const tg_trial *t)
{
    const bool is_confused =
        (fabs(t->played_deg) > 90.0) != (fabs(tg_wrap_deg(t->heard_deg)) > 90.0);
    return is_confused && !is_heard_at_side(t) ? 100.0 : 0.0;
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
        v.trial_count++;
        v.error_deg += error_deg(t);
        v.externalisation += t->externalisation;
        v.confusion_percent += confusion_percent(t);
        included += !is_heard_at_side(t);
        played_lag += lag_of(t->played_deg);
        heard_lag += lag_of(t->heard_deg);
    }
    v.error_deg /= v.trial_count;
    v.externalisation /= v.trial_count;
    v.confusion_percent /= tg_max_int(included, 1);
    /* The answers are few, so the radius goes only half as far as they suggest. */
    v.radius_m = tg_clamp(TG_TEST_RADIUS_M * sqrt(played_lag / heard_lag), 0.075, 0.105);
    return v;
}

/* Of one trial's cost about its head's mean, over all heads. */
static double pooled_deviation(const tg_listening_test *test, const tg_test_result *results)
{
    double sums[TG_MAX_TESTED_HEADS] = {0};
    double squares = 0.0;
    for (const tg_trial *t = test->trials; t < test->trials + test->answered; t++) {
        const double cost = tg_test_cost(confusion_percent(t), error_deg(t), t->externalisation);
        sums[t->head] += cost;
        squares += cost * cost;
    }
    for (int head = 0; head < test->head_count; head++)
        squares -= tg_square(sums[head]) / results[head].trial_count;
    return sqrt(tg_max(squares / (test->answered - test->head_count), tg_square(LEAST_DEVIATION)));
}

/* Student's test of the correlation between how far to the left sounds were, and were heard. */
static bool answers_follow_sounds(const tg_listening_test *test)
{
    const double n = test->answered;
    double x = 0.0;
    double y = 0.0;
    double xx = 0.0;
    double xy = 0.0;
    double yy = 0.0;
    for (const tg_trial *t = test->trials; t < test->trials + test->answered; t++) {
        const double played = frontal_deg(t->played_deg);
        const double heard = frontal_deg(t->heard_deg);
        x += played;
        y += heard;
        xx += played * played;
        xy += played * heard;
        yy += heard * heard;
    }
    const double r = (xy - x * y / n) / sqrt(tg_max((xx - x * x / n) * (yy - y * y / n), 1.0));
    return r > 0.0 && r * r * (n - 2.0) > tg_square(LEAST_CORRELATION_T) * (1.0 - r * r);
}

/* A guess errs by less than e with a chance of e / 90 at most, so n guesses err by less than s in
 * all with a chance of (s / 90)^n / n! at most. */
static double chance_of_guessing(const tg_test_result *result)
{
    const double sum_deg = result->error_deg * result->trial_count;
    double chance = 1.0;
    for (int i = 1; i <= result->trial_count; i++)
        chance *= sum_deg / 90.0 / i;
    return chance;
}

tg_test_verdict tg_test_verdict_of(const tg_listening_test *test)
{
    tg_test_verdict verdict = {0};
    tg_test_result results[TG_MAX_TESTED_HEADS] = {0};
    double costs[TG_MAX_TESTED_HEADS];
    for (int head = 0; head < test->head_count; head++) {
        const tg_test_result v = results[head] = tg_test_result_of(test, head);
        costs[head] = tg_test_cost(v.confusion_percent, v.error_deg, v.externalisation);
        verdict.leader = costs[head] < costs[verdict.leader] ? head : verdict.leader;
    }
    const tg_test_result *leader = &results[verdict.leader];
    verdict.is_guesswork = !answers_follow_sounds(test) &&
                           test->head_count * chance_of_guessing(leader) > GUESSING_CHANCE;
    const double deviation = pooled_deviation(test, results);
    for (int head = 0; head < test->head_count && !verdict.is_guesswork; head++) {
        const double standard_error =
            deviation * sqrt(1.0 / results[head].trial_count + 1.0 / leader->trial_count);
        verdict.is_contender[head] =
            costs[head] - costs[verdict.leader] < CLEAR_STANDARD_ERRORS * standard_error;
        verdict.contender_count += verdict.is_contender[head];
    }
    return verdict;
}
