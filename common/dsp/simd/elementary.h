/* Exponential, logarithm and sine on vectors, by polynomials, to about 2e-7. */
#ifndef TG_DSP_SIMD_ELEMENTARY_H
#define TG_DSP_SIMD_ELEMENTARY_H

#include "dsp/simd/vector.h"

#define LN_2 0.693147181F

/* For |x| < 80. */
INLINE vec vec_exp(vec x)
{
    const float whole = 0x1.8p23F; /* adding this leaves a whole number in the last bits */
    const vec octaves = x * (1.0F / LN_2) + whole;
    const vec r = x - (octaves - whole) * LN_2;
    const vec high = 0.166676362F + r * (0.04189793F + r * 0.00829031473F);
    const vec near_one = 1.0F + r * (0.999999707F + r * (0.499991495F + r * high));
    return (vec)((uvec)near_one + ((uvec)octaves << 23));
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
INLINE vec vec_chord_squared(vec x)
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
