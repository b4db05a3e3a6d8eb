/* Fitting the spherical head to a measured one (Schwark et al., 2.2). */
#ifndef TG_FIT_SPHERE_H
#define TG_FIT_SPHERE_H

#include "fit/analysis.h"
#include "head/sphere.h"

typedef struct {
    tg_sphere sphere;
    double error_db;                  /* rms, after auditory smoothing */
    double original_db, optimised_db; /* of the two published sets */
} tg_sphere_fit;

/* The analysis's curves must be without their common part. */
tg_sphere_fit tg_fit_sphere(const tg_analysis *analysis);

#endif
