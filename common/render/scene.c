#include "render/scene.h"

#include "base/memory.h"

#include <string.h>

/* Shorter cross-fades are heard as clicks. A glide longer than the longest is always followed. */
#define SHORTEST_FADE_S 0.012
#define LONGEST_FADE_S 0.05

/* The fastest glide that is followed. Doppler needs the renderers' own, higher limit. */
#define SWEEP_RAD_PER_S 11.0

/* A glide that ended before the next block's messages would stop and start at the block rate. */
#define BLOCK_OVERLAP_S 0.008

void tg_scene_init(tg_scene *scene, double rate_hz)
{
    *scene = (tg_scene){.kernels = tg_kernels_best(),
                        .rate_hz = rate_hz,
                        .glide_s = 0.02,
                        .hearing = {.near_field = true, .air = true}};
    tg_facing_init(&scene->facing);
}

static void free_sources(tg_scene *scene, int first_to_go)
{
    for (int i = first_to_go; i < scene->count; i++)
        tg_travel_release(&scene->sources[i].travel);
    tg_free(scene->sources);
    tg_free(scene->chunks);
    tg_free(scene->arrivals);
}

void tg_scene_release(tg_scene *scene)
{
    free_sources(scene, 0);
}

bool tg_scene_resize(tg_scene *scene, int count)
{
    tg_scene next = *scene;
    next.count = count;
    next.sources = TG_NEW(tg_source, count);
    next.chunks = TG_NEW(tg_chunk, count);
    next.arrivals = TG_NEW(tg_arrival, count);
    if (!next.sources || !next.chunks || !next.arrivals) {
        free_sources(&next, count);
        return false;
    }
    for (int i = 0; i < count; i++) {
        if (i < scene->count) {
            memcpy(&next.sources[i], &scene->sources[i], sizeof(tg_source));
        } else {
            tg_place_init(&next.sources[i].place);
            tg_glide_jump(&next.sources[i].gain, (tg_vec3){.x = 1.0});
        }
    }
    free_sources(scene, count);
    *scene = next;
    return true;
}

void tg_scene_set_rate(tg_scene *scene, double rate_hz)
{
    scene->rate_hz = rate_hz;
    scene->started = false;
    for (int i = 0; i < scene->count; i++)
        tg_travel_release(&scene->sources[i].travel);
}

static double glide_s(const tg_scene *scene)
{
    if (!scene->started || scene->glide_s == 0.0)
        return 0.0;
    const double block_s = scene->block_frames / scene->rate_hz;
    return block_s < BLOCK_OVERLAP_S
               ? scene->glide_s
               : tg_max(scene->glide_s, tg_min(block_s + BLOCK_OVERLAP_S, LONGEST_FADE_S));
}

/* The largest step, as a share of the distance, that a glide may follow. A quick sweep through
 * everything in between would be heard as a whoosh, so a larger one is made at once and the
 * renderers cross-fade. */
static double longest_step(const tg_scene *scene)
{
    if (scene->glide_s > LONGEST_FADE_S)
        return (double)INFINITY;
    return (scene->propagation ? TG_JUMP_RAD_PER_S : SWEEP_RAD_PER_S) *
           tg_max(glide_s(scene), SHORTEST_FADE_S);
}

static bool is_jump(const tg_scene *scene, tg_vec3 from_m, tg_vec3 to_m, tg_vec3 other_end_m)
{
    const double nearest =
        tg_min(tg_distance_squared(from_m, other_end_m), tg_distance_squared(to_m, other_end_m));
    return tg_distance_squared(from_m, to_m) >
           tg_square(longest_step(scene)) * tg_max(nearest, tg_square(TG_NEAREST_M));
}

static bool is_polar_jump(const tg_scene *scene, const tg_place *place, tg_vec3 polar)
{
    /* Most steps are tiny, and can be passed without trigonometry. */
    const double bound_m = tg_place_step_bound_m(place, polar);
    if (tg_square(4.0 * bound_m) <
        tg_square(longest_step(scene)) *
            tg_distance_squared(place->position_m, scene->listener.target))
        return false;
    return is_jump(scene, tg_place_target_m(place), tg_from_polar(polar.x, polar.y, polar.z),
                   scene->listener.target);
}

static void move_source(const tg_scene *scene, tg_source *source, tg_vec3 to, bool is_polar)
{
    tg_place *place = &source->place;
    if (is_polar)
        to = tg_place_polar_target(place, to);
    const bool jumps = is_polar
                           ? is_polar_jump(scene, place, to)
                           : is_jump(scene, tg_place_target_m(place), to, scene->listener.target);
    const double length_s = jumps ? 0.0 : glide_s(scene);
    source->jumped = source->jumped || jumps;
    if (is_polar)
        tg_place_go_polar(place, to, length_s);
    else
        tg_place_go_straight(place, to, length_s);
}

static void move_listener(tg_scene *scene, tg_vec3 target_m)
{
    bool jumps = false;
    for (int i = 0; i < scene->count && !jumps; i++)
        jumps =
            is_jump(scene, scene->listener.target, target_m, scene->sources[i].place.position_m);
    scene->listener_jumped = scene->listener_jumped || jumps;
    tg_glide_to(&scene->listener, target_m, jumps ? 0.0 : glide_s(scene));
}

