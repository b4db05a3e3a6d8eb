/* Collects filters until there are enough for one call of cascade_multi, and adds their output to a
 * mix. */
#ifndef TG_DSP_BATCH_H
#define TG_DSP_BATCH_H

#include "dsp/kernels.h"

typedef struct {
    const tg_kernels *kernels;
    int frames;
    int count;
    tg_stereo *mix;
    tg_filter filters[TG_MAX_MULTI];
    tg_stereo sounds[TG_MAX_MULTI];
} tg_batch;

/* Silences the mix. */
static inline void tg_batch_begin(tg_batch *batch, const tg_kernels *kernels, tg_stereo *mix,
                                  int frames)
{
    batch->kernels = kernels;
    batch->frames = frames;
    batch->count = 0;
    batch->mix = mix;
    *mix = (tg_stereo){0};
}

/* The buffer for the next filter's input. */
static inline tg_stereo *tg_batch_next_input(tg_batch *batch)
{
    return &batch->sounds[batch->count];
}

static inline void tg_batch_flush(tg_batch *batch)
{
    tg_filters_mix(batch->kernels, batch->filters, batch->count, batch->mix, batch->frames);
    batch->count = 0;
}

/* The filter's output is in the mix after the next flush. */
static inline void tg_batch_add(tg_batch *batch, tg_filter filter)
{
    batch->filters[batch->count++] = filter;
    if (batch->count == batch->kernels->multi_count)
        tg_batch_flush(batch);
}

#endif
