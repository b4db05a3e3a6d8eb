/* A spherical head ready to play: its stages tabulated over their angles, so that following a
 * source takes no trigonometry. */
#ifndef TG_HEAD_SPHERE_CURVES_H
#define TG_HEAD_SPHERE_CURVES_H

#include "head/sphere.h"

enum { TG_SPHERE_STEPS = 1024 };

typedef struct {
    tg_quad points[TG_STAGES][TG_SPHERE_STEPS + 2]; /* the slot's parameters, and last the level */
    float delay_frames[TG_SPHERE_STEPS + 2];        /* of the shadow */
} tg_sphere_curves;

/* Release with tg_free. */
tg_sphere_curves *tg_sphere_curves_new(const tg_sphere *sphere, double rate_hz);

void tg_sphere_row(const tg_sphere_curves *curves, tg_vec3 direction, tg_row *row);

#endif
