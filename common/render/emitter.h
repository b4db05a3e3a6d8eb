/* The settings that few sources use, and what they do to a source's sound: mute, LFE, rolloff,
 * send, width and pattern. Being inside the head is handled here too. A scene passes over an
 * emitter that does nothing. */
#ifndef TG_RENDER_EMITTER_H
#define TG_RENDER_EMITTER_H

#include "head/traits.h"
#include "render/block_context.h"
#include "render/change.h"
#include "render/pattern_filter.h"
#include "render/place.h"

#define TG_PHYSICAL_ROLLOFF_DB 6.02

typedef struct {
    tg_glide routing; /* x is the share that is muted, and y the share of the rest that is LFE */
    /* x + 1 is the distance's exponent, y how far a reference distance holds, and z its logarithm.
     */
    tg_glide rolloff;
    tg_glide width;      /* x is in degrees */
    tg_glide send;       /* x + 1 is the gain into the room */
    tg_place facing;     /* at a distance of 1 */
    bool faces_listener; /* once `facing` has glided there */
    tg_fade wide;
    tg_lag cross_feed, centre_share;
    tg_pattern_filter filter;
    tg_emission emission;
    tg_chunk direct;
} tg_emitter;

typedef struct {
    const tg_kernels *kernels;
    int frames;
    double rate_hz;
    bool is_at_once; /* nothing is sounding that needs a fade */
} tg_emitter_step;

void tg_emitter_init(tg_emitter *emitter);

/* For the kinds that belong to an emitter. The source is at offset_m from the listener. */
void tg_emitter_change(tg_emitter *emitter, const tg_change *change, double glide_s,
                       tg_vec3 offset_m);

static inline bool tg_is_inside_head(tg_vec3 offset_m)
{
    return tg_dot(offset_m, offset_m) < tg_square(TG_AVERAGE_RADIUS_M);
}

/* The first half of a chunk, before propagation: takes out what is muted, and moves what is LFE to
 * `lfe`. Returns whether it has added to that. */
bool tg_emitter_route(tg_emitter *emitter, const tg_emitter_step *step, tg_arrival *arrival,
                      float *chunk, float *lfe);

/* The second half, for the chunk that arrives: sets the arrival's emission. Returns whether the
 * emitter still has anything to do. */
bool tg_emitter_emit(tg_emitter *emitter, const tg_emitter_step *step, tg_arrival *arrival,
                     const float *chunk);

#endif
