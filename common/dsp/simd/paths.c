/* Reflections: reading a delay line along many paths, and adding each to weighted buses. */
#include "dsp/simd/entries.h"
#include "dsp/simd/window.h"

#include <string.h>

/* One cubic through four samples serves a whole chunk, in which the delay may stray a little beyond
 * the middle two. A delay that moves further than this takes the general, slower way. */
#define MAX_CUBIC_TRAVEL_FRAMES 0.35

/* Weights that change by less than this share in a chunk need no ramp: the steps are 75 dB down. */
#define NEGLIGIBLE_CHANGE 6e-4F

enum { BATCH_PATHS = 18 };

/* A path's window and weights for this chunk. They are computed for a whole batch first, so that
 * the inner loops do not wait for them. */
typedef struct {
    window samples;
    float fraction, travel_steps;
    float from[TG_BUSES], change[TG_BUSES];
} path_plan;

INLINE void prepare(path_plan *p, const tg_line *line, tg_path *path, tg_ramp gain, int bus_count)
{
    const int whole = (int)(path->from_frames + path->to_frames);
    p->samples = window_at(line, whole, 0);
    p->fraction = (float)(2.0 * path->from_frames - whole);
    p->travel_steps = (float)(2.0 * (path->to_frames - path->from_frames));
    UNROLL
    for (int k = 0; k < bus_count; k += 4) {
        const quad from = *(const unaligned_quad *)&path->from[k] * gain.from;
        const quad to = *(const unaligned_quad *)&path->to[k];
        *(unaligned_quad *)&p->from[k] = from;
        *(unaligned_quad *)&p->change[k] = to * gain.to - from;
        *(unaligned_quad *)&path->from[k] = to;
    }
}

/* Lagrange's cubic at f steps before `newer`. */
INLINE vec cubic_at(window w, int n, vec f)
{
    vec older = load(tap_samples(w, 2) + n);
    vec newer = load(tap_samples(w, 3) + n);
    vec newest = load(tap_samples(w, 4) + n);
    KEEP_IN_REGISTER(older);
    KEEP_IN_REGISTER(newer);
    KEEP_IN_REGISTER(newest);
    const vec slope = older - newer;
    const vec second_difference = (newest - newer) + slope;
    const vec third_difference = (load(tap_samples(w, 1) + n) - newest) - 3.0F * slope;
    return newer +
           f * (slope + (f * 0.5F - 0.5F) *
                            (second_difference + (f * (1.0F / 3) + 1.0F / 3) * third_difference));
}

/* Sounds whose weights hardly change in this chunk. */
typedef struct {
    int count;
    const float *sounds[BATCH_PATHS];
    const float *weights[BATCH_PATHS];
} constant_paths;

/* The sums stay in registers while all the sounds are added, which saves most stores. */
INLINE void add_constant_paths(float (*buses)[TG_CHUNK], const constant_paths *s, int frames)
{
    enum { TILE = 2 };
    for (int n = 0; s->count > 0 && n < frames; n += TILE * LANES) {
        vec sums[TG_FEW_BUSES * TILE];
        UNROLL
        for (int j = 0; j < TG_FEW_BUSES * TILE; j++)
            sums[j] = load(&buses[j / TILE][n + j % TILE * LANES]);
        for (int i = 0; i < s->count; i++) {
            UNROLL
            for (int j = 0; j < TG_FEW_BUSES * TILE; j++)
                sums[j] += s->weights[i][j / TILE] * load(&s->sounds[i][n + j % TILE * LANES]);
        }
        UNROLL
        for (int j = 0; j < TG_FEW_BUSES * TILE; j++)
            store(&buses[j / TILE][n + j % TILE * LANES], sums[j]);
    }
}

