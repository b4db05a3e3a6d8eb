/* The late sound of a room, for all sources at once: a feedback delay network of sixteen lines. */
#ifndef TG_ROOM_TAIL_H
#define TG_ROOM_TAIL_H

#include "dsp/kernels.h"
#include "room/plan.h"

typedef struct tg_tail tg_tail;

/* The mean delay of the tail's diffusers. */
#define TG_TAIL_LATENCY_S 0.0075

tg_tail *tg_tail_new(double rate_hz);
void tg_tail_free(tg_tail *tail);

/* Fades to the plan's decay and level; the first plan applies at once. */
void tg_tail_set(tg_tail *tail, const tg_room_plan *plan);

/* The energy in each ear of the response to a unit pulse, at one frequency. */
double tg_tail_power(const tg_tail *tail, double frequency_hz);

/* Adds the two ears to the mix. */
void tg_tail_run(tg_tail *tail, const float *input, tg_stereo *mix, int frames);

#endif
