/* One filter alone, a section in each lane.
 *
 * Each section works on the frame that the one before it finished a step earlier, so all run at
 * once. The pipeline is filled and drained within the chunk and adds no delay. */
#define TG_GROUP_WIDE
#include "dsp/simd/entries.h"
#include "dsp/simd/section.h"

enum { MAX_IN_FLIGHT = 4 };

typedef struct {
    sections s[MAX_IN_FLIGHT];
    vec y[MAX_IN_FLIGHT];
    const tg_group_outputs *outputs; /* or NULL */
    int lane;                        /* the first of a group's that this runs */
    vec steps;                       /* taken so far */
    float *chunks[QUADS];            /* a quad is an ear */
} pipeline;

/* How many frames each lane of a group runs behind the input. */
INLINE vec lag_of(int group)
{
    static const float within_group[] = {0, 1, 2, 3, 0, 1, 2, 3};
    return load(within_group) + (float)(group * TG_GROUP_SECTIONS);
}

INLINE vec input_at(const pipeline *p, int frame)
{
    quad quads[QUADS];
    UNROLL
    for (int q = 0; q < QUADS; q++)
        quads[q] = p->chunks[q][frame] - (quad){0};
    return join_quads(quads);
}

/* Groups from `first` to `last` take a step. While the pipeline fills or drains, some lanes of the
 * groups from `first_edge` to `last_edge` have no frame to work on, and keep their state. */
typedef struct {
    int count, first, last, first_edge, last_edge;
} stretch;

INLINE void step(pipeline *p, stretch at, int n, int frames)
{
    const vec input =
        at.first > 0 || (at.first_edge == 0 && n >= frames) ? splat(0.0F) : input_at(p, n);
    p->steps += 1.0F;
    UNROLL
    for (int g = at.last; g >= at.first; g--) {
        sections *s = &p->s[g];
        const vec band = s->band;
        const vec low = s->low;
        const vec x = SHUFFLE_QUADS(g ? p->y[g - 1] : input, p->y[g], 3, 4, 5, 6);
        p->y[g] = tick_at(s, p->steps, x);
        if (p->outputs)
            p->y[g] += (load(&p->outputs[g].dry[p->lane]) - 1.0F) * x +
                       load(&p->outputs[g].deep[p->lane]) * (low + s->low);
        if (g >= at.first_edge && g <= at.last_edge) {
            const ivec frame = n - __builtin_convertvector(lag_of(g), ivec);
            const ivec idle = (frame < 0) | (frame >= frames);
            s->band = choose(idle, band, s->band);
            s->low = choose(idle, low, s->low);
        }
    }
    const int done = n - (at.count * TG_GROUP_SECTIONS - 1);
    if (at.last == at.count - 1 && (at.last_edge < at.last || done >= 0)) {
        UNROLL
        for (int q = 0; q < QUADS; q++)
            p->chunks[q][done] = p->y[at.last][4 * q + 3];
    }
}

INLINE void flow(pipeline *p, int count, int frames)
{
    const int last = count - 1;
    const int depth = count * TG_GROUP_SECTIONS - 1;
    int n = 0;
    if (frames <= depth) {
        for (; n < frames + depth; n++)
            step(p, (stretch){count, 0, last, 0, last}, n, frames);
        return;
    }
    UNROLL
    for (int g = 0; g < count; g++) {
        for (; n < (g + 1) * TG_GROUP_SECTIONS; n++)
            step(p, (stretch){count, 0, g, g, g}, n, frames);
    }
    UNROLL_BY(2)
    for (; n < frames; n++)
        step(p, (stretch){count, 0, last, count, -1}, n, frames);
    UNROLL
    for (int g = 0; g < count; g++) {
        for (; n < frames + tg_min_int((g + 1) * TG_GROUP_SECTIONS, depth); n++)
            step(p, (stretch){count, g, last, g, g}, n, frames);
    }
}

INLINE void run_groups(tg_group *groups, const tg_group_outputs *outputs, int count,
                       tg_stereo *sound, int ear, int frames)
{
    const int lane = ear * TG_GROUP_SECTIONS;
    pipeline p;
    p.outputs = outputs;
    p.lane = lane;
    p.steps = splat(0.0F);
    UNROLL
    for (int q = 0; q < QUADS; q++)
        p.chunks[q] = sound->ear[ear + q];
    UNROLL
    for (int g = 0; g < count; g++) {
        UNROLL
        for (int i = 0; i < TG_COEFFICIENTS; i++) {
            const vec from = load(&groups[g].from.c[i][lane]);
            p.s[g].step[i] = (load(&groups[g].to.c[i][lane]) - from) * (1.0F / (float)frames);
            p.s[g].c[i] = from - lag_of(g) * p.s[g].step[i];
        }
        p.s[g].band = load(&groups[g].band[lane]);
        p.s[g].low = load(&groups[g].low[lane]);
        p.y[g] = splat(0.0F);
    }

    flow(&p, count, frames);
    UNROLL
    for (int g = 0; g < count; g++) {
        store(&groups[g].band[lane], p.s[g].band);
        store(&groups[g].low[lane], p.s[g].low);
    }
}

/* A constant count lets the compiler unroll the groups into registers. */
static void run_pass(tg_group *groups, int count, tg_stereo *sound, int ear, int frames)
{
    switch (count) {
    case 1:
        run_groups(groups, NULL, 1, sound, ear, frames);
        break;
    case 2:
        run_groups(groups, NULL, 2, sound, ear, frames);
        break;
    case 3:
        run_groups(groups, NULL, 3, sound, ear, frames);
        break;
    default:
        run_groups(groups, NULL, MAX_IN_FLIGHT, sound, ear, frames);
    }
}

/* One filter runs on a whole mix, so a group at a time is fast enough. */
void KERNEL(run_general)(const tg_filter *filter, const tg_group_outputs *outputs, int frames)
{
    for (int g = 0; g < tg_group_count(filter->section_count); g++) {
        for (int ear = 0; ear < TG_EARS; ear += QUADS)
            run_groups(&filter->groups[g], &outputs[g], 1, filter->sound, ear, frames);
        finish_ramp(&filter->groups[g]);
    }
}

void KERNEL(run_lone)(const tg_filter *filter, int frames)
{
    const int group_count = tg_group_count(filter->section_count);
    for (int ear = 0; ear < TG_EARS; ear += QUADS) {
        for (int g = 0; g < group_count; g += MAX_IN_FLIGHT)
            run_pass(&filter->groups[g], group_count - g, filter->sound, ear, frames);
    }
    for (int g = 0; g < group_count; g++)
        finish_ramp(&filter->groups[g]);
}
