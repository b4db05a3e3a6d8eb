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
    vec keep, tune, mix;
} coefficients;

typedef struct {
    coefficients first; /* for the chunk's first pair */
    coefficients step;  /* for each frame */
} ramps;

/* A pair of frames gets the poles that are due halfway between them. */
INLINE ramps ramps_between(coefficients from, coefficients to, int frames)
{
    const float per_frame = 1.0F / (float)frames;
    const coefficients step = {(to.keep - from.keep) * per_frame, (to.tune - from.tune) * per_frame,
                               (to.mix - from.mix) * per_frame};
    return (ramps){
        {from.keep + 1.5F * step.keep, from.tune + 1.5F * step.tune, from.mix + step.mix}, step};
}

/* For the pair that begins at that frame. Nothing is written back, so the ramps can stay in memory.
 */
INLINE coefficients ramps_at(const ramps *r, vec frame)
{
    return (coefficients){r->first.keep + frame * r->step.keep,
                          r->first.tune + frame * r->step.tune, r->first.mix + frame * r->step.mix};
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
    const vec rest = c->keep * s->band - s->low;
    s->low += c->tune * s->band;
    const vec y = x + c->mix * (s->band + rest);
    s->band = x + rest;
    return y;
}

/* The same with one operation more, of which `band` waits for one fewer. It is the quicker with
 * only two sections in flight. */
INLINE vec tick_promptly(sections *s, const coefficients *c, vec x)
{
    const vec before = s->band;
    s->band = (x - s->low) + c->keep * before;
    s->low += c->tune * before;
    return x + c->mix * ((before - x) + s->band);
}

#endif
