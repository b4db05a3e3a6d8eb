/* Nowak's methods, which fit each direction and ear alone. */
#ifndef TG_FIT_UNTRACKED_H
#define TG_FIT_UNTRACKED_H

#include "fit/settings.h"
#include "fit/target.h"

/* Fits each of the `count` shapes to its target; with TG_FROM_TRACKED they hold the start. They all
 * end with the same number of slots, the spare ones flat. */
bool tg_fit_untracked(const tg_spectrum *spectrum, const tg_curve *targets, int count,
                      const tg_fit_settings *settings, const tg_work *work, tg_shape *shapes,
                      tg_error *error);

#endif
