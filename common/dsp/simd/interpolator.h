/* The taps of a 16-point fractional delay, as polynomials in the fraction f (Farrow):
 *
 *     h(f) = linear interpolation + f (1 - f) * (a cubic in f - 1/2).
 *
 * Whole delays are exact, so nothing jumps when a moving delay crosses one. The cubics minimise
 * the squared error of the complex response, with the error weighted by 300 up to 0.2 of half the
 * rate, falling with the power 2.1 of frequency up to 0.73, then by 2 up to 0.88, by 1 up to 0.915
 * and by 0.03 beyond. The level is flat within 0.1 dB up to 0.73 of half the rate. */
#ifndef TG_DSP_SIMD_INTERPOLATOR_H
#define TG_DSP_SIMD_INTERPOLATOR_H

#include "dsp/line.h"
#include "dsp/simd/vector.h"

#define TAP_VECTORS (TG_TAPS / LANES)

/* Taps in the order of time: the first is for the oldest sample, at a delay of whole + 8. */
INLINE vec taps_at(float fraction, int vector)
{
    static const float cubic[4][TG_TAPS] = {
        {-0.0076443F, 0.0309460F, -0.0741248F, 0.1423889F, -0.2481428F, 0.4240839F, -0.7969463F, 0.5291145F, 0.5291145F, -0.7969463F, 0.4240839F, -0.2481428F, 0.1423889F, -0.0741248F, 0.0309460F, -0.0076443F},
        {-0.0008855F, 0.0042563F, -0.0125060F, 0.0303203F, -0.0693618F, 0.1680058F, -0.5296534F, 1.0565512F, -1.0565512F, 0.5296534F, -0.1680058F, 0.0693618F, -0.0303203F, 0.0125060F, -0.0042563F, 0.0008855F},
        {0.0065030F, -0.0261848F, 0.0621333F, -0.1173161F, 0.1973241F, -0.3070201F, 0.3595188F, -0.1746800F, -0.1746800F, 0.3595188F, -0.3070201F, 0.1973241F, -0.1173161F, 0.0621333F, -0.0261848F, 0.0065030F},
        {0.0007385F, -0.0035310F, 0.0102824F, -0.0245254F, 0.0542258F, -0.1198722F, 0.2358236F, -0.3447836F, 0.3447836F, -0.2358236F, 0.1198722F, -0.0542258F, 0.0245254F, -0.0102824F, 0.0035310F, -0.0007385F},
    };
    static const float newer[TG_TAPS] = {[TG_TAPS / 2] = 1.0F};
    static const float older[TG_TAPS] = {[TG_TAPS / 2 - 1] = 1.0F};
    const int at = vector * LANES;
    const float u = fraction - 0.5F;
    const vec curve = (load(&cubic[0][at]) + u * load(&cubic[1][at])) +
                      u * u * (load(&cubic[2][at]) + u * load(&cubic[3][at]));
    return (1.0F - fraction) * (load(&newer[at]) + fraction * curve) + fraction * load(&older[at]);
}

#endif
