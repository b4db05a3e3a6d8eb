/* Finding the samples around a delay in a line. A "step" is half a frame. */
#ifndef TG_DSP_SIMD_WINDOW_H
#define TG_DSP_SIMD_WINDOW_H

#include "dsp/interpolator.h"
#include "dsp/line.h"
#include "dsp/simd/vector.h"

/* The samples under six or seven taps, oldest first, alternate between the two rings. */
typedef struct {
    const float *even, *odd;
} window;

INLINE const float *at_step(const tg_line *line, int steps, int frame)
{
    const int is_halfway = steps & 1;
    return tg_line_at(line, (tg_phase)is_halfway,
                      (steps >> 1) - is_halfway * (TG_MIN_DELAY - 1) - frame);
}

INLINE window window_at(const tg_line *line, int whole_steps, int frame)
{
    return (window){at_step(line, whole_steps + TG_TAPS / 2, frame),
                    at_step(line, whole_steps + TG_TAPS / 2 - 1, frame)};
}

INLINE const float *tap_samples(window w, int tap)
{
    return (tap % 2 ? w.odd : w.even) + tap / 2;
}

#endif
