/* One step of a vector of sections, as filter.h writes it. */
#ifndef TG_DSP_SIMD_SECTION_H
#define TG_DSP_SIMD_SECTION_H

#include "dsp/filter.h"
#include "dsp/simd/vector.h"

typedef struct {
    vec c[TG_COEFFICIENTS];
    vec step[TG_COEFFICIENTS];
    vec band, low;
} sections;

/* from = to, in vectors: compilers copy a struct of this size with slow string instructions. */
INLINE void finish_ramp(tg_group *group)
{
    enum { PIECE = LANES < TG_GROUP_LANES ? LANES : TG_GROUP_LANES };
    typedef float piece __attribute__((vector_size(4 * PIECE), aligned(4), may_alias));
    UNROLL
    for (size_t i = 0; i < sizeof group->to / sizeof(piece); i++)
        ((piece *)&group->from)[i] = ((const piece *)&group->to)[i];
}

INLINE vec tick(sections *s, const vec c[TG_COEFFICIENTS], vec x)
{
    const vec error = x - s->low;
    const vec y = x + c[TG_MIX] * s->band;
    s->low += c[TG_TUNE] * s->band;
    s->band = error + c[TG_KEEP] * s->band;
    return y + c[TG_MIX] * s->band;
}

/* Ramps by adding the steps: the least arithmetic, if the coefficients stay in registers. */
INLINE vec tick_next(sections *s, vec x)
{
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        s->c[i] += s->step[i];
    return tick(s, s->c, x);
}

/* The same for sections whose `tune` is nothing, so that `low` stays at zero. */
INLINE vec tick_shelves(sections *s, vec x)
{
    s->c[TG_KEEP] += s->step[TG_KEEP];
    s->c[TG_MIX] += s->step[TG_MIX];
    const vec before = s->band;
    s->band = x + s->c[TG_KEEP] * before;
    return x + s->c[TG_MIX] * (before + s->band);
}

/* Ramps by multiplying them: nothing is written back, so the coefficients can stay in memory. */
INLINE vec tick_at(sections *s, vec steps, vec x)
{
    vec c[TG_COEFFICIENTS];
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        c[i] = s->c[i] + steps * s->step[i];
    return tick(s, c, x);
}

#endif
