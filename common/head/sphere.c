#include "head/sphere.h"

#include "base/number.h"
#include "head/traits.h"

#include <string.h>
#include <strings.h>

/* The optimised set has the radius and the speed of the authors' own program. */
const tg_sphere_param_info tg_sphere_params[TG_SPHERE_PARAMS] = {
    [TG_SPHERE_RADIUS] = {"radius", "m", TG_MIN_RADIUS_M, TG_MAX_RADIUS_M, 0.0875, 0.08},
    [TG_SPHERE_SPEED] = {"speed", "m/s", 100, 2000, 343, 340},
    [TG_SPHERE_WARP] = {"warp", "", 0, 1, 1, 1},
    [TG_SHADOW_OMEGA] = {"shadow-omega", "rad/s", 500, 40000, 3920, 3100},
    [TG_SHADOW_ANGLE] = {"shadow-angle", "degrees", 90, 180, 150, 160},
    [TG_SHADOW_ALPHA] = {"shadow-alpha", "", 0.02, 2, 0.1, 0.14},
    [TG_PINNA_OMEGA] = {"pinna-omega", "rad/s", 500, 40000, 12000, 11200},
    [TG_PINNA_ANGLE] = {"pinna-angle", "degrees", 0, 170, 135, 0},
    [TG_PINNA_ALPHA] = {"pinna-alpha", "", 0.02, 1, 0.5, 0.39},
    [TG_TORSO_OMEGA] = {"torso-omega", "rad/s", 500, 40000, 2125, 2125},
    [TG_TORSO_ANGLE] = {"torso-angle", "degrees", 0, 170, 135, 135},
    [TG_TORSO_ALPHA] = {"torso-alpha", "", 0.02, 1, 0.1, 0.1},
    [TG_NOTCH_ANGLE] = {"notch-angle", "degrees", 10, 180, 90, 100.8},
    [TG_NOTCH_FROM] = {"notch-from", "Hz", 200, 16000, 2000, 1300},
    [TG_NOTCH_TO] = {"notch-to", "Hz", 200, 16000, 3000, 650},
    [TG_NOTCH_Q] = {"notch-q", "", 0.3, 20, 2, 2.3},
    [TG_NOTCH_GAIN] = {"notch-gain", "dB", -30, 0, -7, -5.4},
};

tg_sphere tg_published_sphere(bool is_optimised)
{
    tg_sphere sphere;
    for (int i = 0; i < TG_SPHERE_PARAMS; i++)
        sphere.x[i] = is_optimised ? tg_sphere_params[i].optimised : tg_sphere_params[i].original;
    return sphere;
}

bool tg_sphere_set(tg_sphere *sphere, const char *name, double value, tg_error *error)
{
    for (int i = 0; i < TG_SPHERE_PARAMS; i++) {
        const tg_sphere_param_info *info = &tg_sphere_params[i];
        if (strcasecmp(name, info->name) != 0)
            continue;
        const double slack = 1e-6 * fabs(value); /* Pd's numbers are floats */
        if (!(value + slack >= info->low && value - slack <= info->high))
            return TG_FAIL(error, "%s must be from %s to %s %s", info->name,
                           TG_NUMBER(info->low, 2), TG_NUMBER(info->high, 2), info->unit);
        sphere->x[i] = tg_clamp(value, info->low, info->high);
        return true;
    }
    return TG_FAIL(error,
                   "\"%.60s\" is no parameter of the sphere; use radius, speed, warp, notch-angle, "
                   "-from, -to, -q "
                   "or -gain, or shadow-, pinna- or torso- with omega, angle or alpha",
                   name);
}

/* Eq. 2: a pole at omega, and the gain alpha above it. */
static tg_stage_point shelf(double omega, double alpha, double rate_hz)
{
    const float log_alpha = (float)log(alpha);
    return (tg_stage_point){
        .slot = {TG_SHELF_LOG_ANGLE,
                 (float)log(omega / rate_hz) - log_alpha / 2.0F - TG_SHELF_LOG_ANGLE,
                 -log_alpha / 2.0F},
        .level = log_alpha};
}

/* Eq. 1, 3 and 4. */
static tg_stage_point shadow(const double *x, double angle_rad, double rate_hz)
{
    const double warped = angle_rad * (2.0 - cos(sqrt(TG_PI * angle_rad))) / 3.0;
    const double theta = angle_rad + x[TG_SPHERE_WARP] * (warped - angle_rad);
    const double half = x[TG_SHADOW_ALPHA] / 2.0;
    tg_stage_point point =
        shelf(x[TG_SHADOW_OMEGA],
              1.0 + half + (1.0 - half) * cos(theta * 180.0 / x[TG_SHADOW_ANGLE]), rate_hz);
    const double path = theta < TG_PI / 2.0 ? 1.0 - cos(theta) : 1.0 + theta - TG_PI / 2.0;
    point.delay_s = (float)(path * x[TG_SPHERE_RADIUS] / x[TG_SPHERE_SPEED]);
    return point;
}

static tg_stage_point notch(const double *x, double angle_deg, double rate_hz)
{
    const double share = tg_max(1.0 - angle_deg / x[TG_NOTCH_ANGLE], 0.0);
    const double hz = x[TG_NOTCH_FROM] + share * (x[TG_NOTCH_TO] - x[TG_NOTCH_FROM]);
    tg_shape shape = {0};
    tg_shape_append(
        &shape,
        &(tg_section){TG_PEAK, (float)hz, (float)(share * x[TG_NOTCH_GAIN]), (float)x[TG_NOTCH_Q]},
        rate_hz);
    tg_stage_point point = {0};
    memcpy(point.slot, &shape.x[tg_param(0, TG_ANGLE)], sizeof point.slot);
    return point;
}

tg_stage_point tg_sphere_stage_at(const tg_sphere *sphere, tg_sphere_stage stage, double angle_rad,
                                  double rate_hz)
{
    const double angle_deg = angle_rad / TG_RAD_PER_DEG;
    if (stage == TG_SHADOW)
        return shadow(sphere->x, angle_rad, rate_hz);
    if (stage == TG_CONCHA)
        return notch(sphere->x, angle_deg, rate_hz);
    const double *x = &sphere->x[stage == TG_PINNA ? TG_PINNA_OMEGA : TG_TORSO_OMEGA];
    const double share = tg_max(angle_deg - x[1], 0.0) / (180.0 - x[1]);
    return shelf(x[0], (1.0 + x[2]) / 2.0 + (1.0 - x[2]) / 2.0 * cos(TG_PI * share),
                 rate_hz); /* eq. 5 */
}

tg_shape tg_sphere_shape(const tg_sphere *sphere, tg_vec3 direction, int ear, double rate_hz,
                         double *delay_s)
{
    tg_shape shape = {.count = TG_STAGES};
    *delay_s = 0.0;
    for (tg_sphere_stage stage = 0; stage < TG_STAGES; stage++) {
        const tg_stage_point point = tg_sphere_stage_at(
            sphere, stage, acos(tg_clamp(tg_stage_cosine(stage, direction, ear), -1.0, 1.0)),
            rate_hz);
        memcpy(&shape.x[tg_param((int)stage, TG_ANGLE)], point.slot, sizeof point.slot);
        shape.x[TG_LEVEL] += point.level;
        *delay_s += (double)point.delay_s;
    }
    return shape;
}