static void set_gain(const tg_scene *scene, tg_source *source, double gain_db)
{
    tg_glide_to(&source->gain, (tg_vec3){.x = tg_db_to_gain(gain_db)},
                scene->started ? tg_max(scene->glide_s, SHORTEST_FADE_S) : 0.0);
}

static void turn_head(tg_scene *scene, tg_rotation told)
{
    tg_facing_turn(&scene->facing, told, glide_s(scene), longest_step(scene));
}

static tg_rotation normalised(const double wxyz[4])
{
    const tg_vec3 v = {wxyz[1], wxyz[2], wxyz[3]};
    const double scale = 1.0 / sqrt(tg_square(wxyz[0]) + tg_dot(v, v));
    return (tg_rotation){wxyz[0] * scale, tg_scale(v, scale)};
}

static void change_hearing(tg_hearing *hearing, const tg_change *change)
{
    const tg_hearing before = *hearing;
    if (change->kind == TG_SET_NEAR_FIELD)
        hearing->near_field = change->values[0] != 0.0;
    else if (change->kind == TG_SET_AIR)
        hearing->air = change->values[0] != 0.0;
    else if (change->kind == TG_SET_RADIUS)
        hearing->radius_m = change->values[0];
    else
        hearing->free_field = change->values[0] != 0.0;
    if (hearing->near_field != before.near_field || hearing->air != before.air ||
        hearing->radius_m != before.radius_m)
        hearing->edition++;
}

void tg_scene_change(tg_scene *scene, const tg_change *change)
{
    const double *v = change->values;
    if (change->source >= scene->count)
        return;
    switch (change->kind) {
    case TG_SET_AED:
    case TG_SET_XYZ:
        move_source(scene, &scene->sources[change->source], (tg_vec3){v[0], v[1], v[2]},
                    change->kind == TG_SET_AED);
        break;
    case TG_SET_GAIN:
        set_gain(scene, &scene->sources[change->source], v[0]);
        break;
    case TG_SET_LISTENER:
        move_listener(scene, (tg_vec3){v[0], v[1], v[2]});
        break;
    case TG_SET_YPR:
        turn_head(scene, tg_rotation_from_ypr(v[0], v[1], v[2]));
        break;
    case TG_SET_QUAT:
        turn_head(scene, normalised(v));
        break;
    case TG_SET_CENTRE:
        scene->facing.centre = scene->facing.told;
        turn_head(scene, scene->facing.told);
        break;
    case TG_SET_GLIDE:
        scene->glide_s = v[0] / 1000.0;
        break;
    case TG_SET_PROPAGATION:
        scene->propagation = v[0] != 0.0;
        break;
    default:
        change_hearing(&scene->hearing, change);
    }
}

static void advance_source(tg_scene *scene, int index, const tg_travel_step *step, double step_s)
{
    tg_source *source = &scene->sources[index];
    tg_arrival *arrival = &scene->arrivals[index];
    float *chunk = scene->chunks[index].samples;
    tg_place_advance(&source->place, step_s);
    tg_ramp gain = {.from = (float)source->gain.value.x};
    tg_glide_advance(&source->gain, step_s);
    gain.to = (float)source->gain.value.x;
    if (!tg_ramp_is(gain, 1.0F))
        scene->kernels->scale(chunk, chunk, gain, step->frames);
    if (tg_travel_is_idle(&source->travel, step->enabled)) {
        arrival->offset_m = tg_subtract(source->place.position_m, step->listener_m);
    } else {
        arrival->offset_m = tg_travel_advance(&source->travel, step, source->place.position_m,
                                              source->jumped, chunk);
        arrival->sounding = scene->kernels->admit(chunk, chunk, step->frames);
    }
    source->jumped = false;
}

tg_moment tg_scene_advance(tg_scene *scene, int frames)
{
    const double step_s = frames / scene->rate_hz;
    const tg_vec3 listener_before_m = scene->listener.value;
    tg_glide_advance(&scene->listener, step_s);
    tg_facing_advance(&scene->facing, step_s);
    const bool supersonic = tg_distance_squared(listener_before_m, scene->listener.value) >
                            tg_square(TG_SOUND_M_PER_S * step_s);
    const tg_travel_step step = {
        .kernels = scene->kernels,
        .enabled = scene->propagation,
        .is_first = !scene->started,
        .listener_jumped = scene->listener_jumped || supersonic,
        .frames = frames,
        .rate_hz = scene->rate_hz,
        .fade_frames = tg_clamp(scene->glide_s, SHORTEST_FADE_S, LONGEST_FADE_S) * scene->rate_hz,
        .listener_m = scene->listener.value};
    for (int i = 0; i < scene->count; i++)
        advance_source(scene, i, &step, step_s);
    scene->started = true;
    scene->listener_jumped = false;
    return (tg_moment){.frames = frames,
                       .count = scene->count,
                       .chunks = scene->chunks,
                       .arrivals = scene->arrivals,
                       .listener_m = step.listener_m,
                       .head = scene->facing.axes,
                       .hearing = scene->hearing,
                       .fade_frames = step.fade_frames,
                       .jump_share = TG_JUMP_RAD_PER_S * step_s,
                       .input_gain = TG_UNITY};
}

bool tg_scene_tend(tg_scene *scene, bool propagation, int slack_frames)
{
    bool holds = false;
    for (int i = 0; i < scene->count; i++)
        holds = tg_travel_tend(&scene->sources[i].travel, propagation, slack_frames) || holds;
    return holds;
}
