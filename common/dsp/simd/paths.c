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
    HOLDS_DETAILS = TILE_VECTORS == 1, /* the registers have room for the sums of all buses */
};

/* A delay that moves faster, by half a frame in a segment or 11 m/s, is read frame by frame. */
#define MAX_SLOPE (0.5F / SEGMENT_FRAMES)

typedef struct {
    _Alignas(64) int32_t places[BATCH_PATHS]; /* in the rings, of the segment's first frame */
    float fractions[BATCH_PATHS];             /* of the delay there */
    float slopes[BATCH_PATHS];                /* of the delay, for each frame */
    float weights[TG_BUSES][BATCH_PATHS];
} segment_plan;

/* The rings, shifted so that one place serves all. A local copy cannot alias the buses, so it stays
 * in registers. */
typedef struct {
    const float *of[TG_CUBIC_TERMS];
} term_rings;

typedef struct {
    segment_plan segments[SEGMENTS];
    int32_t is_heard[BATCH_PATHS];
    float gains[TG_CHUNK];
    float middle_shares[SEGMENTS]; /* how far into the chunk the middle of each segment is */
    term_rings terms;
    int start, mask, frames;
} chunk_plan;

typedef enum { QUADRATIC, CUBIC } degree;

/* One ear's paths of a batch, which are every other one. */
typedef struct {
    size_t first, end;
    size_t detailed_end;  /* those before it go to all buses, and read cubics */
    degree coarse_degree; /* of the others */
} path_list;

INLINE ivec round_down(vec x)
{
#if LANES == 16 && defined(__AVX512F__)
    return (ivec)_mm512_cvt_roundps_epi32(x, _MM_FROUND_TO_NEG_INF | _MM_FROUND_NO_EXC);
#elif LANES == 8 && defined(__AVX2__)
    return __builtin_convertvector(_mm256_floor_ps(x), ivec);
#else
    const ivec whole = __builtin_convertvector(x, ivec);
    return whole + (x < __builtin_convertvector(whole, vec));
#endif
}

/* `advance` is 1, or 0 to leave `from` as it is. */
INLINE void plan_weights(chunk_plan *plan, int at, float *from, const float *to, int bus, vec share,
                         float advance)
{
    const vec start = load(from);
    const vec change = share * (load(to) - start);
    UNROLL
    for (int s = 0; s < SEGMENTS; s++)
        store(&plan->segments[s].weights[bus][at], start + plan->middle_shares[s] * change);
    store(from, start + advance * change);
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
        const ivec further = round_down(start + travel * plan->middle_shares[s]);
        store((float *)&segment->places[at],
              (vec)((plan->start - whole + s * SEGMENT_FRAMES - further) & plan->mask));
        store(&segment->fractions[at], (start - __builtin_convertvector(further, vec)) +
                                           slope * (float)(s * SEGMENT_FRAMES + 1));
        store(&segment->slopes[at], slope);
    }
    const float advance = run->is_repeated ? 0.0F : 1.0F;
    store(&block->from_frames[lane], start + advance * travel);
    UNROLL
    for (int bus = 0; bus < TG_BUSES; bus++) {
        if (bus == TG_FEW_BUSES && first >= run->fine_count)
            break;
        plan_weights(plan, at, &block->weights[bus].from[lane], &block->weights[bus].to[lane], bus,
                     share, advance);
    }
    const ivec delay = whole + round_down(start);
    const ivec is_heard = (delay >= run->least_frames) & (delay <= run->most_frames);
    store((float *)&plan->is_heard[at], (vec)is_heard);
    return (~is_heard | (slope * slope > MAX_SLOPE * MAX_SLOPE)) & (indices < (float)run->count);
}

