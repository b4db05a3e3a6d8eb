/* The vector type that the kernels are written over, in GCC's and Clang's vector extension.
 *
 * The build defines TG_ISA (a suffix for names) and TG_ISA_LANES. A file that works along the
 * eight lanes of a group defines TG_GROUP_WIDE first, and one that has use for only four
 * TG_QUAD_WIDE. A "quad" is four neighbouring lanes:
 * shuffles that stay within quads are cheap on every instruction set. */
#ifndef TG_DSP_SIMD_VECTOR_H
#define TG_DSP_SIMD_VECTOR_H

#include "base/maths.h"

#include <stdbool.h>
#include <stdint.h>

#if defined(TG_QUAD_WIDE)
#define LANES 4
#elif defined(TG_GROUP_WIDE) && TG_ISA_LANES > 8
#define LANES 8
#else
#define LANES TG_ISA_LANES
#endif
#define QUADS (LANES / 4)

#define INLINE TG_INLINE
#define PRAGMA(words) _Pragma(#words)
#define UNROLL_BY(count) PRAGMA(GCC unroll count)
#define UNROLL UNROLL_BY(16)

typedef float vec __attribute__((vector_size(4 * LANES)));
typedef int32_t ivec __attribute__((vector_size(4 * LANES)));

typedef tg_quad quad;
typedef int32_t iquad __attribute__((vector_size(16)));
typedef float unaligned_vec __attribute__((vector_size(4 * LANES), aligned(4), may_alias));
typedef float unaligned_quad __attribute__((vector_size(16), aligned(4), may_alias));

/* In every quad, picks four of the eight lanes that a (0 to 3) and b (4 to 7) have there. */
#define QUAD_INDEX(q, i) (4 * (q) + ((i) < 4 ? (i) : (i)-4 + LANES))
#define QUAD_INDICES(q, i, j, k, l)                                                                \
    QUAD_INDEX(q, i), QUAD_INDEX(q, j), QUAD_INDEX(q, k), QUAD_INDEX(q, l)
#if LANES == 4
#define ALL_INDICES(...) QUAD_INDICES(0, __VA_ARGS__)
#elif LANES == 8
#define ALL_INDICES(...) QUAD_INDICES(0, __VA_ARGS__), QUAD_INDICES(1, __VA_ARGS__)
#else
#define ALL_INDICES(...)                                                                           \
    QUAD_INDICES(0, __VA_ARGS__), QUAD_INDICES(1, __VA_ARGS__), QUAD_INDICES(2, __VA_ARGS__),      \
        QUAD_INDICES(3, __VA_ARGS__)
#endif
#if LANES == 4
#define EACH_QUAD(...) __VA_ARGS__
#elif LANES == 8
#define EACH_QUAD(...) __VA_ARGS__, __VA_ARGS__
#else
#define EACH_QUAD(...) __VA_ARGS__, __VA_ARGS__, __VA_ARGS__, __VA_ARGS__
#endif
#if defined(__clang__)
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (ivec){__VA_ARGS__})
#endif
#define SHUFFLE_QUADS(a, b, ...) SHUFFLE(a, b, ALL_INDICES(__VA_ARGS__))

/* The lanes of a quad, for SHUFFLE. Those of b count on from those of a. */
#define WHOLE_QUAD(q) 4 * (q), 4 * (q) + 1, 4 * (q) + 2, 4 * (q) + 3

#if defined(__AVX2__)
#include <immintrin.h>
#endif

/* Keeps the compiler from loading a value again for each use: unaligned loads are slow. */
#if defined(__AVX2__) && (LANES < 16 || defined(__AVX512F__))
#define KEEP_IN_REGISTER(x) __asm__ volatile("" : "+v"(x))
#else
#define KEEP_IN_REGISTER(x) (void)(x)
#endif

/* Forces a value into memory: broadcasting a float is cheaper from there than from a register. */
#define KEEP_IN_MEMORY(x) __asm__("" : "+m"(x))

INLINE vec load(const float *from)
{
    return *(const unaligned_vec *)from;
}

INLINE void store(float *to, vec value)
{
    *(unaligned_vec *)to = value;
}

/* load(from + offset), for a constant offset of 0 or more among many from the same place. With
 * AVX-512 every unaligned load spans two cache lines, so it is quicker to shift the vectors on both
 * sides. That reads on to the next multiple of LANES. */
