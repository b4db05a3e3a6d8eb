/* One filter, as a software pipeline with a section in each lane and an ear in each quad.
 *
 * Each lane works on the pair of frames that the lane above it has just finished, so all sections
 * run at once. The pipeline is filled and drained within the chunk and adds no delay. */
#define TG_GROUP_WIDE
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

enum {
    TILE = 4, /* frames come and go a quad at a time */
    DEPTH = PAIR * TG_GROUP_SECTIONS,
};

typedef struct {
    coefficients first; /* for the chunk's first pair */
    coefficients step;  /* for each frame */
} ramps;

/* A pair of frames gets the poles that the ramp has halfway between them. */
INLINE ramps ramps_between(coefficients from, coefficients to, int frames)
{
    const float per_frame = 1.0F / (float)frames;
    const coefficients step = {(to.a11 - from.a11) * per_frame, (to.a21 - from.a21) * per_frame,
                               (to.m1 - from.m1) * per_frame};
    return (ramps){{from.a11 + 1.5F * step.a11, from.a21 + 1.5F * step.a21, from.m1 + step.m1},
                   step};
}

/* Sets a group's `from` and `to` for the next chunk. */
INLINE void begin_ramp(tg_group *group, tg_approach approach)
{
    enum { PIECE = LANES < TG_GROUP_LANES ? LANES : TG_GROUP_LANES };
    typedef float piece __attribute__((vector_size(4 * PIECE), aligned(4), may_alias));
    piece *from = (piece *)&group->from;
    piece *to = (piece *)&group->to;
    const piece *target = (const piece *)&group->target;
    UNROLL
    for (size_t i = 0; i < sizeof group->to / sizeof(piece); i++) {
        const piece last = to[i];
        to[i] = TG_APPROACH(approach, from[i], last, target[i]);
        from[i] = last;
    }
}

/* The part of a group that stays in memory when registers are scarce. */
typedef struct {
    ramps ramps;
    sections saved; /* the state that each lane begins with, and then the one it ends with */
} spilled_group;

typedef struct {
    sections s[TG_PASS_GROUPS];
    spilled_group *spilled;
    vec pair[PAIR]; /* as it left the last group */
    vec queue;      /* input leaves at lane 0 as output enters at lane 3 */
    vec frame;      /* the first of the pair that each lane works on */
} pipeline;

/* The arguments of one pass. The first two are compile-time constants, so the compiler specialises
 * the pass for each case. */
typedef struct {
    int group_count;
    const tg_group_outputs *outputs; /* or NULL */
    int lane;                        /* the first lane of each group that this pass covers */
    int frames;                      /* rounded down to whole pairs */
} pass;

/* With sixteen registers the compiler would spill the filter states, which are on the critical
 * path. This makes it spill the ramps and the saved states instead. */
INLINE void force_spill(pipeline *p, int group)
{
#if defined(__x86_64__) && TG_ISA_LANES < 16
    __asm__ volatile("" : "+m"(p->spilled[group]), "+x"(p->s[group].band), "+x"(p->s[group].low));
#else
    (void)p;
    (void)group;
#endif
}

INLINE void copy_lanes(sections *to, const sections *from, ivec mask)
{
    to->band = select_lanes(mask, from->band, to->band);
    to->low = select_lanes(mask, from->low, to->low);
}

/* Prologue and epilogue of the pipeline. While it fills and drains, idle lanes compute garbage,
 * which reaches only other idle lanes. So each lane loads its state just before its first frame and
 * saves it just after its last. */
INLINE void load_or_save_state(pipeline *p, pass f, int n)
{
    if (n < DEPTH) {
        UNROLL
        for (int g = 0; g < f.group_count; g++)
            copy_lanes(&p->s[g], &p->spilled[g].saved, p->frame == 0.0F);
    }
    if (n >= f.frames) {
        UNROLL
        for (int g = 0; g < f.group_count; g++)
            copy_lanes(&p->spilled[g].saved, &p->s[g], p->frame == (float)f.frames);
    }
}

INLINE vec tick_with_outputs(sections *s, const coefficients *c, pass f, vec x)
{
    const vec low = s->low;
    const vec y = f.outputs ? tick(s, c, x) : tick_early(s, c, x);
    return f.outputs ? y + (load(&f.outputs->m0[f.lane]) - 1.0F + c->m1) * x +
                           load(&f.outputs->m2[f.lane]) * (low + s->low)
                     : y;
}

/* For the pair that begins at that frame. It does not write to the ramps, so they can stay in
 * memory. */
INLINE coefficients ramps_at(const ramps *r, vec frame)
{
    return (coefficients){r->first.a11 + frame * r->step.a11, r->first.a21 + frame * r->step.a21,
                          r->first.m1 + frame * r->step.m1};
}

INLINE void run_pair(pipeline *p, pass f, int n)
{
    load_or_save_state(p, f, n);
    UNROLL
    for (int i = 0; i < PAIR; i++) {
        const vec last = p->pair[i];
        p->pair[i] = SHUFFLE_QUADS(last, p->queue, 1, 2, 3, 4);
        p->queue = SHUFFLE_QUADS(p->queue, last, 1, 2, 3, 4);
    }
    UNROLL
    for (int g = 0; g < f.group_count; g++) {
        coefficients c = ramps_at(&p->spilled[g].ramps, p->frame);
        p->pair[0] = tick_with_outputs(&p->s[g], &c, f, p->pair[0]);
        c.m1 += p->spilled[g].ramps.step.m1;
        p->pair[1] = tick_with_outputs(&p->s[g], &c, f, p->pair[1]);
        force_spill(p, g);
    }
    p->frame += PAIR;
}

