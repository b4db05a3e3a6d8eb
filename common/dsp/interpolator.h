/* Six taps for a fractional delay of sound that is held at twice its rate, as polynomials in the
 * fraction f of a step (Farrow):
 *
 *     h(f) = linear interpolation + f (1 - f) * (a quadratic in f - 1/2).
 *
 * Whole steps are exact, so nothing jumps when a moving delay crosses one. The quadratics minimise
 * the squared error of the complex response up to 0.915 of the sound's band, weighted by 30 up to
 * 0.2 and then falling with the square of frequency. */
#ifndef TG_DSP_INTERPOLATOR_H
#define TG_DSP_INTERPOLATOR_H

#include "base/maths.h"

enum { TG_TAPS = 6 };

typedef float tg_taps __attribute__((vector_size(32)));

/* In the order of time: the first is for the oldest sample, three steps beyond the whole delay. */
TG_INLINE void tg_taps_at(float fraction, float gain, tg_taps *taps)
{
    const tg_taps quadratic[3] = {
        {0.0712999F, -0.4556969F, 0.3846835F, 0.3846835F, -0.4556969F, 0.0712999F},
        {0.0263583F, -0.2936515F, 0.7496053F, -0.7496053F, 0.2936515F, -0.0263583F},
        {-0.0361314F, 0.1031935F, -0.0672446F, -0.0672446F, 0.1031935F, -0.0361314F},
    };
    const tg_taps older = {0.0F, 0.0F, 1.0F};
    const tg_taps newer = {0.0F, 0.0F, 0.0F, 1.0F};
    /* The same polynomial in powers of f, which the compiler works out. */
    const tg_taps q0 = quadratic[0] - 0.5F * quadratic[1] + 0.25F * quadratic[2];
    const tg_taps q1 = quadratic[1] - quadratic[2];
    const tg_taps f = fraction - (tg_taps){0};
    *taps = gain * (newer + f * (older - newer + q0 +
                                 f * (q1 - q0 + f * (quadratic[2] - q1 - f * quadratic[2]))));
}

#endif
