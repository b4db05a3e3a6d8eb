/* From rows of a table to coefficients. */
#define TG_GROUP_WIDE
#include "dsp/simd/elementary.h"
#include "dsp/simd/entries.h"

#include <string.h>

INLINE vec blend_at(const tg_blend *blend, size_t offset_bytes)
{
    vec sum = {0};
    UNROLL
    for (int i = 0; i < 3; i++)
        sum +=
            blend->weights[i] * *(const loose_vec *)((const char *)blend->rows[i] + offset_bytes);
    return sum;
}

INLINE vec blend_param(const tg_blend *blend, int group, tg_slot_param param, int lane)
{
    return blend_at(blend, sizeof(tg_row) + (size_t)group * sizeof(tg_row_group) +
                               (size_t)((int)param * TG_GROUP_LANES + lane) * sizeof(float));
}

INLINE void design_lanes(const tg_blend *blend, int group, int lane, float share, tg_group *out)
{
    const vec log_angle = blend_param(blend, group, TG_ANGLE, lane);
    const vec log_band = log_angle + blend_param(blend, group, TG_WIDTH, lane);
    const vec log_gain = blend_param(blend, group, TG_GAIN, lane);
    const vec angle = vec_exp(log_angle);
    const vec zero_band = vec_exp(log_band + log_gain);
    const vec pole_band = vec_exp(log_band - log_gain);
    const vec sine = vec_sin(angle);
    const vec scale = 1.0F / (1.0F + pole_band);
    const vec c[TG_COEFFICIENTS] = {
        [TG_KEEP] = 1.0F - (2.0F * pole_band + 4.0F * sine * sine) *
                               scale, /* precise near 1, where low peaks need it */
        [TG_TUNE] = 4.0F * sine * sine * scale,
        [TG_MIX] = (zero_band - pole_band) * scale,
    };
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        store(&out->to.c[i][lane], c[i] + (1.0F - share) * (load(&out->from.c[i][lane]) - c[i]));
}

void KERNEL(design)(const tg_blend *blend, int group_count, float share, tg_group *groups,
                    tg_ears *ears)
{
    const tg_blend copy = *blend; /* which no store can change, so it stays in registers */
    blend = &copy;
    for (size_t offset = 0; offset < sizeof *ears; offset += sizeof(vec)) {
        const vec mixed = blend_at(blend, offset);
        const ivec is_gain = lane_numbers() < splat(offset == 0 ? TG_EARS : 0);
        const vec gain = vec_exp(choose(is_gain, mixed, splat(0.0F)));
        *(loose_vec *)((char *)ears + offset) = choose(is_gain, gain, mixed);
    }
    for (int g = 0; g < group_count; g++) {
        for (int lane = 0; lane < TG_GROUP_LANES; lane += LANES)
            design_lanes(blend, g, lane, share, &groups[g]);
    }
}
