/* Reflections: reading a line of cubics along many paths, and adding each to weighted buses.
 *
 * A chunk is cut into segments. In each, a path has one set of weights and one whole delay, and its
 * fraction may stray a little beyond 0 and 1. Those are planned with a path in each lane. The sound
 * then has a frame in each lane, and the sums of a segment stay in registers while all paths are
 * added. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

enum {
    SEGMENT_FRAMES = 16,
    SEGMENTS = TG_CHUNK / SEGMENT_FRAMES,
    BATCH_PATHS = 64,
    TILE_VECTORS = LANES < SEGMENT_FRAMES ? 2 : 1,
    TILE_FRAMES = TILE_VECTORS * LANES,
};

/* A delay that moves further than this in a segment, at 11 m/s, is read frame by frame. */
#define MAX_TRAVEL_FRAMES 0.5F

typedef struct {
    _Alignas(64) int32_t places[BATCH_PATHS]; /* in the rings, of the segment's first frame */
    float fractions[BATCH_PATHS];             /* of the delay there */
    float slopes[BATCH_PATHS];                /* of the delay, for each frame */
    float weights[TG_BUSES][BATCH_PATHS];
} segment_plan;

typedef struct {
    segment_plan segments[SEGMENTS];
    int32_t is_heard[BATCH_PATHS];
    float gains[TG_CHUNK];
    float middles[SEGMENTS]; /* of the segments, in frames from the one before the chunk */
    const float *terms[TG_CUBIC_TERMS]; /* the rings, shifted so that one place serves all */
    int start, mask, frames;
} chunk_plan;

/* Paths of a batch that go to the same buses. */
typedef struct {
    const uint8_t *paths;
    int count;
    int detailed_count; /* of the first, which go to all buses */
} path_list;

INLINE ivec round_down(vec x)
{
    const ivec whole = __builtin_convertvector(x, ivec);
    return whole + (x < __builtin_convertvector(whole, vec));
}

INLINE void plan_weights(chunk_plan *plan, int at, float *from, const float *to, int bus, vec share,
                         bool moves_on)
{
    const vec start = load(from);
    const vec change = share * (load(to) - start);
    const vec step = change * (1.0F / (float)plan->frames);
    UNROLL
    for (int s = 0; s < SEGMENTS; s++)
        store(&plan->segments[s].weights[bus][at], start + plan->middles[s] * step);
    if (moves_on)
        store(from, start + change);
}

/* For a vector of paths from `first` on. Returns those that are fast or not heard. */
INLINE ivec plan_paths(chunk_plan *restrict plan, const tg_path_run *run, int first)
{
    tg_path_block *block = &run->blocks[first / TG_PATH_LANES];
    const int lane = first % TG_PATH_LANES;
    const int at = first % BATCH_PATHS;
    const vec indices = lane_numbers() + (float)first;
    const vec share = select_lanes(indices < (float)run->fine_count, splat(run->fine_share),
                                   splat(run->coarse_share));
    const ivec whole = (ivec)load((const float *)&block->whole_frames[lane]);
    const vec start = load(&block->from_frames[lane]);
    const vec travel = share * (load(&block->to_frames[lane]) - start);
    const vec slope = travel * (1.0F / (float)plan->frames);
    UNROLL
    for (int s = 0; s < SEGMENTS; s++) {
        segment_plan *segment = &plan->segments[s];
        const ivec further = round_down(start + slope * plan->middles[s]);
        store((float *)&segment->places[at],
              (vec)((plan->start - whole + s * SEGMENT_FRAMES - further) & plan->mask));
        store(&segment->fractions[at], (start - __builtin_convertvector(further, vec)) +
                                           slope * (float)(s * SEGMENT_FRAMES + 1));
        store(&segment->slopes[at], slope);
    }
    const bool moves_on = !run->is_repeated;
    if (moves_on)
        store(&block->from_frames[lane], start + travel);
    UNROLL
    for (int bus = 0; bus < TG_BUSES; bus++) {
        if (bus == TG_FEW_BUSES && first >= run->fine_count)
            break;
        plan_weights(plan, at, &block->weights[bus].from[lane], &block->weights[bus].to[lane], bus,
                     share, moves_on);
    }
    const ivec delay = whole + round_down(start);
    const ivec is_heard = (delay >= run->least_frames) & (delay <= run->most_frames);
    store((float *)&plan->is_heard[at], (vec)is_heard);
    return (~is_heard | (slope * slope > MAX_TRAVEL_FRAMES * MAX_TRAVEL_FRAMES /
                                             (SEGMENT_FRAMES * SEGMENT_FRAMES))) &
           (indices < (float)run->count);
}

