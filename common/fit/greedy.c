#include "fit/greedy.h"

#include <assert.h>
#include <string.h>

enum { MAX_EFFORT = 8, TRIAL_STEPS = 8, FINAL_STEPS = 20 };

tg_shape tg_flat_shelves(double rate_hz)
{
    const tg_cascade shelves = {
        .count = 2,
        .sections = {{.kind = TG_LOW_SHELF, .frequency_hz = 150.0F},
                     {.kind = TG_HIGH_SHELF, .frequency_hz = (float)tg_min(4000.0, rate_hz / 4)}}};
    return tg_shape_from_cascade(&shelves, rate_hz);
}

float tg_greedy_refine(tg_shape *shape, const tg_cascade_fit *fit, int steps)
{
    const tg_bounds bounds = tg_bounds_for(shape, &fit->limits, fit->rate_hz);
    const tg_term term = {.target_db = fit->target_db, .weight = 1.0F};
    const tg_problem problem = {.kernels = fit->kernels,
                                .grid = fit->grid,
                                .bounds = &bounds,
                                .terms = &term,
                                .term_count = 1,
                                .gain_stiffness = fit->gain_stiffness};
    tg_bounds_apply(&bounds, shape);
    return tg_refine(shape, &problem, steps, NULL);
}

/* A run of points in which the residual keeps one sign. */
typedef struct {
    int first, last, top;
    float energy;
} lobe;

static lobe lobe_from(const tg_grid *grid, const float *residual_db, int first)
{
    lobe found = {first, first, first, 0.0F};
    for (int k = first; k < grid->count && (residual_db[k] < 0) == (residual_db[first] < 0); k++) {
        const float weighted = residual_db[k] * grid->weight[k];
        found.energy += weighted * weighted;
        found.last = k;
        if (fabsf(residual_db[k]) > fabsf(residual_db[found.top]))
            found.top = k;
    }
    return found;
}

static float angle_at(const tg_grid *grid, int k)
{
    return asinf(sqrtf(grid->p[k]));
}

/* A peak as high as the lobe, and as wide at half that height. */
static void peak_for_lobe(const tg_grid *grid, const float *residual_db, const lobe *l, float *slot)
{
    const float half_db = fabsf(residual_db[l->top]) / 2.0F;
    int low = l->top;
    int high = l->top;
    while (low > 0 && low >= l->first && fabsf(residual_db[low]) > half_db)
        low--;
    while (high < grid->count - 1 && high <= l->last && fabsf(residual_db[high]) > half_db)
        high++;
    const float angle = angle_at(grid, l->top);
    slot[TG_ANGLE] = logf(angle);
    slot[TG_WIDTH] = logf(0.8F * (angle_at(grid, high) - angle_at(grid, low)) / angle + 1e-3F);
    slot[TG_GAIN] = residual_db[l->top] / (float)TG_DB_PER_LOG_GAIN;
}

int tg_propose_peaks(const tg_kernels *kernels, const tg_grid *grid, const float *target_db,
                     const tg_shape *shape, int count, float (*slots)[TG_SLOT_PARAMS])
{
    float residual_db[TG_MAX_GRID];
    kernels->level(shape, grid, residual_db);
    for (int k = 0; k < grid->count; k++)
        residual_db[k] = target_db[k] - residual_db[k];
    lobe lobes[TG_MAX_GRID];
    int lobe_count = 0;
    for (int k = 0; k < grid->count; k = lobes[lobe_count++].last + 1)
        lobes[lobe_count] = lobe_from(grid, residual_db, k);
    int found = 0;
    for (; found < count && lobe_count > 0; found++) {
        int best = 0;
        for (int i = 1; i < lobe_count; i++)
            best = lobes[i].energy > lobes[best].energy ? i : best;
        peak_for_lobe(grid, residual_db, &lobes[best], slots[found]);
        lobes[best] = lobes[--lobe_count];
    }
    return found;
}

