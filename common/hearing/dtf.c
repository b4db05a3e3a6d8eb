#include "hearing/dtf.h"

#include "base/memory.h"
#include "dsp/fft.h"

#include <float.h>
#include <string.h>

struct tg_dtf {
    const tg_hrirs *hrirs;
    int ear, taps;
    tg_fft *fft;
    float *samples;
    float complex *bins;
    double complex *factors;
};

static void transform(tg_dtf *d, int direction)
{
    d->samples[d->taps - 1] = 0.0F;
    memcpy(d->samples, tg_hrirs_at(d->hrirs, direction, d->ear),
           (size_t)d->hrirs->taps * sizeof(float));
    tg_fft_forward(d->fft, d->samples, d->bins);
}

/* The mean of the logarithms, given minimum phase by folding its cepstrum. */
static void find_factors(tg_dtf *d)
{
    const int half = d->taps / 2;
    for (int i = 0; i < d->hrirs->count; i++) {
        transform(d, i);
        for (int k = 0; k <= half; k++)
            d->factors[k] += log(cabs((double complex)d->bins[k]) + DBL_EPSILON);
    }
    for (int k = 0; k <= half; k++)
        d->bins[k] = (float)(creal(d->factors[k]) / d->hrirs->count / d->taps);
    tg_fft_inverse(d->fft, d->bins, d->samples);
    for (int n = 1; n < d->taps; n++)
        d->samples[n] *= (float)((n < half) + (n <= half));
    tg_fft_forward(d->fft, d->samples, d->bins);
    for (int k = 0; k <= half; k++) {
        const double hz = k * d->hrirs->rate_hz / d->taps;
        const double complex logarithm = (double complex)d->bins[k];
        d->factors[k] = 0.1 / d->taps * (hz >= 50.0 && hz <= 18000.0 ? cexp(-logarithm) : 1.0);
    }
}

tg_dtf *tg_dtf_new(const tg_hrirs *hrirs, int ear, tg_error *error)
{
    tg_dtf *d = TG_NEW(tg_dtf, 1);
    if (!d)
        return TG_NO_MEMORY(error);
    const int taps = tg_dtf_taps(hrirs);
    *d = (tg_dtf){hrirs,
                  ear,
                  taps,
                  tg_fft_new(taps),
                  TG_NEW(float, taps),
                  TG_NEW(float complex, taps / 2 + 1),
                  TG_NEW(double complex, taps / 2 + 1)};
    if (d->fft && d->samples && d->bins && d->factors) {
        find_factors(d);
        return d;
    }
    tg_dtf_free(d);
    return TG_NO_MEMORY(error);
}

void tg_dtf_free(tg_dtf *dtf)
{
    if (!dtf)
        return;
    tg_fft_free(dtf->fft);
    tg_free(dtf->samples);
    tg_free(dtf->bins);
    tg_free(dtf->factors);
    tg_free(dtf);
}

const float *tg_dtf_of(tg_dtf *dtf, int direction)
{
    transform(dtf, direction);
    for (int k = 0; k <= dtf->taps / 2; k++)
        dtf->bins[k] = (float complex)(dtf->factors[k] * (double complex)dtf->bins[k]);
    tg_fft_inverse(dtf->fft, dtf->bins, dtf->samples);
    return dtf->samples;
}
