/* Many filters at once, an ear in each lane.
 *
 * Filters keep their own layout and are transposed on the way in and out. That costs a few per
 * cent, and lets a renderer fill each batch with whichever voices happen to be sounding. */
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

/* A section is one dependency chain. To hide its latency, several are interleaved. */
enum { IN_FLIGHT = 4 };

/* In a group the right ear's quad follows the left's. Wide vectors keep it so, with four filters in
 * each pair of quads, and need no shuffles between quads. */
#define FILTERS (LANES / TG_EARS)
#if LANES == 4
#define FILTER_OF(q, i) (2 * (q) + (i) / 2)
#define EAR_OF(q, i) ((i) % 2)
#else
#define FILTER_OF(q, i) ((q) / 2 * 4 + (i))
#define EAR_OF(q, i) ((q) % 2)
#endif

/* Where each filter's numbers begin, and how far it is from the left ear's to the right's. */
typedef struct {
    char *at[FILTERS];
    size_t ear_bytes;
} lane_pointers;

INLINE unaligned_quad *quad_at(const lane_pointers *s, int q, int i, size_t offset_bytes)
{
    return (unaligned_quad *)(s->at[FILTER_OF(q, i)] + (size_t)EAR_OF(q, i) * s->ear_bytes +
                              offset_bytes);
}

INLINE bool is_contiguous(const lane_pointers *s)
{
    return LANES == TG_GROUP_LANES && s->ear_bytes == sizeof(quad);
}

/* Transposing load: four consecutive floats of each filter and ear become one lane of four
 * vectors. */
INLINE void gather(vec out[4], const lane_pointers *s, size_t offset_bytes)
{
    vec v[4];
    UNROLL
    for (int i = 0; i < 4; i++) {
        quad quads[QUADS];
        UNROLL
        for (int q = 0; q < QUADS; q++)
            quads[q] = *quad_at(s, q, i, offset_bytes);
        v[i] = is_contiguous(s) ? load((const float *)quad_at(s, 0, i, offset_bytes))
                                : join_quads(quads);
    }
    transpose_quads(v);
    UNROLL
    for (int i = 0; i < 4; i++)
        out[i] = v[i];
}

INLINE void scatter(const vec from[4], const lane_pointers *s, size_t offset_bytes)
{
    vec v[4] = {from[0], from[1], from[2], from[3]};
    transpose_quads(v);
    UNROLL
    for (int i = 0; i < 4; i++) {
        if (is_contiguous(s)) {
            store((float *)quad_at(s, 0, i, offset_bytes), v[i]);
            continue;
        }
        UNROLL
        for (int q = 0; q < QUADS; q++)
            *quad_at(s, q, i, offset_bytes) = quad_of(v[i], q);
    }
}

/* One section of every lane. */
typedef struct {
    ramps ramps; /* the poles move on as it runs, and their step is for a pair of frames */
    coefficients last;
    sections state;
} section_lanes;

/* The sections that run together. Both are compile-time constants, so that the compiler keeps the
 * sections in registers. */
typedef struct {
    int count;
    unsigned shelves; /* a bit for each section of first order */
} pass;

typedef struct {
    section_lanes *lanes[IN_FLIGHT];
    sections state[IN_FLIGHT];
    coefficients now[IN_FLIGHT];
} running_pass;

/* With sixteen registers the compiler would spill the states, which are on the critical path. So
 * the poles are kept in memory. */
#if defined(__x86_64__) && LANES < 16
#define POLES_OF(r, k) (&(r)->lanes[k]->ramps.first)
#define FORCE_SPILL(r, k)                                                                          \
    __asm__ volatile("" : "+m"(*(r)->lanes[k]), "+x"((r)->state[k].band), "+x"((r)->state[k].low))
#else
#define POLES_OF(r, k) (&(r)->now[k])
#define FORCE_SPILL(r, k) (void)(r)
#endif