INLINE void read_tile(const chunk_plan *plan, const segment_plan *segment, size_t path, int within,
                      vec x[TILE_VECTORS])
{
    const size_t at = (unsigned)segment->places[path];
    UNROLL
    for (int v = 0; v < TILE_VECTORS; v++) {
        const int n = within + v * LANES;
        const vec f =
            segment->fractions[path] + segment->slopes[path] * (lane_numbers() + (float)n);
        x[v] = load(plan->terms[TG_CUBIC_TERMS - 1] + at + n);
        UNROLL
        for (int k = TG_CUBIC_TERMS - 2; k >= 0; k--)
            x[v] = x[v] * f + load(plan->terms[k] + at + n);
    }
}

typedef struct {
    vec of[TG_FEW_BUSES * TILE_VECTORS];
} tile_sums;

INLINE void add_weighted(tile_sums *sums, const float (*weights)[BATCH_PATHS], size_t path,
                         const vec x[TILE_VECTORS])
{
    UNROLL
    for (int j = 0; j < TG_FEW_BUSES * TILE_VECTORS; j++)
        sums->of[j] += weights[j / TILE_VECTORS][path] * x[j % TILE_VECTORS];
}

INLINE void add_to_buses(const tile_sums *sums, const float *gains, float (*buses)[TG_CHUNK],
                         int first)
{
    UNROLL
    for (int j = 0; j < TG_FEW_BUSES * TILE_VECTORS; j++) {
        const int n = first + j % TILE_VECTORS * LANES;
        float *sum = &buses[j / TILE_VECTORS][n];
        store(sum, load(sum) + sums->of[j] * load(&gains[n]));
    }
}

/* From the frame `within` of a segment on. */
INLINE void add_tile(const chunk_plan *plan, path_list list, int s, int within, tg_buses *buses)
{
    const segment_plan *segment = &plan->segments[s];
    vec sounds[TG_PATH_LANES / TG_EARS][TILE_VECTORS];
    tile_sums sums = {0};
    for (int i = 0; i < list.detailed_count; i++) {
        read_tile(plan, segment, list.paths[i], within, sounds[i]);
        add_weighted(&sums, segment->weights, list.paths[i], sounds[i]);
    }
    for (int i = list.detailed_count; i < list.count; i++) {
        vec x[TILE_VECTORS];
        read_tile(plan, segment, list.paths[i], within, x);
        add_weighted(&sums, segment->weights, list.paths[i], x);
    }
    add_to_buses(&sums, plan->gains, buses->bus, s * SEGMENT_FRAMES + within);
    if (list.detailed_count == 0)
        return;
    sums = (tile_sums){0};
    for (int i = 0; i < list.detailed_count; i++)
        add_weighted(&sums, segment->weights + TG_FEW_BUSES, list.paths[i], sounds[i]);
    add_to_buses(&sums, plan->gains, buses->bus + TG_FEW_BUSES, s * SEGMENT_FRAMES + within);
}

static TG_NOINLINE void add_paths(const chunk_plan *plan, path_list list, tg_buses *buses)
{
    UNROLL_BY(1)
    for (int s = 0; s * SEGMENT_FRAMES < plan->frames; s++) {
        UNROLL
        for (int within = 0; within < SEGMENT_FRAMES; within += TILE_FRAMES)
            add_tile(plan, list, s, within, buses);
    }
}

static void add_fast_path(const chunk_plan *plan, int path, int bus_count, tg_buses *buses)
{
    const segment_plan *first = plan->segments;
    const float *const *terms = plan->terms;
    float sound[TG_CHUNK] = {0};
    for (int n = 0; n < plan->frames; n++) {
        const float delay = first->fractions[path] + first->slopes[path] * (float)n;
        const int whole = (int)delay - (delay < 0.0F);
        const int at = (first->places[path] + n - whole) & plan->mask;
        const float f = delay - (float)whole;
        sound[n] = terms[0][at] + f * (terms[1][at] + f * (terms[2][at] + f * terms[3][at]));
    }
    for (int n = 0; n < plan->frames; n += LANES) {
        const vec x = load(&sound[n]) * load(&plan->gains[n]);
        for (int k = 0; k < bus_count; k++)
            store(&buses->bus[k][n], load(&buses->bus[k][n]) +
                                         plan->segments[n / SEGMENT_FRAMES].weights[k][path] * x);
    }
}

