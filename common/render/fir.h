/* One ear's filter at one instant of convolver.h's eq. 8: each tap is for the direction that its
 * sample came from. */
#ifndef TG_RENDER_FIR_H
#define TG_RENDER_FIR_H

#include "geometry/rotation.h"
#include "head/measured.h"
#include "render/position_history.h"

typedef struct {
    float *taps;
    int first_lag, count;
    double onset_frames;
    int face;
} tg_fir;

typedef struct {
    const tg_position_history *directions; /* of the source, in the world */
    double age_frames; /* of the instant, in that history; negative for one to come */
    tg_axes head;      /* at the instant */
    double radius_m;
} tg_instant;

/* The most taps that a filter has, and the greatest lag that it reaches. */
int tg_fir_max_taps(const tg_measured *head);
int tg_fir_reach_frames(const tg_measured *head);

/* The onset delay of the sound that arrives at the instant, by fixed-point iteration from `fir`'s
 * own. */
double tg_fir_find_onset(tg_fir *fir, const tg_measured *head, const tg_instant *instant, int ear);

void tg_fir_build(tg_fir *fir, const tg_measured *head, const tg_kernels *kernels,
                  const tg_instant *instant, int ear);

#endif