INLINE void run_pair(running_pass *r, pass p, vec *sound, int length)
{
    vec x[PAIR];
    UNROLL
    for (int i = 0; i < length; i++)
        x[i] = sound[i];
    UNROLL
    for (int k = 0; k < p.count; k++) {
        const bool is_shelf = p.shelves >> k & 1U;
        const coefficients *step = &r->lanes[k]->ramps.step;
        coefficients *poles = POLES_OF(r, k);
        UNROLL
        for (int i = 0; i < length; i++) {
            x[i] = tick_fused(&r->state[k], &(coefficients){poles->a11, poles->a21, r->now[k].m1},
                              is_shelf, x[i]);
            r->now[k].m1 += step->m1;
        }
        poles->a11 += step->a11;
        if (!is_shelf)
            poles->a21 += step->a21;
        FORCE_SPILL(r, k);
    }
    UNROLL
    for (int i = 0; i < length; i++)
        sound[i] = x[i];
}

INLINE void run_pass(section_lanes *all, const int *slots, pass p, vec *restrict sound, int frames)
{
    running_pass r;
    UNROLL
    for (int k = 0; k < p.count; k++) {
        r.lanes[k] = &all[slots[k]];
        r.state[k] = r.lanes[k]->state;
        r.now[k] = r.lanes[k]->ramps.first;
    }
    int n = 0;
    UNROLL_BY(1)
    for (; n + PAIR <= frames; n += PAIR)
        run_pair(&r, p, &sound[n], PAIR);
    if (n < frames) { /* an odd last frame uses the ramp's end values */
        UNROLL
        for (int k = 0; k < p.count; k++)
            *POLES_OF(&r, k) = r.lanes[k]->last;
        run_pair(&r, p, &sound[n], 1);
    }
    UNROLL
    for (int k = 0; k < p.count; k++)
        r.lanes[k]->state = r.state[k];
}

#define PASS_OF(count, shelves)                                                                    \
    static TG_NOINLINE void run_##count##_##shelves(section_lanes *all, const int *slots,          \
                                                    vec *restrict sound, int frames)               \
    {                                                                                              \
        run_pass(all, slots, (pass){count, shelves}, sound, frames);                               \
    }
PASS_OF(1, 0)
PASS_OF(2, 0)
PASS_OF(3, 0)
PASS_OF(4, 0)
PASS_OF(4, 1)
PASS_OF(4, 7)
PASS_OF(4, 9)

typedef void pass_function(section_lanes *all, const int *slots, vec *sound, int frames);

/* Shelves have passes of their own where a table or a sphere puts them. Elsewhere they run as any
 * other section. */
INLINE pass_function *function_for(pass p)
{
    if (p.count < 4)
        return p.count == 3 ? run_3_0 : p.count == 2 ? run_2_0 : run_1_0;
    if (p.shelves == 7 || p.shelves == 9)
        return p.shelves == 7 ? run_4_7 : run_4_9;
    return p.shelves & 1U ? run_4_1 : run_4_0;
}

INLINE void run_all(section_lanes *all, int count, int shelf_count, vec *restrict sound, int frames)
{
    int slots[TG_MAX_SECTIONS];
    tg_order_slots(slots, count);
    for (int first = 0; first < count;) {
        /* Two passes of three hide more latency than one of four and one of two. */
        const int left = count - first;
        pass p = {left == 5 || left == 6 || left == 9 ? 3 : tg_min_int(left, IN_FLIGHT), 0};
        for (int k = 0; k < p.count; k++) {
            int *slot = &slots[first + k];
            p.shelves |= (unsigned)(*slot < shelf_count) << k;
            *slot ^= TG_GROUP_SECTIONS - 1; /* the transposition leaves each group in lane order */
        }
        function_for(p)(all, &slots[first], sound, frames);
        first += p.count;
    }
}

