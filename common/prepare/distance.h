/* Fitting the sections for distance to the physics, at one rate. */
#ifndef TG_PREPARE_DISTANCE_H
#define TG_PREPARE_DISTANCE_H

#include "head/distance.h"

/* False if memory runs out; release the result either way. */
bool tg_fit_distance(tg_distance *distance, double rate_hz);

#endif
