#include "dsp/grid.h"

#include "base/maths.h"

#include <assert.h>

void tg_grid_init(tg_grid *grid, double rate_hz, const double *frequency_hz,
                  const double *importance, int count)
{
    assert(count <= TG_MAX_GRID);
    double total = 0.0;
    for (int k = 0; k < count; k++)
        total += importance ? importance[k] : 1.0;
    grid->count = count;
    grid->padded_count = tg_round_up(count, TG_GRID_MULTIPLE);
    for (int k = 0; k < count; k++) {
        const double p = tg_square(sin(TG_PI * frequency_hz[k] / rate_hz));
        grid->p[k] = (float)p;
        grid->warp[k] = (float)(1.0 / (p * (1.0 - p)));
        grid->weight[k] = (float)sqrt((importance ? importance[k] : 1.0) / total);
    }
    for (int k = count; k < grid->padded_count; k++) {
        grid->p[k] = 0.5F;
        grid->warp[k] = 4.0F;
        grid->weight[k] = 0.0F;
    }
}
