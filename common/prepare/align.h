/* Prepares measured responses for interpolation: finds their onsets, triangulates their directions
 * and fills the gaps. */
#ifndef TG_PREPARE_ALIGN_H
#define TG_PREPARE_ALIGN_H

#include "dsp/cascade.h"
#include "head/hrirs.h"
#include "head/measured.h"
#include "task/work.h"

typedef struct {
    tg_hrirs *hrirs;     /* the measured directions and then those that fill gaps */
    float *onset_frames; /* of each response, its delay included */
    float *itd_us;
    tg_triangle *triangles;
    tg_cascade equaliser[TG_EARS]; /* undoes the diffuse-field response */
    double radius_m;
} tg_aligned;

tg_aligned *tg_align(const tg_hrirs *hrirs, const tg_work *work, tg_error *error);
void tg_aligned_free(tg_aligned *aligned);

/* Resamples them to rate_hz. */
tg_measured *tg_aligned_at_rate(const tg_aligned *aligned, double rate_hz, const tg_work *work,
                                tg_error *error);

#endif