INLINE void read_tile(const term_rings *terms, const segment_plan *segment, size_t path, int within,
                      degree reading, vec x[TILE_VECTORS])
{
    const size_t at = (unsigned)segment->places[path];
    UNROLL
    for (int v = 0; v < TILE_VECTORS; v++) {
        const int n = within + v * LANES;
        const vec f =
            segment->fractions[path] + segment->slopes[path] * (lane_numbers() + (float)n);
        vec linear = load(terms->of[1] + at + n);
        vec square = load(terms->of[2] + at + n);
        if (reading == CUBIC) {
            const vec cube = load(terms->of[3] + at + n);
            linear += 0.5F * cube;
            square += (f - 1.5F) * cube;
        }
        x[v] = load(terms->of[0] + at + n) + f * (linear + f * square);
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

/* From the frame `within` of a segment on, which is the frame `first` of the chunk. The degree is
 * the list's, as a compile-time constant. */
INLINE void add_tile(const term_rings *terms, const segment_plan *segment, const float *gains,
                     path_list list, degree coarse_degree, int first, int within, tg_buses *buses)
{
    vec sounds[TG_PATH_LANES][TILE_VECTORS];
    tile_sums sums = {0};
    tile_sums details = {0};
    size_t path = list.first;
    for (; path < list.detailed_end; path += TG_EARS) {
        vec *x = sounds[HOLDS_DETAILS ? 0 : path];
        read_tile(terms, segment, path, within, CUBIC, x);
        add_weighted(&sums, segment->weights, path, x);
        if (HOLDS_DETAILS)
            add_weighted(&details, segment->weights + TG_FEW_BUSES, path, x);
    }
    UNROLL_BY(2)
    for (; path < list.end; path += TG_EARS) {
        vec x[TILE_VECTORS];
        read_tile(terms, segment, path, within, coarse_degree, x);
        add_weighted(&sums, segment->weights, path, x);
    }
    add_to_buses(&sums, gains, buses->bus, first);
    if (list.detailed_end <= list.first)
        return;
    for (path = list.first; !HOLDS_DETAILS && path < list.detailed_end; path += TG_EARS)
        add_weighted(&details, segment->weights + TG_FEW_BUSES, path, sounds[path]);
    add_to_buses(&details, gains, buses->bus + TG_FEW_BUSES, first);
}

INLINE void add_tiles(const chunk_plan *plan, const path_list *paths, degree coarse_degree,
                      tg_buses *buses)
{
    const term_rings terms = plan->terms;
    const path_list list = *paths;
    const int frames = plan->frames;
    const segment_plan *segment = plan->segments;
    UNROLL_BY(1)
    for (int first = 0; first < frames; first += SEGMENT_FRAMES, segment++) {
        __asm__("" : "+r"(segment)); /* or every address is worked out from the plan's */
        UNROLL
        for (int within = 0; within < SEGMENT_FRAMES; within += TILE_FRAMES)
            add_tile(&terms, segment, plan->gains, list, coarse_degree, first + within, within,
                     buses);
    }
}

static TG_NOINLINE void add_quadratic_paths(const chunk_plan *plan, const path_list *paths,
                                            tg_buses *buses)
{
    add_tiles(plan, paths, QUADRATIC, buses);
}

static TG_NOINLINE void add_cubic_paths(const chunk_plan *plan, const path_list *paths,
                                        tg_buses *buses)
{
    add_tiles(plan, paths, CUBIC, buses);
}

/* A path alone needs no sums, and a send has only the bands. */
static TG_NOINLINE void add_send(const chunk_plan *restrict plan, size_t path,
                                 tg_buses *restrict buses)
{
    UNROLL
    for (int first = 0; first < TG_CHUNK; first += TILE_FRAMES) {
        if (first >= plan->frames)
            break;
        const segment_plan *segment = &plan->segments[first / SEGMENT_FRAMES];
        vec x[TILE_VECTORS];
        read_tile(&plan->terms, segment, path, first % SEGMENT_FRAMES, CUBIC, x);
        UNROLL
        for (int j = 0; j < TG_BANDS * TILE_VECTORS; j++) {
            const int n = first + j % TILE_VECTORS * LANES;
            float *sum = &buses->bus[j / TILE_VECTORS][n];
            store(sum, load(sum) + segment->weights[j / TILE_VECTORS][path] *
                                       (x[j % TILE_VECTORS] * load(&plan->gains[n])));
        }
    }
}

static void add_fast_path(const chunk_plan *plan, int path, degree reading, int bus_count,
                          tg_buses *buses)
{
    const segment_plan *first = plan->segments;
    const float *const *terms = plan->terms.of;
    float sound[TG_CHUNK] = {0};
    for (int n = 0; n < plan->frames; n++) {
        const float delay = first->fractions[path] + first->slopes[path] * (float)n;
        const int whole = (int)delay - (delay < 0.0F);
        const int at = (first->places[path] + n - whole) & plan->mask;
        const float f = delay - (float)whole;
        const float cube = reading == CUBIC ? (f - 1.0F) * (f - 0.5F) * terms[3][at] : 0.0F;
        sound[n] = terms[0][at] + f * (terms[1][at] + f * terms[2][at] + cube);
    }
    for (int n = 0; n < plan->frames; n += LANES) {
        const vec x = load(&sound[n]) * load(&plan->gains[n]);
        for (int k = 0; k < bus_count; k++)
            store(&buses->bus[k][n], load(&buses->bus[k][n]) +
                                         plan->segments[n / SEGMENT_FRAMES].weights[k][path] * x);
    }
}

/* Adds the paths that are fast, and then silences those and the ones that are not heard. Returns
 * the list without those at its ends. */
static TG_NOINLINE path_list take_out_unusual(chunk_plan *plan, path_list list, int bus_count,
                                              tg_buses *buses)
{
    path_list rest = {list.end, 0, 0, list.coarse_degree};
    for (size_t path = list.first; path < list.end; path += TG_EARS) {
        const bool is_fast = fabsf(plan->segments->slopes[path]) > MAX_SLOPE;
        if (plan->is_heard[path] && !is_fast) {
            rest.first = rest.end > 0 ? rest.first : path;
            rest.end = path + 1;
            continue;
        }
        const bool is_detailed = path < list.detailed_end;
        if (plan->is_heard[path])
            add_fast_path(plan, (int)path, is_detailed ? CUBIC : list.coarse_degree,
                          is_detailed ? TG_BUSES : bus_count, buses);
        for (int i = 0; i < SEGMENTS * TG_BUSES; i++)
            plan->segments[i / TG_BUSES].weights[i % TG_BUSES][path] = 0.0F;
    }
    rest.detailed_end = list.detailed_end < rest.end ? list.detailed_end : rest.end;
    return rest;
}

INLINE void mix_batch(chunk_plan *plan, const tg_path_run *run, int first, tg_path_mix *mix)
{
    const int count = tg_min_int(run->count - first, BATCH_PATHS);
    ivec is_unusual = {0};
    for (int i = 0; i < count; i += LANES)
        is_unusual |= plan_paths(plan, run, first + i);
    const bool has_unusual = sum_of_lanes(__builtin_convertvector(is_unusual, vec)) != 0.0F;
    const size_t sends = first == 0 ? TG_EARS : 0;
    for (size_t ear = 0; ear < TG_EARS; ear++) {
        path_list send = {ear, sends, 0, CUBIC};
        path_list list = {sends + ear, (size_t)count,
                          sends && run->has_details ? (size_t)run->fine_count : 0,
                          run->has_details ? QUADRATIC : CUBIC};
        if (has_unusual) {
            send = take_out_unusual(plan, send, TG_BANDS, &mix->sends[ear]);
            list = take_out_unusual(plan, list, TG_FEW_BUSES, &mix->ears[ear]);
        }
        if (send.first < send.end)
            add_send(plan, ear, &mix->sends[ear]);
        if (list.first < list.end)
            (list.coarse_degree == CUBIC ? add_cubic_paths : add_quadratic_paths)(plan, &list,
                                                                                  &mix->ears[ear]);
    }
}

INLINE void mix_run(const tg_line *line, const tg_path_run *run, tg_path_mix *mix, int frames)
{
    chunk_plan plan;
    UNROLL
    for (int k = 0; k < TG_CUBIC_TERMS; k++)
        plan.terms.of[k] = line->rings[k] + (k > 0 ? TG_CUBIC_LAG : 0);
    plan.start = (int)line->start;
    plan.mask = (int)line->mask;
    plan.frames = frames;
    UNROLL
    for (int s = 0; s < SEGMENTS; s++)
        plan.middle_shares[s] =
            0.5F / (float)frames *
            (float)(s * SEGMENT_FRAMES + 1 + tg_min_int((s + 1) * SEGMENT_FRAMES, frames));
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
