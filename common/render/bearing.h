/* A source as a head sees it. */
#ifndef TG_RENDER_BEARING_H
#define TG_RENDER_BEARING_H

#include "render/block_context.h"

typedef struct {
    tg_vec3 direction;
    double distance_m; /* never less than TG_NEAREST_M */
    double rolloff_gain;
} tg_bearing;

static inline tg_bearing tg_bearing_of(const tg_axes *head, const tg_arrival *arrival)
{
    const double distance_m = tg_length(arrival->offset_m);
    const tg_vec3 direction =
        distance_m > TG_MIN_DIRECTED_LENGTH
            ? tg_scale(tg_to_head_axes(head, arrival->offset_m), 1.0 / distance_m)
            : TG_FRONT;
    return (tg_bearing){direction, tg_max(distance_m, TG_NEAREST_M),
                        arrival->emission ? arrival->emission->rolloff_gain : 1.0};
}

static inline float tg_bearing_gain(const tg_bearing *bearing)
{
    return (float)bearing->rolloff_gain / (float)bearing->distance_m;
}

/* The squared length of a move, in units of the lesser distance. A change of level counts as the
 * move that would cause it. */
static inline double tg_bearing_move_squared(const tg_bearing *from, const tg_bearing *to)
{
    const double radial =
        (to->distance_m - from->distance_m) / tg_min(from->distance_m, to->distance_m);
    const double move = tg_distance_squared(from->direction, to->direction) + radial * radial;
    if (from->rolloff_gain == to->rolloff_gain)
        return move;
    return move + tg_square((to->rolloff_gain - from->rolloff_gain) /
                            tg_min(from->rolloff_gain, to->rolloff_gain));
}

/* The change of direction, and last that of the distance as a share of it. */
static inline tg_quad tg_bearing_move(const tg_bearing *from, const tg_bearing *to)
{
    const tg_vec3 turn = tg_subtract(to->direction, from->direction);
    return (tg_quad){(float)turn.x, (float)turn.y, (float)turn.z,
                     (float)(to->distance_m - from->distance_m) / (float)to->distance_m};
}

/* Where a move from `before` to `now` leads after that many more like it. */
static inline tg_bearing tg_bearing_ahead(const tg_bearing *before, const tg_bearing *now,
                                          int moves)
{
    const double share = 1.0 + moves;
    return (tg_bearing){
        tg_direction_of(tg_between(before->direction, now->direction, share)),
        tg_max(before->distance_m + share * (now->distance_m - before->distance_m), TG_NEAREST_M),
        before->rolloff_gain + share * (now->rolloff_gain - before->rolloff_gain)};
}

#endif
