/* Collects readings of delay lines, each with its filter, until there are enough for one call of
 * cascade_multi, and adds their output to a mix. */
#ifndef TG_DSP_BATCH_H
#define TG_DSP_BATCH_H

#include "dsp/kernels.h"

typedef struct {
    const tg_kernels *kernels;
    int frames;
    int count;
    tg_stereo *mix;
    tg_ear_reading readings[TG_MAX_MULTI];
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

static inline void tg_batch_flush(tg_batch *batch)
{
    batch->kernels->read_ears(batch->readings, batch->count, batch->sounds, batch->frames);
    tg_filters_mix(batch->kernels, batch->filters, batch->count, batch->mix, batch->frames);
    batch->count = 0;
}

/* Adds the reading and the filter that the caller has put at `count`, whose sound is set here. Its
 * output is in the mix after the next flush, and the line must stay as it is until then. */
static inline void tg_batch_add(tg_batch *batch)
{
    batch->filters[batch->count].sound = &batch->sounds[batch->count];
    batch->count++;
    if (batch->count == batch->kernels->multi_count)
        tg_batch_flush(batch);
}

#endif
