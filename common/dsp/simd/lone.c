/* One filter alone, a section in each lane and an ear in each quad.
 *
 * Each lane works on the pair of frames that the lane after it has just finished, so all run at
 * once. The pipeline is filled and drained within the chunk and adds no delay. */
#define TG_GROUP_WIDE
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

enum {
    TILE = 4, /* frames come and go a quad at a time */
    DEPTH = PAIR * TG_GROUP_SECTIONS,
};

/* What a group keeps in memory where registers are short. */
typedef struct {
    ramps ramps;
    sections kept; /* the state that each lane begins with, and then the one it ends with */
} shelved;

typedef struct {
    sections s[TG_PASS_GROUPS];
    shelved *shelf;
    vec pair[PAIR]; /* as it left the last group */
    vec queue;      /* input leaves at lane 0 as output enters at lane 3 */
    vec frame;      /* the first of the pair that each lane works on */
    float *chunks[QUADS];
    int lane; /* the first of a group's that this runs */
} pipeline;

/* Constants, from which the compiler makes a version for each case. */
typedef struct {
    int group_count;
    bool is_even;                    /* whole tiles, enough to fill the pipeline */
    const tg_group_outputs *outputs; /* or NULL */
} form;

/* Near the ends of a chunk, the steps since its first frame came in and since its last did. */
typedef struct {
    bool fills, drains;
    int filled, drained;
} edge;

INLINE ivec lags(void)
{
    return PAIR * (ivec){EACH_QUAD(3, 2, 1, 0)};
}

INLINE void copy_lanes(sections *to, const sections *from, form f, int lag)
{
    const ivec mask = lags() == lag;
    to->band = (f.is_even ? choose_constantly : choose)(mask, from->band, to->band);
    to->low = (f.is_even ? choose_constantly : choose)(mask, from->low, to->low);
}

/* A section without a frame to work on runs on regardless, for what it makes reaches only others
 * that have none. It takes up its state as its first frame comes, and puts it down after its last.
 */
INLINE void run_group(pipeline *p, form f, edge e, int g)
{
    sections *s = &p->s[g];
    shelved *shelf = &p->shelf[g];
    if (e.fills)
        copy_lanes(s, &shelf->kept, f, e.filled);
    coefficients c = ramps_at(&shelf->ramps, p->frame);
    UNROLL
    for (int i = 0; i < PAIR; i++) {
        if (e.drains)
            copy_lanes(&shelf->kept, s, f, e.drained + i);
        const vec x = p->pair[i];
        const vec low = s->low;
        p->pair[i] = tick(s, &c, x);
        if (f.outputs)
            p->pair[i] += (load(&f.outputs->dry[p->lane]) - 1.0F + c.mix) * x +
                          load(&f.outputs->deep[p->lane]) * (low + s->low);
        c.mix += shelf->ramps.step.mix;
    }
#if defined(__x86_64__) && TG_ISA_LANES < 16
    /* Left to itself with sixteen registers, the compiler spills what the next step waits for. */
    __asm__ volatile("" : "+m"(*shelf), "+x"(s->band), "+x"(s->low));
#endif
}

INLINE void run_tile(pipeline *p, form f, edge e, int n, bool takes, bool gives)
{
    quad quads[QUADS];
    UNROLL
    for (int q = 0; q < QUADS && takes; q++)
        quads[q] = *(const loose_quad *)&p->chunks[q][n];
    if (takes)
        p->queue = join_quads(quads);
    UNROLL
    for (int step = 0; step < TILE; step += PAIR) {
        UNROLL
        for (int i = 0; i < PAIR; i++) {
            const vec last = p->pair[i];
            p->pair[i] = SHUFFLE_QUADS(last, p->queue, 1, 2, 3, 4);
            p->queue = SHUFFLE_QUADS(p->queue, last, 1, 2, 3, 4);
        }
        UNROLL
        for (int g = 0; g < f.group_count; g++)
            run_group(p, f, (edge){e.fills, e.drains, e.filled + step, e.drained + step}, g);
        p->frame += PAIR;
    }
    UNROLL
    for (int q = 0; q < QUADS && gives; q++)
        *(loose_quad *)&p->chunks[q][n - DEPTH] = quad_of(p->queue, q);
}