float tg_greedy_add_peak(tg_shape *shape, const tg_cascade_fit *fit)
{
    assert(shape->count < TG_MAX_SECTIONS && fit->effort > 0);
    float slots[MAX_EFFORT][TG_SLOT_PARAMS];
    const int count = tg_propose_peaks(fit->kernels, fit->grid, fit->target_db, shape,
                                       tg_min_int(fit->effort, MAX_EFFORT), slots);

    const tg_shape start = *shape;
    float best_cost = INFINITY;
    for (int i = 0; i < count; i++) {
        tg_shape trial = start;
        memcpy(&trial.x[tg_param(trial.count++, TG_ANGLE)], slots[i], sizeof slots[i]);
        const float cost = tg_greedy_refine(&trial, fit, TRIAL_STEPS);
        if (i == 0 || cost < best_cost) {
            best_cost = cost;
            *shape = trial;
        }
    }
    return tg_greedy_refine(shape, fit, FINAL_STEPS);
}

static tg_shape without_slot(const tg_shape *shape, int slot)
{
    tg_shape rest = *shape;
    rest.count--;
    for (int i = tg_param(slot, TG_ANGLE); i < tg_shape_param_count(&rest); i++)
        rest.x[i] = shape->x[i + TG_SLOT_PARAMS];
    return rest;
}

float tg_greedy_replace_peaks(tg_shape *shape, const tg_cascade_fit *fit)
{
    float cost = tg_greedy_refine(shape, fit, FINAL_STEPS);
    for (int slot = shape->count - 1; slot >= 0 && !tg_shape_is_shelf(shape, slot); slot--) {
        tg_shape trial = without_slot(shape, slot);
        tg_greedy_refine(&trial, fit, TRIAL_STEPS);
        const float trial_cost = tg_greedy_add_peak(&trial, fit);
        if (trial_cost < cost) {
            cost = trial_cost;
            *shape = trial;
        }
    }
    return cost;
}

float tg_greedy_replace_pairs(tg_shape *shape, const tg_cascade_fit *fit)
{
    float cost = tg_greedy_refine(shape, fit, FINAL_STEPS);
    for (int later = shape->count - 1; later > 0; later--) {
        for (int slot = later - 1; slot >= 0 && !tg_shape_is_shelf(shape, slot); slot--) {
            const tg_shape rest = without_slot(shape, later);
            tg_shape trial = without_slot(&rest, slot);
            tg_greedy_refine(&trial, fit, TRIAL_STEPS);
            tg_greedy_add_peak(&trial, fit);
            const float trial_cost = tg_greedy_add_peak(&trial, fit);
            if (trial_cost < cost) {
                cost = trial_cost;
                *shape = trial;
            }
        }
    }
    return cost;
}

static float measure_errors(const tg_shape *shape, const tg_cascade_fit *fit, float *error_db)
{
    const tg_grid *grid = fit->grid;
    float max_weight = 0.0F;
    float worst_db = 0.0F;
    fit->kernels->level(shape, grid, error_db);
    for (int k = 0; k < grid->count; k++)
        max_weight = fmaxf(max_weight, grid->weight[k]);
    for (int k = 0; k < grid->count; k++) {
        error_db[k] =
            grid->weight[k] > 0.9F * max_weight ? fabsf(error_db[k] - fit->target_db[k]) : 0.0F;
        error_db[k] += fit->margin_db ? fit->margin_db[k] : 0.0F;
        worst_db = fmaxf(worst_db, error_db[k]);
    }
    return worst_db;
}

float tg_worst_error_db(const tg_shape *shape, const tg_cascade_fit *fit)
{
    float error_db[TG_MAX_GRID];
    return measure_errors(shape, fit, error_db);
}

/* Lawson's iteratively reweighted least squares: points near or over the limit gain weight in each
 * round. */
float tg_greedy_minimax(tg_shape *shape, const tg_cascade_fit *fit, float limit_db)
{
    enum { ROUNDS = 8, STEPS = 4 };
    tg_grid grid = *fit->grid;
    tg_cascade_fit weighted = *fit;
    weighted.grid = &grid;
    tg_shape trial = *shape;
    float error_db[TG_MAX_GRID];
    float least_db = measure_errors(&trial, fit, error_db);
    for (int round = 0; round < ROUNDS && least_db > limit_db; round++) {
        for (int k = 0; k < grid.count; k++)
            grid.weight[k] *= fmaxf(1.0F, error_db[k] / (0.8F * limit_db));
        tg_greedy_refine(&trial, &weighted, STEPS);
        const float worst_db = measure_errors(&trial, fit, error_db);
        if (worst_db < least_db) {
            least_db = worst_db;
            *shape = trial;
        }
    }
    return least_db;
}
