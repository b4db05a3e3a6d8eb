/* What a change does to a scene: whether it glides, and for how long, or jumps. */
#include "render/scene.h"

/* Shorter cross-fades are heard as clicks. A glide longer than the longest is always followed. */
#define SHORTEST_FADE_S 0.012
#define LONGEST_FADE_S 0.05

/* The fastest glide that is followed. Doppler needs the renderers' own, higher limit. */
#define SWEEP_RAD_PER_S 11.0

/* A glide that ended before the next block's messages would stop and start at the block rate. */
#define BLOCK_OVERLAP_S 0.008

static double glide_s(const tg_scene *scene)
{
    if (!scene->started || scene->glide_s == 0.0)
        return 0.0;
    const double block_s = scene->block_frames / scene->rate_hz;
    return block_s < BLOCK_OVERLAP_S
               ? scene->glide_s
               : tg_max(scene->glide_s, tg_min(block_s + BLOCK_OVERLAP_S, LONGEST_FADE_S));
}

void tg_scene_set_pace(tg_scene *scene)
{
    const double rad_per_s = scene->has_propagation ? TG_JUMP_RAD_PER_S : SWEEP_RAD_PER_S;
    scene->pace.glide_s = glide_s(scene);
    scene->pace.longest_step = scene->glide_s > LONGEST_FADE_S
                                   ? (double)INFINITY
                                   : rad_per_s * tg_max(scene->pace.glide_s, SHORTEST_FADE_S);
    scene->block.fade_frames =
        tg_clamp(scene->glide_s, SHORTEST_FADE_S, LONGEST_FADE_S) * scene->rate_hz;
}

static bool is_jump(const tg_scene *scene, tg_vec3 from_m, tg_vec3 to_m, tg_vec3 other_end_m)
{
    const double nearest =
        tg_min(tg_distance_squared(from_m, other_end_m), tg_distance_squared(to_m, other_end_m));
    return tg_distance_squared(from_m, to_m) >
           tg_square(scene->pace.longest_step) * tg_max(nearest, tg_square(TG_NEAREST_M));
}

static TG_NOINLINE bool is_polar_jump(const tg_scene *scene, const tg_place *place, tg_vec3 polar)
{
    return is_jump(scene, tg_place_target_m(place), tg_from_polar(polar.x, polar.y, polar.z),
                   scene->listener.target);
}

TG_FLATTEN void tg_scene_steer(tg_scene *scene, int source, tg_vec3 polar)
{
    tg_place *place = &scene->sources[source].place;
    const tg_vec3 to = tg_place_polar_target(place, polar);
    /* Most steps are tiny, and can be passed without trigonometry. */
    const bool is_tiny = tg_square(4.0 * tg_place_step_bound_m(place, to)) <
                         tg_square(scene->pace.longest_step) *
                             tg_distance_squared(place->position_m, scene->listener.target);
    if (is_tiny || !is_polar_jump(scene, place, to)) {
        tg_place_go_polar(place, to, scene->pace.glide_s);
        return;
    }
    scene->sources[source].jumped = true;
    tg_place_go_polar(place, to, 0.0);
}

static void move_source(const tg_scene *scene, tg_source *source, tg_vec3 to_m)
{
    const bool jumps =
        is_jump(scene, tg_place_target_m(&source->place), to_m, scene->listener.target);
    source->jumped = source->jumped || jumps;
    tg_place_go_straight(&source->place, to_m, jumps ? 0.0 : scene->pace.glide_s);
}

static void move_listener(tg_scene *scene, tg_vec3 target_m)
{
    bool jumps = false;
    for (int i = 0; i < scene->count && !jumps; i++)
        jumps =
            is_jump(scene, scene->listener.target, target_m, scene->sources[i].place.position_m);
    scene->listener_jumped = scene->listener_jumped || jumps;
    tg_glide_to(&scene->listener, target_m, jumps ? 0.0 : scene->pace.glide_s);
}

static void set_gain(const tg_scene *scene, tg_source *source, double gain_db)
{
    tg_glide_to(&source->gain, (tg_vec3){.x = tg_db_to_gain(gain_db)},
                scene->started ? tg_max(scene->glide_s, SHORTEST_FADE_S) : 0.0);
}

static void turn_head(tg_scene *scene, tg_rotation reported)
{
    tg_orientation_turn(&scene->orientation, reported, scene->pace.glide_s,
                        scene->pace.longest_step);
}

static tg_rotation normalised(const double wxyz[4])
{
    const tg_vec3 v = {wxyz[1], wxyz[2], wxyz[3]};
    const double scale = 1.0 / sqrt(tg_square(wxyz[0]) + tg_dot(v, v));
    return (tg_rotation){wxyz[0] * scale, tg_scale(v, scale)};
}

static void change_options(tg_render_options *options, const tg_change *change)
{
    const tg_render_options before = *options;
    if (change->kind == TG_SET_NEAR_FIELD)
        options->near_field = change->values[0] != 0.0;
    else if (change->kind == TG_SET_AIR)
        options->air = change->values[0] != 0.0;
    else if (change->kind == TG_SET_RADIUS)
        options->radius_m = change->values[0];
    else
        options->free_field = change->values[0] != 0.0;
    if (options->near_field != before.near_field || options->air != before.air ||
        options->radius_m != before.radius_m)
        options->revision++;
}

static TG_NOINLINE void make_change(tg_scene *scene, const tg_change *change)
{
    const double *v = change->values;
    switch (change->kind) {
    case TG_SET_XYZ:
        move_source(scene, &scene->sources[change->source], (tg_vec3){v[0], v[1], v[2]});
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
        scene->orientation.centre = scene->orientation.reported;
        turn_head(scene, scene->orientation.reported);
        break;
    case TG_SET_GLIDE:
        scene->glide_s = v[0] / 1000.0;
        tg_scene_set_pace(scene);
        break;
    case TG_SET_PROPAGATION:
        scene->has_propagation = v[0] != 0.0;
        tg_scene_set_pace(scene);
        break;
    default:
        change_options(&scene->block.options, change);
    }
}

void tg_scene_change(tg_scene *scene, const tg_change *change)
{
    const double *v = change->values;
    if (change->source >= scene->count)
        return;
    if (change->kind == TG_SET_AED)
        tg_scene_steer(scene, change->source, (tg_vec3){v[0], v[1], v[2]});
    else
        make_change(scene, change);
}
