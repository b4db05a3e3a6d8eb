/* Sources, the listener and their recent history: the same for every renderer.
 *
 * A scene belongs to one thread at a time, but for the control side's part of each source's
 * propagation. */
#ifndef TG_RENDER_SCENE_H
#define TG_RENDER_SCENE_H

#include "render/orientation.h"
#include "render/place.h"
#include "render/propagation.h"

enum { TG_MAX_SOURCES = 1024 };

#define TG_FARTHEST_M 100000.0

typedef enum {
    TG_SET_AED, /* NaN keeps a coordinate as it is */
    TG_SET_XYZ,
    TG_SET_GAIN, /* dB */
    TG_SET_LISTENER,
    TG_SET_YPR,
    TG_SET_QUAT, /* w x y z, of any length but zero */
    TG_SET_CENTRE,
    TG_SET_GLIDE, /* ms */
    TG_SET_PROPAGATION,
    TG_SET_NEAR_FIELD,
    TG_SET_AIR,
    TG_SET_RADIUS,
    TG_SET_FREE_FIELD,
} tg_change_kind;

typedef struct {
    tg_change_kind kind;
    int source; /* from 0 */
    double values[4];
} tg_change;

typedef struct {
    tg_place place;
    tg_glide gain; /* x is the factor */
    bool jumped;
    tg_propagation propagation;
} tg_source;

/* How changes are followed. */
typedef struct {
    double glide_s;
    /* The largest step, as a share of the distance, that a glide may follow. A quick sweep through
     * everything in between would be heard as a whoosh, so a larger one is made at once and the
     * renderers cross-fade. */
    double longest_step;
} tg_pace;

typedef struct {
    const tg_kernels *kernels;
    int count;
    bool started; /* until then every change applies at once */
    bool has_propagation;
    bool listener_jumped;
    tg_source *sources;
    tg_chunk *chunks; /* fill these before each advance */
    tg_arrival *arrivals;
    tg_pace pace;
    double step_s;          /* the length of the last chunk, */
    tg_block_context block; /* and that chunk */
    double rate_hz;
    double glide_s;   /* as it was asked for */
    int block_frames; /* of the host, which passes on messages only between blocks */
    tg_glide listener;
    tg_orientation orientation;
    int copy_budget_frames; /* as in tg_propagation_step, for the chunk that is being made */
} tg_scene;

/* Where source 0 and the listener are going, and how they are rendered. */
typedef struct {
    double rate_hz;
    tg_place place;
    tg_vec3 listener_m;
    tg_orientation orientation;
    tg_render_options options;
    bool has_propagation;
} tg_scene_summary;

void tg_scene_summarise(const tg_scene *scene, tg_scene_summary *summary);

/* Makes a scene of one source, in the caller's memory, that can take changes but not be played. */
void tg_scene_restore(tg_scene *scene, tg_source *source, const tg_scene_summary *summary);

/* Without sources. */
void tg_scene_init(tg_scene *scene, double rate_hz);
void tg_scene_release(tg_scene *scene);

/* Sources that stay keep their state. False, with nothing changed, if memory runs out. */
bool tg_scene_resize(tg_scene *scene, int count);
void tg_scene_set_rate(tg_scene *scene, double rate_hz);

void tg_scene_set_block(tg_scene *scene, int block_frames);

/* Works out the pace again. The functions here call it themselves. */
void tg_scene_set_pace(tg_scene *scene);

void tg_scene_change(tg_scene *scene, const tg_change *change);

/* The same as a change of the kind TG_SET_AED, but quicker. */
void tg_scene_steer(tg_scene *scene, int source, tg_vec3 polar);

/* Moves everything on by one chunk, and brings `block` up to date. */
void tg_scene_advance(tg_scene *scene, int frames);

#endif
