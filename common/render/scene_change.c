/* What a change does to a scene: whether it glides, and for how long, or jumps. */
#include "render/scene.h"

#include "render/quiet.h"

#define DEFAULT_GLIDE_S 0.02

/* Shorter cross-fades are heard as clicks. */
#define SHORTEST_FADE_S 0.012
#define LONGEST_FADE_S (TG_LONGEST_FADE_MS * 0.001)

/* The fastest glide that is followed. Doppler needs the renderers' own, higher limit. */
#define SWEEP_RAD_PER_S 11.0

/* A glide that ended before the next block's messages would stop and start at the block rate. */
#define BLOCK_OVERLAP_S 0.008

/* How a change is followed. */
typedef struct {
    double glide_s;
    double fade_s; /* of a cross-fade in its place */
    /* The largest step, as a share of the distance, that a glide may follow. A quick sweep through
     * everything in between would be heard as a whoosh, so a larger one is made at once and the
     * renderers cross-fade. */
    double longest_step;
    bool smooths_streams;
    bool follows_break;
} pace;

static double asked_glide_s(double glide_ms)
{
    return isnan(glide_ms) ? DEFAULT_GLIDE_S : glide_ms * 0.001;
}

static bool follows_break(const tg_scene *scene, double asked_s)
{
    return scene->is_resuming && (scene->is_stopped || asked_s <= LONGEST_FADE_S);
}

static bool applies_at_once(const tg_scene *scene, double asked_s)
{
    return !scene->started || follows_break(scene, asked_s);
}

static pace pace_for(const tg_scene *scene, double glide_ms)
{
    const double asked_s = asked_glide_s(glide_ms);
    const double glide_s = !applies_at_once(scene, asked_s) && asked_s > 0.0
                               ? tg_max(asked_s, scene->least_glide_s)
                               : 0.0;
    const double rad_per_s = scene->has_propagation ? TG_JUMP_RAD_PER_S : SWEEP_RAD_PER_S;
    return (pace){
        glide_s, tg_clamp(asked_s, SHORTEST_FADE_S, LONGEST_FADE_S),
        asked_s > LONGEST_FADE_S ? (double)INFINITY : rad_per_s * tg_max(glide_s, SHORTEST_FADE_S),
        scene->has_propagation && isnan(glide_ms) && glide_s > 0.0, follows_break(scene, asked_s)};
}

/* Most places come at this pace, which is quicker to follow as a constant. */
static const pace default_pace = {DEFAULT_GLIDE_S, DEFAULT_GLIDE_S,
                                  .longest_step = SWEEP_RAD_PER_S * DEFAULT_GLIDE_S};

static bool has_default_pace(const tg_scene *scene, double glide_ms)
{
    return isnan(glide_ms) && scene->started && !scene->is_resuming && !scene->has_propagation &&
           scene->least_glide_s <= DEFAULT_GLIDE_S;
}

static pace pace_of(const tg_scene *scene, const tg_change *change)
{
    pace p = pace_for(scene, change->glide_ms);
    if (change->is_cut && isfinite(p.longest_step))
        p.longest_step = 0.0;
    return p;
}

static void set_glide(tg_scene *scene, double glide_ms)
{
    scene->glide_ms = glide_ms;
    scene->block.fade_frames = pace_for(scene, glide_ms).fade_s * scene->rate_hz;
}

void tg_scene_set_block(tg_scene *scene, int block_frames)
{
    const double block_s = block_frames / scene->rate_hz;
    scene->least_glide_s =
        block_s < BLOCK_OVERLAP_S ? 0.0 : tg_min(block_s + BLOCK_OVERLAP_S, LONGEST_FADE_S);
    scene->pause_frames = tg_pause_frames(scene->rate_hz);
    set_glide(scene, scene->glide_ms);
    for (int i = 0; i < scene->count; i++)
        scene->arrivals[i].fade_frames = scene->block.fade_frames;
}

static bool is_jump(const pace *p, tg_vec3 from_m, tg_vec3 to_m, tg_vec3 other_end_m)
{
    const double nearest =
        tg_min(tg_distance_squared(from_m, other_end_m), tg_distance_squared(to_m, other_end_m));
    return tg_distance_squared(from_m, to_m) >
           tg_square(p->longest_step) * tg_max(nearest, tg_square(TG_NEAREST_M));
}

static TG_NOINLINE bool is_polar_jump(const pace *p, const tg_place *place, tg_vec3 polar,
                                      tg_vec3 listener_m)
{
    return is_jump(p, tg_place_target_m(place), tg_from_polar(polar.x, polar.y, polar.z),
                   listener_m);
}

/* A break in the sound counts as a pause. */
static bool is_in_pause(const tg_scene *scene, const tg_source *source)
{
    return scene->is_resuming || source->quiet_frames >= scene->pause_frames;
}

static void step(tg_source *source)
{
    source->has_stepped = true;
    source->quiet_frames = tg_max_int(source->quiet_frames, TG_LEAST_PAUSE_FRAMES);
}

