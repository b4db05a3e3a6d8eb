/* What every fit needs to know of a measured head. */
#ifndef TG_FIT_STUDY_H
#define TG_FIT_STUDY_H

#include "fit/itd.h"
#include "fit/survey.h"
#include "fit/target.h"

typedef struct {
    tg_spectrum spectrum;
    tg_survey survey;
    tg_curve *curves; /* [direction * TG_EARS + ear], gaps filled */
    float *itd_us;    /* [direction], likewise */
    tg_itd_meter *meter;
} tg_study;

tg_study *tg_study_new(const tg_hrirs *hrirs, const tg_work *work, tg_error *error);
void tg_study_free(tg_study *study);

/* The mean of the curves around a direction; the mesh is the survey's. */
tg_curve tg_study_curve_at(const tg_study *study, const tg_mesh *mesh, tg_vec3 direction, int ear);

#endif
