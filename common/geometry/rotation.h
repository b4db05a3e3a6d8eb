/* Rotations as unit quaternions. A head's rotation takes its own axes to the world's. */
#ifndef TG_GEOMETRY_ROTATION_H
#define TG_GEOMETRY_ROTATION_H

#include "geometry/vec3.h"

typedef struct {
    double w;
    tg_vec3 v;
} tg_rotation;

/* A head's axes in the world. */
typedef struct {
    tg_vec3 front, left, up;
} tg_axes;

#define TG_IDENTITY_ROTATION ((tg_rotation){1.0, {0.0, 0.0, 0.0}})
#define TG_WORLD_AXES ((tg_axes){{.x = 1.0}, {.y = 1.0}, {.z = 1.0}})

/* Yaw turns left, pitch looks up, roll lowers the right ear; in that order, about the head's own
 * axes. */
tg_rotation tg_rotation_from_ypr(double yaw_deg, double pitch_deg, double roll_deg);

/* Yaw, pitch and roll in degrees, as x, y and z. A head that looks straight up or down has no roll.
 */
tg_vec3 tg_rotation_to_ypr(tg_rotation rotation);

/* `first`, and then `second` about the rotated axes. */
tg_rotation tg_rotation_compose(tg_rotation first, tg_rotation second);
tg_rotation tg_rotation_inverse(tg_rotation rotation);

/* To and from the axis times the angle in radians. The angle is at most pi: the short way. */
tg_vec3 tg_rotation_to_vector(tg_rotation rotation);
tg_rotation tg_rotation_from_vector(tg_vec3 vector);

tg_axes tg_rotation_axes(tg_rotation rotation);

/* The turn about the vertical that gives a rotation its heading. */
tg_rotation tg_rotation_heading(tg_rotation rotation);

/* A vector of the world as the head sees it. */
static inline tg_vec3 tg_to_head_axes(const tg_axes *head, tg_vec3 world)
{
    return (tg_vec3){tg_dot(head->front, world), tg_dot(head->left, world),
                     tg_dot(head->up, world)};
}

static inline tg_vec3 tg_from_head_axes(const tg_axes *head, tg_vec3 own)
{
    return tg_add_scaled(tg_add_scaled(tg_scale(head->front, own.x), head->left, own.y), head->up,
                         own.z);
}

/* Axes at right angles, from a front and a left that are nearly so. */
static inline tg_axes tg_orthonormal_axes(tg_vec3 front, tg_vec3 left)
{
    tg_axes axes = {.front = tg_direction_of(front)};
    axes.up = tg_direction_of(tg_cross(axes.front, left));
    axes.left = tg_cross(axes.up, axes.front);
    return axes;
}

#endif