INLINE void gather_group(section_lanes *all, const lane_pointers *lanes, int group, int frames)
{
    const size_t start = (size_t)group * sizeof(tg_group);
    section_lanes *out = &all[group * TG_GROUP_SECTIONS];
    vec from[TG_COEFFICIENTS][4];
    vec to[TG_COEFFICIENTS][4];
    UNROLL
    for (size_t c = 0; c < TG_COEFFICIENTS; c++) {
        const size_t at = start + c * TG_GROUP_LANES * sizeof(float);
        gather(from[c], lanes, at + offsetof(tg_group, from));
        gather(to[c], lanes, at + offsetof(tg_group, to));
    }
    vec band[4];
    vec low[4];
    gather(band, lanes, start + offsetof(tg_group, band));
    gather(low, lanes, start + offsetof(tg_group, low));
    UNROLL
    for (int i = 0; i < 4; i++) {
        const coefficients last = {to[TG_A11][i], to[TG_A21][i], to[TG_M1][i]};
        ramps r = ramps_between((coefficients){from[TG_A11][i], from[TG_A21][i], from[TG_M1][i]},
                                last, frames);
        r.step.a11 *= PAIR;
        r.step.a21 *= PAIR;
        out[i].ramps = r;
        out[i].state = (sections){band[i], low[i]};
        if (frames % PAIR)
            out[i].last = last;
    }
}

INLINE void scatter_group(const section_lanes *all, const lane_pointers *lanes, int group)
{
    const size_t start = (size_t)group * sizeof(tg_group);
    const section_lanes *s = &all[group * TG_GROUP_SECTIONS];
    scatter((vec[]){s[0].state.band, s[1].state.band, s[2].state.band, s[3].state.band}, lanes,
            start + offsetof(tg_group, band));
    scatter((vec[]){s[0].state.low, s[1].state.low, s[2].state.low, s[3].state.low}, lanes,
            start + offsetof(tg_group, low));
}

INLINE void add_to_mix(const vec frames[4], tg_stereo *mix, int first)
{
    vec v[4] = {frames[0], frames[1], frames[2], frames[3]};
    transpose_quads(v);
    UNROLL
    for (int ear = 0; ear < TG_EARS; ear++) {
        const vec sum = LANES == 4 ? v[ear] + v[2 + ear] : (v[0] + v[1]) + (v[2] + v[3]);
        UNROLL
        for (int q = LANES == 4 ? 0 : ear; q < QUADS; q += TG_EARS)
            *(unaligned_quad *)&mix->ear[ear][first] += quad_of(sum, q);
    }
}

void KERNEL(cascade_multi)(const tg_filter *filters, int count, tg_stereo *mix, int frames)
{
    /* Spare lanes run silence through groups that are at rest. */
    tg_group spare_groups[TG_MAX_GROUPS];
    tg_stereo silence;
    const tg_filter spare = {spare_groups, 0, .sound = &silence};
    lane_pointers groups = {.ear_bytes = sizeof(quad)};
    lane_pointers chunks = {.ear_bytes = sizeof silence.ear[0]};
    int section_count = 0;
    UNROLL
    for (int f = 0; f < FILTERS; f++) {
        const tg_filter *filter = f < count ? &filters[f] : &spare;
        groups.at[f] = (char *)filter->groups;
        chunks.at[f] = (char *)filter->sound;
        section_count = tg_max_int(section_count, filter->section_count);
    }
    const int group_count = tg_group_count(section_count);
    if (count < FILTERS) {
        __builtin_memset(spare_groups, 0, (size_t)group_count * sizeof(tg_group));
        silence = (tg_stereo){0};
    }

    for (int f = 0; f < count; f++) {
        for (int g = 0; g < group_count; g++)
            begin_ramp(&filters[f].groups[g], filters[f].approach);
    }

    section_lanes all[TG_MAX_SECTIONS];
    vec sound[TG_CHUNK];
    for (int n = 0; n < frames; n += 4)
        gather(&sound[n], &chunks, (size_t)n * sizeof(float));
    for (int g = 0; g < group_count; g++)
        WITH_FRAMES(frames, gather_group, all, &groups, g);
    run_all(all, section_count, filters->shelf_count, sound, frames);
    for (int g = 0; g < group_count; g++)
        scatter_group(all, &groups, g);
    for (int n = 0; n < frames; n += 4)
        add_to_mix(&sound[n], mix, n);
}
