/* Pauses in a source's sound. A source that steps in one needs no cross-fade: the sound before the
 * pause is heard from the old place, and the sound after it from the new. */
#ifndef TG_RENDER_QUIET_H
#define TG_RENDER_QUIET_H

#include "dsp/line.h"

#define TG_QUIET_POWER 1e-8 /* -80 dBFS */
#define TG_PAUSE_S 0.005

enum {
    /* In a pause this long, every reading of a delay line has a chunk that lies wholly within it,
     * the interpolator's taps included. There the reading can be switched on or off unheard. */
    TG_LEAST_PAUSE_FRAMES = TG_CHUNK + 3 * TG_MIN_DELAY,
    TG_LONG_QUIET_FRAMES = 1 << 30, /* where counting stops */
};

/* Quiet is counted in whole chunks, and a sound may have ended at the start of its last one. */
static inline int tg_pause_frames(double rate_hz)
{
    return tg_max_int((int)(TG_PAUSE_S * rate_hz) - TG_CHUNK, TG_LEAST_PAUSE_FRAMES);
}

/* How long it has been quiet after one more chunk. */
static inline int tg_count_quiet(int quiet_frames, double energy, int frames)
{
    return energy >= TG_QUIET_POWER * frames
               ? 0
               : tg_min_int(quiet_frames + frames, TG_LONG_QUIET_FRAMES);
}

/* The shortest delay at which a chunk has none of the sound from a moment on, which was
 * since_frames before the chunk's start. */
static inline double tg_least_unreached_frames(double since_frames, int frames)
{
    return since_frames + frames + TG_MIN_DELAY;
}

/* Whether a chunk that is read at a delay has any of the sound from such a moment on. */
static inline bool tg_reading_has_reached(double since_frames, double delay_frames, int frames)
{
    return delay_frames < tg_least_unreached_frames(since_frames, frames);
}

#endif
