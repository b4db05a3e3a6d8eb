#include "render/convolver.h"

#include "base/memory.h"
#include "render/direct_mix.h"
#include "render/fir.h"
#include "render/follower.h"

#include <string.h>

/* Between two instants the filters' outputs are cross-faded. That is good to -70 dB while an onset
 * moves less than this, so a chunk has more instants the faster it does, within a budget. */
#define MAX_SHIFT_FRAMES 0.03
enum { TAP_BUDGET = 4096, MIN_INSTANTS = 4, MAX_INSTANTS = 32 };

#define DISTANCE_DECAY_S 0.05 /* how long the sections for distance take to fall silent */

typedef struct {
    tg_fir firs[TG_EARS];
    tg_group distance;
    int distance_sections;
    tg_ramp gains[TG_EARS];
} voice;

typedef struct {
    tg_follower follower;
    voice voices[2];
    tg_position_history directions;
    bool is_locked; /* and so those are in the head's axes, not the world's */
    int settling_frames;
    float *history; /* a ring buffer stored twice, so that any span of it is contiguous */
    int position;
} source;

typedef struct {
    tg_renderer renderer;
    const tg_kernels *kernels;
    const tg_measured *head;
    tg_tail_lengths tails;
    int history_frames;
    int max_instants;
    int count;
    source *sources;
    float *taps;
    float *split_history; /* one voice's share of a source's, laid out like a span of that */

    tg_axes last_head;
    tg_direct_mix mix;
} convolver;

/* Returns the chunk's first sample in the history. */
static const float *append_history(const convolver *c, source *s, const tg_block_context *block,
                                   int index)
{
    tg_chunk chunk;
    c->kernels->scale(chunk.samples, tg_direct_chunk(block, index), block->input_gain,
                      block->frames);
    const int start = s->position;
    for (int n = 0; n < block->frames; n++) {
        s->history[s->position] = s->history[s->position + c->history_frames] = chunk.samples[n];
        s->position = s->position + 1 < c->history_frames ? s->position + 1 : 0;
    }
    return s->history + start + (start + TG_CHUNK < c->history_frames ? c->history_frames : 0);
}

/* Like append_history's result, for a voice that has these shares of the sound from before a split
 * and from after it. */
static const float *share_of_split(const convolver *c, const float *now, const tg_plan *plan,
                                   float before, float after)
{
    const int past_frames = c->history_frames - TG_CHUNK;
    float *share = c->split_history + past_frames;
    for (int n = -past_frames; n < TG_CHUNK; n++)
        share[n] = now[n] * (n < -plan->split_frames ? before : after);
    return share;
}

static void convolve(const convolver *c, const tg_fir *fir, const float *now, float *out,
                     int frames)
{
    c->kernels->convolve(out, now - fir->first_lag, fir->taps, fir->count, frames);
}

static tg_instant instant_at(const convolver *c, const source *s, const tg_block_context *block,
                             int frame)
{
    const double share = (double)frame / block->frames;
    const tg_axes head = {tg_between(c->last_head.front, block->head.front, share),
                          tg_between(c->last_head.left, block->head.left, share),
                          tg_between(c->last_head.up, block->head.up, share)};
    return (tg_instant){&s->directions, block->frames - frame, s->is_locked ? TG_WORLD_AXES : head,
                        block->options.radius_m};
}

