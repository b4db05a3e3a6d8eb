/* A head's common cascades on the mix, switched in and out by a fade. */
#ifndef TG_RENDER_FIELD_H
#define TG_RENDER_FIELD_H

#include "dsp/kernels.h"

typedef struct {
    bool is_out; /* and has been since the last chunk at least */
    bool started;
    int section_count;
    double fade_frames;
    tg_fade fade;
    tg_ears ears;
    tg_group groups[TG_MAX_GROUPS];
} tg_field;

void tg_field_init(tg_field *field, const tg_kernels *kernels, const tg_rows *common,
                   double rate_hz);
void tg_field_run(tg_field *field, const tg_kernels *kernels, bool on, tg_stereo *mix, int frames);

static inline void tg_field_apply(tg_field *field, const tg_kernels *kernels, bool on,
                                  tg_stereo *mix, int frames)
{
    if (on || !field->is_out)
        tg_field_run(field, kernels, on, mix, frames);
}

#endif
