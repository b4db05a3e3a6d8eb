/* Many filters at once, an ear in each lane.
 *
 * Filters keep their own layout and are transposed on the way in and out. That costs a tenth of
 * a source, and lets a renderer fill each batch with whichever voices happen to be sounding. */
#include "dsp/simd/entries.h"
#include "dsp/simd/filter_lanes.h"
#include "dsp/simd/section.h"

/* A section is one dependency chain. To hide its latency, several are interleaved. */
enum { IN_FLIGHT = 4 };

/* One section of every lane. */
typedef struct {
    vec now[TG_COEFFICIENTS];  /* the poles move on as it runs */
    vec step[TG_COEFFICIENTS]; /* for a pair of frames, and m1's for one */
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
    vec now[IN_FLIGHT][TG_COEFFICIENTS];
} running_pass;

/* With sixteen registers the compiler would spill the states, which are on the critical path. So
 * the poles are kept in memory. */
#if defined(__x86_64__) && LANES < 16
#define POLES_OF(r, k) ((r)->lanes[k]->now)
#define FORCE_SPILL(r, k)                                                                          \
    __asm__ volatile("" : "+m"(*(r)->lanes[k]), "+x"((r)->state[k].band), "+x"((r)->state[k].low))
#else
#define POLES_OF(r, k) ((r)->now[k])
#define FORCE_SPILL(r, k) (void)(r)
#endif

INLINE void run_section(running_pass *r, int k, vec x[PAIR], int length)
{
    const vec *step = r->lanes[k]->step;
    vec *poles = POLES_OF(r, k);
    vec *m1 = &r->now[k][TG_M1];
    /* An odd last frame uses the ramp's end, which is a quarter of a pair's step back. */
    UNROLL
    for (int c = TG_A11; c <= TG_A21 && length < PAIR; c++)
        poles[c] -= 0.25F * step[c];
    UNROLL
    for (int i = 0; i < length; i++) {
        const coefficients c = {poles[TG_A11], poles[TG_A21], *m1};
        /* This mixture of the two forms loads the adders and the multipliers evenly. */
        const bool is_fused = i > 0 || (LANES < 16 && k % 2 == 1);
        x[i] = is_fused ? tick_fused(&r->state[k], &c, x[i]) : tick(&r->state[k], &c, x[i]);
        *m1 += step[TG_M1];
    }
    poles[TG_A11] += step[TG_A11];
    poles[TG_A21] += step[TG_A21];
    FORCE_SPILL(r, k);
}

/* A first-order shelf has no `low`, so y = x + m1 (1 + a11) band. That product takes the place of
 * m1. It and a11 then both move at every frame. */
INLINE void convert_to_shelf(section_lanes *s, int frames)
{
    const vec pole_step = s->step[TG_A11] / PAIR;
    const vec pole = s->now[TG_A11] - 1.5F * pole_step;
    const vec m1 = s->now[TG_M1] - s->step[TG_M1];
    s->step[TG_M1] = s->step[TG_M1] * (1.0F + pole + (float)frames * pole_step) + m1 * pole_step;
    s->now[TG_M1] = m1 * (1.0F + pole) + s->step[TG_M1];
    s->step[TG_A11] = pole_step;
    s->now[TG_A11] = pole + pole_step;
}

INLINE void run_shelf(running_pass *r, int k, vec x[PAIR], int length)
{
    const vec *step = r->lanes[k]->step;
    vec *now = r->now[k];
    UNROLL
    for (int i = 0; i < length; i++) {
        const vec band = r->state[k].band;
        r->state[k].band = x[i] + now[TG_A11] * band;
        x[i] += now[TG_M1] * band;
        now[TG_A11] += step[TG_A11];
        now[TG_M1] += step[TG_M1];
    }
}

INLINE void run_pair(running_pass *r, pass p, vec *sound, int length)
{
    vec x[PAIR];
    UNROLL
    for (int i = 0; i < length; i++)
        x[i] = sound[i];
    UNROLL
    for (int k = 0; k < p.count; k++) {
        if (p.shelves >> k & 1U)
            run_shelf(r, k, x, length);
        else
            run_section(r, k, x, length);
    }
    UNROLL
    for (int i = 0; i < length; i++)
        sound[i] = x[i];
}

INLINE void run_pass(section_lanes *const *lanes, pass p, vec *restrict sound, int frames)
{
    running_pass r;
    UNROLL
    for (int k = 0; k < p.count; k++) {
        if (p.shelves >> k & 1U)
            convert_to_shelf(lanes[k], frames);
        r.lanes[k] = lanes[k];
        r.state[k] = r.lanes[k]->state;
        UNROLL
        for (int c = 0; c < TG_COEFFICIENTS; c++)
            r.now[k][c] = r.lanes[k]->now[c];
    }
    int n = 0;
    UNROLL_BY(1)
    for (; n + PAIR <= frames; n += PAIR)
        run_pair(&r, p, &sound[n], PAIR);
    if (n < frames)
        run_pair(&r, p, &sound[n], 1);
    UNROLL
    for (int k = 0; k < p.count; k++) {
        r.lanes[k]->state.band = r.state[k].band;
        if (!(p.shelves >> k & 1U))
            r.lanes[k]->state.low = r.state[k].low;
    }
}

#define PASS_OF(count, shelves)                                                                    \
    static TG_NOINLINE void run_##count##_##shelves(section_lanes *const *lanes,                   \
                                                    vec *restrict sound, int frames)               \
    {                                                                                              \
        run_pass(lanes, (pass){count, shelves}, sound, frames);                                    \
    }
