/* The filters that the ears' buses of details go through, once for all reflections. */
#ifndef TG_ROOM_DETAILS_H
#define TG_ROOM_DETAILS_H

#include "dsp/kernels.h"
#include "head/basis.h"

/* For each ear and detail, its bus's history and then a chunk. Free it with tg_free. */
float *tg_detail_histories_new(const tg_basis *basis);

void tg_add_details(float *histories, const tg_basis *basis, const tg_kernels *kernels,
                    const tg_buses buses[TG_EARS], tg_stereo *out, int frames);

#endif
