#include "render/convolver.h"

#include "base/memory.h"
#include "render/direct_mix.h"
#include "render/follower.h"
#include "render/moving_filter.h"

#define DISTANCE_DECAY_S 0.05 /* how long the sections for distance take to fall silent */

typedef struct {
    tg_moving_filter filter;
    tg_group distance;
    int distance_sections;
    tg_ramp gains[TG_EARS];
} voice;

typedef struct {
    tg_follower follower;
    tg_bearing bearing; /* of the follower's place */
    voice voices[2];
    tg_position_history directions;
    bool is_locked; /* and so those are in the head's axes, not the world's */
    int settling_frames;
    tg_convolution_input input;
} source;

typedef struct {
    tg_renderer renderer;
    const tg_kernels *kernels;
    const tg_measured *head;
    tg_tail_lengths tails;
    tg_convolution_config config;
    int count;
    source *sources;
    float *split_history; /* one voice's share of a source's, laid out like a span of that */

    tg_axes last_head;
    tg_direct_mix mix;
} convolver;

/* The input of a voice that has these shares of the sound from before a split and from after it. */
static tg_convolution_input share_of_split(const convolver *c, const tg_convolution_input *input,
                                           const tg_plan *plan, float before, float after)
{
    const int past_frames = c->config.history_frames - TG_CHUNK;
    float *share = c->split_history + past_frames;
    for (int n = -past_frames; n < TG_CHUNK; n++)
        share[n] = input->now[n] * (n < -plan->split_frames ? before : after);
    return (tg_convolution_input){.now = share, .frames = input->frames};
}

static tg_filter_motion motion_of(const convolver *c, const source *s,
                                  const tg_block_context *block, tg_vec3 direction_before)
{
    return (tg_filter_motion){&c->config,
                              c->head,
                              &s->directions,
                              s->is_locked ? TG_WORLD_AXES : c->last_head,
                              s->is_locked ? TG_WORLD_AXES : block->head,
                              direction_before,
                              s->bearing.direction,
                              block->options.radius_m,
                              block->frames,
                              s->settling_frames == 0};
}

static void update_distance(const convolver *c, voice *v, const tg_render_options *options,
                            const tg_bearing *bearing)
{
    tg_blend blend;
    tg_ears ears;
    const int needed = tg_distance_blend(&c->head->traits.distance,
                                         tg_audible_distance_m(options, bearing->distance_m),
                                         bearing->direction.y, &blend);
    v->distance_sections = tg_max_int(v->distance_sections, needed);
    c->kernels->design(&blend, 1, &v->distance, &ears);
    for (int ear = 0; ear < TG_EARS; ear++)
        v->gains[ear].to = ears.gain[ear] * tg_bearing_gain(bearing);
}

static void start_voice(const convolver *c, source *s, const tg_block_context *block,
                        tg_vec3 direction)
{
    voice *v = &s->voices[s->follower.front];
    tg_position_history_restart(&s->directions, direction);
    s->settling_frames = 0;
    v->distance_sections = 0;
    update_distance(c, v, &block->options, &s->bearing);
    tg_groups_restart(&v->distance, 1);
    const tg_filter_motion motion = motion_of(c, s, block, s->bearing.direction);
    tg_moving_filter_start(&v->filter, &motion);
    for (int ear = 0; ear < TG_EARS; ear++)
        v->gains[ear].from = v->gains[ear].to;
}

static void mix_voice(const convolver *c, voice *v, tg_stereo *sound, tg_ramp gain, tg_stereo *out,
                      int frames)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        c->kernels->scale(sound->ear[ear], sound->ear[ear], tg_ramp_product(v->gains[ear], gain),
                          frames);
        v->gains[ear].from = v->gains[ear].to;
    }
    tg_filters_mix(c->kernels, &(tg_filter){&v->distance, v->distance_sections, .sound = sound}, 1,
                   out, frames);
}

/* Returns whether the front voice's filters change in this chunk. */
static bool update_source(const convolver *c, source *s, tg_action action,
                          const tg_block_context *block, int index)
{
    const tg_arrival *arrival = &block->arrivals[index];
    const bool is_locked = arrival->emission && arrival->emission->is_locked;
    const tg_vec3 direction = is_locked ? s->bearing.direction : tg_direction_of(arrival->offset_m);
    if (is_locked != s->is_locked)
        tg_position_history_restart(&s->directions, direction);
    s->is_locked = is_locked;
    if (action == TG_START)
        start_voice(c, s, block, direction);
    if (action == TG_START || action == TG_WAIT)
        return false;
    tg_position_history_extend(&s->directions, direction, block->frames);
    if (action == TG_FOLLOW) {
        update_distance(c, &s->voices[s->follower.front], &block->options, &s->bearing);
        s->settling_frames = c->config.history_frames;
    }
    s->settling_frames = tg_max_int(s->settling_frames - block->frames, 0);
    return s->settling_frames > 0 ||
           !tg_moving_filter_is_at_rest(&s->voices[s->follower.front].filter);
}

