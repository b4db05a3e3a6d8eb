#include "fit/untracked.h"

#include "fit/backprop.h"

enum { BATCH = 64, MAX_PAIRED_PEAKS = 12 };

#define GAIN_STIFFNESS 1e-3F
#define POOR_FIT_DB2 0.2F
#define BAD_FIT_DB2 0.6F
#define AUDIBLE_DB 2.0F /* at one frequency, as Nowak takes it */

typedef struct {
    const tg_spectrum *spectrum;
    const tg_fit_settings *settings;
    const tg_curve *targets;
    tg_shape *shapes;
} batch;

/* The search runs on the coarse grid, and the last steps on the full one. The few responses that
 * come out badly get a longer search. */
static tg_shape fit_peaks(const tg_cascade_fit *coarse, const tg_cascade_fit *full, int peak_count)
{
    tg_shape best = {0};
    float least_db2 = INFINITY;
    for (int effort = 2; effort <= 8 && least_db2 > POOR_FIT_DB2; effort *= 2) {
        tg_cascade_fit search = effort < 8 ? *coarse : *full;
        search.effort = effort;
        tg_shape shape = tg_flat_shelves(search.rate_hz);
        tg_greedy_refine(&shape, &search, 20);
        while (shape.count < TG_SHELVES + peak_count)
            tg_greedy_add_peak(&shape, &search);
        for (int round = 0; round < effort / 2; round++)
            tg_greedy_replace_peaks(&shape, &search);
        const float cost_db2 = tg_greedy_refine(&shape, full, 6);
        best = effort == 2 || cost_db2 < least_db2 ? shape : best;
        least_db2 = fminf(cost_db2, least_db2);
    }
    if (least_db2 > BAD_FIT_DB2 && peak_count <= MAX_PAIRED_PEAKS) {
        tg_cascade_fit search = *full;
        search.effort = 4;
        tg_greedy_replace_pairs(&best, &search);
    }
    return best;
}

/* Least squares does not minimise the worst error, so a near miss is refined towards minimax. The
 * tolerance must hold for rendered sound, so the highest frequencies keep a margin for the delay
 * line's droop. */
static bool meet_tolerance(tg_shape *shape, const tg_cascade_fit *fit, float tolerance_db)
{
    tg_curve target = {0};
    tg_curve margin = {0};
    for (int k = 0; k < fit->grid->count; k++) {
        margin.db[k] = fminf((float)tg_line_droop_db(tg_target_hz(k), fit->rate_hz) / 2.0F,
                             0.6F * tolerance_db);
        target.db[k] = fit->target_db[k] + margin.db[k];
    }
    tg_cascade_fit with_droop = *fit;
    with_droop.target_db = target.db;
    with_droop.margin_db = margin.db;
    const float limit_db = 0.97F * tolerance_db;
    tg_shape evened = *shape;
    if (tg_worst_error_db(shape, &with_droop) > 2.5F * limit_db ||
        tg_greedy_minimax(&evened, &with_droop, limit_db) > limit_db)
        return false;
    *shape = evened;
    return true;
}

static tg_shape fit_by_peaks(const tg_cascade_fit *coarse, const tg_cascade_fit *full,
                             int peak_count, float tolerance_db)
{
    tg_shape shape = tg_flat_shelves(coarse->rate_hz);
    while (tolerance_db > 0.0F && shape.count < TG_SHELVES + peak_count) {
        tg_greedy_refine(&shape, shape.count < 10 ? coarse : full, 10);
        if (meet_tolerance(&shape, full, tolerance_db))
            return shape;
        tg_greedy_add_peak(&shape, shape.count < 10 ? coarse : full);
    }
    if (tolerance_db == 0.0F || peak_count <= 12)
        shape = fit_peaks(coarse, full, peak_count);
    if (tolerance_db > 0.0F ||
        full->kernels->squared_error(&shape, full->grid, full->target_db) < 2.0F * POOR_FIT_DB2)
        meet_tolerance(&shape, full, tolerance_db > 0.0F ? tolerance_db : AUDIBLE_DB);
    return shape;
}

static void fit_one(void *context, int index)
{
    const batch *b = context;
    const tg_fit_settings *settings = b->settings;
    tg_coarse_curve coarse_target;
    tg_curve_coarsen(b->spectrum, &b->targets[index], &coarse_target);
    const tg_cascade_fit full = {.kernels = tg_kernels_best(),
                                 .grid = &b->spectrum->full,
                                 .target_db = b->targets[index].db,
                                 .rate_hz = b->spectrum->rate_hz,
                                 .limits = tg_head_limits(b->spectrum->rate_hz),
                                 .gain_stiffness = GAIN_STIFFNESS,
                                 .effort = 2};
    tg_cascade_fit coarse = full;
    coarse.grid = &b->spectrum->coarse;
    coarse.target_db = coarse_target.db;

    tg_shape *shape = &b->shapes[index];
    const int peak_count = tg_fit_peak_count(settings);
    if (settings->method == TG_PEAKS || settings->start == TG_FROM_PEAKS)
        *shape = fit_by_peaks(&coarse, &full, peak_count, (float)settings->tolerance_db);
    else if (settings->start == TG_FROM_FEATURES)
        *shape = tg_shape_from_features(&full, peak_count);
    if (settings->method == TG_BACKPROP)
        tg_backprop(shape, settings->start == TG_FROM_FEATURES ? &coarse : &full,
                    settings->start != TG_FROM_FEATURES);
}

static void pad(tg_shape *shapes, int count, double rate_hz)
{
    int most = 0;
    for (int i = 0; i < count; i++)
        most = tg_max_int(most, shapes[i].count);
    for (int i = 0; i < count; i++) {
        while (shapes[i].count < most)
            tg_shape_append(&shapes[i], &(tg_section){TG_PEAK, 1000.0F, 0.0F, 1.0F}, rate_hz);
    }
}

bool tg_fit_untracked(const tg_spectrum *spectrum, const tg_curve *targets, int count,
                      const tg_fit_settings *settings, const tg_work *work, tg_shape *shapes,
                      tg_error *error)
{
    for (int first = 0; first < count; first += BATCH) {
        if (!tg_work_continues(work, (double)first / count, error))
            return false;
        tg_work_each(work, tg_min_int(count - first, BATCH), fit_one,
                     &(batch){spectrum, settings, &targets[first], &shapes[first]});
    }
    pad(shapes, count, spectrum->rate_hz);
    return true;
}
