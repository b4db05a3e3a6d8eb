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

/* Sets a group's `from` and `to` for the next chunk. */
INLINE void begin_ramp(tg_group *group, tg_approach approach)
{
    enum { PIECE = LANES < TG_GROUP_LANES ? LANES : TG_GROUP_LANES };
    typedef float piece __attribute__((vector_size(4 * PIECE), aligned(4), may_alias));
    piece *from = (piece *)&group->from;
    piece *to = (piece *)&group->to;
    const piece *target = (const piece *)&group->target;
    UNROLL
    for (size_t i = 0; i < sizeof group->to / sizeof(piece); i++) {
        const piece last = to[i];
        to[i] = TG_APPROACH(approach, from[i], last, target[i]);
        from[i] = last;
    }
}

INLINE vec tick(sections *s, const coefficients *c, vec x)
{
    const vec rest = c->a11 * s->band - s->low;
    s->low += c->a21 * s->band;
    const vec y = x + c->m1 * (s->band + rest);
    s->band = x + rest;
    return y;
}

/* The same with a sum turned into a multiply-add. Where both have units of their own, many sections
 * at once are limited by the adders. */
INLINE vec tick_fused(sections *s, const coefficients *c, vec x)
{
    const vec band = s->band;
    const vec rest = c->a11 * band - s->low;
    s->low += c->a21 * band;
    s->band = x + rest;
#if defined(__FMA__)
    return (x + c->m1 * band) + c->m1 * rest;
#else
    return x + c->m1 * (band + rest);
#endif
}

#endif
