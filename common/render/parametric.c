#include "render/parametric.h"

#include "base/memory.h"
#include "dsp/batch.h"
#include "render/direct_mix.h"
#include "render/follower.h"
#include "render/voice.h"

enum {
    BATCH_SOURCES = 8,
    CACHED_SOURCES = 96,   /* that fit in a second-level cache of 512 kB */
    PREFETCHED_GROUPS = 3, /* of a table of twelve sections; the hardware fetches any more */
};

#define CASCADE_RINGING_S 0.004 /* how long a voice plays on after its input has faded */
#define CASCADE_RESPONSE_S 0.02 /* and after its input has stopped */
#define CASCADE_DECAY_S 0.4     /* how long a head's cascade takes to fall silent */

typedef struct {
    tg_follower follower;
    tg_line line;
    tg_voice voices[2];
} source;

/* Extra state of a source whose row is computed (a sphere or an untracked table), not blended from
 * the head's rows. */
typedef struct {
    int reference; /* the direction whose peaks the front voice plays */
    int face;
    tg_row_storage row;
} computed_row;

typedef struct {
    tg_renderer renderer;
    tg_voice_config config;
    tg_tail_lengths tails;
    int count;
    source *sources;
    computed_row *computed_rows;
    tg_group *groups;
    tg_direct_mix mix;
} parametric;

/* What a source that is awake does in this chunk. */
typedef struct {
    int index;
    bool needs_look_up;
    tg_plan plan;
    tg_bearing aim; /* the bearing to look up */
} source_step;

TG_INLINE void plan_source(const parametric *p, source_step *step, const tg_block_context *block,
                           bool must_jump)
{
    source *s = &p->sources[step->index];
    step->plan = tg_follower_plan(&s->follower, block, step->index, &p->tails, must_jump);
    tg_voice *front = &s->voices[s->follower.front];
    int interval = step->plan.action == TG_START;
    if (step->plan.action == TG_WAIT)
        tg_voice_hold(front);
    else if (step->plan.action != TG_START)
        interval = tg_voice_plan(front, &p->config, &step->plan.move);
    if (step->plan.plays_back)
        tg_voice_hold(&s->voices[1 - s->follower.front]);
    step->needs_look_up = interval > 0;
    if (step->needs_look_up)
        step->aim = tg_bearing_ahead(&s->follower.place, &step->plan.move, interval - 1);
}

TG_INLINE void aim_source(const parametric *p, const source_step *step,
                          const tg_block_context *block)
{
    source *s = &p->sources[step->index];
    tg_voice *front = &s->voices[s->follower.front];
    if (step->plan.action == TG_START)
        tg_voice_start(front, &p->config, &block->options, &step->aim);
    else if (step->needs_look_up)
        tg_voice_aim(front, &p->config, &block->options, &step->aim);
}

TG_INLINE void play_voice(const parametric *p, source *s, int voice, tg_ramp gain, tg_batch *batch)
{
    tg_ear_reading *reading = &batch->readings[batch->count];
    reading->line = &s->line;
    tg_voice_advance(&s->voices[voice], &p->config, gain, &reading->taps,
                     &batch->filters[batch->count]);
    tg_batch_add(batch);
}

TG_INLINE void play_voices(const parametric *p, source *s, const tg_plan *plan, tg_ramp gain,
                           tg_batch *batch)
{
    const int front = s->follower.front;
    if (plan->is_split) { /* the line is shorter than a pause, so the back voice only rings */
        play_voice(p, s, 1 - front, (tg_ramp){0}, batch);
    } else if (plan->plays_back) {
        play_voice(p, s, 1 - front, tg_ramp_product(tg_ramp_complement(plan->front_gain), gain),
                   batch);
        gain = tg_ramp_product(plan->front_gain, gain);
    }
    play_voice(p, s, front, gain, batch);
}

static TG_NOINLINE void play_apart(parametric *p, int index, const tg_plan *plan,
                                   const tg_block_context *block, tg_stereo *out)
{
    tg_stereo sound;
    tg_batch batch;
    tg_batch_begin(&batch, p->config.kernels, &sound, block->frames);
    play_voices(p, &p->sources[index], plan, block->input_gain, &batch);
    tg_batch_flush(&batch);
    tg_direct_mix_add(&p->mix, block, index, &sound, out);
}

TG_INLINE void play_source(parametric *p, int index, const tg_plan *plan,
                           const tg_block_context *block, tg_batch *batch)
{
    if (tg_is_mixed_apart(&block->arrivals[index]))
        play_apart(p, index, plan, block, batch->mix);
    else
        play_voices(p, &p->sources[index], plan, block->input_gain, batch);
}