/* `shares` holds how far each frame is into the chunk. */
INLINE void add_weighted(float (*buses)[TG_CHUNK], const float *sound, const path_plan *p,
                         int first, const float *shares, int frames, constant_paths *constant)
{
    const quad start = *(const unaligned_quad *)&p->from[first];
    const quad rise = *(const unaligned_quad *)&p->change[first];
    const quad excess = rise * rise - NEGLIGIBLE_CHANGE * NEGLIGIBLE_CHANGE * start * start;
    if ((excess[0] + excess[2]) + (excess[1] + excess[3]) <= 0.0F) {
        constant->sounds[constant->count] = sound;
        constant->weights[constant->count++] = &p->from[first];
        return;
    }
    vec from[TG_FEW_BUSES];
    vec change[TG_FEW_BUSES];
    UNROLL
    for (int k = 0; k < TG_FEW_BUSES; k++) {
        from[k] = splat(p->from[first + k]);
        change[k] = splat(p->change[first + k]);
    }
    UNROLL_BY(8)
    for (int n = 0; n < frames; n += LANES) {
        const vec x = load(&sound[n]);
        const vec ramped = x * load(&shares[n]);
        UNROLL
        for (int k = 0; k < TG_FEW_BUSES; k++)
            store(&buses[first + k][n],
                  (load(&buses[first + k][n]) + from[k] * x) + change[k] * ramped);
    }
}

INLINE void mix_batch(const tg_line *line, tg_path *paths, int count, tg_ramp gain, int bus_count,
                      tg_buses *restrict buses, const float *shares, int frames)
{
    path_plan batch[BATCH_PATHS];
    _Alignas(64) float sounds[BATCH_PATHS][TG_CHUNK];
    if (frames < TG_CHUNK) /* a tile may reach past the last frame */
        memset(sounds, 0, sizeof sounds);
    for (int i = 0; i < count; i++)
        prepare(&batch[i], line, &paths[i], gain, bus_count);
    for (int i = 0; i < count; i++) {
        const path_plan *p = &batch[i];
        if (fabsf(p->travel_steps) > (float)(2.0 * MAX_CUBIC_TRAVEL_FRAMES)) {
            KERNEL(read_tap)
            (line, &(tg_tap){paths[i].from_frames, paths[i].to_frames, TG_UNITY}, sounds[i],
             frames);
        } else {
            const window samples = p->samples;
            const vec fraction = splat(p->fraction);
            const vec travel = splat(p->travel_steps);
            UNROLL_BY(8)
            for (int n = 0; n < frames; n += LANES)
                store(&sounds[i][n], cubic_at(samples, n, fraction + travel * load(&shares[n])));
        }
        paths[i].from_frames = paths[i].to_frames;
    }
    for (int ear = 0; ear < TG_EARS; ear++) {
        for (int k = 0; k < bus_count; k += TG_FEW_BUSES) {
            constant_paths constant;
            constant.count = 0;
            for (int i = ear; i < count; i += TG_EARS)
                add_weighted(buses[ear].bus, sounds[i], &batch[i], k, shares, frames, &constant);
            add_constant_paths(buses[ear].bus + k, &constant, frames);
        }
    }
}

void KERNEL(mix_paths)(const tg_line *line, tg_path *paths, int count, tg_ramp gain, int bus_count,
                       tg_buses buses[TG_EARS], int frames)
{
    _Alignas(64) float shares[TG_CHUNK];
    for (int n = 0; n < frames; n += LANES)
        store(&shares[n], ramp_at(0.0F, 1.0F, n, frames));
    for (int first = 0; first < count; first += BATCH_PATHS) {
        const int batch_count = tg_min_int(count - first, BATCH_PATHS);
        /* Constants for the usual case let the compiler unroll it all. */
        if (frames == TG_CHUNK && bus_count == TG_FEW_BUSES)
            mix_batch(line, &paths[first], batch_count, gain, TG_FEW_BUSES, buses, shares,
                      TG_CHUNK);
        else if (bus_count == TG_FEW_BUSES)
            mix_batch(line, &paths[first], batch_count, gain, TG_FEW_BUSES, buses, shares, frames);
        else
            mix_batch(line, &paths[first], batch_count, gain, TG_BUSES, buses, shares, frames);
    }
}
