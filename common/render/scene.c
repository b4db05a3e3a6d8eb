#include "render/scene.h"

#include "base/memory.h"
#include "render/quiet.h"

#include <assert.h>
#include <string.h>

/* 2 MB, which take a few tenths of a millisecond. */
enum { COPY_BUDGET_FRAMES = 1 << 18 };

void tg_scene_init(tg_scene *scene, double rate_hz)
{
    *scene =
        (tg_scene){.kernels = tg_kernels_best(),
                   .rate_hz = rate_hz,
                   .glide_ms = (double)NAN,
                   .listener_stream = tg_no_stream(),
                   .block = {.options = {.near_field = true, .air = true}, .input_gain = TG_UNITY}};
    tg_orientation_init(&scene->orientation);
    scene->block.head = tg_rotation_axes(TG_IDENTITY_ROTATION);
    tg_scene_set_block(scene, TG_CHUNK);
}

static void free_sources(tg_scene *scene, int first_to_go)
{
    for (int i = first_to_go; i < scene->count; i++)
        tg_propagation_release(&scene->sources[i].propagation);
    tg_free(scene->sources);
    tg_free(scene->chunks);
    tg_free(scene->arrivals);
    tg_free(scene->emitters);
}

void tg_scene_release(tg_scene *scene)
{
    free_sources(scene, 0);
}

static void init_source(tg_source *source)
{
    tg_place_init(&source->place);
    tg_glide_jump(&source->gain, (tg_vec3){.x = 1.0});
    source->glide_ms = (double)NAN;
    source->quiet_frames = TG_LONG_QUIET_FRAMES;
    source->stream = tg_no_stream();
    for (int i = 0; i < TG_COUNT(source->steered); i++)
        atomic_init(&source->steered[i], (double)NAN);
}

bool tg_scene_resize(tg_scene *scene, int count)
{
    tg_scene next = *scene;
    next.count = count;
    next.sources = TG_NEW(tg_source, count);
    next.chunks = TG_NEW(tg_chunk, count);
    next.arrivals = TG_NEW(tg_arrival, count);
    next.emitters = TG_NEW(tg_emitter, count);
    if (!next.sources || !next.chunks || !next.arrivals || !next.emitters) {
        free_sources(&next, count);
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (i < scene->count) {
            memcpy(&next.sources[i], &scene->sources[i], sizeof(tg_source));
            next.emitters[i] = scene->emitters[i];
        } else {
            init_source(&next.sources[i]);
            tg_emitter_init(&next.emitters[i]);
        }
        next.arrivals[i].fade_frames = scene->block.fade_frames;
    }
    next.block.count = count;
    next.block.chunks = next.chunks;
    next.block.arrivals = next.arrivals;
    free_sources(scene, count);
    *scene = next;
    return true;
}

void tg_scene_set_rate(tg_scene *scene, double rate_hz)
{
    scene->rate_hz = rate_hz;
    scene->started = false;
    scene->block.frames = 0;
    for (int i = 0; i < scene->count; i++)
        tg_propagation_release(&scene->sources[i].propagation);
}

static TG_NOINLINE void apply_gain(const tg_scene *scene, tg_glide *gain, float *chunk)
{
    const float from = (float)gain->value.x;
    tg_glide_advance(gain, scene->step_s);
    scene->kernels->scale(chunk, chunk, (tg_ramp){from, (float)gain->value.x}, scene->block.frames);
}

static TG_NOINLINE void propagate(tg_scene *scene, int index)
{
    tg_source *source = &scene->sources[index];
    const tg_propagation_step step = {
        .kernels = scene->kernels,
        .enabled = scene->has_propagation,
        .is_first = !scene->started,
        .source_jumped = source->jumped,
        .listener_jumped = scene->listener_jumped && !source->is_locked,
        .is_quiet = source->quiet_frames > 0,
        .frames = scene->block.frames,
        .rate_hz = scene->rate_hz,
        .source_m = source->place.position_m,
        .listener_m = tg_scene_listener_for(source, scene->block.listener_m),
        .copy_budget_frames = &scene->copy_budget_frames};
    tg_propagation_advance(&source->propagation, &step, &scene->arrivals[index],
                           scene->chunks[index].samples);
}

static tg_emitter_step emitter_step(const tg_scene *scene, const tg_arrival *arrival)
{
    return (tg_emitter_step){scene->kernels, scene->block.frames, scene->rate_hz,
                             !scene->started || scene->is_resuming || arrival->has_stepped ||
                                 arrival->quiet_frames >= scene->pause_frames};
}

/* A locked source's sound travels in the head's axes, so that a turn is heard without delay. */
static TG_NOINLINE void begin_emitting(tg_scene *scene, int index)
{
    const tg_source *source = &scene->sources[index];
    tg_arrival *arrival = &scene->arrivals[index];
    const tg_emitter_step step = emitter_step(scene, arrival);
    if (!scene->block.lfe)
        scene->lfe = (tg_chunk){0};
    if (tg_emitter_route(&scene->emitters[index], &step, arrival, scene->chunks[index].samples,
                         scene->lfe.samples))
        scene->block.lfe = scene->lfe.samples;
    if (source->is_locked)
        arrival->offset_m = source->place.position_m;
}