TG_INLINE void locate(const parametric *p, const source_step *step)
{
    const tg_head *head = p->config.head;
    source *s = &p->sources[step->index];
    tg_head_cursor *cursor = &s->voices[s->follower.front].cursor;
    if (!head->sphere) {
        tg_head_track(head, step->aim.direction, cursor);
#pragma GCC unroll 3
        for (int i = 0; i < 3; i++)
            tg_prefetch(cursor->blend.rows[i],
                        sizeof(tg_row) + PREFETCHED_GROUPS * sizeof(tg_row_group));
        return;
    }
    tg_row *row = tg_row_in(&p->computed_rows[step->index].row);
    tg_sphere_row(head->sphere, step->aim.direction, row);
    cursor->blend = tg_blend_of_one(row);
}

TG_INLINE void prefetch_source(const source *s)
{
    enum { HISTORY_FRAMES = 48 };
    for (tg_phase phase = 0; phase < TG_PHASES; phase++)
        tg_prefetch(tg_line_at(&s->line, phase, HISTORY_FRAMES - TG_CHUNK),
                    (HISTORY_FRAMES + TG_CHUNK) * sizeof(float));
    tg_prefetch(s->voices[s->follower.front].groups, PREFETCHED_GROUPS * sizeof(tg_group));
}

/* A source's own struct says where the rest of its memory is, so it is fetched earlier. */
TG_INLINE void prefetch_ahead(const parametric *p, const tg_block_context *block, int index,
                              int total)
{
    enum { AHEAD = 2 };
    if (total <= CACHED_SOURCES || index + 2 * AHEAD >= total)
        return;
    tg_prefetch(&p->sources[index + 2 * AHEAD], offsetof(source, voices[1]));
    prefetch_source(&p->sources[index + AHEAD]);
    tg_prefetch(&block->chunks[index + AHEAD], sizeof(tg_chunk));
}

/* Each stage depends on the one before, so each runs for all the sources before the next. Their
 * latencies then overlap. */
TG_INLINE void update_sources(const parametric *p, source_step *steps, int count,
                              const tg_block_context *block)
{
    for (int i = 0; i < count; i++) {
        prefetch_source(&p->sources[steps[i].index]);
        plan_source(p, &steps[i], block, false);
    }
    for (int i = 0; i < count; i++) {
        const int index = steps[i].index;
        if (steps[i].needs_look_up)
            locate(p, &steps[i]);
        p->config.kernels->write_line(&p->sources[index].line, tg_direct_chunk(block, index),
                                      block->frames);
    }
    for (int i = 0; i < count; i++)
        aim_source(p, &steps[i], block);
}

/* In most chunks a source is still, or moves on as its voice expects. If so, this writes its
 * chunk to the line and returns true, and the front voice is ready to play. */
TG_INLINE bool try_to_continue(const parametric *p, int index, const tg_block_context *block)
{
    source *s = &p->sources[index];
    const tg_arrival *arrival = &block->arrivals[index];
    if (!tg_follower_stays_plain(&s->follower, block, arrival))
        return false;
    const tg_relative_place place = tg_relative_place_of(&block->head, arrival);
    if (!tg_voice_continue(&s->voices[s->follower.front], &p->config,
                           place.offset_m - s->follower.place.offset_m))
        return false;
    s->follower.place = place;
    p->config.kernels->write_line(&s->line, block->chunks[index].samples, block->frames);
    return true;
}

TG_INLINE parametric *begin_chunk(tg_renderer *renderer, const tg_block_context *block)
{
    parametric *p = (parametric *)renderer;
    if (block->frames != p->config.chunk_frames)
        tg_voice_config_set_chunk(&p->config, block->frames);
    return p;
}

static TG_FLATTEN void render_batches(tg_renderer *renderer, const tg_block_context *block,
                                      tg_stereo *out)
{
    parametric *p = begin_chunk(renderer, block);
    const int total = tg_min_int(p->count, block->count);
    tg_batch batch;
    tg_batch_begin(&batch, p->config.kernels, out, block->frames);
    for (int next = 0; next < total;) {
        source_step steps[BATCH_SOURCES];
        int count = 0;
        for (; count < BATCH_SOURCES && next < total; next++) {
            source *s = &p->sources[next];
            if (try_to_continue(p, next, block)) {
                prefetch_ahead(p, block, next, total);
                play_voice(p, s, s->follower.front, block->input_gain, &batch);
            } else if (!tg_follower_sleeps(&s->follower, &block->arrivals[next])) {
                steps[count++].index = next;
            }
        }
        update_sources(p, steps, count, block);
        for (int i = 0; i < count; i++)
            play_source(p, steps[i].index, &steps[i].plan, block, &batch);
    }
    tg_batch_flush(&batch);
    tg_direct_mix_finish(&p->mix, block, block->options.free_field, out);
}

/* One voice, straight into the output. */
TG_INLINE void play_alone(const parametric *p, source *s, const tg_block_context *block,
                          tg_stereo *out)
{
    tg_ear_reading reading = {.line = &s->line};
    tg_filter filter = {.sound = out};
    tg_voice_advance(&s->voices[s->follower.front], &p->config, block->input_gain, &reading.taps,
                     &filter);
    p->config.kernels->read_ears(&reading, 1, out, block->frames);
    p->config.kernels->cascade_single(&filter, block->frames);
}

