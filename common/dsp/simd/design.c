/* From rows of a table to coefficients.
 *
 * Each group is one long dependency chain. The work is split into short stages, each run for all
 * groups before the next, so that the chains overlap. */
#define TG_GROUP_WIDE
#include "dsp/simd/elementary.h"
#include "dsp/simd/entries.h"

enum { PARTS = TG_GROUP_LANES / LANES };

/* In the terms of filter.h: the angle, b A and b / A. */
enum { ANGLE, ZERO_BAND, POLE_BAND, TERMS };

INLINE vec blend_at(const tg_blend *blend, size_t offset_bytes)
{
    vec parts[3];
    UNROLL
    for (int i = 0; i < 3; i++)
        parts[i] = *(const unaligned_vec *)((const char *)blend->rows[i] + offset_bytes);
    return blend->weights[0] * parts[0] + blend->weights[1] * parts[1] +
           blend->weights[2] * parts[2];
}

INLINE void blend_logarithms(const tg_blend *blend, int part, vec *terms)
{
    const size_t start = sizeof(tg_row) + (size_t)(part / PARTS) * sizeof(tg_row_group) +
                         (size_t)(part % PARTS) * sizeof(vec);
    const vec log_angle = blend_at(blend, start + offsetof(tg_row_group, x[TG_ANGLE]));
    const vec log_band = log_angle + blend_at(blend, start + offsetof(tg_row_group, x[TG_WIDTH]));
    const vec log_gain = blend_at(blend, start + offsetof(tg_row_group, x[TG_GAIN]));
    terms[ANGLE] = log_angle;
    terms[ZERO_BAND] = log_band + log_gain;
    terms[POLE_BAND] = log_band - log_gain;
}

/* Returns the gains that the sections leave out. */
INLINE vec set_sections(const vec *terms, tg_group *out, int lane)
{
    const vec scale = 1.0F / (1.0F + terms[POLE_BAND]);
    const vec m1 = (terms[ZERO_BAND] - terms[POLE_BAND]) / (1.0F + terms[ZERO_BAND]);
    const vec four_sin_squared = vec_four_sin_squared(terms[ANGLE]);
    const vec c[TG_COEFFICIENTS] = {
        /* In this form it is precise near 1, where low peaks need it. */
        [TG_A11] = 1.0F - (2.0F * terms[POLE_BAND] + four_sin_squared) * scale,
        [TG_A21] = four_sin_squared * scale,
        [TG_M1] = m1,
    };
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        store(&out->target.c[i][lane], c[i]);
    return (1.0F + terms[ZERO_BAND]) * scale;
}

INLINE vec product_of_each_quad(vec v)
{
    v *= SHUFFLE_QUADS(v, v, 2, 3, 0, 1);
    return v * SHUFFLE_QUADS(v, v, 1, 0, 3, 2);
}

void KERNEL(design)(const tg_blend *blend, int group_count, tg_group *groups, tg_ears *ears)
{
    const tg_blend copy = *blend; /* a local copy cannot alias, so it stays in registers */
    const int part_count = group_count * PARTS;
    vec terms[TG_MAX_GROUPS * PARTS * TERMS];
    const ivec is_gain = lane_numbers() < TG_EARS;
    const vec mixed = blend_at(&copy, 0);
    for (int part = 0; part < part_count; part++)
        blend_logarithms(&copy, part, &terms[part * TERMS]);
    const vec levels = vec_exp(select_constant_lanes(is_gain, mixed, splat(0.0F)));
    for (int i = 0; i < part_count * TERMS; i += TERMS) {
        UNROLL
        for (int k = 0; k < TERMS; k++)
            terms[i + k] = vec_exp(terms[i + k]);
    }
    vec gains[PARTS];
    UNROLL
    for (int half = 0; half < PARTS; half++) {
        vec product = splat(1.0F);
        for (int g = 0; g < group_count; g++)
            product *= set_sections(&terms[(g * PARTS + half) * TERMS], &groups[g], half * LANES);
        gains[half] = product_of_each_quad(product);
    }
    /* Store whole vectors: a load that spans two recent stores defeats store forwarding. */
    const vec section_gains = {gains[0][0], gains[PARTS - 1][LANES - 1]};
    *(unaligned_vec *)ears = select_constant_lanes(is_gain, section_gains * levels, mixed);
    if (PARTS > 1)
        ((unaligned_vec *)ears)[1] = blend_at(&copy, sizeof(vec));
}
