#include "fit/common.h"

#include "fit/greedy.h"
#include "head/table.h"

/* The common cascade runs once on the mix, so it can afford many peaks. */
enum { COMMON_PEAKS = 22 };

typedef struct {
    const tg_direction_grid *grid;
    const tg_spectrum *spectrum;
    const tg_curve *curves;
    tg_shape *common;
} job;

/* A direction's weight in the mean: half by area and half by count. Sources come from the whole
 * sphere, but are mostly put where laboratories measure most densely, and what fills a gap is only
 * a guess. */
static double weight_of(const tg_direction_grid *grid, int direction)
{
    const double by_count = direction < grid->measured_count ? 1.0 / grid->measured_count : 0.0;
    return (grid->area[direction] + by_count) / 2.0;
}

static void fit_ear(void *context, int ear)
{
    const job *j = context;
    const tg_spectrum *spectrum = j->spectrum;
    tg_coarse_curve mean = {0};
    for (int k = 0; k < spectrum->coarse.count; k++) {
        double power = 0.0;
        for (int i = 0; i < j->grid->count; i++) {
            const float level_db = j->curves[i * TG_EARS + ear].db[spectrum->coarse_index[k]];
            power += weight_of(j->grid, i) * tg_db_to_power((double)level_db);
        }
        mean.db[k] = (float)tg_power_to_db(power);
    }
    const tg_cascade_fit fit = {.kernels = tg_kernels_best(),
                                .grid = &spectrum->coarse,
                                .target_db = mean.db,
                                .rate_hz = spectrum->rate_hz,
                                .limits = tg_head_limits(spectrum->rate_hz),
                                .gain_stiffness = 1e-3F,
                                .effort = 3};
    tg_shape *shape = &j->common[ear];
    *shape = tg_flat_shelves(spectrum->rate_hz);
    tg_greedy_refine(shape, &fit, 30);
    while (shape->count < TG_SHELVES + COMMON_PEAKS)
        tg_greedy_add_peak(shape, &fit);
}

void tg_fit_common(const tg_direction_grid *grid, const tg_spectrum *spectrum,
                   const tg_curve *curves, const tg_work *work, tg_shape common[TG_EARS])
{
    job j = {grid, spectrum, curves, common};
    tg_work_each(work, TG_EARS, fit_ear, &j);
}