static TG_NOINLINE TG_FLATTEN void
update_and_play_single(parametric *p, const tg_block_context *block, tg_stereo *out)
{
    source_step step;
    step.index = 0;
    update_sources(p, &step, 1, block);
    if (!step.plan.plays_back && !tg_is_mixed_apart(block->arrivals)) {
        play_alone(p, p->sources, block, out);
        return;
    }
    tg_batch batch;
    tg_batch_begin(&batch, p->config.kernels, out, block->frames);
    play_source(p, 0, &step.plan, block, &batch);
    tg_batch_flush(&batch);
}

/* The fast path for an object with one source. */
static TG_FLATTEN void render_single(tg_renderer *renderer, const tg_block_context *block,
                                     tg_stereo *out)
{
    parametric *p = begin_chunk(renderer, block);
    if (try_to_continue(p, 0, block))
        play_alone(p, p->sources, block, out);
    else if (tg_follower_sleeps(&p->sources->follower, block->arrivals))
        *out = (tg_stereo){0};
    else
        update_and_play_single(p, block, out);
    tg_direct_mix_finish(&p->mix, block, block->options.free_field, out);
}

/* Slots change their meaning with the reference, so the input fades over to the other cascade. */
static void play_untracked(parametric *p, int index, const tg_block_context *block, tg_batch *batch)
{
    const tg_head *head = p->config.head;
    source *s = &p->sources[index];
    if (tg_follower_sleeps(&s->follower, &block->arrivals[index]))
        return;
    computed_row *computed = &p->computed_rows[index];
    const tg_relative_place place = tg_relative_place_of(&block->head, &block->arrivals[index]);
    const tg_bearing bearing = tg_bearing_of(&place);
    const tg_barycentric point = tg_mesh_locate(&head->mesh, bearing.direction, &computed->face);
    const int reference = tg_matched_row(&head->rows, &head->matches[computed->face], &point,
                                         s->follower.back_frames > 0 ? computed->reference : -1,
                                         tg_row_in(&computed->row));
    source_step step = {.index = index};
    plan_source(p, &step, block, reference != computed->reference);
    if (step.plan.action == TG_START) {
        computed->reference = reference;
        s->voices[s->follower.front].cursor.blend = tg_blend_of_one(tg_row_in(&computed->row));
    }
    p->config.kernels->write_line(&s->line, tg_direct_chunk(block, index), block->frames);
    aim_source(p, &step, block);
    play_source(p, index, &step.plan, block, batch);
}

static void render_untracked(tg_renderer *renderer, const tg_block_context *block, tg_stereo *out)
{
    parametric *p = begin_chunk(renderer, block);
    tg_batch batch;
    tg_batch_begin(&batch, p->config.kernels, out, block->frames);
    for (int i = 0; i < tg_min_int(p->count, block->count); i++)
        play_untracked(p, i, block, &batch);
    tg_batch_flush(&batch);
    tg_direct_mix_finish(&p->mix, block, block->options.free_field, out);
}

static void destroy(tg_renderer *renderer)
{
    parametric *p = (parametric *)renderer;
    for (int i = 0; p->sources && i < p->count; i++)
        tg_line_release(&p->sources[i].line);
    tg_free(p->sources);
    tg_free(p->computed_rows);
    tg_free(p->groups);
    tg_direct_mix_release(&p->mix);
    tg_free(p);
}

static bool make_sources(parametric *p)
{
    const tg_head *head = p->config.head;
    const int groups_per_voice = p->config.head_groups + 1;
    p->sources = TG_NEW(source, p->count);
    p->groups = TG_NEW(tg_group, 2 * p->count * groups_per_voice);
    const bool computes_rows = head->matches || head->sphere;
    p->computed_rows = computes_rows ? TG_NEW(computed_row, p->count) : NULL;
    if (!p->sources || !p->groups || (computes_rows && !p->computed_rows))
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

tg_renderer *tg_parametric_new(const tg_head *head, int source_count)
{
    parametric *p = TG_NEW(parametric, 1);
    if (!p)
        return NULL;
    const double rate_hz = head->traits.rate_hz;
    p->renderer = (tg_renderer){.render = source_count == 1 ? render_single : render_batches,
                                .destroy = destroy};
    if (head->matches)
        p->renderer.render = render_untracked;
    p->config = tg_voice_config_for(head);
    p->tails = (tg_tail_lengths){.ringing_frames = (int)(CASCADE_RINGING_S * rate_hz),
                                 .silent_after_frames =
                                     (int)(CASCADE_DECAY_S * rate_hz) + tg_voice_reach_frames(head),
                                 .response_frames = (int)(CASCADE_RESPONSE_S * rate_hz)};
    p->count = source_count;
    if (tg_direct_mix_init(&p->mix, &head->traits) && make_sources(p))
        return &p->renderer;
    destroy(&p->renderer);
    return NULL;
}
