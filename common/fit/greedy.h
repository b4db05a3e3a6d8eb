/* Fitting one cascade alone: peaks are added one by one where they help most (Nowak, 3.3). */
#ifndef TG_FIT_GREEDY_H
#define TG_FIT_GREEDY_H

#include "fit/refine.h"

typedef struct {
    const tg_kernels *kernels;
    const tg_grid *grid;
    const float *target_db;
    double rate_hz;
    tg_limits limits;
    float gain_stiffness;   /* as in tg_problem */
    int effort;             /* how many candidates are tried for each peak */
    const float *margin_db; /* optional: added to each point's error where the worst is sought */
} tg_cascade_fit;

/* A flat low shelf and a flat high shelf. */
tg_shape tg_flat_shelves(double rate_hz);

/* Each of these improves the shape in place and returns its cost. */
float tg_greedy_refine(tg_shape *shape, const tg_cascade_fit *fit, int steps);
float tg_greedy_add_peak(tg_shape *shape, const tg_cascade_fit *fit);

/* Takes each peak out in turn and adds one afresh, keeping the change if it helps: an early peak is
 * often a compromise that later ones have made needless. */
float tg_greedy_replace_peaks(tg_shape *shape, const tg_cascade_fit *fit);

/* The same with every two peaks together, which gets out of a minimum that no single one can. It
 * takes ten times as long. */
float tg_greedy_replace_pairs(tg_shape *shape, const tg_cascade_fit *fit);

/* The largest error among the points that have full weight. */
float tg_worst_error_db(const tg_shape *shape, const tg_cascade_fit *fit);

/* Trades some mean error for less at the worst points, until the worst error is within the limit.
 * Returns the worst error. */
float tg_greedy_minimax(tg_shape *shape, const tg_cascade_fit *fit, float limit_db);

/* Peaks that would each take away much of the shape's error, best first: the three numbers of a
 * slot. Returns how many it found, from 1 to `count`. */
int tg_propose_peaks(const tg_kernels *kernels, const tg_grid *grid, const float *target_db,
                     const tg_shape *shape, int count, float (*slots)[TG_SLOT_PARAMS]);

#endif
