/* A delay line that the kernels read at fractional, moving delays.
 *
 * It is oversampled by two. Computing the samples halfway between the input's is the costly part of
 * interpolation, and is done once as the sound is written; after that six taps are enough for each
 * of the many readings. The level is flat within 0.05 dB up to 0.73 of half the rate, and whole
 * delays are exact.
 *
 * A line of cubics is for many more readings still. It holds the coefficients of a cubic for each
 * frame (Farrow), so a reading is a few multiply-adds. Each cubic meets the two samples and the
 * halfway one between them. Leaving out its last term gives a quadratic through the same three
 * points, which is cheaper to read. Its error is -59 dB at a twelfth of the rate, and rises by 18
 * dB an octave. */
#ifndef TG_DSP_LINE_H
#define TG_DSP_LINE_H

#include "dsp/filter.h"
#include "dsp/ramp.h"

enum {
    TG_HALFBAND_TAPS = 20,
    TG_MIN_DELAY = TG_HALFBAND_TAPS / 2, /* a reading looks this far ahead */
    TG_LINE_GUARD = TG_CHUNK + 32,       /* repeated after the end, so that reads need not wrap */
    TG_LINE_SLACK = TG_CHUNK + 32, /* of the length, taken up by the newest chunk and by taps */
};

/* The two polyphase components: the input samples, and the interpolated ones that lie TG_MIN_DELAY
 * - 1/2 frames before each of them. */
typedef enum { TG_WHOLE_PHASE, TG_HALF_PHASE, TG_PHASES } tg_phase;

/* The rings of a line of cubics hold the coefficients of 1, f, f^2 and f (f - 1/2) (f - 1), where f
 * is the further delay from a sample. All but the first, which are the samples, are TG_CUBIC_LAG
 * frames late. */
enum { TG_CUBIC_TERMS = 4, TG_CUBIC_LAG = TG_MIN_DELAY - 1 };

typedef struct {
    float *rings[TG_CUBIC_TERMS];
    unsigned mask;  /* the length is a power of two */
    unsigned start; /* where the chunk written last begins */
    unsigned end;
    int ring_count;
} tg_line;

/* A reading of the chunk written last. Delays lie between TG_MIN_DELAY and tg_line_reach. */
typedef struct {
    double from_frames, to_frames;
    tg_ramp gain;
} tg_tap;

/* A reading for each ear. The lanes hold the two gains and then the two delays in frames. */
typedef struct {
    tg_quad from, to;
} tg_ear_taps;

typedef struct {
    tg_ear_taps taps;
    const tg_line *line;
} tg_ear_reading;

/* The approximate loss near the Nyquist frequency at the worst fractional delay, half a frame. */
static inline double tg_line_droop_db(double frequency_hz, double rate_hz)
{
    const double beyond = (2.0 * frequency_hz / rate_hz - 0.8) / 0.115;
    return beyond > 0.0 ? 2.3 * beyond * beyond * beyond * beyond : 0.0;
}

/* Makes a silent line that reaches back at least that far. */
bool tg_line_init(tg_line *line, int reach_frames);
bool tg_line_init_cubics(tg_line *line, int reach_frames);
void tg_line_release(tg_line *line);

static inline int tg_line_reach(const tg_line *line)
{
    return (int)line->mask + 1 - TG_LINE_SLACK;
}

/* The sample `delay` frames before the last chunk's first. TG_LINE_GUARD more follow it. */
static inline const float *tg_line_at(const tg_line *line, tg_phase phase, int delay_frames)
{
    return line->rings[phase] + ((line->start - (unsigned)delay_frames) & line->mask);
}

/* Copies as much of another line's history as fits into a new line of its kind. */
void tg_line_inherit(tg_line *line, const tg_line *other);

#endif
