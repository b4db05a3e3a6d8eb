/* The pinna as two parallel resonances and three notches that move with the polar angle, on top of
 * the spherical head (Geronazzo, Spagnol and Avanzini). */
#ifndef TG_FIT_PINNA_H
#define TG_FIT_PINNA_H

#include "fit/analysis.h"
#include "head/sphere.h"

enum { TG_RESONANCES = 2, TG_PINNA_FILTERS = 5, TG_PINNA_ANGLES = 64 };

static inline double tg_pinna_polar_deg(int angle)
{
    return -90.0 + 360.0 * angle / TG_PINNA_ANGLES;
}

/* The inverse, for a direction. It is positive, and is to be taken modulo TG_PINNA_ANGLES. */
static inline double tg_pinna_angle_of(tg_vec3 direction)
{
    return (atan2(direction.z, direction.x) / (2.0 * TG_PI) + 1.25) * TG_PINNA_ANGLES;
}

typedef struct {
    struct {
        double log_hz, log_q, gain_db;
    } filters[TG_PINNA_FILTERS]; /* the resonances, then the notches */
    double level_db;
} tg_pinna_point;

typedef struct {
    tg_curve resonant, reflective; /* the two parts of the measurement less the sphere */
    tg_pinna_point point;
    tg_curve model; /* of the point */
} tg_pinna_slice;

typedef struct {
    double rate_hz;
    tg_sphere sphere;
    tg_pinna_slice slices[TG_EARS][TG_PINNA_ANGLES];
    tg_curve mean[TG_EARS];     /* of the models */
    tg_curve residual[TG_EARS]; /* their mean residual: the ear canal, the measuring chain */
} tg_pinna;

/* The analysis's curves must include their common part. Release the result with tg_free. */
tg_pinna *tg_fit_pinna(const tg_analysis *analysis, const tg_sphere *sphere, const tg_work *work,
                       tg_error *error);

/* Toward the sides, where all polar angles meet, the pinna fades to its mean. */
void tg_pinna_curve(const tg_pinna *pinna, tg_vec3 direction, int ear, tg_curve *curve);

#endif