static bool needs_smoothing(const tg_stream *stream, const pace *p)
{
    return p->smooths_streams && !tg_stream_is_dense(stream);
}

static TG_NOINLINE double smooth_glide_s(const tg_scene *scene, tg_stream *stream, const pace *p,
                                         tg_vec3 to, bool is_polar)
{
    const tg_vec3 to_m = is_polar ? tg_from_polar(to.x, to.y, to.z) : to;
    return tg_max(tg_stream_glide_s(stream, to_m, p->glide_s), scene->least_glide_s);
}

/* Returns the length of the glide to a source's new place. A stream of small steps glides on
 * through a pause, so that the source is under way when its sound returns. */
static double begin_move(tg_scene *scene, int index, const pace *p, bool jumps, tg_vec3 to,
                         bool is_polar)
{
    tg_source *source = &scene->sources[index];
    const bool is_path = tg_stream_continues(&source->stream, scene->time_s) && !jumps;
    const double glide_s = needs_smoothing(&source->stream, p)
                               ? smooth_glide_s(scene, &source->stream, p, to, is_polar)
                               : p->glide_s;
    scene->arrivals[index].fade_frames = p->fade_s * scene->rate_hz;
    if (p->follows_break || (!is_path && isfinite(p->longest_step) && is_in_pause(scene, source))) {
        step(source);
        jumps = true;
    }
    source->jumped |= jumps;
    return jumps ? 0.0 : glide_s;
}

TG_INLINE void move_polar(tg_scene *scene, int index, tg_vec3 polar, pace p)
{
    tg_place *place = &scene->sources[index].place;
    const tg_vec3 listener_m =
        tg_scene_listener_for(&scene->sources[index], scene->listener.target);
    const tg_vec3 to = tg_place_polar_target(place, polar);
    /* Most steps are tiny, and can be passed without trigonometry. */
    const bool is_tiny =
        tg_square(4.0 * tg_place_step_bound_m(place, to)) <
        tg_square(p.longest_step) * tg_distance_squared(place->position_m, listener_m);
    const bool jumps = !is_tiny && is_polar_jump(&p, place, to, listener_m);
    tg_place_go_polar(place, to, begin_move(scene, index, &p, jumps, to, true));
}

static TG_NOINLINE TG_FLATTEN void move_polar_at_any_pace(tg_scene *scene, int index, tg_vec3 polar,
                                                          pace p)
{
    move_polar(scene, index, polar, p);
}

static void move_straight(tg_scene *scene, int index, tg_vec3 to_m, pace p)
{
    tg_place *place = &scene->sources[index].place;
    const tg_vec3 listener_m =
        tg_scene_listener_for(&scene->sources[index], scene->listener.target);
    const bool jumps = is_jump(&p, tg_place_target_m(place), to_m, listener_m);
    tg_place_go_straight(place, to_m, begin_move(scene, index, &p, jumps, to_m, false));
}

void tg_scene_steer(tg_scene *scene, int index, tg_vec3 polar)
{
    tg_source *source = &scene->sources[index];
    const double values[] = {polar.x, polar.y, polar.z};
    for (int i = 0; i < TG_COUNT(values); i++) {
        if (!isnan(values[i]))
            atomic_store_explicit(&source->steered[i], values[i], memory_order_relaxed);
    }
    atomic_store_explicit(&scene->has_steered, true, memory_order_relaxed);
    const double glide_ms = isnan(source->glide_ms) ? scene->glide_ms : source->glide_ms;
    if (has_default_pace(scene, glide_ms))
        move_polar(scene, index, polar, default_pace);
    else
        move_polar_at_any_pace(scene, index, polar, pace_for(scene, glide_ms));
}

tg_vec3 tg_scene_take_steered(tg_scene *scene, int source)
{
    _Atomic double *steered = scene->sources[source].steered;
    const double az_deg = atomic_exchange(&steered[0], (double)NAN);
    const double el_deg = atomic_exchange(&steered[1], (double)NAN);
    return (tg_vec3){az_deg, el_deg, atomic_exchange(&steered[2], (double)NAN)};
}

/* When the head jumps, every source cross-fades at the head's pace, unless it can step. */
static void jump_head(tg_scene *scene, const pace *p, bool may_step)
{
    for (int i = 0; i < scene->count; i++) {
        scene->arrivals[i].fade_frames = p->fade_s * scene->rate_hz;
        if (may_step && is_in_pause(scene, &scene->sources[i]))
            step(&scene->sources[i]);
    }
}

static void move_listener(tg_scene *scene, tg_vec3 target_m, pace p)
{
    bool jumps = p.follows_break;
    for (int i = 0; i < scene->count && !jumps; i++)
        jumps = !scene->sources[i].is_locked &&
                is_jump(&p, scene->listener.target, target_m, scene->sources[i].place.position_m);
    tg_stream_continues(&scene->listener_stream, scene->time_s);
    const double glide_s = needs_smoothing(&scene->listener_stream, &p)
                               ? smooth_glide_s(scene, &scene->listener_stream, &p, target_m, false)
                               : p.glide_s;
    scene->listener_jumped |= jumps;
    tg_glide_to(&scene->listener, target_m, jumps ? 0.0 : glide_s);
    if (jumps || glide_s == 0.0)
        jump_head(scene, &p, jumps);
}

