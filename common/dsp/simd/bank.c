/* Many filters at once, an ear in each lane.
 *
 * Filters keep their own layout and are transposed on the way in and out. That costs a few per
 * cent, and lets a renderer make up each bank from whichever voices happen to be sounding. */
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

/* A section is a chain of dependent operations: run as many as the registers hold. */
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
} spread;

INLINE loose_quad *quad_at(const spread *s, int q, int i, size_t offset_bytes)
{
    return (loose_quad *)(s->at[FILTER_OF(q, i)] + (size_t)EAR_OF(q, i) * s->ear_bytes +
                          offset_bytes);
}

INLINE bool is_contiguous(const spread *s)
{
    return LANES == TG_GROUP_LANES && s->ear_bytes == sizeof(quad);
}

/* Four neighbouring floats of each lane become one lane of four vectors. */
INLINE void gather(vec out[4], const spread *s, size_t offset_bytes)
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

INLINE void scatter(const vec from[4], const spread *s, size_t offset_bytes)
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
} bank;

/* Constant passes let the compiler keep the sections in registers. */
typedef struct {
    int count;
    bool are_shelves;
} pass;

/* Each section works a frame behind the one before it, so that none waits for another. */
INLINE void step(sections *s, vec *y, pass kind, vec *sound, int n, int frames, bool at_edge)
{
    const int count = kind.count;
    UNROLL
    for (int k = count - 1; k >= 0; k--) {
        if (at_edge && (n < k || n - k >= frames))
            continue;
        const vec x = k ? y[k - 1] : sound[n];
        y[k] = kind.are_shelves ? tick_shelves(&s[k], x) : tick_next(&s[k], x);
        if (k == count - 1)
            sound[n - k] = y[k];
    }
}

INLINE void run_sections(bank *b, int first, pass kind, vec *restrict sound, int frames)
{
    const int count = kind.count;
    const float per_frame = 1.0F / (float)frames;
    sections s[IN_FLIGHT];
    vec y[IN_FLIGHT];
    UNROLL
    for (int k = 0; k < count; k++) {
        UNROLL
        for (int i = 0; i < TG_COEFFICIENTS; i++) {
            s[k].c[i] = b->from[i][first + k];
            s[k].step[i] = (b->to[i][first + k] - s[k].c[i]) * per_frame;
        }
        s[k].band = b->band[first + k];
        s[k].low = b->low[first + k];
        y[k] = splat(0.0F);
    }
    int n = 0;
    UNROLL
    for (; n < count - 1; n++)
        step(s, y, kind, sound, n, frames, true);
    UNROLL_BY(4)
    for (; n < frames; n++)
        step(s, y, kind, sound, n, frames, false);
    UNROLL
    for (int more = 0; more < count - 1; more++)
        step(s, y, kind, sound, n + more, frames, true);
    UNROLL
    for (int k = 0; k < count; k++) {
        b->band[first + k] = s[k].band;
        b->low[first + k] = s[k].low;
    }
}

INLINE bool starts_with_shelves(const bank *b)
{
    const vec tune =
        (b->from[TG_TUNE][0] + b->from[TG_TUNE][1]) + (b->to[TG_TUNE][0] + b->to[TG_TUNE][1]);
    return sum_of_lanes(tune) < 1e-14F;
}

static __attribute__((noinline)) void run_all(bank *b, int count, vec *restrict sound, int frames)
{
    int first = 0;
    if (IN_FLIGHT == 2 && count >= 2 && starts_with_shelves(b)) {
        run_sections(b, 0, (pass){2, true}, sound, frames);
        first = 2;
    }
    for (; first + IN_FLIGHT <= count; first += IN_FLIGHT)
        run_sections(b, first, (pass){IN_FLIGHT, false}, sound, frames);
    for (; IN_FLIGHT > 2 && first + 2 <= count; first += 2)
        run_sections(b, first, (pass){2, false}, sound, frames);
    if (first < count)
        run_sections(b, first, (pass){1, false}, sound, frames);
}

INLINE void gather_group(bank *b, const spread *lanes, int group)
{
    const size_t start = (size_t)group * sizeof(tg_group);
    const int first = group * TG_GROUP_SECTIONS;
    UNROLL
    for (size_t i = 0; i < TG_COEFFICIENTS; i++) {
        const size_t at = start + i * TG_GROUP_LANES * sizeof(float);
        gather(&b->from[i][first], lanes, at + offsetof(tg_group, from));
        gather(&b->to[i][first], lanes, at + offsetof(tg_group, to));
    }
    gather(&b->band[first], lanes, start + offsetof(tg_group, band));
    gather(&b->low[first], lanes, start + offsetof(tg_group, low));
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
            *(loose_quad *)&mix->ear[ear][first] += quad_of(sum, q);
    }
}

void KERNEL(run_bank)(const tg_filter *filters, int count, tg_stereo *mix, int frames)
{
    /* Spare lanes run silence through groups that are at rest. */
    tg_group spare_groups[TG_MAX_GROUPS];
    tg_stereo silence;
    const tg_filter spare = {spare_groups, 0, &silence};
    spread groups = {.ear_bytes = sizeof(quad)};
    spread chunks = {.ear_bytes = sizeof silence.ear[0]};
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

    bank b;
    vec sound[TG_CHUNK];
    for (int n = 0; n < frames; n += 4)
        gather(&sound[n], &chunks, (size_t)n * sizeof(float));
    for (int g = 0; g < group_count; g++)
        gather_group(&b, &groups, g);
    run_all(&b, section_count, sound, frames);
    for (int g = 0; g < group_count; g++) {
        const size_t start = (size_t)g * sizeof(tg_group);
        const int first = g * TG_GROUP_SECTIONS;
        scatter(&b.band[first], &groups, start + offsetof(tg_group, band));
        scatter(&b.low[first], &groups, start + offsetof(tg_group, low));
        for (int f = 0; f < count; f++)
            finish_ramp(&filters[f].groups[g]);
    }
    for (int n = 0; n < frames; n += 4)
        add_to_mix(&sound[n], mix, n);
}