static void play_source(convolver *c, int index, const tg_block_context *block, tg_stereo *out)
{
    source *s = &c->sources[index];
    const tg_vec3 direction_before = s->bearing.direction;
    const tg_plan plan = tg_follower_plan(&s->follower, block, index, &c->tails, false);
    if (plan.action == TG_SLEEP)
        return;
    s->bearing = tg_bearing_of(&s->follower.place);
    const bool is_moving = update_source(c, s, plan.action, block, index);
    tg_chunk chunk;
    c->kernels->scale(chunk.samples, tg_direct_chunk(block, index), block->input_gain,
                      block->frames);
    tg_convolution_input_append(&s->input, &c->config, chunk.samples, block->frames);
    for (int back = 0; back <= plan.plays_back; back++) {
        voice *v = &s->voices[s->follower.front ^ back];
        const tg_ramp gain = back ? tg_ramp_complement(plan.front_gain) : plan.front_gain;
        const tg_convolution_input input =
            plan.is_split ? share_of_split(c, &s->input, &plan, gain.to, back ? 0.0F : 1.0F)
                          : s->input;
        tg_stereo sound;
        if (is_moving && !back) {
            const tg_filter_motion motion = motion_of(c, s, block, direction_before);
            tg_moving_filter_follow(&v->filter, &motion, &input, &sound);
        } else {
            tg_moving_filter_hold(&v->filter, &c->config, &input, &sound);
        }
        mix_voice(c, v, &sound, plan.is_split ? TG_UNITY : gain, out, block->frames);
    }
}

static void play_apart(convolver *c, int index, const tg_block_context *block, tg_stereo *out)
{
    if (tg_follower_sleeps(&c->sources[index].follower, &block->arrivals[index]))
        return;
    tg_stereo sound = {0};
    play_source(c, index, block, &sound);
    tg_direct_mix_add(&c->mix, block, index, &sound, out);
}

static void render(tg_renderer *renderer, const tg_block_context *block, tg_stereo *out)
{
    convolver *c = (convolver *)renderer;
    *out = (tg_stereo){0};
    for (int i = 0; i < tg_min_int(c->count, block->count); i++)
        (tg_is_mixed_apart(&block->arrivals[i]) ? play_apart : play_source)(c, i, block, out);
    c->last_head = block->head;
    tg_direct_mix_finish(&c->mix, block, !block->options.free_field, out);
}

static void destroy(tg_renderer *renderer)
{
    convolver *c = (convolver *)renderer;
    for (int i = 0; c->sources && i < c->count; i++) {
        tg_position_history_release(&c->sources[i].directions);
        tg_convolution_input_release(&c->sources[i].input);
        for (int v = 0; v < 2; v++)
            tg_moving_filter_release(&c->sources[i].voices[v].filter);
    }
    tg_free(c->sources);
    tg_free(c->split_history);
    tg_direct_mix_release(&c->mix);
    tg_free(c);
}

static bool make_sources(convolver *c)
{
    c->sources = TG_NEW(source, c->count);
    c->split_history = TG_NEW(float, c->config.history_frames + TG_CHUNK);
    bool ok = c->sources && c->split_history;
    for (int i = 0; ok && i < c->count; i++) {
        source *s = &c->sources[i];
        ok = tg_position_history_init(&s->directions, c->config.history_frames) &&
             tg_convolution_input_init(&s->input, &c->config) &&
             tg_moving_filter_init(&s->voices[0].filter, &c->config) &&
             tg_moving_filter_init(&s->voices[1].filter, &c->config);
    }
    return ok;
}

tg_renderer *tg_convolver_new(const tg_measured *head, int source_count)
{
    convolver *c = TG_NEW(convolver, 1);
    if (!c)
        return NULL;
    c->renderer = (tg_renderer){.render = render, .destroy = destroy};
    c->kernels = tg_kernels_best();
    c->head = head;
    tg_convolution_config_init(&c->config, head);
    c->tails =
        (tg_tail_lengths){.ringing_frames = 2 * TG_CHUNK,
                          .silent_after_frames = c->config.history_frames +
                                                 (int)(DISTANCE_DECAY_S * head->traits.rate_hz),
                          .response_frames = c->config.history_frames};
    c->count = source_count;
    if (tg_direct_mix_init(&c->mix, &head->traits) && make_sources(c))
        return &c->renderer;
    destroy(&c->renderer);
    return NULL;
}
