/* Reading a delay line at a moving, fractional delay. */
#include "dsp/simd/entries.h"
#include "dsp/simd/window.h"

/* Fading between the taps for the two ends of a stretch dips by (angular frequency x travel)^2 / 8.
 * So a delay that moves further than the first of these in a chunk is read in several stretches,
 * and one that would move further than the second in the shortest gets taps for every frame. */
#define SMALL_TRAVEL_FRAMES 0.125
#define MAX_TRAVEL_FRAMES 0.25

enum { SHORTEST_STRETCH = 16 };

/* A delay in the next step up to the window's own needs its taps one place later. */
INLINE void set_taps(tg_taps *taps, double delay_frames, int window_steps, float gain)
{
    const int whole = (int)(2.0 * delay_frames);
    tg_taps_at((float)(2.0 * delay_frames - whole), gain, taps);
    if (whole != window_steps) {
        const tg_taps t = *taps;
        *taps = (tg_taps){0.0F, t[0], t[1], t[2], t[3], t[4], t[5]};
    }
}

INLINE void fade_taps(window w, const float *start, const float *change, int tap_count, float *out,
                      int frames)
{
    vec share = ramp_at(0.0F, 1.0F, 0, frames);
    const float share_per_vector = LANES / (float)frames;
    for (int n = 0; n < frames; n += LANES, share += share_per_vector) {
        vec first = {0};
        vec gained = {0};
        UNROLL
        for (int k = 0; k < tap_count; k++) {
            vec x = load(under_tap(w, k) + n);
            KEEP_IN_REGISTER(x);
            first = k ? first + start[k] * x : start[k] * x;
            gained = k ? gained + change[k] * x : change[k] * x;
        }
        store(&out[n], first + share * gained);
    }
}

static void read_stretch(const tg_line *line, const tg_tap *tap, float *restrict chunk, int start,
                         int frames)
{
    const int whole = (int)(2.0 * tg_max(tap->from_frames, tap->to_frames));
    union {
        tg_taps vector;
        float taps[8];
    } first, change;
    set_taps(&first.vector, tap->from_frames, whole, tap->gain.from);
    set_taps(&change.vector, tap->to_frames, whole, tap->gain.to);
    change.vector -= first.vector;
    KEEP_IN_MEMORY(first);
    KEEP_IN_MEMORY(change);
    const window w = window_at(line, whole, start);
    if ((int)(2.0 * tg_min(tap->from_frames, tap->to_frames)) == whole)
        fade_taps(w, first.taps, change.taps, TG_TAPS, chunk + start, frames);
    else
        fade_taps(w, first.taps, change.taps, TG_TAPS + 1, chunk + start, frames);
}

static void read_in_stretches(const tg_line *line, const tg_tap *tap, float *chunk, int length,
                              int frames)
{
    tg_tap part = {.to_frames = tap->from_frames, .gain.to = tap->gain.from};
    for (int start = 0; start < frames; start += length) {
        const int end = tg_min_int(start + length, frames);
        const double left = (double)(frames - end) / frames;
        part =
            (tg_tap){part.to_frames,
                     tap->to_frames + left * (tap->from_frames - tap->to_frames),
                     {part.gain.to, tap->gain.to + (float)left * (tap->gain.from - tap->gain.to)}};
        read_stretch(line, &part, chunk, start, end - start);
    }
}

static void read_each_frame(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    const double slope = (tap->to_frames - tap->from_frames) / frames;
    for (int n = 0; n < frames; n++) {
        const double steps = 2.0 * (tap->to_frames - slope * (frames - 1 - n));
        const int whole = (int)steps;
        tg_taps t;
        tg_taps_at((float)(steps - whole), 1.0F, &t);
        const window w = window_at(line, whole, n);
        const quad sum = (quad){t[0], t[2], t[4], t[6]} * *(const loose_quad *)w.even +
                         (quad){t[1], t[3], t[5], t[7]} * *(const loose_quad *)w.odd;
        chunk[n] = sum[0] + sum[1] + sum[2];
    }
    KERNEL(scale)(chunk, chunk, tap->gain, frames);
}

void KERNEL(read_tap)(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    const double travel = fabs(tap->to_frames - tap->from_frames);
    if (travel <= SMALL_TRAVEL_FRAMES)
        read_stretch(line, tap, chunk, 0, frames);
    else if (travel * tg_min_int(frames, SHORTEST_STRETCH) > MAX_TRAVEL_FRAMES * frames)
        read_each_frame(line, tap, chunk, frames);
    else
        read_in_stretches(
            line, tap, chunk,
            travel < 2.0 * MAX_TRAVEL_FRAMES ? 2 * SHORTEST_STRETCH : SHORTEST_STRETCH, frames);
}
