#include "room/room.h"

#include "base/memory.h"
#include "render/common_eq.h"
#include "room/details.h"
#include "room/scatterer.h"
#include "room/tail.h"
#include "task/handover.h"

#include <assert.h>

#define LEAST_REACH_S 0.1

enum { CHUNKS_TO_GROW = 6 };

typedef struct {
    tg_room_plan plan;
    tg_room_buffers *buffers; /* more memory on the way in, the old on the way back; or NULL */
    int swapped_count;        /* of its sources */
} plan_update;

typedef struct {
    tg_renderer renderer;
    const tg_kernels *kernels;
    tg_handover updates;
    atomic_bool saw_outside, grows_at_once;
    int source_count;
    tg_room_size capacity; /* the control side's: that of the newest buffers */
    int uncollected_count; /* the control side's: updates that are still out */

    plan_update *arriving;

    tg_room_model model;
    tg_room_buffers *buffers;
    float *detail_histories;
    tg_path_bands bands;
    int ringing_frames;
    tg_scatterer *scatterer;
    tg_tail *tail;
    tg_lag gain;
    tg_common_eq common_eq;
} room;

static void set_plan(room *r, const tg_room_plan *plan)
{
    tg_image_sources_set(&r->model.images, plan);
    tg_scatterer_set(r->scatterer, plan);
    tg_tail_set(r->tail, plan);
    for (int k = 0; k < TG_ENERGY_BINS && plan->settings.holds_drr; k++)
        r->model.tail_power[k] =
            (float)tg_tail_power(r->tail, tg_energy_bin_hz(k, r->model.rate_hz));
    r->model.plan_number++;
    if (tg_scatterer_is_silent(r->scatterer) && tg_tail_is_silent(r->tail))
        r->gain = (tg_lag){plan->gain, plan->gain};
}

/* Returns whether the buffers have grown, after swapping that many more of its sources. */
static bool grow(room *r, plan_update *update, int max_sources)
{
    for (; max_sources > 0 && update->swapped_count < r->source_count; max_sources--)
        tg_room_buffers_swap_source(r->buffers, update->buffers, update->swapped_count++);
    if (max_sources == 0)
        return false;
    tg_room_buffers_swap_rest(r->buffers, update->buffers);
    return true;
}

/* Growing is spread over several chunks, so that none is slow. */
static void take_update(room *r)
{
    const bool grows_at_once = atomic_load_explicit(&r->grows_at_once, memory_order_relaxed) &&
                               atomic_exchange(&r->grows_at_once, false);
    plan_update *update = r->arriving = r->arriving ? r->arriving : tg_handover_take(&r->updates);
    if (!update || (update->buffers &&
                    !grow(r, update, 1 + r->source_count / (grows_at_once ? 1 : CHUNKS_TO_GROW))))
        return;
    set_plan(r, &update->plan);
    atomic_store(&r->saw_outside, false); /* that was of the old room */
    r->arriving = NULL;
    tg_handover_retire(&r->updates, update);
}

static void apply_gain(room *r, tg_stereo *out, int frames)
{
    const tg_ramp gain = tg_lag_advance(&r->gain, r->model.images.plan.gain,
                                        tg_lag_share(frames, r->model.rate_hz) / 2.0);
    for (int ear = 0; ear < TG_EARS && !tg_ramp_is(gain, 1.0F); ear++)
        r->kernels->scale(out->ear[ear], out->ear[ear], gain, frames);
}

static void render(tg_renderer *renderer, const tg_block_context *block, tg_stereo *out)
{
    room *r = (room *)renderer;
    take_update(r);
    const tg_room_settings *settings = &r->model.images.plan.settings;
    const int frames = block->frames;
    tg_room_mix mix = {.kernels = r->kernels, .frames = frames};
    for (int i = 0; i < tg_min_int(r->source_count, block->count); i++)
        tg_room_source_play(&r->buffers->sources[i], &r->model, block, i, &mix);
    if (mix.saw_outside && (settings->order > 0 || settings->has_tail))
        atomic_store_explicit(&r->saw_outside, true, memory_order_relaxed);
    if (mix.has_sound)
        r->ringing_frames = r->buffers->size.reach_frames;

    tg_stereo sends = {0};
    *out = (tg_stereo){0};
    if (r->ringing_frames > 0) {
        r->kernels->mix_bands(&r->bands, &mix.buses, out, &sends, frames);
        tg_add_details(r->detail_histories, r->model.images.basis, r->kernels, mix.buses.ears, out,
                       frames);
        r->ringing_frames -= frames;
    }
    tg_scatterer_run(r->scatterer, out, sends.ear[TG_NEARBY_SEND], frames);
    tg_tail_run(r->tail, sends.ear[TG_TAIL_SEND], out, frames);
    apply_gain(r, out, frames);
    tg_common_eq_apply(&r->common_eq, r->kernels, block->options.free_field && !settings->is_pair,
                       out, frames);
}