PASS_OF(1, 0)
PASS_OF(2, 0)
PASS_OF(3, 0)
PASS_OF(4, 0)
PASS_OF(4, 1)
PASS_OF(4, 7)
PASS_OF(4, 9)

typedef void pass_function(section_lanes *const *lanes, vec *sound, int frames);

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
    int slot = 0;
    for (int left = count; left > 0;) {
        /* Two passes of three hide more latency than one of four and one of two. */
        pass p = {left == 5 || left == 6 || left == 9 ? 3 : tg_min_int(left, IN_FLIGHT), 0};
        section_lanes *lanes[IN_FLIGHT];
        for (int k = 0; k < p.count; k++) {
            /* The transposition leaves each group in lane order. */
            lanes[k] = &all[slot ^ (TG_GROUP_SECTIONS - 1)];
            p.shelves |= (unsigned)(slot < shelf_count) << k;
            slot = tg_next_slot(slot, count);
        }
        function_for(p)(lanes, sound, frames);
        left -= p.count;
    }
}

/* A tg_approach for each vector of load_quads. */
typedef struct {
    vec lag, momentum;
} approach_lanes;

INLINE approach_lanes approach_for(const tg_filter *const filters[FILTERS], int i)
{
    quad lag[QUADS];
    quad momentum[QUADS];
    UNROLL
    for (int q = 0; q < QUADS; q++) {
        lag[q] = filters[FILTER_OF(q, i)]->approach.lag - (quad){0};
        momentum[q] = filters[FILTER_OF(q, i)]->approach.momentum - (quad){0};
    }
    return (approach_lanes){join_quads(lag), join_quads(momentum)};
}

/* Sets `from` and `to` for the chunk, and the ramp between them, for one coefficient of four
 * sections. A pair of frames gets the poles that the ramp has halfway between them. */
INLINE void gather_ramps(section_lanes *out, const lane_pointers *lanes, size_t start,
                         const approach_lanes *approaches, tg_coefficient c, float per_frame)
{
    const size_t at = start + c * TG_GROUP_LANES * sizeof(float);
    vec from[4];
    vec change[4];
    UNROLL
    for (int i = 0; i < 4; i++) {
        from[i] = load_quads(lanes, i, at + offsetof(tg_group, to));
        const vec to =
            TG_APPROACH(approaches[i], load_quads(lanes, i, at + offsetof(tg_group, from)), from[i],
                        load_quads(lanes, i, at + offsetof(tg_group, target)));
        store_quads(from[i], lanes, i, at + offsetof(tg_group, from));
        store_quads(to, lanes, i, at + offsetof(tg_group, to));
        change[i] = to - from[i];
    }
    transpose_quads(from);
    transpose_quads(change);
    UNROLL
    for (int i = 0; i < 4; i++) {
        out[i].step[c] = change[i] * (c == TG_M1 ? per_frame : PAIR * per_frame);
        out[i].now[c] = from[i] + (c == TG_M1 ? 1.0F : 0.75F) * out[i].step[c];
    }
}

INLINE void gather_group(section_lanes *all, const lane_pointers *lanes,
                         const approach_lanes *approaches, int group, float per_frame)
{
    const size_t start = (size_t)group * sizeof(tg_group);
    section_lanes *out = &all[group * TG_GROUP_SECTIONS];
    UNROLL
    for (tg_coefficient c = 0; c < TG_COEFFICIENTS; c++)
        gather_ramps(out, lanes, start, approaches, c, per_frame);
    vec band[4];
    vec low[4];
    gather(band, lanes, start + offsetof(tg_group, band));
    gather(low, lanes, start + offsetof(tg_group, low));
    UNROLL
    for (int i = 0; i < 4; i++)
        out[i].state = (sections){band[i], low[i]};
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

void KERNEL(cascade_multi)(const tg_filter *filters, int count, tg_stereo *mix, int frames)
{
    /* Spare lanes run silence through groups that are at rest. */
    tg_group spare_groups[TG_MAX_GROUPS];
    tg_stereo silence;
    const tg_filter spare = {spare_groups, 0, .sound = &silence};
    lane_pointers groups = {.ear_bytes = sizeof(quad)};
    lane_pointers chunks = {.ear_bytes = sizeof silence.ear[0]};
    int section_count = 0;
    const tg_filter *chosen[FILTERS];
    UNROLL
    for (int f = 0; f < FILTERS; f++) {
        const tg_filter *filter = chosen[f] = f < count ? &filters[f] : &spare;
        groups.at[f] = (char *)filter->groups;
        chunks.at[f] = (char *)filter->sound;
        section_count = tg_max_int(section_count, filter->section_count);
    }
    const int group_count = tg_group_count(section_count);
    if (count < FILTERS) {
        __builtin_memset(spare_groups, 0, (size_t)group_count * sizeof(tg_group));
        silence = (tg_stereo){0};
    }

    approach_lanes approaches[4];
    UNROLL
    for (int i = 0; i < 4; i++)
        approaches[i] = approach_for(chosen, i);

    section_lanes all[TG_MAX_SECTIONS];
    vec sound[TG_CHUNK];
    WITH_FRAMES(frames, gather_sound, sound, &chunks);
    for (int g = 0; g < group_count; g++)
        gather_group(all, &groups, approaches, g, 1.0F / (float)frames);
    run_all(all, section_count, filters->shelf_count, sound, frames);
    for (int g = 0; g < group_count; g++)
        scatter_group(all, &groups, g);
    WITH_FRAMES(frames, add_to_mix, sound, mix);
}
