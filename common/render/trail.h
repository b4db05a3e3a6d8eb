/* The places that something has recently been at. Ages are in frames before the newest. */
#ifndef TG_RENDER_TRAIL_H
#define TG_RENDER_TRAIL_H

#include "dsp/filter.h"
#include "geometry/vec3.h"

typedef struct {
    tg_vec3 newest;
    tg_vec3 *marks; /* a ring, TG_CHUNK frames apart */
    unsigned mask;
    unsigned last_mark;
    int mark_count;
    int frames_since_mark;
} tg_trail;

bool tg_trail_init(tg_trail *trail, int reach_frames);
void tg_trail_release(tg_trail *trail);

/* As if it had always been there. */
void tg_trail_restart(tg_trail *trail, tg_vec3 place);
void tg_trail_inherit(tg_trail *trail, const tg_trail *other);
void tg_trail_extend(tg_trail *trail, tg_vec3 place, int frames);

/* Before the oldest place that is known, it was at rest there. */
tg_vec3 tg_trail_place(const tg_trail *trail, double age_frames, tg_vec3 *move_per_frame);

#endif
