#include "render/parametric.h"

#include "base/memory.h"
#include "dsp/batch.h"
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
    tg_choir choir;
    tg_patience patience;
    int count;
    source *sources;
    matching *matchings;
    tg_group *groups;
    tg_field field;
} parametric;

TG_INLINE void aim_source(const parametric *p, source *s, tg_action action, const tg_moment *moment)
{
    tg_voice *front = &s->voices[s->follower.front];
    if (action == TG_FOLLOW || action == TG_STAY)
        tg_voice_follow(front, &p->choir, moment, &s->follower.bearing, action == TG_FOLLOW);
    else if (action == TG_START)
        tg_voice_start(front, &p->choir, &moment->hearing, &s->follower.bearing);
}

TG_INLINE void play_voice(const parametric *p, source *s, int voice, tg_ramp gain, tg_batch *batch)
{
    tg_batch_add(batch, tg_voice_read(&s->voices[voice], &p->choir, &s->line, gain,
                                      tg_batch_sound(batch), batch->frames));
}

TG_INLINE void play_source(const parametric *p, source *s, const tg_plan *plan, tg_ramp gain,
                           tg_batch *batch)
{
    const int front = s->follower.front;
    if (plan->plays_back) {
        play_voice(p, s, 1 - front, tg_ramp_product(tg_ramp_complement(plan->front_gain), gain),
                   batch);
        gain = tg_ramp_product(plan->front_gain, gain);
    }
    play_voice(p, s, front, gain, batch);
}

TG_INLINE void locate(const parametric *p, int index)
{
    const tg_head *head = p->choir.head;
    source *s = &p->sources[index];
    tg_head_probe *probe = &s->voices[s->follower.front].probe;
    if (!head->sphere) {
        tg_head_track(head, s->follower.bearing.direction, probe);
        return;
    }
    tg_row *row = tg_row_in(&p->matchings[index].row);
    tg_sphere_row(head->sphere, s->follower.bearing.direction, row);
    probe->blend = tg_blend_of_one(row);
}

/* For the usual head; the processor guesses the rest of a longer one. */
TG_INLINE void warm_source(const source *s)
{
    enum { GROUPS = 3, PAST_FRAMES = 48 };
    const tg_voice *front = &s->voices[s->follower.front];
#pragma GCC unroll 3
    for (int i = 0; i < 3; i++)
        tg_warm(front->probe.blend.rows[i], sizeof(tg_row) + GROUPS * sizeof(tg_row_group));
    for (tg_phase phase = 0; phase < TG_PHASES; phase++)
        tg_warm(tg_line_at(&s->line, phase, PAST_FRAMES - TG_CHUNK),
                (PAST_FRAMES + TG_CHUNK) * sizeof(float));
    tg_warm(front->groups, GROUPS * sizeof(tg_group));
}

/* Sources that are awake. */
typedef struct {
    int count;
    int indices[SQUAD];
    tg_plan plans[SQUAD];
} squad;

/* Each step waits on the one before, so each is taken for a whole squad before the next. */
TG_INLINE void steer_squad(const parametric *p, squad *q, const tg_moment *moment)
{
    const int count = q->count;
    for (int i = 0; i < count; i++) {
        source *s = &p->sources[q->indices[i]];
        warm_source(s);
        q->plans[i] = tg_follower_plan(&s->follower, moment, q->indices[i], &p->patience, false);
    }
    for (int i = 0; i < count; i++) {
        const int index = q->indices[i];
        if (q->plans[i].action == TG_START || q->plans[i].action == TG_FOLLOW)
            locate(p, index);
        p->choir.kernels->write_line(&p->sources[index].line, moment->chunks[index].samples,
                                     moment->frames);
    }
    for (int i = 0; i < count; i++)
        aim_source(p, &p->sources[q->indices[i]], q->plans[i].action, moment);
}

static TG_FLATTEN void render_squads(tg_engine *engine, const tg_moment *moment, tg_stereo *out)
{
    parametric *p = (parametric *)engine;
    const int total = tg_min_int(p->count, moment->count);
    tg_batch batch;
    tg_batch_begin(&batch, p->choir.kernels, out, moment->frames);
    for (int next = 0; next < total;) {
        squad q;
        for (q.count = 0; q.count < SQUAD && next < total; next++) {
            if (!tg_follower_sleeps(&p->sources[next].follower, &moment->arrivals[next]))
                q.indices[q.count++] = next;
        }
        steer_squad(p, &q, moment);
        for (int i = 0; i < q.count; i++)
            play_source(p, &p->sources[q.indices[i]], &q.plans[i], moment->input_gain, &batch);
    }
    tg_batch_flush(&batch);
    tg_field_apply(&p->field, p->choir.kernels, moment->hearing.free_field, out, moment->frames);
}

