/* The tracked fit: all directions together, so that a slot follows one feature over the sphere and
 * a plain mean of neighbouring rows is as good as the rows themselves. docs/heads.md explains. */
#ifndef TG_FIT_TRACKED_H
#define TG_FIT_TRACKED_H

#include "fit/direction_grid.h"
#include "fit/target.h"

/* Targets and shapes are indexed by direction * TG_EARS + ear. */
bool tg_fit_tracked(const tg_direction_grid *grid, const tg_spectrum *spectrum,
                    const tg_coarse_curve *targets, int peak_count, const tg_work *work,
                    tg_shape *shapes, tg_error *error);

#endif