static void convolve_moving(convolver *c, source *s, const tg_block_context *block, int ear,
                            const float *now, float *out)
{
    tg_fir *fir = &s->voices[s->follower.front].firs[ear];
    const tg_instant end = instant_at(c, s, block, block->frames);
    const double onset_shift = fabs(tg_fir_find_onset(fir, c->head, &end, ear) - fir->onset_frames);
    const int instants = (int)tg_min(onset_shift / MAX_SHIFT_FRAMES + 1.0, c->max_instants);
    const int step = (block->frames + instants - 1) / instants;
    for (int first = 0; first < block->frames; first += step) {
        const int frames = tg_min_int(step, block->frames - first);
        const tg_instant instant = instant_at(c, s, block, first + frames);
        tg_chunk before;
        tg_chunk after;
        convolve(c, fir, now + first, before.samples, frames);
        tg_fir_build(fir, c->head, c->kernels, &instant, ear);
        convolve(c, fir, now + first, after.samples, frames);
        c->kernels->scale(after.samples, after.samples, (tg_ramp){0.0F, 1.0F}, frames);
        c->kernels->add(after.samples, before.samples, (tg_ramp){1.0F, 0.0F}, frames);
        memcpy(out + first, after.samples, (size_t)frames * sizeof(float));
    }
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
    update_distance(c, v, &block->options, &s->follower.bearing);
    tg_groups_restart(&v->distance, 1);
    const tg_instant instant = instant_at(c, s, block, block->frames);
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_fir_build(&v->firs[ear], c->head, c->kernels, &instant, ear);
        v->gains[ear].from = v->gains[ear].to;
    }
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
    const tg_vec3 direction =
        is_locked ? s->follower.bearing.direction : tg_direction_of(arrival->offset_m);
    if (is_locked != s->is_locked)
        tg_position_history_restart(&s->directions, direction);
    s->is_locked = is_locked;
    if (action == TG_START)
        start_voice(c, s, block, direction);
    if (action == TG_START || action == TG_WAIT)
        return false;
    tg_position_history_extend(&s->directions, direction, block->frames);
    if (action == TG_FOLLOW) {
        update_distance(c, &s->voices[s->follower.front], &block->options, &s->follower.bearing);
        s->settling_frames = c->history_frames;
    }
    s->settling_frames = tg_max_int(s->settling_frames - block->frames, 0);
    return s->settling_frames > 0;
}

static void play_source(convolver *c, int index, const tg_block_context *block, tg_stereo *out)
{
    source *s = &c->sources[index];
    const tg_plan plan = tg_follower_plan(&s->follower, block, index, &c->tails, false);
    if (plan.action == TG_SLEEP)
        return;
    const bool is_moving = update_source(c, s, plan.action, block, index);
    const float *now = append_history(c, s, block, index);
    for (int back = 0; back <= plan.plays_back; back++) {
        voice *v = &s->voices[s->follower.front ^ back];
        const tg_ramp gain = back ? tg_ramp_complement(plan.front_gain) : plan.front_gain;
        const float *input =
            plan.is_split ? share_of_split(c, now, &plan, gain.to, back ? 0.0F : 1.0F) : now;
        tg_stereo sound = {0};
        for (int ear = 0; ear < TG_EARS; ear++) {
            if (is_moving && !back)
                convolve_moving(c, s, block, ear, input, sound.ear[ear]);
            else
                convolve(c, &v->firs[ear], input, sound.ear[ear], block->frames);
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
        tg_free(c->sources[i].history);
    }
    tg_free(c->sources);
    tg_free(c->taps);
    tg_free(c->split_history);
    tg_direct_mix_release(&c->mix);
    tg_free(c);
}

static bool make_sources(convolver *c)
{
    const int max_taps = tg_fir_max_taps(c->head);
    c->sources = TG_NEW(source, c->count);
    float *taps = c->taps = TG_NEW(float, (size_t)c->count * 2 * TG_EARS * (size_t)max_taps);
    c->split_history = TG_NEW(float, c->history_frames + TG_CHUNK);
    for (int i = 0; i < c->count; i++) {
        if (!c->sources || !taps || !c->split_history ||
            !tg_position_history_init(&c->sources[i].directions, c->history_frames))
            return false;
        c->sources[i].history = TG_NEW(float, 2 * (c->history_frames + TG_CHUNK));
        if (!c->sources[i].history)
            return false;
        for (int f = 0; f < 2 * TG_EARS; f++, taps += max_taps)
            c->sources[i].voices[f / TG_EARS].firs[f % TG_EARS].taps = taps;
    }
    return true;
}

tg_renderer *tg_convolver_new(const tg_measured *head, int source_count)
{
    convolver *c = TG_NEW(convolver, 1);
    if (!c)
        return NULL;
    c->renderer = (tg_renderer){.render = render, .destroy = destroy};
    c->kernels = tg_kernels_best();
    c->head = head;
    c->history_frames = tg_fir_reach_frames(head) + 2 * TG_CHUNK;
    c->tails = (tg_tail_lengths){
        .ringing_frames = 2 * TG_CHUNK,
        .silent_after_frames = c->history_frames + (int)(DISTANCE_DECAY_S * head->traits.rate_hz),
        .response_frames = c->history_frames};
    c->max_instants =
        tg_min_int(tg_max_int(TAP_BUDGET / tg_fir_max_taps(head), MIN_INSTANTS), MAX_INSTANTS);
    c->count = source_count;
    if (tg_direct_mix_init(&c->mix, &head->traits) && make_sources(c))
        return &c->renderer;
    destroy(&c->renderer);
    return NULL;
}
