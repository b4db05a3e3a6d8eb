/* The DFT of real samples, of any even size. It is for analysis; dft.h has the one that plays. */
#ifndef TG_DSP_FFT_H
#define TG_DSP_FFT_H

#include <complex.h>

typedef struct tg_fft tg_fft;

/* NULL if memory runs out. One thread at a time may use it. */
tg_fft *tg_fft_new(int size);
void tg_fft_free(tg_fft *fft);

/* The least even size from this one on with no prime factor above 5. The time for a transform grows
 * with the sum of the factors. */
int tg_fft_fast_size(int least_size);

/* There are size / 2 + 1 bins. */
void tg_fft_forward(tg_fft *fft, const float *samples, float complex *bins);

/* Undoes that, but for a factor of `size`. The bins are overwritten. */
void tg_fft_inverse(tg_fft *fft, float complex *bins, float *samples);

#endif
