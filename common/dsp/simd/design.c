/* From rows of a table to coefficients. */
#define TG_GROUP_WIDE
#include "dsp/simd/elementary.h"
#include "dsp/simd/entries.h"

INLINE vec blend_at(const tg_blend *blend, size_t offset_bytes)
{
    vec parts[3];
    UNROLL
    for (int i = 0; i < 3; i++)
        parts[i] = *(const loose_vec *)((const char *)blend->rows[i] + offset_bytes);
    return blend->weights[0] * parts[0] + blend->weights[1] * parts[1] +
           blend->weights[2] * parts[2];
}

INLINE vec blend_param(const tg_blend *blend, int group, tg_slot_param param, int lane)
{
    return blend_at(blend, sizeof(tg_row) + (size_t)group * sizeof(tg_row_group) +
                               (size_t)((int)param * TG_GROUP_LANES + lane) * sizeof(float));
}

/* Returns the gains that the sections leave out. */
INLINE vec design_lanes(const tg_blend *blend, int group, int lane, float lag, tg_group *out)
{
    const vec log_angle = blend_param(blend, group, TG_ANGLE, lane);
    const vec log_band = log_angle + blend_param(blend, group, TG_WIDTH, lane);
    const vec log_gain = blend_param(blend, group, TG_GAIN, lane);
    const vec chord_squared = vec_chord_squared(vec_exp(log_angle));
    const vec zero_band = vec_exp(log_band + log_gain);
    const vec pole_band = vec_exp(log_band - log_gain);
    const vec scale = 1.0F / (1.0F + pole_band);
    const vec c[TG_COEFFICIENTS] = {
        /* In this form it is precise near 1, where low peaks need it. */
        [TG_KEEP] = 1.0F - (2.0F * pole_band + chord_squared) * scale,
        [TG_TUNE] = chord_squared * scale,
        [TG_MIX] = (zero_band - pole_band) / (1.0F + zero_band),
    };
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        store(&out->to.c[i][lane], c[i] + lag * (load(&out->from.c[i][lane]) - c[i]));
    return (1.0F + zero_band) * scale;
}

void KERNEL(design)(const tg_blend *blend, int group_count, float share, tg_group *groups,
                    tg_ears *ears)
{
    const tg_blend copy = *blend; /* which no store can change, so it stays in registers */
    blend = &copy;
    vec gains[TG_GROUP_LANES / LANES];
    UNROLL
    for (int part = 0; part < TG_COUNT(gains); part++) {
        vec product = splat(1.0F);
        for (int g = 0; g < group_count; g++)
            product *= design_lanes(blend, g, part * LANES, 1.0F - share, &groups[g]);
        product *= SHUFFLE_QUADS(product, product, 2, 3, 0, 1);
        gains[part] = product * SHUFFLE_QUADS(product, product, 1, 0, 3, 2);
    }
    /* Whole vectors are stored, for a load that spans two recent stores stalls. */
    const vec mixed = blend_at(blend, 0);
    const ivec is_gain = lane_numbers() < TG_EARS;
    const vec left_out = {gains[0][0], gains[TG_COUNT(gains) - 1][LANES - 1]};
    *(loose_vec *)ears = choose_constantly(
        is_gain, left_out * vec_exp(choose_constantly(is_gain, mixed, splat(0.0F))), mixed);
    if (sizeof *ears > sizeof(vec))
        ((loose_vec *)ears)[1] = blend_at(blend, sizeof(vec));
}