static void turn_head(tg_scene *scene, tg_rotation target, pace p)
{
    if (tg_orientation_turn(&scene->orientation, target, p.glide_s, p.longest_step))
        jump_head(scene, &p, p.follows_break); /* sound on its way turns with the head */
}

static bool steps_unheard(const tg_scene *scene, const tg_source *source, double asked_s)
{
    return asked_s <= LONGEST_FADE_S && is_in_pause(scene, source);
}

static void set_gain(const tg_scene *scene, tg_source *source, double gain_db, double glide_ms)
{
    const double asked_s = asked_glide_s(glide_ms);
    const bool is_at_once =
        applies_at_once(scene, asked_s) || steps_unheard(scene, source, asked_s);
    tg_glide_to(&source->gain, (tg_vec3){.x = tg_db_to_gain(gain_db)},
                is_at_once ? 0.0 : tg_max(asked_s, SHORTEST_FADE_S));
}

/* The source keeps its numbers, and moves to what they now mean from where it is heard. */
static void set_lock(tg_scene *scene, int index, bool is_locked, pace p)
{
    tg_source *source = &scene->sources[index];
    if (is_locked == source->is_locked)
        return;
    const tg_block_context *block = &scene->block;
    const tg_place before = source->place;
    source->is_locked = is_locked;
    source->uses_emitter = source->jumped = true;
    source->stream = tg_no_stream();
    tg_place_displace(
        &source->place,
        is_locked ? tg_to_head_axes(&block->head, tg_subtract(before.position_m, block->listener_m))
                  : tg_add(block->listener_m, tg_from_head_axes(&block->head, before.position_m)));
    if (before.is_polar)
        move_polar_at_any_pace(scene, index, before.requested, p);
    else
        move_straight(scene, index, before.glide.target, p);
}

static void change_emitter(tg_scene *scene, const tg_change *change)
{
    tg_source *source = &scene->sources[change->source];
    const tg_arrival *arrival = &scene->arrivals[change->source];
    const double asked_s = asked_glide_s(change->glide_ms);
    const bool is_at_once = applies_at_once(scene, asked_s) ||
                            (steps_unheard(scene, source, asked_s) &&
                             tg_propagation_is_quiet(&source->propagation, scene->pause_frames));
    source->uses_emitter = true;
    tg_emitter_change(&scene->emitters[change->source], change,
                      is_at_once ? 0.0 : tg_max(asked_s, DEFAULT_GLIDE_S), arrival->offset_m);
}

static void change_options(tg_render_options *options, const tg_change *change)
{
    const tg_render_options before = *options;
    if (change->kind == TG_SET_NEAR_FIELD)
        options->near_field = change->values[0] != 0.0;
    else if (change->kind == TG_SET_AIR)
        options->air = change->values[0] != 0.0;
    else if (change->kind == TG_SET_RADIUS)
        options->radius_m = isnan(change->values[0]) ? 0.0 : change->values[0];
    else if (change->kind == TG_SET_AMBISONIC_FORMAT)
        options->ambisonic_format = (tg_ambisonic_format)change->values[0];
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
    case TG_SET_AED:
        move_polar_at_any_pace(scene, change->source, (tg_vec3){v[0], v[1], v[2]},
                               pace_of(scene, change));
        break;
    case TG_SET_XYZ:
        move_straight(scene, change->source, (tg_vec3){v[0], v[1], v[2]}, pace_of(scene, change));
        break;
    case TG_SET_GAIN:
        set_gain(scene, &scene->sources[change->source], v[0], change->glide_ms);
        break;
    case TG_SET_OWN_GLIDE:
        scene->sources[change->source].glide_ms = v[0];
        break;
    case TG_SET_LOCK:
        set_lock(scene, change->source, v[0] != 0.0, pace_of(scene, change));
        break;
    case TG_SET_LISTENER:
        move_listener(scene, (tg_vec3){v[0], v[1], v[2]}, pace_of(scene, change));
        break;
    case TG_SET_TURN:
        turn_head(scene, (tg_rotation){v[0], {v[1], v[2], v[3]}}, pace_of(scene, change));
        break;
    case TG_SET_GLIDE:
        set_glide(scene, v[0]);
        break;
    case TG_SET_PROPAGATION:
        scene->has_propagation = v[0] != 0.0;
        break;
    default:
        if (tg_change_has_source(change->kind))
            change_emitter(scene, change);
        else
            change_options(&scene->block.options, change);
    }
}

void tg_scene_change(tg_scene *scene, const tg_change *change)
{
    const double *v = change->values;
    if (change->source >= scene->count)
        return;
    if (change->kind == TG_SET_AED && !change->is_cut && has_default_pace(scene, change->glide_ms))
        move_polar(scene, change->source, (tg_vec3){v[0], v[1], v[2]}, default_pace);
    else
        make_change(scene, change);
}
