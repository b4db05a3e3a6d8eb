/* A source's recent sound and places, in one piece so that they can be handed over together. */
#ifndef TG_RENDER_PAST_H
#define TG_RENDER_PAST_H

#include "dsp/kernels.h"
#include "render/trail.h"

typedef struct tg_past {
    tg_line sound;
    double kept_frames;    /* how far back the line is true; infinite if all before was silence */
    double written_frames; /* since the beginning */
    tg_trail places_m;
} tg_past;

tg_past *tg_past_new(int reach_frames);
void tg_past_free(tg_past *past);

void tg_past_begin(tg_past *past, tg_vec3 place_m, bool after_silence);
void tg_past_inherit(tg_past *past, const tg_past *other);
void tg_past_record(tg_past *past, const tg_kernels *kernels, const float *chunk, tg_vec3 place_m,
                    int frames);

#endif
