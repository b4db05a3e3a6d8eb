/* The target of a fit: an impulse response's level at 1/48 octave, smoothed over 1/12 octave
 * (Nowak, eq. 3.22 to 3.26). */
#ifndef TG_FIT_TARGET_H
#define TG_FIT_TARGET_H

#include "dsp/curve.h"
#include "fit/refine.h"
#include "head/hrirs.h"
#include "task/work.h"

enum { TG_COARSE_POINTS = 128 };

/* Levels along the coarse grid. */
typedef struct {
    _Alignas(64) float db[TG_COARSE_POINTS];
} tg_coarse_curve;

/* The target's frequencies that lie within a rate's band, and a decimated subset of them. Smooth
 * targets hold little between the coarse points, and fitting is four times as fast. */
typedef struct {
    double rate_hz;
    tg_grid full;
    tg_grid coarse;
    int coarse_index[TG_COARSE_POINTS];
} tg_spectrum;

void tg_spectrum_init(tg_spectrum *spectrum, double rate_hz);
void tg_curve_coarsen(const tg_spectrum *spectrum, const tg_curve *full, tg_coarse_curve *coarse);

/* Fills curves[direction * TG_EARS + ear]. Above the rate's band, the last level is held. */
bool tg_targets_of(const tg_hrirs *hrirs, const tg_spectrum *spectrum, const tg_work *work,
                   tg_curve *curves, tg_error *error);

/* The limits within which a head's sections are fitted. */
tg_limits tg_head_limits(double rate_hz);

#endif
