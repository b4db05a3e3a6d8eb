/* The frequencies at which a shape is compared with a target, and how much each counts. */
#ifndef TG_DSP_GRID_H
#define TG_DSP_GRID_H

enum { TG_MAX_GRID = 512, TG_GRID_MULTIPLE = 16 };

typedef struct {
    _Alignas(64) float p[TG_MAX_GRID]; /* sin^2(pi f / rate), as in shape.h */
    float warp[TG_MAX_GRID];           /* 1 / (p (1 - p)) */
    float weight[TG_MAX_GRID];         /* their squares sum to 1 */
    int count;
    int padded_count; /* whole vectors; the padding has no weight */
} tg_grid;

/* Frequencies lie between 0 and half the rate. importance may be NULL, for equal shares of the
 * squared error. Arrays that run along the grid need padded_count finite elements. */
void tg_grid_init(tg_grid *grid, double rate_hz, const double *frequency_hz,
                  const double *importance, int count);

#endif
