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

INLINE vec sections_tick(sections *s, vec x)
{
    UNROLL
    for (int i = 0; i < TG_COEFFICIENTS; i++)
        s->c[i] += s->step[i];
    const vec error = x - s->low;
    const vec y = x + s->c[TG_MIX] * s->band;
    s->low = (s->low + s->c[TG_CROSS] * s->band) + s->c[TG_LEAK] * error;
    s->band = s->c[TG_CROSS] * error + s->c[TG_KEEP] * s->band;
    return y + s->c[TG_MIX] * s->band;
}

#endif
