/* Between the layout of single filters and vectors that have one ear of one filter in each lane. */
#ifndef TG_DSP_SIMD_FILTER_LANES_H
#define TG_DSP_SIMD_FILTER_LANES_H

#include "dsp/filter.h"
#include "dsp/simd/vector.h"

/* In a group the right ear's quad follows the left's. Wide vectors keep it so, with four filters in
 * each pair of quads, and need no shuffles between quads. */
#define FILTERS (LANES / TG_EARS)
#if LANES == 4
#define FILTER_OF(q, i) (2 * (q) + (i) / 2)
#define EAR_OF(q, i) ((i) % 2)
#else
#define FILTER_OF(q, i) ((q) / 2 * 4 + (i))
#define EAR_OF(q, i) ((q) % 2)
#endif

/* Where each filter's numbers begin, and how far it is from the left ear's to the right's. */
typedef struct {
    char *at[FILTERS];
    size_t ear_bytes;
} lane_pointers;

INLINE unaligned_quad *quad_at(const lane_pointers *s, int q, int i, size_t offset_bytes)
{
    return (unaligned_quad *)(s->at[FILTER_OF(q, i)] + (size_t)EAR_OF(q, i) * s->ear_bytes +
                              offset_bytes);
}

/* Whether both ears of a filter can move as one. */
INLINE bool is_contiguous(const lane_pointers *s)
{
    return s->ear_bytes == sizeof(quad);
}

/* Four consecutive floats of the filters and ears that become lane i of each quad. */
INLINE vec load_quads(const lane_pointers *s, int i, size_t offset_bytes)
{
    if (LANES == 8 && is_contiguous(s))
        return load((const float *)quad_at(s, 0, i, offset_bytes));
#if LANES == 16 && defined(__AVX512F__)
    if (is_contiguous(s))
        return _mm512_insertf32x8(
            _mm512_castps256_ps512(_mm256_loadu_ps((const float *)quad_at(s, 0, i, offset_bytes))),
            _mm256_loadu_ps((const float *)quad_at(s, 2, i, offset_bytes)), 1);
#endif
    quad quads[QUADS];
    UNROLL
    for (int q = 0; q < QUADS; q++)
        quads[q] = *quad_at(s, q, i, offset_bytes);
    return join_quads(quads);
}

INLINE void store_quads(vec value, const lane_pointers *s, int i, size_t offset_bytes)
{
    if (LANES == 8 && is_contiguous(s)) {
        store((float *)quad_at(s, 0, i, offset_bytes), value);
        return;
    }
#if LANES == 16 && defined(__AVX512F__)
    if (is_contiguous(s)) {
        _mm256_storeu_ps((float *)quad_at(s, 0, i, offset_bytes), _mm512_castps512_ps256(value));
        _mm256_storeu_ps((float *)quad_at(s, 2, i, offset_bytes), _mm512_extractf32x8_ps(value, 1));
        return;
    }
#endif
    UNROLL
    for (int q = 0; q < QUADS; q++)
        *quad_at(s, q, i, offset_bytes) = quad_of(value, q);
}

/* Transposing load: four consecutive floats of each filter and ear become one lane of four
 * vectors. */
INLINE void gather(vec out[4], const lane_pointers *s, size_t offset_bytes)
{
    UNROLL
    for (int i = 0; i < 4; i++)
        out[i] = load_quads(s, i, offset_bytes);
    transpose_quads(out);
}

INLINE void scatter(vec from[4], const lane_pointers *s, size_t offset_bytes)
{
    transpose_quads(from);
    UNROLL
    for (int i = 0; i < 4; i++)
        store_quads(from[i], s, i, offset_bytes);
}

INLINE void gather_sound(vec *sound, const lane_pointers *chunks, int frames)
{
    UNROLL_BY(4)
    for (int n = 0; n < tg_round_up(frames, LANES); n += 4) {
        vec v[4];
        gather(v, chunks, (size_t)n * sizeof(float));
        UNROLL
        for (int i = 0; i < 4; i++)
            sound[n + i] = v[i];
    }
}

/* Four frames become one vector, with the sum of each quad's lanes in that quad. */
INLINE vec sum_within_quads(const vec v[4])
{
    const vec early = SHUFFLE_QUADS(v[0], v[1], 0, 1, 4, 5) + SHUFFLE_QUADS(v[0], v[1], 2, 3, 6, 7);
    const vec late = SHUFFLE_QUADS(v[2], v[3], 0, 1, 4, 5) + SHUFFLE_QUADS(v[2], v[3], 2, 3, 6, 7);
    return SHUFFLE_QUADS(early, late, 0, 2, 4, 6) + SHUFFLE_QUADS(early, late, 1, 3, 5, 7);
}

/* Sums each ear's lanes of LANES frames, and gives them with a frame in each lane. */
INLINE void sum_ears(const vec *v, vec ears[TG_EARS])
{
#if LANES == 4
    vec lanes[] = {v[0], v[1], v[2], v[3]};
    transpose_quads(lanes);
    ears[TG_LEFT] = lanes[0] + lanes[2];
    ears[TG_RIGHT] = lanes[1] + lanes[3];
#elif LANES == 8
    const vec early = sum_within_quads(v);
    const vec late = sum_within_quads(v + 4);
    ears[TG_LEFT] = SHUFFLE(early, late, WHOLE_QUAD(0), WHOLE_QUAD(2));
    ears[TG_RIGHT] = SHUFFLE(early, late, WHOLE_QUAD(1), WHOLE_QUAD(3));
#else
#define PICK(a, b, i, j, k, l)                                                                     \
    SHUFFLE(a, b, WHOLE_QUAD(i), WHOLE_QUAD(j), WHOLE_QUAD(k), WHOLE_QUAD(l))
    vec halves[2];
    UNROLL
    for (int i = 0; i < 2; i++) {
        const vec a = sum_within_quads(v + 8 * i);
        const vec b = sum_within_quads(v + 8 * i + 4);
        halves[i] = PICK(a, b, 0, 1, 4, 5) + PICK(a, b, 2, 3, 6, 7);
    }
    ears[TG_LEFT] = PICK(halves[0], halves[1], 0, 2, 4, 6);
    ears[TG_RIGHT] = PICK(halves[0], halves[1], 1, 3, 5, 7);
#endif
}

INLINE void add_to_mix(const vec *sound, tg_stereo *mix, int frames)
{
    UNROLL_BY(2)
    for (int n = 0; n < frames; n += LANES) {
        vec ears[TG_EARS];
        sum_ears(&sound[n], ears);
        UNROLL
        for (int ear = 0; ear < TG_EARS; ear++)
            store(&mix->ear[ear][n], load(&mix->ear[ear][n]) + ears[ear]);
    }
}

#endif
