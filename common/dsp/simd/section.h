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

INLINE vec tick(sections *s, const coefficients *c, vec x)
{
    const vec rest = c->a11 * s->band - s->low;
    s->low += c->a21 * s->band;
    const vec y = x + c->m1 * (s->band + rest);
    s->band = x + rest;
    return y;
}

/* The same with the output one step nearer to the states, for one more operation. A lone cascade
 * waits on that path. Older processors run short of arithmetic units instead, so below AVX-512 this
 * is `tick`. */
INLINE vec tick_early(sections *s, const coefficients *c, vec x)
{
    if (TG_ISA_LANES < 16)
        return tick(s, c, x);
    const vec y = x + c->m1 * ((c->a11 + 1.0F) * s->band - s->low);
    tick(s, c, x);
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