/* In an even chunk the compiler knows at which step each section begins and ends. */
INLINE void flow(pipeline *p, form f, int frames)
{
    if (!f.is_even) {
        for (int n = 0; n < frames + DEPTH; n += TILE)
            run_tile(p, f, (edge){true, true, n, n - frames}, n, n < frames, n >= DEPTH);
        return;
    }
    UNROLL
    for (int n = 0; n < DEPTH; n += TILE)
        run_tile(p, f, (edge){.fills = true, .filled = n}, n, true, false);
    for (int n = DEPTH; n < frames; n += TILE)
        run_tile(p, f, (edge){0}, n, true, true);
    UNROLL
    for (int n = 0; n < DEPTH; n += TILE)
        run_tile(p, f, (edge){.drains = true, .drained = n}, frames + n, false, true);
}

INLINE coefficients load_coefficients(const tg_coefficients *from, int lane)
{
    return (coefficients){load(&from->c[TG_KEEP][lane]), load(&from->c[TG_TUNE][lane]),
                          load(&from->c[TG_MIX][lane])};
}

INLINE void run_pass(tg_group *groups, form f, tg_stereo *sound, int frames)
{
    for (int ear = 0; ear < TG_EARS; ear += QUADS) {
        shelved shelf[TG_PASS_GROUPS];
        pipeline p;
        p.shelf = shelf;
        p.lane = ear * TG_GROUP_SECTIONS;
        p.pair[0] = p.pair[1] = p.queue = splat(0.0F);
        p.frame = -__builtin_convertvector(lags(), vec);
        UNROLL
        for (int q = 0; q < QUADS; q++)
            p.chunks[q] = sound->ear[ear + q];
        UNROLL
        for (int g = 0; g < f.group_count; g++) {
            shelf[g].ramps = ramps_between(load_coefficients(&groups[g].from, p.lane),
                                           load_coefficients(&groups[g].to, p.lane), frames);
            p.s[g] = shelf[g].kept =
                (sections){load(&groups[g].band[p.lane]), load(&groups[g].low[p.lane])};
        }
        flow(&p, f, frames);
        UNROLL
        for (int g = 0; g < f.group_count; g++) {
            store(&groups[g].band[p.lane], shelf[g].kept.band);
            store(&groups[g].low[p.lane], shelf[g].kept.low);
        }
    }
    UNROLL
    for (int g = 0; g < f.group_count; g++)
        finish_ramp(&groups[g]);
}

INLINE void run_groups(tg_group *groups, int count, bool is_even, tg_stereo *sound, int frames)
{
    if (count == 1)
        run_pass(groups, (form){1, is_even, NULL}, sound, frames);
    else if (count == 2)
        run_pass(groups, (form){2, is_even, NULL}, sound, frames);
    else if (count == 3)
        run_pass(groups, (form){3, is_even, NULL}, sound, frames);
    else
        run_pass(groups, (form){TG_PASS_GROUPS, is_even, NULL}, sound, frames);
}

void KERNEL(run_lone)(const tg_filter *filter, int frames)
{
    const int group_count = tg_group_count(filter->section_count);
    for (int g = 0; g < group_count; g += TG_PASS_GROUPS) {
        if (frames % TILE == 0 && frames >= DEPTH)
            run_groups(&filter->groups[g], group_count - g, true, filter->sound, frames);
        else
            run_groups(&filter->groups[g], group_count - g, false, filter->sound, frames);
    }
}

/* One filter runs on a whole mix, so a group at a time is fast enough. */
void KERNEL(run_general)(const tg_filter *filter, const tg_group_outputs *outputs, int frames)
{
    for (int g = 0; g < tg_group_count(filter->section_count); g++)
        run_pass(&filter->groups[g], (form){1, false, &outputs[g]}, filter->sound, frames);
}
