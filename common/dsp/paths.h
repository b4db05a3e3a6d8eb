/* Paths: moving readings of a line of cubics, each of which goes to several buses with a weight for
 * each. They come in pairs, for the left and the right ear. */
#ifndef TG_DSP_PATHS_H
#define TG_DSP_PATHS_H

#include "dsp/network.h"
#include "dsp/ramp.h"

#include <stdint.h>

enum { TG_PATH_LANES = 16 };

typedef struct {
    double delay_frames;
    float weights[TG_BUSES];
} tg_path;

/* Paths side by side, as the kernel takes them. Each is at `from` and on its way to `to`. */
typedef struct {
    _Alignas(64) int32_t
        whole_frames[TG_PATH_LANES]; /* from which the next two count, for precision */
    float from_frames[TG_PATH_LANES], to_frames[TG_PATH_LANES];
    struct {
        float from[TG_PATH_LANES], to[TG_PATH_LANES];
    } weights[TG_BUSES];
} tg_path_block;

/* What the paths do in one chunk. The first pair goes to buses of its own, the sends, which
 * have only the bands. */
typedef struct {
    tg_path_block *blocks;
    int count;
    int fine_count; /* of the first paths, at most TG_PATH_LANES */
    /* The fine paths go to all buses, and not only to TG_FEW_BUSES. The coarse paths, being the
     * lesser, are then read by quadratics. */
    bool has_details;
    float fine_share, coarse_share; /* of the way to `to` that they go */
    bool is_repeated;               /* another run of the same chunk follows, so `from` stays */
    tg_ramp gain;
    int least_frames, most_frames; /* a path whose whole delay is outside these is not heard */
} tg_path_run;

typedef struct {
    tg_buses ears[TG_EARS];
    tg_buses sends[2];
} tg_path_mix;

/* A tg_band_mixer for each of those four. */
typedef struct {
    tg_quad state[2];
    float coefficient[2];
} tg_path_bands;

static inline tg_path_bands tg_path_bands_for(double rate_hz)
{
    const tg_band_mixer one = tg_band_mixer_for(rate_hz);
    return (tg_path_bands){.coefficient = {one.coefficient[0], one.coefficient[1]}};
}

static inline int tg_path_block_count(int path_count)
{
    return (path_count + TG_PATH_LANES - 1) / TG_PATH_LANES;
}

/* Sets a path's delay and its first bus_count weights, as `to`. */
TG_INLINE void tg_path_aim(tg_path_block *blocks, unsigned index, const tg_path *path,
                           int bus_count)
{
    tg_path_block *block = &blocks[index / TG_PATH_LANES];
    const unsigned lane = index % TG_PATH_LANES;
    const int whole = (int)path->delay_frames;
    block->from_frames[lane] += (float)(block->whole_frames[lane] - whole);
    block->to_frames[lane] = (float)(path->delay_frames - whole);
    block->whole_frames[lane] = whole;
#pragma GCC unroll 8
    for (int bus = 0; bus < bus_count; bus++)
        block->weights[bus].to[lane] = path->weights[bus];
}

static inline tg_path tg_path_target(const tg_path_block *blocks, int index)
{
    const tg_path_block *block = &blocks[index / TG_PATH_LANES];
    const int lane = index % TG_PATH_LANES;
    tg_path path = {.delay_frames = block->whole_frames[lane] + (double)block->to_frames[lane]};
    for (int bus = 0; bus < TG_BUSES; bus++)
        path.weights[bus] = block->weights[bus].to[lane];
    return path;
}

/* Puts the paths of a block at `to`. */
static inline void tg_path_block_arrive(tg_path_block *block)
{
    __builtin_memcpy(block->from_frames, block->to_frames, sizeof block->to_frames);
    for (int bus = 0; bus < TG_BUSES; bus++)
        __builtin_memcpy(block->weights[bus].from, block->weights[bus].to, sizeof block->to_frames);
}

#endif
