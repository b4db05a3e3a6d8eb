/* A head's common cascades on the mix, switched in and out by a fade. */
#ifndef TG_RENDER_COMMON_EQ_H
#define TG_RENDER_COMMON_EQ_H

#include "dsp/kernels.h"

typedef struct {
    bool is_bypassed; /* and has been since the last chunk at least */
    bool started;
    int section_count;
    double fade_frames;
    tg_fade fade;
    tg_ears ears;
    tg_group groups[TG_MAX_GROUPS];
} tg_common_eq;

void tg_common_eq_init(tg_common_eq *eq, const tg_kernels *kernels, const tg_rows *common,
                       double rate_hz);
void tg_common_eq_run(tg_common_eq *eq, const tg_kernels *kernels, bool on, tg_stereo *mix,
                      int frames);

static inline void tg_common_eq_apply(tg_common_eq *eq, const tg_kernels *kernels, bool on,
                                      tg_stereo *mix, int frames)
{
    if (on || !eq->is_bypassed)
        tg_common_eq_run(eq, kernels, on, mix, frames);
}

#endif
