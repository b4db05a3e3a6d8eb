/* The part of a head's response that all directions share. */
#ifndef TG_FIT_COMMON_H
#define TG_FIT_COMMON_H

#include "fit/direction_grid.h"
#include "fit/target.h"

/* Fits each ear's diffuse-field response: the power mean of the curves over the directions. */
void tg_fit_common(const tg_direction_grid *grid, const tg_spectrum *spectrum,
                   const tg_curve *curves, const tg_work *work, tg_shape common[TG_EARS]);

#endif
