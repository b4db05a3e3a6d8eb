/* Impulse responses from complex spectra at any ascending frequencies. */
#ifndef TG_SOFA_SPECTRA_H
#define TG_SOFA_SPECTRA_H

#include "base/error.h"
#include "dsp/fft.h"

typedef struct {
    const float *frequency_hz; /* is not copied */
    int count;
    double rate_hz; /* twice the highest frequency */
    int taps;
    tg_fft *fft;
    float complex *bins;
} tg_spectra;

/* Release it even if this fails. */
bool tg_spectra_init(tg_spectra *spectra, const float *frequency_hz, int count, tg_error *error);
void tg_spectra_release(tg_spectra *spectra);

/* The response is periodic, so it may be wrapped round. */
void tg_spectra_response(const tg_spectra *spectra, const float *real, const float *imaginary,
                         float *response);

#endif
