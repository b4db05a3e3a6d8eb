/* The filters that one ear's buses of details go through, once for all reflections. */
#ifndef TG_ROOM_EAR_H
#define TG_ROOM_EAR_H

#include "dsp/kernels.h"
#include "head/basis.h"

typedef struct {
    float *history; /* for each detail, its bus's history and then this chunk */
} tg_room_ear;

bool tg_room_ear_init(tg_room_ear *ear, const tg_basis *basis);
void tg_room_ear_release(tg_room_ear *ear);

/* Adds to both ears. */
void tg_room_ears_run(tg_room_ear ears[TG_EARS], const tg_basis *basis, const tg_kernels *kernels,
                      const tg_buses buses[TG_EARS], tg_stereo *out, int frames);

#endif
