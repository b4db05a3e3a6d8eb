/* Finding the samples around a delay in a line. A "step" is half a frame. */
#ifndef TG_DSP_SIMD_WINDOW_H
#define TG_DSP_SIMD_WINDOW_H

#include "dsp/interpolator.h"
#include "dsp/line.h"
#include "dsp/simd/vector.h"

/* The samples that six or seven taps weigh, oldest first, lie in the two rings by turns. */
typedef struct {
    const float *even, *odd;
} window;

INLINE window window_at(const tg_line *line, int whole_steps, int frame)
{
    const int oldest = whole_steps + TG_TAPS / 2;
    const float *given = tg_line_at(line, TG_GIVEN, (oldest >> 1) - frame);
    const float *halfway =
        tg_line_at(line, TG_HALFWAY, ((oldest - 1) >> 1) - (TG_MIN_DELAY - 1) - frame);
    return (window){oldest & 1 ? halfway : given, oldest & 1 ? given : halfway};
}

INLINE const float *under_tap(window w, int tap)
{
    return (tap % 2 ? w.odd : w.even) + tap / 2;
}

#endif
