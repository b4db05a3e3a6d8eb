/* Places and directions in SOFA's axes: x to the front, y to the left, z up. */
#ifndef TG_GEOMETRY_VEC3_H
#define TG_GEOMETRY_VEC3_H

#include "base/maths.h"
#include "base/sine_series.h"

typedef struct {
    double x, y, z;
} tg_vec3;

#define TG_FRONT ((tg_vec3){1.0, 0.0, 0.0})
#define TG_MIN_DIRECTED_LENGTH 1e-9 /* a shorter vector has no direction */

static inline tg_vec3 tg_add(tg_vec3 a, tg_vec3 b)
{
    return (tg_vec3){a.x + b.x, a.y + b.y, a.z + b.z};
}

static inline tg_vec3 tg_subtract(tg_vec3 a, tg_vec3 b)
{
    return (tg_vec3){a.x - b.x, a.y - b.y, a.z - b.z};
}

static inline tg_vec3 tg_scale(tg_vec3 a, double factor)
{
    return (tg_vec3){a.x * factor, a.y * factor, a.z * factor};
}

/* a + factor * b */
static inline tg_vec3 tg_add_scaled(tg_vec3 a, tg_vec3 b, double factor)
{
    return tg_add(a, tg_scale(b, factor));
}

static inline tg_vec3 tg_between(tg_vec3 a, tg_vec3 b, double share)
{
    return tg_add_scaled(a, tg_subtract(b, a), share);
}

static inline double tg_dot(tg_vec3 a, tg_vec3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline tg_vec3 tg_cross(tg_vec3 a, tg_vec3 b)
{
    return (tg_vec3){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}

static inline double tg_length(tg_vec3 a)
{
    return sqrt(tg_dot(a, a));
}

static inline double tg_distance_squared(tg_vec3 a, tg_vec3 b)
{
    const tg_vec3 difference = tg_subtract(a, b);
    return tg_dot(difference, difference);
}

/* The centre of the head has no direction; it counts as the front. */
static inline tg_vec3 tg_direction_of(tg_vec3 a)
{
    const double length = tg_length(a);
    return length > TG_MIN_DIRECTED_LENGTH ? tg_scale(a, 1.0 / length) : TG_FRONT;
}

static inline double tg_angle_between_deg(tg_vec3 a, tg_vec3 b)
{
    return atan2(tg_length(tg_cross(a, b)), tg_dot(a, b)) / TG_RAD_PER_DEG;
}

/* Into -180 to 180. */
static inline double tg_wrap_deg(double angle_deg)
{
    if (__builtin_expect(fabs(angle_deg) <= 180.0, 1))
        return angle_deg;
    if (fabs(angle_deg) > 1e9)
        return remainder(angle_deg, 360.0);
    return angle_deg -
           360.0 * ((angle_deg * (1.0 / 360.0) + TG_ROUNDING_OFFSET) - TG_ROUNDING_OFFSET);
}

tg_vec3 tg_from_polar(double azimuth_deg, double elevation_deg, double distance);

/* One of `count` directions along a golden spiral, which have equal areas. */
tg_vec3 tg_spiral_direction(int index, int count);

double tg_azimuth_deg(tg_vec3 a);
double tg_elevation_deg(tg_vec3 a);

/* Azimuth, elevation and distance as x, y and z. */
tg_vec3 tg_polar_of(tg_vec3 a);

#endif
