/* The places that something has recently been at. Ages are in frames before the newest. */
#ifndef TG_RENDER_POSITION_HISTORY_H
#define TG_RENDER_POSITION_HISTORY_H

#include "dsp/filter.h"
#include "geometry/vec3.h"

typedef struct {
    tg_vec3 newest;
    tg_vec3 *marks; /* a ring, TG_CHUNK frames apart */
    unsigned mask;
    unsigned last_mark;
    int mark_count;
    int frames_since_mark;
} tg_position_history;

bool tg_position_history_init(tg_position_history *positions, int reach_frames);
void tg_position_history_release(tg_position_history *positions);

/* As if it had always been there. */
void tg_position_history_restart(tg_position_history *positions, tg_vec3 place);
void tg_position_history_inherit(tg_position_history *positions, const tg_position_history *other);
void tg_position_history_extend(tg_position_history *positions, tg_vec3 place, int frames);

/* Before the oldest place that is known, it was at rest there. */
tg_vec3 tg_position_history_at(const tg_position_history *positions, double age_frames,
                               tg_vec3 *move_per_frame);

#endif
