/* The last place that a call has given a source. The control side keeps it so that a wait can make
 * the memory for a distance that the audio side has yet to reach. */
#ifndef TG_ENGINE_DESTINATION_H
#define TG_ENGINE_DESTINATION_H

#include "geometry/vec3.h"

#include <stdbool.h>

typedef struct {
    tg_vec3 place; /* azimuth, elevation and distance; or x, y and z */
    bool is_xyz;
    int reserved_frames; /* of history, since the last wait */
} tg_destination;

/* NaN keeps a coordinate. */
static inline void tg_destination_set_polar(tg_destination *d, double az_deg, double el_deg,
                                            double d_m)
{
    if (d->is_xyz)
        d->place =
            (tg_vec3){tg_azimuth_deg(d->place), tg_elevation_deg(d->place), tg_length(d->place)};
    d->is_xyz = false;
    d->place.x = isnan(az_deg) ? d->place.x : az_deg;
    d->place.y = isnan(el_deg) ? d->place.y : el_deg;
    d->place.z = isnan(d_m) ? d->place.z : d_m;
}

static inline tg_vec3 tg_destination_m(const tg_destination *d)
{
    return d->is_xyz ? d->place
                     : tg_from_polar(tg_wrap_deg(d->place.x), tg_wrap_deg(d->place.y), d->place.z);
}

#endif
