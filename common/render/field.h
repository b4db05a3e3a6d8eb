/* A head's common cascades on the mix, switched in and out by a fade. */
#ifndef TG_RENDER_FIELD_H
#define TG_RENDER_FIELD_H

#include "dsp/kernels.h"

typedef struct {
    tg_group groups[TG_MAX_GROUPS];
    tg_ears ears;
    int section_count;
    double fade_frames;
    tg_fade fade;
    bool started;
} tg_field;

void tg_field_init(tg_field *field, const tg_kernels *kernels, const tg_rows *common,
                   double rate_hz);
void tg_field_apply(tg_field *field, const tg_kernels *kernels, bool on, tg_stereo *mix,
                    int frames);

#endif
