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
    float *chunks[QUADS]; /* a quad is an ear */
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

/* `at_edge` is set while filling and draining, when some lanes have no frame to work on. */
INLINE void step(pipeline *p, int count, int n, int frames, bool at_edge)
{
    const vec input = input_at(p, at_edge && n >= frames ? 0 : n);
    UNROLL
    for (int g = count - 1; g >= 0; g--) {
        sections *s = &p->s[g];
        const vec band = s->band;
        const vec low = s->low;
        p->y[g] = sections_tick(s, SHUFFLE_QUADS(g ? p->y[g - 1] : input, p->y[g], 3, 4, 5, 6));
        if (at_edge) {
            const vec frame = (float)n - lag_of(g);
            const ivec idle = (frame < 0.0F) | (frame >= (float)frames);
            s->band = choose(idle, band, s->band);
            s->low = choose(idle, low, s->low);
        }
    }
    const int done = n - (count * TG_GROUP_SECTIONS - 1);
    if (!at_edge || done >= 0) {
        UNROLL
        for (int q = 0; q < QUADS; q++)
            p->chunks[q][done] = p->y[count - 1][4 * q + 3];
    }
}

INLINE void run_groups(tg_group *groups, int count, tg_stereo *sound, int ear, int frames)
{
    const int lane = ear * TG_GROUP_SECTIONS;
    pipeline p;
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

    const int depth = count * TG_GROUP_SECTIONS - 1;
    int n = 0;
    for (; n < depth; n++)
        step(&p, count, n, frames, true);
    for (; n < frames; n++)
        step(&p, count, n, frames, false);
    for (; n < frames + depth; n++)
        step(&p, count, n, frames, true);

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
        run_groups(groups, 1, sound, ear, frames);
        break;
    case 2:
        run_groups(groups, 2, sound, ear, frames);
        break;
    case 3:
        run_groups(groups, 3, sound, ear, frames);
        break;
    default:
        run_groups(groups, MAX_IN_FLIGHT, sound, ear, frames);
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
        filter->groups[g].from = filter->groups[g].to;
}
