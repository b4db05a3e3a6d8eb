/* Reading a delay line at a moving, fractional delay. */
#include "dsp/simd/entries.h"
#include "dsp/simd/window.h"

/* Cross-fading between the taps for the two ends of a segment dips the level by (angular frequency
 * x travel)^2 / 8. So a delay that moves further than SMALL_TRAVEL_FRAMES in a chunk is read in
 * several segments, and one that would move further than MAX_TRAVEL_FRAMES in the shortest segment
 * gets new taps for every frame. */
#define SMALL_TRAVEL_FRAMES 0.125
#define MAX_TRAVEL_FRAMES 0.25

enum { MIN_SEGMENT_FRAMES = 16 };

typedef union {
    tg_taps vector;
    float taps[8];
} tap_set;

/* The window is that of the longer delay. A delay in the step below needs its taps shifted by one
 * place. */
INLINE void set_taps(tg_taps *taps, double delay_frames, int window_steps, float gain)
{
    const int whole = (int)(2.0 * delay_frames);
    tg_taps_at((float)(2.0 * delay_frames - whole), gain, taps);
    if (whole != window_steps) {
        const tg_taps t = *taps;
        *taps = (tg_taps){0.0F, t[0], t[1], t[2], t[3], t[4], t[5]};
    }
}

/* A cross-fade from one set of taps to another. */
typedef struct {
    tap_set first, change;
    window samples;
} tap_fade;

/* Each lane holds the taps for its own frame. Some taps move on by a sum and some by a
 * multiply-add, which keeps both kinds of unit busy. */
INLINE void fade_taps(tap_fade *fade, int tap_count, float *restrict out, int frames)
{
    KEEP_IN_MEMORY(*fade);
    const window w = fade->samples;
    const vec share = ramp_at(0.0F, 1.0F, 0, frames);
    const float share_step = LANES / (float)frames;
    vec taps[TG_TAPS + 1];
    vec steps[TG_TAPS + 1];
    UNROLL
    for (int k = 0; k < tap_count; k++) {
        const vec change = splat(fade->change.taps[k]);
        taps[k] = fade->first.taps[k] + share * change;
        steps[k] = k % 3 == 1 ? change : share_step * change;
        KEEP_IN_REGISTER(steps[k]);
    }
    UNROLL_BY(8)
    for (int n = 0; n < frames; n += LANES) {
        vec sum = taps[0] * load(tap_samples(w, 0) + n);
        UNROLL
        for (int k = 1; k < tap_count; k++)
            sum += taps[k] * load(tap_samples(w, k) + n);
        store(&out[n], sum);
        UNROLL
        for (int k = 0; k < tap_count; k++) {
            KEEP_IN_REGISTER(steps[k]);
            taps[k] += k % 3 == 1 ? share_step * steps[k] : steps[k];
        }
    }
}

INLINE void read_fading(window w, const tap_set *first, const tap_set *last, int tap_count,
                        float *out, int frames)
{
    fade_taps(&(tap_fade){*first, {last->vector - first->vector}, w}, tap_count, out, frames);
}

static TG_NOINLINE void read_across_steps(const tg_line *line, const tg_tap *tap,
                                          float *restrict chunk, int start, int frames)
{
    const int whole = (int)(2.0 * tg_max(tap->from_frames, tap->to_frames));
    tap_set first;
    tap_set last;
    set_taps(&first.vector, tap->from_frames, whole, tap->gain.from);
    set_taps(&last.vector, tap->to_frames, whole, tap->gain.to);
    read_fading(window_at(line, whole, start), &first, &last, TG_TAPS + 1, chunk + start, frames);
}

/* Nearly always both ends lie in the same step. */
INLINE void read_segment(const tg_line *line, const tg_tap *tap, float *restrict chunk, int start,
                         int frames)
{
    const int whole = (int)(2.0 * tap->to_frames);
    if ((int)(2.0 * tap->from_frames) != whole) {
        read_across_steps(line, tap, chunk, start, frames);
        return;
    }
    tap_set first;
    tap_set last;
    tg_taps_at((float)(2.0 * tap->from_frames - whole), tap->gain.from, &first.vector);
    tg_taps_at((float)(2.0 * tap->to_frames - whole), tap->gain.to, &last.vector);
    read_fading(window_at(line, whole, start), &first, &last, TG_TAPS, chunk + start, frames);
}

