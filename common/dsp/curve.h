/* A level at every 1/48 octave from 20 Hz to 20 kHz (Nowak, eq. 3.22). */
#ifndef TG_DSP_CURVE_H
#define TG_DSP_CURVE_H

#include "dsp/grid.h"

enum { TG_TARGET_POINTS = 481 };
_Static_assert((int)TG_TARGET_POINTS <= (int)TG_MAX_GRID, "a curve runs along a grid");

/* Responses are fitted and evaluated up to this share of the sample rate. */
#define TG_TOP_SHARE_OF_RATE 0.475

typedef struct {
    _Alignas(64) float db[TG_MAX_GRID];
} tg_curve;

double tg_target_hz(int point);

/* Linear interpolation between the points; constant beyond the ends. */
double tg_curve_at_db(const tg_curve *curve, double frequency_hz);

/* Resamples levels given at ascending frequencies. Where they are denser than the curve's own, each
 * point takes the mean of those around it. */
void tg_curve_from_points(tg_curve *curve, const double *frequency_hz, const double *level_db,
                          int count);

/* Smooths over 1/12 octave (eq. 3.24 to 3.26), using the first `count` points. The rest take the
 * value of the last of those. */
void tg_curve_smooth(tg_curve *curve, int count);

#endif
