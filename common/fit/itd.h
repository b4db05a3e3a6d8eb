/* Interaural time differences: the lag of the right ear at the peak of the cross-correlation, with
 * both ears low-passed (Butterworth, fourth order, 1.5 kHz). */
#ifndef TG_FIT_ITD_H
#define TG_FIT_ITD_H

#include "head/hrirs.h"
#include "head/table.h"

typedef struct tg_itd_meter tg_itd_meter;

/* A meter serves one thread. NULL if memory runs out. */
tg_itd_meter *tg_itd_meter_new(double rate_hz, int taps);
void tg_itd_meter_free(tg_itd_meter *meter);

double tg_itd_of_hrirs_us(tg_itd_meter *meter, const tg_hrirs *hrirs, int direction);

/* Of each ear's two cascades in series, without any delay. */
double tg_itd_of_cascades_us(tg_itd_meter *meter, const tg_cascade first[TG_EARS],
                             const tg_cascade second[TG_EARS]);

/* Of a table's response at one direction: the entry's cascades and delays, and the common ones. */
double tg_itd_of_entry_us(tg_itd_meter *meter, const tg_entry *entry,
                          const tg_cascade common[TG_EARS]);

/* The ITD of a rigid sphere, by this measure. */
double tg_sphere_itd_us(tg_vec3 direction, double radius_m);

/* The radius of the sphere whose ITDs are closest to these. */
double tg_radius_from_itds_m(const tg_vec3 *directions, const float *itd_us, int count);

#endif