static void read_in_segments(const tg_line *line, const tg_tap *tap, float *chunk, int length,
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
        read_segment(line, &part, chunk, start, end - start);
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
        const quad sum = (quad){t[0], t[2], t[4], t[6]} * *(const unaligned_quad *)w.even +
                         (quad){t[1], t[3], t[5], t[7]} * *(const unaligned_quad *)w.odd;
        chunk[n] = sum[0] + sum[1] + sum[2];
    }
    KERNEL(scale)(chunk, chunk, tap->gain, frames);
}

static TG_NOINLINE void read_moving_fast(const tg_line *line, const tg_tap *tap, float *chunk,
                                         int frames)
{
    const double travel = fabs(tap->to_frames - tap->from_frames);
    const bool allows_long_segments =
        travel * tg_min_int(frames, 2 * MIN_SEGMENT_FRAMES) < MAX_TRAVEL_FRAMES * frames;
    if (travel * tg_min_int(frames, MIN_SEGMENT_FRAMES) > MAX_TRAVEL_FRAMES * frames)
        read_each_frame(line, tap, chunk, frames);
    else
        read_in_segments(line, tap, chunk,
                         allows_long_segments ? 2 * MIN_SEGMENT_FRAMES : MIN_SEGMENT_FRAMES,
                         frames);
}

void KERNEL(read_tap)(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    if (fabs(tap->to_frames - tap->from_frames) > SMALL_TRAVEL_FRAMES)
        read_moving_fast(line, tap, chunk, frames);
    else
        WITH_FRAMES(frames, read_segment, line, tap, chunk, 0);
}

typedef struct {
    tap_fade fades[TG_EARS];
    iquad is_unusual; /* the first two: the ear needs the general way instead */
} ear_plan;

/* Both ends of both ears are computed in one quad, in the order left from, right from, left to,
 * right to. */
INLINE void plan_ears(const tg_ear_reading *reading, ear_plan *plan)
{
    const tg_ear_taps *taps = &reading->taps;
    const quad steps = 2.0F * (quad){taps->from[2], taps->from[3], taps->to[2], taps->to[3]};
    const iquad whole = __builtin_convertvector(steps, iquad);
    const quad travel = steps - (quad){steps[2], steps[3], steps[0], steps[1]};
    quad fractions = steps - __builtin_convertvector(whole, quad);
    KEEP_IN_MEMORY(fractions);
    plan->is_unusual = (whole != (iquad){whole[2], whole[3], whole[0], whole[1]}) |
                       (whole < 2 * TG_MIN_DELAY) |
                       (travel * travel > (float)tg_square(2.0 * SMALL_TRAVEL_FRAMES));
    window windows[TG_EARS];
    windows_at(reading->line, whole, windows);
    UNROLL
    for (int ear = 0; ear < TG_EARS; ear++) {
        tap_set first;
        tap_set last;
        tg_taps_at(fractions[ear], taps->from[ear], &first.vector);
        tg_taps_at(fractions[TG_EARS + ear], taps->to[ear], &last.vector);
        plan->fades[ear].first = first;
        plan->fades[ear].change.vector = last.vector - first.vector;
        plan->fades[ear].samples = windows[ear];
    }
}

static TG_NOINLINE void read_one_ear(const tg_ear_reading *reading, int ear, float *chunk,
                                     int frames)
{
    const tg_ear_taps *taps = &reading->taps;
    const tg_tap tap = {tg_max((double)taps->from[TG_EARS + ear], TG_MIN_DELAY),
                        tg_max((double)taps->to[TG_EARS + ear], TG_MIN_DELAY),
                        {taps->from[ear], taps->to[ear]}};
    KERNEL(read_tap)(reading->line, &tap, chunk, frames);
}

INLINE void read_planned(const tg_ear_reading *readings, ear_plan *plans, int count,
                         tg_stereo *sounds, int frames)
{
    for (int i = 0; i < count; i++) {
        UNROLL
        for (int ear = 0; ear < TG_EARS; ear++) {
            if (plans[i].is_unusual[ear])
                read_one_ear(&readings[i], ear, sounds[i].ear[ear], frames);
            else
                fade_taps(&plans[i].fades[ear], TG_TAPS, sounds[i].ear[ear], frames);
        }
    }
}

/* Finding the taps is one long dependency chain, so it is done for all readings first. */
void KERNEL(read_ears)(const tg_ear_reading *readings, int count, tg_stereo *sounds, int frames)
{
    ear_plan plans[TG_MAX_MULTI];
    for (int i = 0; i < count; i++)
        plan_ears(&readings[i], &plans[i]);
    WITH_FRAMES(frames, read_planned, readings, plans, count, sounds);
}