/* The same for a list in which some paths are fast or not heard. */
static TG_NOINLINE void add_mixed_paths(const chunk_plan *plan, path_list list, tg_buses *buses)
{
    uint8_t paths[BATCH_PATHS / TG_EARS];
    path_list slow = {paths, 0, 0};
    for (int i = 0; i < list.count; i++) {
        const uint8_t path = list.paths[i];
        const bool is_detailed = i < list.detailed_count;
        if (!plan->is_heard[path])
            continue;
        if (fabsf(plan->segments->slopes[path]) > MAX_TRAVEL_FRAMES / SEGMENT_FRAMES) {
            add_fast_path(plan, path, is_detailed ? TG_BUSES : TG_FEW_BUSES, buses);
            continue;
        }
        paths[slow.count++] = path;
        slow.detailed_count += is_detailed;
    }
    if (slow.count > 0)
        add_paths(plan, slow, buses);
}

INLINE void mix_batch(chunk_plan *plan, const tg_path_run *run, int first, tg_path_mix *mix)
{
#define EVERY_OTHER(i) (i), (i) + 2, (i) + 4, (i) + 6, (i) + 8, (i) + 10, (i) + 12, (i) + 14
    static const uint8_t paths_of[TG_EARS][BATCH_PATHS / TG_EARS] = {
        {EVERY_OTHER(0), EVERY_OTHER(16), EVERY_OTHER(32), EVERY_OTHER(48)},
        {EVERY_OTHER(1), EVERY_OTHER(17), EVERY_OTHER(33), EVERY_OTHER(49)}};
    const int count = tg_min_int(run->count - first, BATCH_PATHS);
    ivec is_unusual = {0};
    for (int i = 0; i < count; i += LANES)
        is_unusual |= plan_paths(plan, run, first + i);
    const bool is_mixed = sum_of_lanes(__builtin_convertvector(is_unusual, vec)) != 0.0F;
    void (*const add)(const chunk_plan *, path_list, tg_buses *) =
        is_mixed ? add_mixed_paths : add_paths;
    const int sends = first == 0;
    const int detailed_count = sends && run->has_details ? run->fine_count / TG_EARS - 1 : 0;
    for (int ear = 0; ear < TG_EARS; ear++) {
        if (sends)
            add(plan, (path_list){paths_of[ear], 1, 0}, &mix->sends[ear]);
        add(plan, (path_list){paths_of[ear] + sends, count / TG_EARS - sends, detailed_count},
            &mix->ears[ear]);
    }
}

INLINE void mix_run(const tg_line *line, const tg_path_run *run, tg_path_mix *mix, int frames)
{
    chunk_plan plan;
    UNROLL
    for (int k = 0; k < TG_CUBIC_TERMS; k++)
        plan.terms[k] = line->rings[k] + (k > 0 ? TG_CUBIC_LAG : 0);
    plan.start = (int)line->start;
    plan.mask = (int)line->mask;
    plan.frames = frames;
    UNROLL
    for (int s = 0; s < SEGMENTS; s++)
        plan.middles[s] =
            0.5F * (float)(s * SEGMENT_FRAMES + 1 + tg_min_int((s + 1) * SEGMENT_FRAMES, frames));
    UNROLL
    for (int n = 0; n < TG_CHUNK; n += LANES)
        store(&plan.gains[n], ramp_at(run->gain.from, run->gain.to, n, frames));
    for (int first = 0; first < run->count; first += BATCH_PATHS)
        mix_batch(&plan, run, first, mix);
}

void KERNEL(mix_paths)(const tg_line *line, const tg_path_run *run, tg_path_mix *mix, int frames)
{
    const tg_path_run copy = *run; /* a local copy cannot alias the paths */
    WITH_FRAMES(frames, mix_run, line, &copy, mix);
}
