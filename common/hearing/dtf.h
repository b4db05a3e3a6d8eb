/* Directional transfer functions: responses without the minimum-phase part that all share. As in
 * the models' reference, the transform is as long as the responses and nothing is padded. */
#ifndef TG_HEARING_DTF_H
#define TG_HEARING_DTF_H

#include "base/error.h"
#include "head/hrirs.h"

typedef struct tg_dtf tg_dtf;

/* For one ear. */
tg_dtf *tg_dtf_new(const tg_hrirs *hrirs, int ear, tg_error *error);
void tg_dtf_free(tg_dtf *dtf);

/* Responses of an odd length get one zero more. */
static inline int tg_dtf_taps(const tg_hrirs *hrirs)
{
    return hrirs->taps + hrirs->taps % 2;
}

/* Good until the next call. */
const float *tg_dtf_of(tg_dtf *dtf, int direction);

#endif