/* Most objects have one source, and while that has one voice it can be played where it is wanted.
 */
static TG_FLATTEN void render_alone(tg_engine *engine, const tg_moment *moment, tg_stereo *out)
{
    parametric *p = (parametric *)engine;
    source *s = p->sources;
    if (tg_follower_sleeps(&s->follower, moment->arrivals)) {
        *out = (tg_stereo){0};
    } else {
        squad q;
        q.count = 1;
        q.indices[0] = 0;
        steer_squad(p, &q, moment);
        if (q.plans[0].plays_back) {
            tg_batch batch;
            tg_batch_begin(&batch, p->choir.kernels, out, moment->frames);
            play_source(p, s, &q.plans[0], moment->input_gain, &batch);
            tg_batch_flush(&batch);
        } else {
            const tg_filter filter =
                tg_voice_read(&s->voices[s->follower.front], &p->choir, &s->line,
                              moment->input_gain, out, moment->frames);
            p->choir.kernels->run_lone(&filter, moment->frames);
        }
    }
    tg_field_apply(&p->field, p->choir.kernels, moment->hearing.free_field, out, moment->frames);
}

/* Slots change their meaning with the reference, so the input fades over to the other cascade. */
static void play_untracked(const parametric *p, int index, const tg_moment *moment, tg_batch *batch)
{
    const tg_head *head = p->choir.head;
    source *s = &p->sources[index];
    if (tg_follower_sleeps(&s->follower, &moment->arrivals[index]))
        return;
    matching *m = &p->matchings[index];
    const tg_bearing bearing = tg_bearing_of(&moment->head, moment->arrivals[index].offset_m);
    const tg_spot spot = tg_mesh_locate(&head->mesh, bearing.direction, &m->face);
    const int reference =
        tg_matched_row(&head->rows, &head->matches[m->face], &spot,
                       s->follower.back_frames > 0 ? m->reference : -1, tg_row_in(&m->row));
    const tg_plan plan =
        tg_follower_plan(&s->follower, moment, index, &p->patience, reference != m->reference);

    if (plan.action == TG_START) {
        m->reference = reference;
        s->voices[s->follower.front].probe.blend = tg_blend_of_one(tg_row_in(&m->row));
    }
    p->choir.kernels->write_line(&s->line, moment->chunks[index].samples, moment->frames);
    aim_source(p, s, plan.action, moment);
    play_source(p, s, &plan, moment->input_gain, batch);
}

static void render_untracked(tg_engine *engine, const tg_moment *moment, tg_stereo *out)
{
    parametric *p = (parametric *)engine;
    tg_batch batch;
    tg_batch_begin(&batch, p->choir.kernels, out, moment->frames);
    for (int i = 0; i < tg_min_int(p->count, moment->count); i++)
        play_untracked(p, i, moment, &batch);
    tg_batch_flush(&batch);
    tg_field_apply(&p->field, p->choir.kernels, moment->hearing.free_field, out, moment->frames);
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
    const tg_head *head = p->choir.head;
    const int groups_per_voice = p->choir.head_groups + 1;
    p->sources = TG_NEW(source, p->count);
    p->groups = TG_NEW(tg_group, 2 * p->count * groups_per_voice);
    const bool works_out_rows = head->matches || head->sphere;
    p->matchings = works_out_rows ? TG_NEW(matching, p->count) : NULL;
    if (!p->sources || !p->groups || (works_out_rows && !p->matchings))
        return false;
    for (int i = 0; i < p->count; i++) {
        for (int v = 0; v < 2; v++)
            p->sources[i].voices[v].groups =
                &p->groups[(ptrdiff_t)(v * p->count + i) * groups_per_voice];
        if (!tg_line_init(&p->sources[i].line, tg_voice_reach_frames(head)))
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
    p->engine =
        (tg_engine){.render = source_count == 1 ? render_alone : render_squads, .destroy = destroy};
    if (head->matches)
        p->engine.render = render_untracked;
    p->choir = tg_choir_for(head);
    p->patience = (tg_patience){(int)(RINGING_S * rate_hz),
                                (int)(LINGER_S * rate_hz) + tg_voice_reach_frames(head)};
    p->count = source_count;
    tg_field_init(&p->field, p->choir.kernels, &head->traits.common, rate_hz);
    if (make_sources(p))
        return &p->engine;
    destroy(&p->engine);
    return NULL;
}
