/* A fixed cascade of any kinds of section for each ear, ready to run. */
#ifndef TG_DSP_EQUALISER_H
#define TG_DSP_EQUALISER_H

#include "dsp/kernels.h"

typedef struct {
    tg_group groups[TG_MAX_GROUPS];
    tg_group_outputs outputs[TG_MAX_GROUPS];
    float gains[TG_EARS];
    int section_count;
} tg_equaliser;

void tg_equaliser_init(tg_equaliser *equaliser, const tg_cascade cascades[TG_EARS], double rate_hz);

/* In place, with `gain` on its input. */
void tg_equaliser_run(tg_equaliser *equaliser, const tg_kernels *kernels, tg_stereo *sound,
                      tg_ramp gain, int frames);

static inline bool tg_equaliser_is_flat(const tg_equaliser *equaliser)
{
    return equaliser->section_count == 0 && equaliser->gains[TG_LEFT] == 1.0F &&
           equaliser->gains[TG_RIGHT] == 1.0F;
}

#endif
