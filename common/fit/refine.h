/* The optimiser: bounded Levenberg-Marquardt on a shape. */
#ifndef TG_FIT_REFINE_H
#define TG_FIT_REFINE_H

#include "dsp/kernels.h"

typedef struct {
    float low[TG_MAX_PARAMS];
    float high[TG_MAX_PARAMS];
} tg_bounds;

typedef struct {
    double lowest_hz, highest_hz; /* of peaks' centres and shelves' corners */
    double narrowest, widest;     /* 1 / Q, at low frequencies */
    double cut_db, boost_db;      /* both positive */
} tg_limits;

/* A target for the shape itself or, with a partner, for the shape halfway to the partner. */
typedef struct {
    const float *target_db;
    const tg_shape *partner;
    float weight;
} tg_term;

/* The cost is in dB^2: the terms' weighted mean squared errors plus two quadratic penalties. */
typedef struct {
    const tg_kernels *kernels;
    const tg_grid *grid;
    const tg_bounds *bounds;
    const tg_term *terms;
    int term_count;
    const tg_shape *anchor;          /* optional */
    float stiffness[TG_SLOT_PARAMS]; /* weighs the distance from the anchor */
    float gain_stiffness;            /* weighs the gains, which keeps peaks from cancelling */
} tg_problem;

#define TG_FIRST_DAMPING 0.1F

/* Bounds for the slots that the shape has. */
tg_bounds tg_bounds_for(const tg_shape *shape, const tg_limits *limits, double rate_hz);
void tg_bounds_apply(const tg_bounds *bounds, tg_shape *shape);

float tg_problem_cost(const tg_problem *problem, const tg_shape *shape);

/* Improves the shape in place by up to `steps` steps and returns its cost. Every parameter stays
 * inside the bounds, so the result is stable by construction. *damping carries over from one call
 * to the next on the same shape; NULL starts afresh. */
float tg_refine(tg_shape *shape, const tg_problem *problem, int steps, float *damping);

#endif
