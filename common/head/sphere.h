/* Brown and Duda's spherical head with the extensions of Schwark et al. (2022): for each ear a
 * delay, three shelves and a notch, each a function of the angle to one axis. */
#ifndef TG_HEAD_SPHERE_H
#define TG_HEAD_SPHERE_H

#include "base/error.h"
#include "dsp/row.h"
#include "geometry/vec3.h"

typedef enum {
    TG_SPHERE_RADIUS,
    TG_SPHERE_SPEED,
    TG_SPHERE_WARP,
    TG_SHADOW_OMEGA,
    TG_SHADOW_ANGLE,
    TG_SHADOW_ALPHA,
    TG_PINNA_OMEGA,
    TG_PINNA_ANGLE,
    TG_PINNA_ALPHA,
    TG_TORSO_OMEGA,
    TG_TORSO_ANGLE,
    TG_TORSO_ALPHA,
    TG_NOTCH_ANGLE,
    TG_NOTCH_FROM,
    TG_NOTCH_TO,
    TG_NOTCH_Q,
    TG_NOTCH_GAIN,
    TG_SPHERE_PARAMS
} tg_sphere_param;

typedef struct {
    double x[TG_SPHERE_PARAMS];
} tg_sphere;

typedef struct {
    const char *name, *unit;
    double low, high;
    double original, optimised; /* the two columns of the paper's Table 1 */
} tg_sphere_param_info;

extern const tg_sphere_param_info tg_sphere_params[TG_SPHERE_PARAMS];

tg_sphere tg_published_sphere(bool is_optimised);

/* By name, in any letter case. */
bool tg_sphere_set(tg_sphere *sphere, const char *name, double value, tg_error *error);

/* Each stage is one section, whose angle is taken from the ear, the front, above and above. */
typedef enum { TG_SHADOW, TG_PINNA, TG_TORSO, TG_CONCHA, TG_STAGES } tg_sphere_stage;

typedef struct {
    float slot[TG_SLOT_PARAMS];
    float level;   /* as in a shape */
    float delay_s; /* of the shadow alone */
} tg_stage_point;

tg_stage_point tg_sphere_stage_at(const tg_sphere *sphere, tg_sphere_stage stage, double angle_rad,
                                  double rate_hz);

/* The cosine of a stage's angle. */
static inline double tg_stage_cosine(tg_sphere_stage stage, tg_vec3 direction, int ear)
{
    if (stage == TG_SHADOW)
        return ear == TG_LEFT ? direction.y : -direction.y;
    return stage == TG_PINNA ? direction.x : direction.z;
}

tg_shape tg_sphere_shape(const tg_sphere *sphere, tg_vec3 direction, int ear, double rate_hz,
                         double *delay_s);

#endif
