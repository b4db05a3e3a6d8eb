/* What every fit needs to know of a measured head. */
#ifndef TG_FIT_ANALYSIS_H
#define TG_FIT_ANALYSIS_H

#include "fit/direction_grid.h"
#include "fit/itd.h"
#include "fit/target.h"

typedef struct {
    tg_spectrum spectrum;
    tg_direction_grid grid;
    tg_curve *curves; /* [direction * TG_EARS + ear], gaps filled */
    float *itd_us;    /* [direction], likewise */
    tg_itd_meter *meter;
} tg_analysis;

tg_analysis *tg_analysis_new(const tg_hrirs *hrirs, const tg_work *work, tg_error *error);
void tg_analysis_free(tg_analysis *analysis);

/* The mean of the curves around a direction; the mesh is that of the analysis's grid. */
tg_curve tg_analysis_curve_at(const tg_analysis *analysis, const tg_mesh *mesh, tg_vec3 direction,
                              int ear);

#endif
