#include "engine/targets.h"

static const tg_change_kind source_kinds[TG_SOURCE_SETTINGS] = {
    [TRAGUS_SOURCE_GAIN_DB] = TG_SET_GAIN,
    [TRAGUS_SOURCE_GLIDE_MS] = TG_SET_OWN_GLIDE,
    [TRAGUS_SOURCE_MUTE] = TG_SET_MUTE,
    [TRAGUS_SOURCE_LOCK] = TG_SET_LOCK,
    [TRAGUS_SOURCE_ROLLOFF_DB] = TG_SET_ROLLOFF,
    [TRAGUS_SOURCE_WIDTH_DEG] = TG_SET_WIDTH,
    [TRAGUS_SOURCE_PATTERN] = TG_SET_PATTERN,
    [TRAGUS_SOURCE_SEND_DB] = TG_SET_SEND,
    [TRAGUS_SOURCE_LFE] = TG_SET_LFE,
    [TRAGUS_SOURCE_REFERENCE_M] = TG_SET_REFERENCE,
};

/* The head's glide time has no change of its own: it comes with each turn and step. */
static const tg_change_kind scene_kinds[] = {
    [TRAGUS_GLIDE_MS] = TG_SET_GLIDE,
    [TRAGUS_PROPAGATION] = TG_SET_PROPAGATION,
    [TRAGUS_NEAR_FIELD] = TG_SET_NEAR_FIELD,
    [TRAGUS_AIR] = TG_SET_AIR,
    [TRAGUS_HEAD_RADIUS_M] = TG_SET_RADIUS,
    [TRAGUS_FREE_FIELD] = TG_SET_FREE_FIELD,
    [TRAGUS_AMBISONIC_FORMAT] = TG_SET_AMBISONIC_FORMAT,
};

_Static_assert(TG_SOURCE_SETTINGS + 2 <= TG_MAX_TARGET_CHANGES &&
                   TG_SCENE_SETTINGS + 2 <= TG_MAX_TARGET_CHANGES,
               "a change for each setting, one for the place and one for the facing");

_Static_assert((int)TRAGUS_CARDIOID == (int)TG_CARDIOID && (int)TRAGUS_VOICE == (int)TG_VOICE &&
                   (int)TRAGUS_LOUDSPEAKER == (int)TG_LOUDSPEAKER,
               "tragus.h counts the patterns as the renderers do");

_Static_assert((int)TRAGUS_N3D == (int)TG_N3D && (int)TRAGUS_FUMA == (int)TG_FUMA,
               "and the formats of Ambisonics");

tg_source_target tg_default_source_target(void)
{
    return (tg_source_target){.place.z = 1.0,
                              .facing_deg = {(double)NAN, (double)NAN},
                              .settings = {[TRAGUS_SOURCE_GLIDE_MS] = (double)NAN,
                                           [TRAGUS_SOURCE_ROLLOFF_DB] = TG_PHYSICAL_ROLLOFF_DB}};
}

tg_scene_target tg_default_scene_target(void)
{
    return (tg_scene_target){.tracked = TG_IDENTITY_ROTATION,
                             .centre = TG_IDENTITY_ROTATION,
                             .settings = {[TRAGUS_GLIDE_MS] = (double)NAN,
                                          [TRAGUS_NEAR_FIELD] = 1.0,
                                          [TRAGUS_AIR] = 1.0,
                                          [TRAGUS_HEAD_RADIUS_M] = (double)NAN,
                                          [TRAGUS_HEAD_GLIDE_MS] = (double)NAN}};
}

/* A tracker reports world * head * mounting. At the centre the head is level and faces the front,
 * so the centre's heading is the turn of the world, and its tilt is the mounting. */
tg_rotation tg_target_facing(const tg_scene_target *scene)
{
    const tg_rotation unturn = tg_rotation_inverse(tg_rotation_heading(scene->centre));
    const tg_rotation mounting = tg_rotation_compose(unturn, scene->centre);
    return tg_rotation_compose(tg_rotation_compose(unturn, scene->tracked),
                               tg_rotation_inverse(mounting));
}

tg_rotation tg_tracked_pose(tg_rotation centre, tg_rotation facing)
{
    const tg_rotation heading = tg_rotation_heading(centre);
    const tg_rotation mounting = tg_rotation_compose(tg_rotation_inverse(heading), centre);
    return tg_rotation_compose(tg_rotation_compose(heading, facing), mounting);
}

