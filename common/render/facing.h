/* Which way the head faces. It turns about one axis, the short way, at an even speed. */
#ifndef TG_RENDER_FACING_H
#define TG_RENDER_FACING_H

#include "geometry/rotation.h"
#include "render/glide.h"

typedef struct {
    tg_rotation told;   /* the last that a tracker reported */
    tg_rotation centre; /* the one that counts as the front */
    tg_rotation start, now, target;
    tg_glide turn; /* from start, as a rotation vector */

} tg_facing;

void tg_facing_init(tg_facing *facing);

/* Turns to `told` as seen from the centre. One of more than jump_rad is made at once. */
void tg_facing_turn(tg_facing *facing, tg_rotation told, double length_s, double jump_rad);
/* Returns whether `now` has changed. */
bool tg_facing_advance(tg_facing *facing, double step_s);

#endif
