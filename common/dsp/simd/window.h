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

/* window_at for the chunk's first frame and the first two lanes of whole_steps. */
INLINE void windows_at(const tg_line *line, iquad whole_steps, window windows[2])
{
    const iquad steps = (iquad){whole_steps[0], whole_steps[0], whole_steps[1], whole_steps[1]} +
                        TG_TAPS / 2 - (iquad){0, 1, 0, 1};
    const iquad is_halfway = -(steps & 1);
    const iquad delay_frames = (steps >> 1) - (is_halfway & (TG_MIN_DELAY - 1));
    const float *samples = line->rings[TG_WHOLE_PHASE];
    iquad at = (((int)line->start - delay_frames) & (int)line->mask) +
               (is_halfway & (int)(line->rings[TG_HALF_PHASE] - samples));
    KEEP_IN_MEMORY(at);
    windows[0] = (window){samples + at[0], samples + at[1]};
    windows[1] = (window){samples + at[2], samples + at[3]};
}

INLINE const float *tap_samples(window w, int tap)
{
    return (tap % 2 ? w.odd : w.even) + tap / 2;
}

#endif
