/* A moving point's recent positions. Ages are in frames before the newest. */
#ifndef TG_RENDER_POSITION_HISTORY_H
#define TG_RENDER_POSITION_HISTORY_H

#include "dsp/filter.h"
#include "geometry/vec3.h"

typedef struct {
    tg_vec3 last_move; /* in each frame */
    tg_vec3 newest;
    tg_vec3 *points; /* a ring, TG_CHUNK frames apart */
    unsigned mask;
    unsigned last_point;
    int point_count;
    int frames_since_point;
} tg_position_history;

bool tg_position_history_init(tg_position_history *history, int reach_frames);
void tg_position_history_release(tg_position_history *history);

/* Forgets the history, as if the point had always been at that place. */
void tg_position_history_restart(tg_position_history *history, tg_vec3 place);
void tg_position_history_inherit(tg_position_history *history, const tg_position_history *other);
void tg_position_history_extend(tg_position_history *history, tg_vec3 place, int frames);

/* Interpolates linearly. Beyond the oldest known position, the point counts as at rest there. */
tg_vec3 tg_position_history_at(const tg_position_history *history, double age_frames,
                               tg_vec3 *move_per_frame);

#endif
