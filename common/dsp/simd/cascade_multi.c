/* Many filters at once, an ear in each lane.
 *
 * Filters keep their own layout and are transposed on the way in and out. That costs a few per
 * cent, and lets a renderer fill each batch with whichever voices happen to be sounding. */
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

/* A section is one dependency chain. To hide its latency, interleave as many as the registers
 * hold. */
#if LANES == 16 || defined(__aarch64__)
#define IN_FLIGHT 4
#else
#define IN_FLIGHT 2
#endif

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

/* The sections of every lane. */
typedef struct {
    vec from[TG_COEFFICIENTS][TG_MAX_SECTIONS];
    vec to[TG_COEFFICIENTS][TG_MAX_SECTIONS];
    vec band[TG_MAX_SECTIONS], low[TG_MAX_SECTIONS];
} cascades;

typedef struct {
    sections state;
    coefficients now, step; /* the poles' step is for a pair of frames */
} section_registers;

INLINE coefficients coefficients_of(vec (*c)[TG_MAX_SECTIONS], int slot)
{
    return (coefficients){c[TG_A11][slot], c[TG_A21][slot], c[TG_M1][slot]};
}

INLINE section_registers load_section(cascades *all, int slot, int frames)
{
    const ramps r =
        ramps_between(coefficients_of(all->from, slot), coefficients_of(all->to, slot), frames);
    return (section_registers){{all->band[slot], all->low[slot]},
                               r.first,
                               {PAIR * r.step.a11, PAIR * r.step.a21, r.step.m1}};
}

INLINE void run_pair(section_registers *r, int count, vec *sound, int length)
{
    vec x[PAIR];
    UNROLL
    for (int i = 0; i < length; i++)
        x[i] = sound[i];
    UNROLL
    for (int k = 0; k < count; k++) {
        UNROLL
        for (int i = 0; i < length; i++) {
            x[i] = (IN_FLIGHT > 2 ? tick : tick_low_latency)(&r[k].state, &r[k].now, x[i]);
            r[k].now.m1 += r[k].step.m1;
        }
        r[k].now.a11 += r[k].step.a11;
        r[k].now.a21 += r[k].step.a21;
    }
    UNROLL
    for (int i = 0; i < length; i++)
        sound[i] = x[i];
}

/* A constant count lets the compiler keep the sections in registers. */
INLINE void run_sections(cascades *all, const int *slots, int count, vec *restrict sound,
                         int frames)
{
    section_registers r[IN_FLIGHT];
    UNROLL
    for (int k = 0; k < count; k++)
        r[k] = load_section(all, slots[k], frames);
    int n = 0;
    UNROLL_BY(2)
    for (; n + PAIR <= frames; n += PAIR)
        run_pair(r, count, &sound[n], PAIR);
    if (n < frames) { /* an odd last frame uses the ramp's end values */
        UNROLL
        for (int k = 0; k < count; k++)
            r[k].now = coefficients_of(all->to, slots[k]);
        run_pair(r, count, &sound[n], 1);
    }
    UNROLL
    for (int k = 0; k < count; k++) {
        all->band[slots[k]] = r[k].state.band;
        all->low[slots[k]] = r[k].state.low;
    }
}

static TG_NOINLINE void run_all(cascades *all, int count, vec *restrict sound, int frames)
{
    int slots[TG_MAX_SECTIONS];
    tg_order_slots(slots, count);
    for (int i = 0; i < count; i++) /* the transposition leaves each group in lane order */
        slots[i] += tg_lane_of(TG_LEFT, slots[i]) - slots[i] % TG_GROUP_SECTIONS;
    int first = 0;
    for (; first + IN_FLIGHT <= count; first += IN_FLIGHT)
        run_sections(all, &slots[first], IN_FLIGHT, sound, frames);
    for (; IN_FLIGHT > 2 && first + 2 <= count; first += 2)
        run_sections(all, &slots[first], 2, sound, frames);
    if (first < count)
        run_sections(all, &slots[first], 1, sound, frames);
}

INLINE void gather_group(cascades *all, const lane_pointers *lanes, int group)
{
    const size_t start = (size_t)group * sizeof(tg_group);
    const int first = group * TG_GROUP_SECTIONS;
    UNROLL
    for (size_t i = 0; i < TG_COEFFICIENTS; i++) {
        const size_t at = start + i * TG_GROUP_LANES * sizeof(float);
        gather(&all->from[i][first], lanes, at + offsetof(tg_group, from));
        gather(&all->to[i][first], lanes, at + offsetof(tg_group, to));
    }
    gather(&all->band[first], lanes, start + offsetof(tg_group, band));
    gather(&all->low[first], lanes, start + offsetof(tg_group, low));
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
    const tg_filter spare = {spare_groups, 0, &silence};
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

    cascades all;
    vec sound[TG_CHUNK];
    for (int n = 0; n < frames; n += 4)
        gather(&sound[n], &chunks, (size_t)n * sizeof(float));
    for (int g = 0; g < group_count; g++)
        gather_group(&all, &groups, g);
    run_all(&all, section_count, sound, frames);
    for (int g = 0; g < group_count; g++) {
        const size_t start = (size_t)g * sizeof(tg_group);
        const int first = g * TG_GROUP_SECTIONS;
        scatter(&all.band[first], &groups, start + offsetof(tg_group, band));
        scatter(&all.low[first], &groups, start + offsetof(tg_group, low));
        for (int f = 0; f < count; f++)
            finish_ramp(&filters[f].groups[g]);
    }
    for (int n = 0; n < frames; n += 4)
        add_to_mix(&sound[n], mix, n);
}
