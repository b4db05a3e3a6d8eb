/* The source and the listener of a room's reflections, and how they move. */
#ifndef TG_ROOM_PATH_ENDS_H
#define TG_ROOM_PATH_ENDS_H

#include "geometry/rotation.h"
#include "head/pattern.h"

/* Both places are in the room. */
typedef struct {
    tg_vec3 source_m, listener_m;
    tg_axes head;
    tg_vec3 facing; /* of the source; zero if it is omnidirectional */
    tg_pattern pattern;
    bool is_wide;     /* and so its direct sound is late */
    double outside_m; /* how far the two were moved to get there */
} tg_path_ends;

/* The squares of the longer move and of the largest turn. */
static inline double tg_ends_move_m2(const tg_path_ends *a, const tg_path_ends *b)
{
    return tg_max(tg_distance_squared(a->source_m, b->source_m),
                  tg_distance_squared(a->listener_m, b->listener_m));
}

static inline double tg_ends_turn_rad2(const tg_path_ends *a, const tg_path_ends *b)
{
    return tg_max(tg_distance_squared(a->facing, b->facing),
                  tg_max(tg_distance_squared(a->head.front, b->head.front),
                         tg_distance_squared(a->head.left, b->head.left)));
}

/* What the ends did in one chunk. */
typedef struct {
    tg_path_ends before, now;
    int frames;
} tg_ends_motion;

/* Where that leads after more frames. The head's axes are only nearly at right angles. */
static inline tg_path_ends tg_ends_ahead(const tg_ends_motion *motion, int frames)
{
    const double share = 1.0 + (double)frames / motion->frames;
    const tg_path_ends *before = &motion->before;
    tg_path_ends ends = motion->now;
    ends.source_m = tg_between(before->source_m, ends.source_m, share);
    ends.listener_m = tg_between(before->listener_m, ends.listener_m, share);
    ends.facing = tg_between(before->facing, ends.facing, share);
    ends.head.front = tg_between(before->head.front, ends.head.front, share);
    ends.head.left = tg_between(before->head.left, ends.head.left, share);
    return ends;
}

#endif