INLINE void run_pipeline(pipeline *p, pass f, float (*chunks)[TG_CHUNK])
{
    p->pair[0] = p->pair[1] = p->queue = splat(0.0F);
    p->frame = -PAIR * (vec){EACH_QUAD(3, 2, 1, 0)};
    for (int n = 0; n < f.frames + DEPTH; n += TILE) {
        quad quads[QUADS];
        UNROLL
        for (int q = 0; q < QUADS; q++)
            quads[q] = *(const unaligned_quad *)&chunks[q][n % TG_CHUNK];
        p->queue = join_quads(quads);
        run_pair(p, f, n);
        run_pair(p, f, n + PAIR);
        KEEP_IN_REGISTER(p->queue); /* or the compiler builds each quad again from its frames */
        UNROLL
        for (int q = 0; q < QUADS && n >= DEPTH; q++)
            *(unaligned_quad *)&chunks[q][n - DEPTH] = quad_of(p->queue, q);
    }
}

INLINE coefficients load_coefficients(const tg_coefficients *from, int lane)
{
    return (coefficients){load(&from->c[TG_A11][lane]), load(&from->c[TG_A21][lane]),
                          load(&from->c[TG_M1][lane])};
}

INLINE void run_pass(tg_group *groups, int group_count, const tg_group_outputs *outputs,
                     tg_stereo *sound, int frames)
{
    for (int ear = 0; ear < TG_EARS; ear += QUADS) {
        const pass f = {group_count, outputs, ear * TG_GROUP_SECTIONS, frames & ~1};
        spilled_group spilled[TG_PASS_GROUPS];
        pipeline p;
        p.spilled = spilled;
        UNROLL
        for (int g = 0; g < group_count; g++) {
            spilled[g].ramps = ramps_between(load_coefficients(&groups[g].from, f.lane),
                                             load_coefficients(&groups[g].to, f.lane), frames);
            p.s[g] = spilled[g].saved =
                (sections){load(&groups[g].band[f.lane]), load(&groups[g].low[f.lane])};
            force_spill(&p, g);
        }
        run_pipeline(&p, f, &sound->ear[ear]);
        UNROLL
        for (int g = 0; g < group_count; g++) {
            store(&groups[g].band[f.lane], spilled[g].saved.band);
            store(&groups[g].low[f.lane], spilled[g].saved.low);
        }
    }
}

/* A constant count lets the compiler unroll the groups into registers. */
#define PASS_OF(count)                                                                             \
    static TG_NOINLINE void run_##count(tg_group *groups, tg_stereo *sound, int frames)            \
    {                                                                                              \
        run_pass(groups, count, NULL, sound, frames);                                              \
    }
PASS_OF(1)
PASS_OF(2)
PASS_OF(3)
PASS_OF(4)

INLINE void run_pairs(const tg_filter *filter, const tg_group_outputs *outputs, int frames)
{
    static void (*const passes[TG_PASS_GROUPS])(tg_group *, tg_stereo *, int) = {run_1, run_2,
                                                                                 run_3, run_4};
    const int count = tg_group_count(filter->section_count);
    for (int g = 0; g < count; g++)
        begin_ramp(&filter->groups[g], filter->approach);
    /* General output weights are used once on a mix, not on every source, so one group at a time is
     * fast enough. */
    for (int g = 0; g < count && outputs; g++)
        run_pass(&filter->groups[g], 1, &outputs[g], filter->sound, frames);
    for (int g = 0; g < count && !outputs; g += TG_PASS_GROUPS)
        passes[tg_min_int(count - g, TG_PASS_GROUPS) - 1](&filter->groups[g], filter->sound,
                                                          frames);
}

/* One frame through sections that have finished their ramps. */
static float run_frame(const tg_filter *filter, const tg_group_outputs *outputs, int ear, float x)
{
    const int count = tg_round_up(filter->section_count, TG_GROUP_SECTIONS);
    for (int slot = 0; slot < count; slot = outputs ? slot + 1 : tg_next_slot(slot, count)) {
        const int g = slot / TG_GROUP_SECTIONS;
        const int lane = tg_lane_of(ear, slot);
        tg_group *group = &filter->groups[g];
        const float band = group->band[lane];
        const float low = group->low[lane];
        group->band[lane] = x + (group->to.c[TG_A11][lane] * band - low);
        group->low[lane] += group->to.c[TG_A21][lane] * band;
        const float m1 = group->to.c[TG_M1][lane];
        x = outputs ? outputs[g].m0[lane] * x + m1 * (band + group->band[lane]) +
                          outputs[g].m2[lane] * (low + group->low[lane])
                    : x + m1 * (band + group->band[lane] - x);
    }
    return x;
}

/* For an odd number of frames: the pairs go through the pipeline, and the last frame through scalar
 * code. */
static TG_NOINLINE void run_odd(const tg_filter *filter, const tg_group_outputs *outputs,
                                int frames)
{
    const float last[TG_EARS] = {filter->sound->ear[TG_LEFT][frames - 1],
                                 filter->sound->ear[TG_RIGHT][frames - 1]};
    run_pairs(filter, outputs, frames);
    for (int ear = 0; ear < TG_EARS; ear++)
        filter->sound->ear[ear][frames - 1] = run_frame(filter, outputs, ear, last[ear]);
}

void KERNEL(cascade_single)(const tg_filter *filter, int frames)
{
    if (frames % PAIR == 0)
        run_pairs(filter, NULL, frames);
    else
        run_odd(filter, NULL, frames);
}

void KERNEL(cascade_general)(const tg_filter *filter, const tg_group_outputs *outputs, int frames)
{
    if (frames % PAIR == 0)
        run_pairs(filter, outputs, frames);
    else
        run_odd(filter, outputs, frames);
}
