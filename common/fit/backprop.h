/* Gradient descent on a cascade (Nowak, 3.4). He propagates an error back through the running
 * filters; here the same chain rule is applied to the error in dB along the frequency axis. */
#ifndef TG_FIT_BACKPROP_H
#define TG_FIT_BACKPROP_H

#include "fit/greedy.h"

/* A peak at each of the target's most prominent peaks and notches (3.4.3). */
tg_shape tg_shape_from_features(const tg_cascade_fit *fit, int most_peaks);

/* Adam, inside the fit's limits. It takes smaller steps from a shape that is fitted already, and
 * never returns a worse one. */
void tg_backprop(tg_shape *shape, const tg_cascade_fit *fit, bool is_fitted);

#endif
