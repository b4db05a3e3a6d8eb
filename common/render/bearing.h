/* A source as a head sees it. */
#ifndef TG_RENDER_BEARING_H
#define TG_RENDER_BEARING_H

#include "render/block_context.h"

/* A source's place from the head. It is found for every chunk, so it takes no square root. */
typedef struct {
    tg_quad offset_m;  /* in the head's axes, never shorter than TG_NEAREST_M; the last lane is 0 */
    float distance_m2; /* its length, squared */
    float rolloff_gain;
} tg_relative_place;

/* The difference between two relative places. */
typedef struct {
    tg_quad offset_m;
    float rolloff_gain;
    float distance_m2; /* the lesser of the two */
    /* Its length in units of that distance. A change of level counts as the move that would cause
     * it. */
    float length_squared;
} tg_move;

/* The same place as a look-up needs it. */
typedef struct {
    tg_vec3 direction;
    double distance_m; /* never less than TG_NEAREST_M */
    double rolloff_gain;
} tg_bearing;

static inline float tg_quad_length_squared(tg_quad v)
{
    const tg_quad squares = v * v;
    const tg_quad sums = squares + (tg_quad){squares[2], squares[3], squares[2], squares[3]};
    return sums[0] + sums[1];
}

static inline tg_relative_place tg_relative_place_of(const tg_axes *head, const tg_arrival *arrival)
{
    tg_vec3 v = tg_to_head_axes(head, arrival->offset_m);
    double distance_m2 = tg_dot(v, v);
    if (__builtin_expect(distance_m2 < tg_square(TG_NEAREST_M), 0)) {
        v = tg_scale(tg_direction_of(v), TG_NEAREST_M);
        distance_m2 = tg_square(TG_NEAREST_M);
    }
    return (tg_relative_place){{(float)v.x, (float)v.y, (float)v.z},
                               (float)distance_m2,
                               arrival->emission ? (float)arrival->emission->rolloff_gain : 1.0F};
}

static inline tg_move tg_move_between(const tg_relative_place *from, const tg_relative_place *to)
{
    tg_move move = {to->offset_m - from->offset_m, to->rolloff_gain - from->rolloff_gain,
                    .distance_m2 =
                        from->distance_m2 < to->distance_m2 ? from->distance_m2 : to->distance_m2};
    move.length_squared = tg_quad_length_squared(move.offset_m) / move.distance_m2;
    if (move.rolloff_gain != 0.0F)
        move.length_squared +=
            (float)tg_square((double)move.rolloff_gain /
                             tg_min((double)from->rolloff_gain, (double)to->rolloff_gain));
    return move;
}

static inline tg_bearing tg_bearing_of(const tg_relative_place *place)
{
    const tg_vec3 v = {(double)place->offset_m[0], (double)place->offset_m[1],
                       (double)place->offset_m[2]};
    return (tg_bearing){tg_direction_of(v), tg_max(tg_length(v), TG_NEAREST_M),
                        (double)place->rolloff_gain};
}

/* Where that many more moves like this one lead. */
static inline tg_bearing tg_bearing_ahead(const tg_relative_place *place, const tg_move *move,
                                          int moves)
{
    return tg_bearing_of(&(tg_relative_place){place->offset_m + (float)moves * move->offset_m,
                                              .rolloff_gain = place->rolloff_gain +
                                                              (float)moves * move->rolloff_gain});
}

static inline float tg_bearing_gain(const tg_bearing *bearing)
{
    return (float)bearing->rolloff_gain / (float)bearing->distance_m;
}

#endif
