#include "fit/backprop.h"

#include "dsp/curve.h"

#include <string.h>

enum { STEPS = 400, REFINING_STEPS = 100 };

#define MIN_PROMINENCE_DB 0.3F
#define START_SHARE 0.5F /* of a feature's height: neighbouring filters add up */

typedef struct {
    int point;
    float prominence_db; /* negative for a notch */
    int low, high;       /* where it is half as prominent */
} feature;

/* How far the target falls on one side before it rises above the point again. */
static float fall_db(const float *db, int count, int point, float sign, int step)
{
    float deepest_db = 0.0F;
    for (int k = point + step; k >= 0 && k < count && sign * (db[point] - db[k]) > 0.0F; k += step)
        deepest_db = fmaxf(deepest_db, sign * (db[point] - db[k]));
    return deepest_db;
}

static feature feature_at(const float *db, int count, int point)
{
    const float sign = db[point] > db[point - 1] ? 1.0F : -1.0F;
    const float height_db =
        fminf(fall_db(db, count, point, sign, -1), fall_db(db, count, point, sign, 1));
    feature f = {point, sign * height_db, point - 1, point + 1};
    while (f.low > 0 && sign * (db[point] - db[f.low]) < height_db / 2.0F)
        f.low--;
    while (f.high < count - 1 && sign * (db[point] - db[f.high]) < height_db / 2.0F)
        f.high++;
    return f;
}

tg_shape tg_shape_from_features(const tg_cascade_fit *fit, int most_peaks)
{
    const int count = fit->grid->count;
    feature features[TG_MAX_GRID] = {0};
    for (int k = 1; k < count - 1; k++)
        features[k] = feature_at(fit->target_db, count, k);

    tg_shape shape = tg_flat_shelves(fit->rate_hz);
    tg_greedy_refine(&shape, fit, 10);
    for (int peak = 0; peak < most_peaks; peak++) {
        feature *best = &features[0];
        for (int k = 1; k < count - 1; k++)
            best =
                fabsf(features[k].prominence_db) > fabsf(best->prominence_db) ? &features[k] : best;
        if (fabsf(best->prominence_db) < MIN_PROMINENCE_DB)
            break;
        const double hz = tg_target_hz(best->point);
        const double q = hz / (tg_target_hz(best->high) - tg_target_hz(best->low));
        tg_shape_append(
            &shape, &(tg_section){TG_PEAK, (float)hz, START_SHARE * best->prominence_db, (float)q},
            fit->rate_hz);
        best->prominence_db = 0.0F;
    }
    return shape;
}

static float learning_rate_of(int param)
{
    static const float steps[TG_SLOT_PARAMS] = {
        [TG_ANGLE] = 0.03F, [TG_WIDTH] = 0.1F, [TG_GAIN] = 0.05F};
    return param == TG_LEVEL ? 0.05F : steps[(param - tg_param(0, TG_ANGLE)) % TG_SLOT_PARAMS];
}

void tg_backprop(tg_shape *shape, const tg_cascade_fit *fit, bool is_fitted)
{
    const tg_bounds bounds = tg_bounds_for(shape, &fit->limits, fit->rate_hz);
    const int count = tg_shape_param_count(shape);
    const int steps = is_fitted ? REFINING_STEPS : STEPS;
    const float beta[2] = {0.9F, 0.99F};
    float moments[TG_MAX_PARAMS][2] = {0};
    float least_cost = INFINITY;
    tg_gram sums;
    tg_shape trial = *shape;
    for (int step = 1; step <= steps; step++) {
        tg_bounds_apply(&bounds, &trial);
        memset(&sums, 0, (size_t)(count + 2) * sizeof sums.m[0]);
        fit->kernels->linearise(&trial, fit->grid, fit->target_db, 1.0F, 1.0F, &sums);
        if (sums.m[count][count] < least_cost) {
            least_cost = sums.m[count][count];
            *shape = trial;
        }
        const float rate = (is_fitted ? 0.2F : 1.0F) * (1.0F - (float)step / (float)steps) *
                           sqrtf(1.0F - powf(beta[1], (float)step)) /
                           (1.0F - powf(beta[0], (float)step));
        for (int i = 0; i < count; i++) {
            const float gradient = sums.m[count][i];
            moments[i][0] = beta[0] * moments[i][0] + (1.0F - beta[0]) * gradient;
            moments[i][1] = beta[1] * moments[i][1] + (1.0F - beta[1]) * gradient * gradient;
            trial.x[i] -=
                rate * learning_rate_of(i) * moments[i][0] / (sqrtf(moments[i][1]) + 1e-6F);
        }
    }
}
