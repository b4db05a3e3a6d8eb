/* The direction-independent properties of a head at one rate, for tables and measured heads
 * alike. */
#ifndef TG_HEAD_TRAITS_H
#define TG_HEAD_TRAITS_H

#include "head/distance.h"

#define TG_MIN_RADIUS_M 0.02
#define TG_MAX_RADIUS_M 0.25
#define TG_AVERAGE_RADIUS_M 0.0875 /* of an adult's head */

typedef struct {
    double rate_hz;
    double radius_m;
    double max_itd_frames;
    tg_rows common; /* one row: the diffuse-field response */
    tg_distance distance;
} tg_traits;

/* How much later an ear hears a direction on a head of another radius; 0 stands for the head's
 * own. A larger head delays both ears a little, so that the nearer one is never early. */
static inline double tg_resized_delay_frames(const tg_traits *traits, double radius_m,
                                             double itd_frames, int ear)
{
    if (radius_m <= 0.0)
        return 0.0;
    const double half_growth = (radius_m / traits->radius_m - 1.0) / 2.0;
    return half_growth * (ear == TG_LEFT ? -itd_frames : itd_frames) +
           tg_max(half_growth, 0.0) * traits->max_itd_frames;
}

static inline double tg_max_resized_delay_frames(const tg_traits *traits)
{
    return tg_max(TG_MAX_RADIUS_M / traits->radius_m - 1.0, 0.5) * traits->max_itd_frames;
}

static inline void tg_traits_release(tg_traits *traits)
{
    tg_rows_release(&traits->common);
    tg_distance_release(&traits->distance);
}

#endif
