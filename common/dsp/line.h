/* A delay line that the kernels read at fractional, moving delays. */
#ifndef TG_DSP_LINE_H
#define TG_DSP_LINE_H

#include "dsp/filter.h"
#include "dsp/ramp.h"

enum {
    TG_TAPS = 16,                     /* of the interpolator */
    TG_MIN_DELAY = TG_TAPS / 2 - 1,   /* it looks this far ahead of the point it reads */
    TG_LINE_GUARD = TG_CHUNK + 2 * TG_TAPS, /* repeated after the end, so that reads need not wrap */
};

typedef struct {
    float *samples;
    unsigned mask;  /* the length is a power of two */
    unsigned start; /* where the chunk written last begins */
    unsigned end;
} tg_line;

/* A reading of the chunk written last. Delays lie between TG_MIN_DELAY and tg_line_reach. */
typedef struct {
    double from_frames, to_frames;
    tg_ramp gain;
} tg_tap;

/* Makes a silent line that reaches back at least that far. */
bool tg_line_init(tg_line *line, int reach_frames);
void tg_line_release(tg_line *line);
void tg_line_clear(tg_line *line);

static inline int tg_line_reach(const tg_line *line)
{
    return (int)line->mask + 1 - TG_CHUNK - TG_TAPS;
}

/* The sample `delay` frames before the last chunk's first. TG_LINE_GUARD more follow it. */
static inline const float *tg_line_at(const tg_line *line, int delay_frames)
{
    return line->samples + ((line->start - (unsigned)delay_frames) & line->mask);
}

void tg_line_write(tg_line *line, const float *chunk, int frames);

/* Takes over as much of another line's past as this one holds. */
void tg_line_inherit(tg_line *line, const tg_line *other);

#endif
