/* Exponential, logarithm and sine on vectors, by polynomials, to about 2e-7. */
#ifndef TG_DSP_SIMD_ELEMENTARY_H
#define TG_DSP_SIMD_ELEMENTARY_H

#include "dsp/simd/vector.h"

#define LN_2 0.693147181F

/* For |x| < 80. */
INLINE vec vec_exp(vec x)
{
    /* The offset makes the conversion round down, and is the exponent's bias as well. */
    const ivec exponent = __builtin_convertvector(x * (1.0F / LN_2) + 127.5F, ivec);
    const vec r = x - __builtin_convertvector(exponent - 127, vec) * LN_2;
    const vec r2 = r * r;
    const vec high = (1.0F / 24 + r * (1.0F / 120)) + r2 * (1.0F / 720);
    const vec series = (1.0F + r) + r2 * ((0.5F + r * (1.0F / 6)) + r2 * high);
    return series * (vec)(exponent << 23);
}

/* For positive, normal x. */
INLINE vec vec_log(vec x)
{
    const int32_t root_half_bits = 0x3f3504f3;
    const ivec exponent = ((ivec)x - root_half_bits) >> 23;
    const vec mantissa = (vec)((ivec)x - exponent * (1 << 23));
    const vec z = (mantissa - 1.0F) / (mantissa + 1.0F);
    const vec z2 = z * z;
    const vec series = z * (2.0F + z2 * (2.0F / 3 + z2 * (2.0F / 5 + z2 * (2.0F / 7))));
    return series + __builtin_convertvector(exponent, vec) * LN_2;
}

/* For |x| <= pi / 2. */
INLINE vec vec_sin(vec x)
{
    const vec x2 = x * x;
    const vec x4 = x2 * x2;
    const vec high = (-1.0F / 5040 + x2 * (1.0F / 362880)) + x4 * (-1.0F / 39916800.0F);
    return x + x * x2 * ((-1.0F / 6 + x2 * (1.0F / 120)) + x4 * high);
}

/* (2 sin x)^2, for |x| <= pi / 2. */
INLINE vec vec_four_sin_squared(vec x)
{
    const vec s = x * x;
    const vec high = -0.0126892057F + s * (0.000557172509F + s * -1.44834824e-5F);
    return s * (4.0F + s * (-1.33333234F + s * (0.177772534F + s * high)));
}

INLINE vec vec_cos(vec x)
{
    return vec_sin(1.57079633F - x);
}

#endif
