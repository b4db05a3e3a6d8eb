/* A vector of sections, as filter.h writes them. */
#ifndef TG_DSP_SIMD_SECTION_H
#define TG_DSP_SIMD_SECTION_H

#include "dsp/filter.h"
#include "dsp/simd/vector.h"

enum { PAIR = 2 }; /* frames that share their poles */

typedef struct {
    vec band, low;
} sections;

typedef struct {
    vec a11, a21, m1;
} coefficients;

typedef struct {
    coefficients first; /* for the chunk's first pair */
    coefficients step;  /* for each frame */
} ramps;

/* A pair of frames gets the poles that the ramp has halfway between them. */
INLINE ramps ramps_between(coefficients from, coefficients to, int frames)
{
    const float per_frame = 1.0F / (float)frames;
    const coefficients step = {(to.a11 - from.a11) * per_frame, (to.a21 - from.a21) * per_frame,
                               (to.m1 - from.m1) * per_frame};
    return (ramps){{from.a11 + 1.5F * step.a11, from.a21 + 1.5F * step.a21, from.m1 + step.m1},
                   step};
}

/* For the pair that begins at that frame. It does not write to the ramps, so they can stay in
 * memory. */
INLINE coefficients ramps_at(const ramps *r, vec frame)
{
    return (coefficients){r->first.a11 + frame * r->step.a11, r->first.a21 + frame * r->step.a21,
                          r->first.m1 + frame * r->step.m1};
}

/* from = to, in vectors: compilers copy a struct of this size with slow string instructions. */
INLINE void finish_ramp(tg_group *group)
{
    enum { PIECE = LANES < TG_GROUP_LANES ? LANES : TG_GROUP_LANES };
    typedef float piece __attribute__((vector_size(4 * PIECE), aligned(4), may_alias));
    UNROLL
    for (size_t i = 0; i < sizeof group->to / sizeof(piece); i++)
        ((piece *)&group->from)[i] = ((const piece *)&group->to)[i];
}

INLINE vec tick(sections *s, const coefficients *c, vec x)
{
    const vec rest = c->a11 * s->band - s->low;
    s->low += c->a21 * s->band;
    const vec y = x + c->m1 * (s->band + rest);
    s->band = x + rest;
    return y;
}

/* The same with one more operation, but one fewer in the recursion of `band`. It is faster when
 * only two sections are in flight. */
INLINE vec tick_low_latency(sections *s, const coefficients *c, vec x)
{
    const vec before = s->band;
    s->band = (x - s->low) + c->a11 * before;
    s->low += c->a21 * before;
    return x + c->m1 * ((before - x) + s->band);
}

#endif
