/* From polar coordinates to x, y and z, with a point in each lane. */
#include "base/sine_series.h"
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

typedef double dvec __attribute__((vector_size(4 * LANES), aligned(8), may_alias));

typedef struct {
    dvec sine, cosine;
} phasor;

INLINE phasor phasor_of(dvec angle_deg)
{
    static const double series[TG_SERIES_TERMS][2] = TG_SINE_SERIES;
    const dvec turns = (angle_deg * (1.0 / 360.0) + TG_ROUNDING_OFFSET) - TG_ROUNDING_OFFSET;
    const dvec half_rad = (angle_deg - 360.0 * turns) * (TG_RAD_PER_DEG / 2.0);
    const dvec x2 = half_rad * half_rad;
    dvec s = series[TG_SERIES_TERMS - 2][0] - (dvec){0};
    dvec c = series[TG_SERIES_TERMS - 2][1] + x2 * series[TG_SERIES_TERMS - 1][1];
    UNROLL
    for (int k = TG_SERIES_TERMS - 3; k >= 0; k--) {
        s = s * x2 + series[k][0];
        c = c * x2 + series[k][1];
    }
    s *= half_rad;
    return (phasor){(s + s) * c, (c - s) * (c + s)};
}

void KERNEL(from_polar)(tg_points *points, int count)
{
    for (int i = 0; i < count; i += LANES / 2) {
        dvec *x = (dvec *)&points->x[i];
        dvec *y = (dvec *)&points->y[i];
        dvec *z = (dvec *)&points->z[i];
        const phasor azimuth = phasor_of(*x);
        const phasor elevation = phasor_of(*y);
        const dvec horizontal = *z * elevation.cosine;
        *x = horizontal * azimuth.cosine;
        *y = horizontal * azimuth.sine;
        *z *= elevation.sine;
    }
}
