/* The DFT of two chunks, for convolving a chunk at a time by overlap-save. */
#ifndef TG_DSP_DFT_H
#define TG_DSP_DFT_H

#include "dsp/filter.h"

enum {
    TG_DFT_POINTS = 2 * TG_CHUNK,
    TG_DFT_COLUMNS = 8, /* the points are taken as a matrix, row by row */
    TG_DFT_ROWS = TG_DFT_POINTS / TG_DFT_COLUMNS,
};

/* Samples, or bins in an order that only the kernels know. */
typedef struct {
    _Alignas(64) float real[TG_DFT_POINTS];
    float imaginary[TG_DFT_POINTS];
} tg_dft;

/* The twiddle factors between the transforms of the columns and those of the rows. */
static inline void tg_set_twiddles(tg_dft *twiddles)
{
    for (int i = 0; i < TG_DFT_POINTS; i++) {
        const int turns = i / TG_DFT_COLUMNS * (i % TG_DFT_COLUMNS);
        twiddles->real[i] = (float)cos(2.0 * TG_PI * turns / TG_DFT_POINTS);
        twiddles->imaginary[i] = (float)-sin(2.0 * TG_PI * turns / TG_DFT_POINTS);
    }
}

/* A uniformly partitioned convolution. filters[i] is the spectrum of a chunk of taps and a chunk of
 * zeros, with the left ear as its real part and the right as its imaginary one. It meets the input
 * from i chunks before that at `first_input`. */
typedef struct {
    const tg_dft *twiddles;
    const tg_dft *filters;
    int count;
    const tg_dft *inputs; /* a ring, each of a chunk and the one before it */
    int first_input, input_count;
} tg_partitions;

#endif