static TG_NOINLINE void finish_emitting(tg_scene *scene, int index)
{
    tg_source *source = &scene->sources[index];
    tg_emitter *emitter = &scene->emitters[index];
    tg_arrival *arrival = &scene->arrivals[index];
    const tg_emitter_step step = emitter_step(scene, arrival);
    emitter->emission.is_locked = source->is_locked;
    if (source->is_locked)
        arrival->offset_m = tg_from_head_axes(&scene->block.head, arrival->offset_m);
    source->uses_emitter = tg_emitter_emit(emitter, &step, arrival, scene->chunks[index].samples);
}

static void advance_source(tg_scene *scene, int index)
{
    tg_source *source = &scene->sources[index];
    tg_arrival *arrival = &scene->arrivals[index];
    arrival->offset_m = tg_subtract(source->place.position_m, scene->block.listener_m);
    arrival->quiet_frames = source->quiet_frames;
    arrival->has_jumped = source->jumped || (scene->listener_jumped && !source->is_locked);
    arrival->has_stepped = source->has_stepped;
    double energy = (double)arrival->energy;
    if (source->gain.moving || source->gain.value.x != 1.0) {
        apply_gain(scene, &source->gain, scene->chunks[index].samples);
        energy *= tg_square(tg_max(source->gain.value.x, 1.0)); /* a boost can end a pause */
    }
    source->quiet_frames = tg_count_quiet(source->quiet_frames, energy, scene->block.frames);
    if (source->uses_emitter)
        begin_emitting(scene, index);
    if (!tg_propagation_is_idle(&source->propagation, scene->has_propagation))
        propagate(scene, index);
    arrival->emission = NULL;
    if (source->uses_emitter || tg_is_inside_head(arrival->offset_m))
        finish_emitting(scene, index);
    source->jumped = source->has_stepped = false;
}

/* Up to TG_MAX_POINTS places, whose angles are converted together. */
static TG_NOINLINE TG_FLATTEN void advance_places(const tg_scene *scene, tg_source *sources,
                                                  int count)
{
    const double step_s = scene->step_s;
    tg_points points;
    tg_place *polar[TG_MAX_POINTS];
    int polar_count = 0;
    for (int i = 0; i < count; i++) {
        tg_place *place = &sources[i].place;
        if (!tg_glide_advance(&place->glide, step_s))
            continue;
        const tg_vec3 v = place->glide.value;
        if (!place->is_polar) {
            place->position_m = v;
            continue;
        }
        points.x[polar_count] = v.x;
        points.y[polar_count] = v.y;
        points.z[polar_count] = v.z;
        polar[polar_count++] = place;
    }
    for (int i = polar_count; i % TG_POINT_MULTIPLE != 0; i++)
        points.x[i] = points.y[i] = points.z[i] = 0.0;
    scene->kernels->from_polar(&points, polar_count);
    for (int i = 0; i < polar_count; i++)
        polar[i]->position_m = (tg_vec3){points.x[i], points.y[i], points.z[i]};
}

static TG_NOINLINE TG_FLATTEN void advance_sources(tg_scene *scene)
{
    for (int first = 0; first < scene->count; first += TG_MAX_POINTS) {
        const int end = tg_min_int(first + TG_MAX_POINTS, scene->count);
        advance_places(scene, &scene->sources[first], end - first);
        for (int i = first; i < end; i++)
            advance_source(scene, i);
    }
}

static TG_NOINLINE void advance_head(tg_scene *scene)
{
    tg_block_context *block = &scene->block;
    tg_glide_advance(&scene->listener, scene->step_s);
    if (tg_distance_squared(block->listener_m, scene->listener.value) >
        tg_square(TG_SOUND_M_PER_S * scene->step_s))
        scene->listener_jumped = true;
    block->listener_m = scene->listener.value;
    if (tg_orientation_advance(&scene->orientation, scene->step_s))
        block->head = tg_rotation_axes(scene->orientation.now);
}

TG_FLATTEN void tg_scene_advance(tg_scene *scene, int frames)
{
    assert(frames > 0 && frames <= TG_CHUNK);
    if (frames != scene->block.frames) {
        scene->block.frames = frames;
        scene->step_s = frames / scene->rate_hz;
        scene->block.jump_share = TG_JUMP_RAD_PER_S * scene->step_s;
    }
    if (scene->listener.moving || scene->orientation.turn.moving)
        advance_head(scene);
    scene->block.lfe = NULL;
    scene->copy_budget_frames = COPY_BUDGET_FRAMES;
    if (scene->count == 1) {
        tg_place_advance(&scene->sources->place, scene->step_s);
        advance_source(scene, 0);
    } else {
        advance_sources(scene);
    }
    scene->listener_jumped = false;
    scene->started = true;
    scene->is_resuming = false;
    scene->time_s += scene->step_s;
}
