/* The control side's record of the sources and the listener: where the calls have sent them, and
 * their settings. The audio side gets each change and glides towards the same values. */
#ifndef TG_ENGINE_TARGETS_H
#define TG_ENGINE_TARGETS_H

#include "render/scene.h"
#include "tragus.h"

enum {
    TG_SCENE_SETTINGS = TRAGUS_AMBISONIC_FORMAT + 1,
    TG_SOURCE_SETTINGS = TRAGUS_SOURCE_REFERENCE_M + 1,
};

typedef struct {
    tg_vec3 place; /* azimuth, elevation and distance; or x, y and z */
    bool is_xyz;
    double facing_deg[2]; /* azimuth and elevation; NaN for the listener */
    double settings[TG_SOURCE_SETTINGS];
} tg_source_target;

typedef struct {
    tg_vec3 listener_m;
    tg_rotation tracked; /* the last turn, as it was given */
    tg_rotation centre;  /* the one that counts as the front */
    double settings[TG_SCENE_SETTINGS];
} tg_scene_target;

tg_source_target tg_default_source_target(void);
tg_scene_target tg_default_scene_target(void);

/* NaN keeps a coordinate. */
static inline void tg_target_set_polar(tg_source_target *target, tg_vec3 polar)
{
    tg_vec3 *place = &target->place;
    if (target->is_xyz) {
        *place = tg_polar_of(*place);
        place->z = tg_min(place->z, TG_FARTHEST_M);
    }
    target->is_xyz = false;
    place->x = isnan(polar.x) ? place->x : tg_wrap_deg(polar.x);
    place->y = isnan(polar.y) ? place->y : tg_wrap_deg(polar.y);
    place->z = isnan(polar.z) ? place->z : polar.z;
}

static inline tg_vec3 tg_target_place_m(const tg_source_target *target)
{
    const tg_vec3 place = target->place;
    return target->is_xyz ? place : tg_from_polar(place.x, place.y, place.z);
}

static inline bool tg_have_same_facing(const tg_source_target *a, const tg_source_target *b)
{
    return tg_is_same(a->facing_deg[0], b->facing_deg[0]) &&
           tg_is_same(a->facing_deg[1], b->facing_deg[1]);
}

/* Which way the head faces in the world. */
tg_rotation tg_target_facing(const tg_scene_target *scene);

/* The pose from a tracker with that centre which makes the head face that way. */
tg_rotation tg_tracked_pose(tg_rotation centre, tg_rotation facing);

/* Gives it another centre, and the tracker's pose that leaves the head facing as it does. */
void tg_target_move_centre(tg_scene_target *scene, tg_rotation centre);

/* The glide time of a source's changes, and of the head's: NaN if the user has set none. */
static inline double tg_source_glide_ms(const tg_scene_target *scene,
                                        const tg_source_target *source)
{
    const double own_ms = source->settings[TRAGUS_SOURCE_GLIDE_MS];
    return isnan(own_ms) ? scene->settings[TRAGUS_GLIDE_MS] : own_ms;
}

static inline double tg_head_glide_ms(const tg_scene_target *scene)
{
    const double own_ms = scene->settings[TRAGUS_HEAD_GLIDE_MS];
    return isnan(own_ms) ? scene->settings[TRAGUS_GLIDE_MS] : own_ms;
}

/* The changes that take the audio side to one part of a source's target. */
tg_change tg_setting_change(const tg_source_target *to, tragus_source_setting setting, int source,
                            double glide_ms);
tg_change tg_place_change(const tg_source_target *to, int source, double glide_ms);
tg_change tg_facing_change(const tg_source_target *to, int source, double glide_ms);

/* Those that take it from one target to another, or from any if `from` is NULL. Both return how
 * many. */
enum { TG_MAX_TARGET_CHANGES = 12 };

int tg_source_changes(const tg_source_target *from, const tg_source_target *to, int source,
                      double glide_ms, tg_change changes[TG_MAX_TARGET_CHANGES]);
int tg_scene_changes(const tg_scene_target *from, const tg_scene_target *to, double glide_ms,
                     tg_change changes[TG_MAX_TARGET_CHANGES]);

/* These give a new source, or a new scene, its target. The audio side must be at rest. */
void tg_set_up_source(tg_scene *scene, int source, const tg_source_target *target);
void tg_set_up_scene(tg_scene *scene, const tg_scene_target *target);

#endif
