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

/* Where each lane's numbers begin. */
typedef struct {
    char *at[LANES];
} lane_pointers;

/* Four neighbouring floats of each lane become one lane of four vectors. */
INLINE void gather(vec v[4], const lane_pointers *lanes, size_t offset_bytes)
{
    UNROLL
    for (int i = 0; i < 4; i++) {
        quad quads[QUADS];
        UNROLL
        for (int q = 0; q < QUADS; q++)
            quads[q] = *(const loose_quad *)(lanes->at[4 * q + i] + offset_bytes);
        v[i] = join_quads(quads);
    }
    transpose_quads(v);
}

INLINE void scatter(const vec from[4], const lane_pointers *lanes, size_t offset_bytes)
{
    vec v[4] = {from[0], from[1], from[2], from[3]};
    transpose_quads(v);
    UNROLL
    for (int i = 0; i < 4; i++) {
        UNROLL
        for (int q = 0; q < QUADS; q++)
            *(loose_quad *)(lanes->at[4 * q + i] + offset_bytes) = quad_of(v[i], q);
    }
}

/* One group of every lane; the last index is the section. */
typedef struct {
    vec from[TG_COEFFICIENTS][4];
    vec to[TG_COEFFICIENTS][4];
    vec band[4], low[4];
} group_lanes;

static void run_sections(group_lanes *group, int first, vec *restrict sound, int frames)
{
    const float per_frame = 1.0F / (float)frames;
    sections s[IN_FLIGHT];
    UNROLL
    for (int k = 0; k < IN_FLIGHT; k++) {
        UNROLL
        for (int i = 0; i < TG_COEFFICIENTS; i++) {
            s[k].c[i] = group->from[i][first + k];
            s[k].step[i] = (group->to[i][first + k] - s[k].c[i]) * per_frame;
        }
        s[k].band = group->band[first + k];
        s[k].low = group->low[first + k];
    }
    for (int n = 0; n < frames; n++) {
        vec x = sound[n];
        UNROLL
        for (int k = 0; k < IN_FLIGHT; k++)
            x = sections_tick(&s[k], x);
        sound[n] = x;
    }
    UNROLL
    for (int k = 0; k < IN_FLIGHT; k++) {
        group->band[first + k] = s[k].band;
        group->low[first + k] = s[k].low;
    }
}

static void run_group(const lane_pointers *lanes, size_t offset_bytes, int section_count, vec *sound,
                      int frames)
{
    group_lanes group;
    for (size_t i = 0; i < TG_COEFFICIENTS; i++) {
        const size_t at = offset_bytes + i * TG_GROUP_LANES * sizeof(float);
        gather(group.from[i], lanes, at + offsetof(tg_group, from));
        gather(group.to[i], lanes, at + offsetof(tg_group, to));
    }
    gather(group.band, lanes, offset_bytes + offsetof(tg_group, band));
    gather(group.low, lanes, offset_bytes + offsetof(tg_group, low));
    for (int first = 0; first < section_count; first += IN_FLIGHT)
        run_sections(&group, first, sound, frames);
    scatter(group.band, lanes, offset_bytes + offsetof(tg_group, band));
    scatter(group.low, lanes, offset_bytes + offsetof(tg_group, low));
}

void KERNEL(run_bank)(const tg_filter *filters, int frames)
{
    lane_pointers groups;
    lane_pointers chunks;
    int section_count = 0;
    for (int lane = 0; lane < LANES; lane++) {
        const tg_filter *filter = &filters[lane / TG_EARS];
        groups.at[lane] = (char *)filter->groups + (size_t)(lane % TG_EARS) * sizeof(quad);
        chunks.at[lane] = (char *)filter->sound->ear[lane % TG_EARS];
        section_count = tg_max_int(section_count, filter->section_count);
    }

    vec sound[TG_CHUNK];
    for (int n = 0; n < frames; n += 4)
        gather(&sound[n], &chunks, (size_t)n * sizeof(float));
    for (int g = 0; g < tg_group_count(section_count); g++) {
        const int left = tg_min_int(section_count - g * TG_GROUP_SECTIONS, TG_GROUP_SECTIONS);
        run_group(&groups, (size_t)g * sizeof(tg_group), left, sound, frames);
        for (int f = 0; f < LANES / TG_EARS; f++)
            filters[f].groups[g].from = filters[f].groups[g].to;
    }
    for (int n = 0; n < frames; n += 4)
        scatter(&sound[n], &chunks, (size_t)n * sizeof(float));
}
