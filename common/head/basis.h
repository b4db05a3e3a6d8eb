/* A head as a few fixed filters for each ear, and for each direction a delay and their weights.
 *
 * A cascade for each of a room's many reflections would cost too much. This way a reflection is one
 * reading of a delay line added to a few buses, and the filters run once for all. The first three
 * are the complementary bands of bands.h, so scaling their weights also applies the walls'
 * absorption. The rest are the principal components of the residual: the pinna's detail. */
#ifndef TG_HEAD_BASIS_H
#define TG_HEAD_BASIS_H

#include "dsp/grid.h"
#include "dsp/network.h"
#include "head/head.h"

/* First reflections get all the buses, and later ones the first few. */
typedef enum { TG_FINE, TG_COARSE, TG_TIERS } tg_tier;

enum {
    TG_DETAILS = TG_BUSES - TG_BANDS,
    TG_BASIS_STEPS = 16, /* from an axis to the next */
    TG_BASIS_SIDE = 2 * TG_BASIS_STEPS + 1,
    TG_BASIS_POINTS = 2 * TG_BASIS_SIDE * TG_BASIS_SIDE,
    TG_ENERGY_BINS = 64, /* even from 0 to half the rate, for adding up energy */
};

typedef struct {
    tg_quad timing; /* each ear's delay and then the ITD, in frames */
    tg_quad weights[TG_BUSES / 4][TG_EARS];
} tg_basis_point;

typedef struct {
    float real[TG_ENERGY_BINS], imaginary[TG_ENERGY_BINS];
} tg_bins;

typedef struct {
    const tg_head *head;
    int detail_taps;
    float *details[TG_EARS][TG_DETAILS];
    tg_bins spectra[TG_EARS][TG_BUSES];
    tg_grid bins;
    /* The directions lie on an octahedron, seen from above and from below. */
    tg_basis_point points[TG_TIERS][TG_BASIS_POINTS];
} tg_basis;

void tg_basis_free(tg_basis *basis);

static inline double tg_energy_bin_hz(int bin, double rate_hz)
{
    return (bin + 0.5) / TG_ENERGY_BINS * rate_hz / 2.0;
}

static inline int tg_tier_bus_count(tg_tier tier)
{
    return tier == TG_FINE ? TG_BUSES : TG_FEW_BUSES;
}

/* False for the corners of the squares, which are not on the octahedron. */
bool tg_basis_direction(int point, tg_vec3 *direction);

/* The mean of the three points around a direction, which may have any length but zero. */
TG_INLINE tg_basis_point tg_basis_at(const tg_basis *basis, tg_tier tier, tg_vec3 direction)
{
    const double scale = (TG_BASIS_STEPS - 1e-4) /
                         (fabs(direction.x) + fabs(direction.y) + fabs(direction.z) + 1e-12);
    const float forward = (float)(fabs(direction.x) * scale);
    const float sideways = (float)(fabs(direction.y) * scale);
    const int row_step = direction.x < 0.0 ? -TG_BASIS_SIDE : TG_BASIS_SIDE;
    const int column_step = direction.y < 0.0 ? -1 : 1;
    const int top =
        TG_BASIS_SIDE * TG_BASIS_SIDE / 2 + (direction.z < 0.0) * TG_BASIS_SIDE * TG_BASIS_SIDE;
    const tg_basis_point *cell =
        &basis->points[tier][top + (int)forward * row_step + (int)sideways * column_step];
    const float u = forward - (float)(int)forward;
    const float v = sideways - (float)(int)sideways;
    const float outer = u + v > 1.0F ? u + v - 1.0F : 0.0F;
    const tg_basis_point *corner = cell + (u + v > 1.0F) * (row_step + column_step);
    const float w[3] = {fabsf(1.0F - u - v), u - outer, v - outer};

    tg_basis_point mean;
    mean.timing =
        w[0] * corner->timing + w[1] * cell[row_step].timing + w[2] * cell[column_step].timing;
#pragma GCC unroll 4
    for (int i = 0; i < TG_EARS * tg_tier_bus_count(tier) / 4; i++) {
        const int q = i / TG_EARS;
        const int ear = i % TG_EARS;
        mean.weights[q][ear] = w[0] * corner->weights[q][ear] +
                               w[1] * cell[row_step].weights[q][ear] +
                               w[2] * cell[column_step].weights[q][ear];
    }
    return mean;
}

#endif
