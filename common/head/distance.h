/* What distance does to a sound besides 1/r, relative to 1 m: one more group of sections.
 *
 * Nearer than 1 m it is a rigid sphere's near field, and further it is the air. Both are flat at
 * 1 m and have the same kinds of slot, so a source can pass from one to the other. */
#ifndef TG_HEAD_DISTANCE_H
#define TG_HEAD_DISTANCE_H

#include "dsp/row.h"

enum {
    TG_NEAR_DISTANCES = 8, /* even in 1 / distance, from 1 m to TG_NEAREST_M */
    TG_NEAR_SIDES = 25,    /* even in y, from right to left */
    TG_AIR_DISTANCES = 34, /* even in the logarithm, from 1 m to 2 km */
    TG_SHORT_AIR = 14,     /* the first rows, to 20 m, need only two sections */
};

/* A source that comes nearer than this sounds as if it were here. */
#define TG_NEAREST_M 0.15
#define TG_AIR_ROWS_PER_OCTAVE 3.0

typedef struct {
    tg_rows near; /* [distance][side] */
    tg_rows air;
} tg_distance;

void tg_distance_release(tg_distance *distance);

static inline bool tg_distance_is_flat(double distance_m)
{
    return fabs(distance_m - 1.0) < 1e-3;
}

/* The group for a source whose direction has the leftward part y. Returns how many of its sections
 * do anything. */
int tg_distance_blend(const tg_distance *distance, double distance_m, double y, tg_blend *blend);

/* The physics that the rows are fitted to. */

/* ISO 9613-1, at 20 degrees C, 50 % humidity and sea level. */
double tg_air_db_per_m(double frequency_hz);

/* The level on a rigid sphere for each cosine of the angle to a point source, against the level
 * at its centre without the sphere (Rabinowitz's series, as in Duda and Martens 1998). */
void tg_sphere_levels_db(double radius_m, double distance_m, double frequency_hz,
                         const double *cosines, int count, double *level_db);

#endif
