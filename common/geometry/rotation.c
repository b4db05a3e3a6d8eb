#include "geometry/rotation.h"

tg_rotation tg_rotation_from_ypr(double yaw_deg, double pitch_deg, double roll_deg)
{
    const tg_vec3 yaw = {.z = tg_wrap_deg(yaw_deg) * TG_RAD_PER_DEG};
    const tg_vec3 pitch = {.y = -tg_wrap_deg(pitch_deg) * TG_RAD_PER_DEG};
    const tg_vec3 roll = {.x = tg_wrap_deg(roll_deg) * TG_RAD_PER_DEG};
    return tg_rotation_compose(
        tg_rotation_compose(tg_rotation_from_vector(yaw), tg_rotation_from_vector(pitch)),
        tg_rotation_from_vector(roll));
}

tg_rotation tg_rotation_compose(tg_rotation first, tg_rotation second)
{
    const tg_vec3 v = tg_add(tg_scale(second.v, first.w), tg_scale(first.v, second.w));
    return (tg_rotation){first.w * second.w - tg_dot(first.v, second.v),
                         tg_add(v, tg_cross(first.v, second.v))};
}

tg_rotation tg_rotation_inverse(tg_rotation rotation)
{
    return (tg_rotation){rotation.w, tg_scale(rotation.v, -1.0)};
}

tg_vec3 tg_rotation_to_vector(tg_rotation rotation)
{
    const double sine = tg_length(rotation.v);
    if (sine == 0.0)
        return rotation.v;
    const double angle = 2.0 * atan2(sine, fabs(rotation.w));
    return tg_scale(rotation.v, copysign(angle, rotation.w) / sine);
}

tg_rotation tg_rotation_from_vector(tg_vec3 vector)
{
    const double angle = tg_length(vector);
    if (angle == 0.0)
        return TG_IDENTITY_ROTATION;
    return (tg_rotation){cos(angle / 2.0), tg_scale(vector, sin(angle / 2.0) / angle)};
}

static tg_vec3 rotate(tg_rotation rotation, tg_vec3 a)
{
    const tg_vec3 twice = tg_scale(tg_cross(rotation.v, a), 2.0);
    return tg_add(tg_add_scaled(a, twice, rotation.w), tg_cross(rotation.v, twice));
}

tg_axes tg_rotation_axes(tg_rotation rotation)
{
    return (tg_axes){rotate(rotation, TG_FRONT), rotate(rotation, (tg_vec3){.y = 1.0}),
                     rotate(rotation, (tg_vec3){.z = 1.0})};
}

/* A front that points nearly up or down has no heading, but then the left is nearly level. */
tg_rotation tg_rotation_heading(tg_rotation rotation)
{
    const tg_axes axes = tg_rotation_axes(rotation);
    const double yaw_deg =
        fabs(axes.front.z) < 0.95 ? tg_azimuth_deg(axes.front) : tg_azimuth_deg(axes.left) - 90.0;
    return tg_rotation_from_ypr(yaw_deg, 0.0, 0.0);
}

tg_vec3 tg_rotation_to_ypr(tg_rotation rotation)
{
    const tg_axes axes = tg_rotation_axes(rotation);
    const double pitch_deg = tg_elevation_deg(axes.front);
    if (hypot(axes.front.x, axes.front.y) < 1e-6)
        return (tg_vec3){tg_wrap_deg(tg_azimuth_deg(axes.left) - 90.0), pitch_deg, 0.0};
    return (tg_vec3){tg_wrap_deg(tg_azimuth_deg(axes.front)), pitch_deg,
                     atan2(axes.left.z, axes.up.z) / TG_RAD_PER_DEG};
}
