#include "render/parametric.h"

#include "base/memory.h"
#include "render/field.h"
#include "render/follower.h"
#include "render/voice.h"

enum { SQUAD = 8 };

#define RINGING_S 0.004
#define LINGER_S 0.4

typedef struct {
    tg_follower follower;
    tg_line line;
    tg_voice voices[2];
} source;

/* What a source needs besides, if its rows are worked out rather than mixed. */
typedef struct {
    int reference; /* the direction whose peaks the front voice plays */
    int face;
    tg_row_space row;
} matching;

typedef struct {
    tg_engine engine;
    const tg_kernels *kernels;
    const tg_head *head;
    tg_patience patience;
    int count;
    source *sources;
    matching *matchings;
    tg_group *groups;
    tg_field field;
} parametric;

static void aim_source(const parametric *p, source *s, tg_action action, const tg_moment *moment)
{
    tg_voice *front = &s->voices[s->follower.front];
    if (action == TG_START)
        tg_voice_start(front, p->kernels, p->head, &moment->hearing, &s->follower.bearing);
    else if (action == TG_FOLLOW || action == TG_STAY)
        tg_voice_follow(front, p->kernels, p->head, moment, &s->follower.bearing,
                        action == TG_FOLLOW);
}

static void play_source(const parametric *p, source *s, const tg_plan *plan, tg_ramp gain,
                        tg_batch *batch)
{
    const int front = s->follower.front;
    if (plan->action != TG_SLEEP)
        tg_batch_add(batch, &s->voices[front], p->head, &s->line,
                     tg_ramp_product(plan->front_gain, gain));
    if (plan->plays_back)
        tg_batch_add(batch, &s->voices[1 - front], p->head, &s->line,
                     tg_ramp_product(tg_ramp_complement(plan->front_gain), gain));
}

static inline void locate(const parametric *p, int index)
{
    source *s = &p->sources[index];
    tg_voice *front = &s->voices[s->follower.front];
    if (!p->head->sphere) {
        tg_voice_locate(front, p->head, s->follower.bearing.direction);
        return;
    }
    tg_row *row = tg_row_in(&p->matchings[index].row);
    tg_sphere_row(p->head->sphere, s->follower.bearing.direction, row);
    front->blend = tg_blend_of_one(row);
}

/* Each step waits on the one before, so each is taken for a whole squad before the next. */
static void play_squad(const parametric *p, int first, int count, const tg_moment *moment,
                       tg_batch *batch)
{
    source *sources = &p->sources[first];
    tg_plan plans[SQUAD];
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(
            &p->head->mesh.faces[sources[i].voices[sources[i].follower.front].probe.face]);
        plans[i] = tg_follower_plan(&sources[i].follower, moment, first + i, &p->patience, false);
    }
    for (int i = 0; i < count; i++) {
        source *s = &sources[i];
        if (plans[i].action == TG_START || plans[i].action == TG_FOLLOW)
            locate(p, first + i);
        if (plans[i].action != TG_SLEEP)
            p->kernels->write_line(&s->line, moment->chunks[first + i].samples, moment->frames);
    }
    for (int i = 0; i < count; i++)
        aim_source(p, &sources[i], plans[i].action, moment);
    for (int i = 0; i < count; i++)
        play_source(p, &sources[i], &plans[i], moment->input_gain, batch);
}

/* Slots change their meaning with the reference, so the input fades over to the other cascade. */
static void play_untracked(const parametric *p, int index, const tg_moment *moment, tg_batch *batch)
{
    source *s = &p->sources[index];
    matching *m = &p->matchings[index];
    const tg_bearing bearing = tg_bearing_of(&moment->head, moment->arrivals[index].offset_m);
    const tg_spot spot = tg_mesh_locate(&p->head->mesh, bearing.direction, &m->face);
    const int reference =
        tg_matched_row(&p->head->rows, &p->head->matches[m->face], &spot,
                       s->follower.back_frames > 0 ? m->reference : -1, tg_row_in(&m->row));
    const tg_plan plan =
        tg_follower_plan(&s->follower, moment, index, &p->patience, reference != m->reference);
    if (plan.action == TG_SLEEP)
        return;
    if (plan.action == TG_START) {
        m->reference = reference;
        s->voices[s->follower.front].blend = tg_blend_of_one(tg_row_in(&m->row));
    }
    p->kernels->write_line(&s->line, moment->chunks[index].samples, moment->frames);
    aim_source(p, s, plan.action, moment);
    play_source(p, s, &plan, moment->input_gain, batch);
}

static void render(tg_engine *engine, const tg_moment *moment, tg_stereo *out)
{
    parametric *p = (parametric *)engine;
    const int count = tg_min_int(p->count, moment->count);
    tg_batch batch;
    tg_batch_begin(&batch, p->kernels, out, moment->frames);
    for (int i = 0; p->head->matches && i < count; i++)
        play_untracked(p, i, moment, &batch);
    for (int first = 0; !p->head->matches && first < count; first += SQUAD)
        play_squad(p, first, tg_min_int(count - first, SQUAD), moment, &batch);
    tg_batch_flush(&batch);
    tg_field_apply(&p->field, p->kernels, moment->hearing.free_field, out, moment->frames);
}

static void destroy(tg_engine *engine)
{
    parametric *p = (parametric *)engine;
    for (int i = 0; p->sources && i < p->count; i++)
        tg_line_release(&p->sources[i].line);
    tg_free(p->sources);
    tg_free(p->matchings);
    tg_free(p->groups);
    tg_free(p);
}

static bool make_sources(parametric *p)
{
    const int groups_per_voice = tg_voice_group_count(p->head);
    p->sources = TG_NEW(source, p->count);
    p->groups = TG_NEW(tg_group, 2 * p->count * groups_per_voice);
    const bool works_out_rows = p->head->matches || p->head->sphere;
    p->matchings = works_out_rows ? TG_NEW(matching, p->count) : NULL;
    if (!p->sources || !p->groups || (works_out_rows && !p->matchings))
        return false;
    for (int i = 0; i < p->count; i++) {
        for (int v = 0; v < 2; v++)
            p->sources[i].voices[v].groups =
                &p->groups[(ptrdiff_t)(v * p->count + i) * groups_per_voice];
        if (!tg_line_init(&p->sources[i].line, tg_voice_reach_frames(p->head)))
            return false;
    }
    return true;
}

tg_engine *tg_parametric_new(const tg_head *head, int source_count)
{
    parametric *p = TG_NEW(parametric, 1);
    if (!p)
        return NULL;
    const double rate_hz = head->traits.rate_hz;
    p->engine = (tg_engine){.render = render, .destroy = destroy};
    p->kernels = tg_kernels_best();
    p->head = head;
    p->patience = (tg_patience){(int)(RINGING_S * rate_hz),
                                (int)(LINGER_S * rate_hz) + tg_voice_reach_frames(head)};
    p->count = source_count;
    tg_field_init(&p->field, p->kernels, &head->traits.common, rate_hz);
    if (make_sources(p))
        return &p->engine;
    destroy(&p->engine);
    return NULL;
}
