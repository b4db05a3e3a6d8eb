/* The release from masking of speech in front when noise moves away from it: the better ear's gain
 * plus binaural unmasking (Jelfs, Culling and Lavandier 2011). */
#ifndef TG_HEARING_SPEECH_H
#define TG_HEARING_SPEECH_H

#include "base/error.h"
#include "head/hrirs.h"

enum { TG_MAX_AZIMUTHS = 720 };

typedef struct {
    int count;
    struct tg_release {
        double azimuth_deg; /* rising from -180 */
        double release_db;
    } at[TG_MAX_AZIMUTHS];
} tg_releases;

/* At each measured direction of the horizontal plane. */
bool tg_release_from_masking(const tg_hrirs *hrirs, tg_releases *releases, tg_error *error);

#endif