static void discard(plan_update *update)
{
    if (update)
        tg_room_buffers_free(update->buffers);
    tg_free(update);
}

static void destroy(tg_renderer *renderer)
{
    room *r = (room *)renderer;
    discard(tg_handover_collect(&r->updates));
    discard(tg_handover_offer(&r->updates, NULL));
    discard(r->arriving);
    tg_room_buffers_free(r->buffers);
    tg_free(r->detail_histories);
    tg_scatterer_free(r->scatterer);
    tg_tail_free(r->tail);
    tg_free(r);
}

bool tg_room_must_grow(const tg_renderer *renderer, const tg_room_plan *plan, tg_room_size *size)
{
    const room *r = (const room *)renderer;
    const int reach_frames =
        tg_max_int(tg_early_reflections_reach_frames(plan, r->model.images.basis->head) +
                       (int)(TG_WIDENER_DELAY_S * r->model.rate_hz),
                   (int)(LEAST_REACH_S * r->model.rate_hz));
    *size =
        (tg_room_size){r->source_count, tg_max_int(reach_frames, r->capacity.reach_frames),
                       tg_max_int(tg_image_count(plan->settings.order), r->capacity.image_count)};
    return size->reach_frames > r->capacity.reach_frames ||
           size->image_count > r->capacity.image_count;
}

tg_renderer *tg_room_new(const tg_basis *basis, const tg_room_plan *plan, int source_count)
{
    room *r = TG_NEW(room, 1);
    if (!r)
        return NULL;
    r->renderer = (tg_renderer){.render = render, .destroy = destroy};
    r->kernels = tg_kernels_best();
    r->model.rate_hz = basis->head->traits.rate_hz;
    r->source_count = source_count;
    tg_room_grow_at_once(&r->renderer);
    tg_image_sources_init(&r->model.images, basis);
    r->bands = tg_path_bands_for(r->model.rate_hz);
    r->scatterer = tg_scatterer_new(r->model.rate_hz);
    r->tail = tg_tail_new(r->model.rate_hz);
    tg_room_size size;
    tg_room_must_grow(&r->renderer, plan, &size);
    r->buffers = tg_room_buffers_new(&size);
    r->detail_histories = tg_detail_histories_new(basis);
    if (!r->scatterer || !r->tail || !r->buffers || !r->detail_histories) {
        destroy(&r->renderer);
        return NULL;
    }
    r->capacity = r->buffers->size;
    tg_common_eq_init(&r->common_eq, r->kernels, &basis->head->traits.common, r->model.rate_hz);
    set_plan(r, plan);
    return &r->renderer;
}

bool tg_room_change(tg_renderer *renderer, const tg_room_plan *plan, tg_room_buffers **buffers)
{
    room *r = (room *)renderer;
    plan_update *update =
        tg_handover_offer(&r->updates, NULL); /* one that is untaken is used again */
    if (!update) {
        update = TG_NEW(plan_update, 1);
        if (!update)
            return false;
        r->uncollected_count++;
    }
    update->plan = *plan;
    if (*buffers) {
        tg_room_buffers *superseded = update->buffers;
        update->buffers = *buffers;
        r->capacity = update->buffers->size;
        *buffers = superseded;
    }
    assert(!tg_room_must_grow(renderer, plan, &(tg_room_size){0}));
    tg_handover_offer(&r->updates, update);
    return true;
}

tg_room_buffers *tg_room_collect(tg_renderer *renderer)
{
    room *r = (room *)renderer;
    plan_update *update = tg_handover_collect(&r->updates);
    if (!update)
        return NULL;
    tg_room_buffers *buffers = update->buffers;
    r->uncollected_count--;
    tg_free(update);
    return buffers;
}

bool tg_room_is_changing(const tg_renderer *renderer)
{
    return ((const room *)renderer)->uncollected_count > 0;
}

void tg_room_grow_at_once(tg_renderer *renderer)
{
    atomic_store(&((room *)renderer)->grows_at_once, true);
}

bool tg_room_saw_outside(tg_renderer *renderer)
{
    return atomic_exchange(&((room *)renderer)->saw_outside, false);
}
