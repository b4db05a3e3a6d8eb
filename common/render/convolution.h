/* One sound through a pair of FIR filters, without delay. Whole chunks are convolved by spectra,
 * and shorter ones sample by sample. */
#ifndef TG_RENDER_CONVOLUTION_H
#define TG_RENDER_CONVOLUTION_H

#include "render/fir.h"

/* What the convolutions with one head share. */
typedef struct {
    const tg_kernels *kernels;
    int max_taps;
    int partition_count; /* the chunks that a filter may reach back over */
    int history_frames;
    tg_dft twiddles;
} tg_convolution_config;

void tg_convolution_config_init(tg_convolution_config *config, const tg_measured *head);

typedef struct {
    const float *now; /* the last chunk, with the history before it */
    int frames;
    bool has_spectra; /* that end with that chunk */
    float *samples;   /* a ring buffer stored twice, so that any span of it is contiguous */
    int position;
    tg_dft *spectra;
    int newest_spectrum;
} tg_convolution_input;

/* Release both whether or not their init succeeds. */
bool tg_convolution_input_init(tg_convolution_input *input, const tg_convolution_config *config);
void tg_convolution_input_release(tg_convolution_input *input);

void tg_convolution_input_append(tg_convolution_input *input, const tg_convolution_config *config,
                                 const float *chunk, int frames);

typedef struct {
    tg_fir firs[TG_EARS];
    bool has_spectra; /* clear it when the taps change */
    tg_dft *spectra;
    int first_partition, partition_count;
} tg_fir_pair;

bool tg_fir_pair_init(tg_fir_pair *pair, const tg_convolution_config *config);
void tg_fir_pair_release(tg_fir_pair *pair);

/* The last chunk of the input. */
void tg_convolve_pair(const tg_convolution_config *config, const tg_convolution_input *input,
                      tg_fir_pair *pair, tg_stereo *sound);

#endif
