/* A table's response and the measured target, at any direction: for plots and arrays. */
#ifndef TG_FIT_FIT_CURVES_H
#define TG_FIT_FIT_CURVES_H

#include "fit/analysis.h"
#include "head/head.h"

typedef struct {
    tg_head *head;
    tg_cascade common[TG_EARS];
    tg_analysis *analysis; /* NULL without measurements */
    tg_mesh mesh;          /* of the analysis's grid */
} tg_fit_curves;

/* hrirs may be NULL. Release the curves whether or not this fails. */
bool tg_fit_curves_init(tg_fit_curves *curves, const tg_table *table, const tg_hrirs *hrirs,
                        const tg_work *work, tg_error *error);
void tg_fit_curves_release(tg_fit_curves *curves);

typedef struct {
    double rate_hz;
    tg_cascade own, common;
    tg_curve target; /* between measured directions, the mean of those around */
} tg_direction_curves;

void tg_fit_curves_view(const tg_fit_curves *curves, tg_vec3 direction, int ear,
                        tg_direction_curves *view);

/* Levels of a tg_direction_curves, as with `field free`. */
double tg_direction_fit_db(const void *view, double frequency_hz);
double tg_direction_target_db(const void *view, double frequency_hz);
double tg_direction_error_db(const void *view, double frequency_hz);

#endif