INLINE vec load_shifted(const float *from, int offset)
{
#if LANES == 16 && defined(__AVX512F__)
    const float *before = from + offset / LANES * LANES;
    const ivec lanes = (ivec){ALL_INDICES(0, 1, 2, 3)} + offset % LANES;
    if (offset % LANES != 0)
        return _mm512_permutex2var_ps(load(before), (__m512i)lanes, load(before + LANES));
#endif
    return load(from + offset);
}

INLINE vec splat(float value)
{
    return value - (vec){0};
}

/* 0, 1, 2 ... */
INLINE vec lane_numbers(void)
{
    return (vec){ALL_INDICES(0, 1, 2, 3)};
}

/* Compilers move quads through memory unless they are told the instructions. */
INLINE vec join_quads(const quad quads[QUADS])
{
#if LANES == 16 && defined(__AVX512F__)
    const __m512 low = _mm512_insertf32x4(_mm512_castps128_ps512(quads[0]), quads[1], 1);
    return _mm512_insertf32x4(_mm512_insertf32x4(low, quads[2], 2), quads[3], 3);
#elif LANES == 8 && defined(__AVX2__)
    return _mm256_insertf128_ps(_mm256_castps128_ps256(quads[0]), quads[1], 1);
#else
    vec value;
    __builtin_memcpy(&value, quads, sizeof value);
    return value;
#endif
}

INLINE quad quad_of(vec value, int q)
{
#if LANES == 16 && defined(__AVX512F__)
    return q == 0   ? _mm512_castps512_ps128(value)
           : q == 1 ? _mm512_extractf32x4_ps(value, 1)
           : q == 2 ? _mm512_extractf32x4_ps(value, 2)
                    : _mm512_extractf32x4_ps(value, 3);
#else
    return (quad){value[4 * q], value[4 * q + 1], value[4 * q + 2], value[4 * q + 3]};
#endif
}

/* Transposes the 4 x 4 matrix that the four vectors hold in each quad. */
INLINE void transpose_quads(vec v[4])
{
    const vec low01 = SHUFFLE_QUADS(v[0], v[1], 0, 4, 1, 5);
    const vec low23 = SHUFFLE_QUADS(v[2], v[3], 0, 4, 1, 5);
    const vec high01 = SHUFFLE_QUADS(v[0], v[1], 2, 6, 3, 7);
    const vec high23 = SHUFFLE_QUADS(v[2], v[3], 2, 6, 3, 7);
    v[0] = SHUFFLE_QUADS(low01, low23, 0, 1, 4, 5);
    v[1] = SHUFFLE_QUADS(low01, low23, 2, 3, 6, 7);
    v[2] = SHUFFLE_QUADS(high01, high23, 0, 1, 4, 5);
    v[3] = SHUFFLE_QUADS(high01, high23, 2, 3, 6, 7);
}

INLINE quad sum_of_quads(vec value)
{
    quad sum = quad_of(value, 0);
    UNROLL
    for (int q = 1; q < QUADS; q++)
        sum += quad_of(value, q);
    return sum;
}

INLINE float sum_of_lanes(vec value)
{
    const quad sum = sum_of_quads(value);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
}

/* The sums of the lanes of four vectors, which are overwritten. */
INLINE quad four_sums(vec v[4])
{
    transpose_quads(v);
    return sum_of_quads((v[0] + v[1]) + (v[2] + v[3]));
}

INLINE vec select_lanes(ivec mask, vec if_set, vec otherwise)
{
#if LANES == 8 && defined(__AVX2__)
    return _mm256_blendv_ps(otherwise, if_set, (vec)mask);
#else
    return (vec)((mask & (ivec)if_set) | (~mask & (ivec)otherwise));
#endif
}

/* The same for a compile-time mask. GCC emits a single blend instruction only in this form. */
INLINE vec select_constant_lanes(ivec mask, vec if_set, vec otherwise)
{
#if defined(__clang__)
    return select_lanes(mask, if_set, otherwise);
#else
    return __builtin_shuffle(otherwise, if_set, (mask & LANES) + (ivec){ALL_INDICES(0, 1, 2, 3)});
#endif
}

/* Calls an inline function whose last argument is a number of frames. For a whole chunk it is a
 * constant, so that the loops unroll. */
#define WITH_FRAMES(frames, function, ...)                                                         \
    ((frames) == TG_CHUNK ? function(__VA_ARGS__, TG_CHUNK) : function(__VA_ARGS__, frames))

/* The values of a ramp at the frames from `first` on, in a chunk of `frames`. */
INLINE vec ramp_at(float from, float to, int first, int frames)
{
    return from + (to - from) * (1.0F / (float)frames) * (lane_numbers() + (float)(first + 1));
}

#endif