void tg_target_move_centre(tg_scene_target *scene, tg_rotation centre)
{
    scene->tracked = tg_tracked_pose(centre, tg_target_facing(scene));
    scene->centre = centre;
}

/* A stored scene has twelve digits, and what it has rounded has not changed. */
static bool differs(double a, double b)
{
    return !tg_is_same(a, b) && !(fabs(a - b) <= 1e-11 * tg_max(fabs(a), 1.0));
}

static bool vectors_differ(tg_vec3 a, tg_vec3 b)
{
    return differs(a.x, b.x) || differs(a.y, b.y) || differs(a.z, b.z);
}

static tg_change vector_change(tg_change_kind kind, int source, double glide_ms, tg_vec3 v)
{
    return (tg_change){kind, source, glide_ms, {v.x, v.y, v.z}, .is_cut = true};
}

tg_change tg_setting_change(const tg_source_target *to, tragus_source_setting setting, int source,
                            double glide_ms)
{
    return (tg_change){
        source_kinds[setting], source, glide_ms, {to->settings[setting]}, .is_cut = true};
}

tg_change tg_place_change(const tg_source_target *to, int source, double glide_ms)
{
    return vector_change(to->is_xyz ? TG_SET_XYZ : TG_SET_AED, source, glide_ms, to->place);
}

tg_change tg_facing_change(const tg_source_target *to, int source, double glide_ms)
{
    return (tg_change){TG_SET_FACING, source, glide_ms,
                       .values = {to->facing_deg[0], to->facing_deg[1]}};
}

int tg_source_changes(const tg_source_target *from, const tg_source_target *to, int source,
                      double glide_ms, tg_change changes[TG_MAX_TARGET_CHANGES])
{
    int count = 0;
    for (int i = 0; i < TG_SOURCE_SETTINGS; i++) {
        if (!from || differs(from->settings[i], to->settings[i]))
            changes[count++] = tg_setting_change(to, (tragus_source_setting)i, source, glide_ms);
    }
    if (!from || from->is_xyz != to->is_xyz || vectors_differ(from->place, to->place))
        changes[count++] = tg_place_change(to, source, glide_ms);
    if (!from || !tg_have_same_facing(from, to))
        changes[count++] = tg_facing_change(to, source, glide_ms);
    return count;
}

static bool turns_differ(tg_rotation a, tg_rotation b)
{
    return differs(a.w, b.w) || vectors_differ(a.v, b.v);
}

int tg_scene_changes(const tg_scene_target *from, const tg_scene_target *to, double glide_ms,
                     tg_change changes[TG_MAX_TARGET_CHANGES])
{
    int count = 0;
    for (int i = 0; i < TG_COUNT(scene_kinds); i++) {
        if (i != TRAGUS_HEAD_GLIDE_MS && (!from || differs(from->settings[i], to->settings[i])))
            changes[count++] =
                (tg_change){scene_kinds[i], 0, glide_ms, {to->settings[i]}, .is_cut = true};
    }
    if (!from || vectors_differ(from->listener_m, to->listener_m))
        changes[count++] = vector_change(TG_SET_LISTENER, 0, glide_ms, to->listener_m);
    if (!from || turns_differ(tg_target_facing(from), tg_target_facing(to)))
        changes[count++] = tg_turn_change(tg_target_facing(to), glide_ms);
    return count;
}

static void apply(tg_scene *scene, const tg_change *changes, int count)
{
    for (int i = 0; i < count; i++)
        tg_scene_change(scene, &changes[i]);
}

void tg_set_up_source(tg_scene *scene, int source, const tg_source_target *target)
{
    const tg_source_target start = tg_default_source_target();
    tg_change changes[TG_MAX_TARGET_CHANGES];
    const bool has_started = scene->started;
    scene->started = false; /* so that nothing glides */
    apply(scene, changes, tg_source_changes(&start, target, source, (double)NAN, changes));
    scene->started = has_started;
}

void tg_set_up_scene(tg_scene *scene, const tg_scene_target *target)
{
    const tg_scene_target start = tg_default_scene_target();
    tg_change changes[TG_MAX_TARGET_CHANGES];
    apply(scene, changes, tg_scene_changes(&start, target, (double)NAN, changes));
}
