#include "hearing/dtf.h"

#include "base/memory.h"

#include <complex.h>
#include <float.h>
#include <kiss_fftr.h>
#include <string.h>

struct tg_dtf {
    const tg_hrirs *hrirs;
    int ear, taps;
    kiss_fftr_cfg forward, inverse;
    float *samples;
    kiss_fft_cpx *bins;
    double complex *factors;
};

static void transform(tg_dtf *d, int direction)
{
    d->samples[d->taps - 1] = 0.0F;
    memcpy(d->samples, tg_hrirs_at(d->hrirs, direction, d->ear),
           (size_t)d->hrirs->taps * sizeof(float));
    kiss_fftr(d->forward, d->samples, d->bins);
}

/* The mean of the logarithms, given minimum phase by folding its cepstrum. */
static void find_factors(tg_dtf *d)
{
    const int half = d->taps / 2;
    for (int i = 0; i < d->hrirs->count; i++) {
        transform(d, i);
        for (int k = 0; k <= half; k++)
            d->factors[k] +=
                log(sqrt(tg_square((double)d->bins[k].r) + tg_square((double)d->bins[k].i)) +
                    DBL_EPSILON);
    }
    for (int k = 0; k <= half; k++)
        d->bins[k] =
            (kiss_fft_cpx){(float)(creal(d->factors[k]) / d->hrirs->count / d->taps), 0.0F};
    kiss_fftri(d->inverse, d->bins, d->samples);
    for (int n = 1; n < d->taps; n++)
        d->samples[n] *= (float)((n < half) + (n <= half));
    kiss_fftr(d->forward, d->samples, d->bins);
    for (int k = 0; k <= half; k++) {
        const double hz = k * d->hrirs->rate_hz / d->taps;
        const double complex logarithm =
            (double)d->bins[k].r + (double complex)I * (double)d->bins[k].i;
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
                  kiss_fftr_alloc(taps, 0, NULL, NULL),
                  kiss_fftr_alloc(taps, 1, NULL, NULL),
                  TG_NEW(float, taps),
                  TG_NEW(kiss_fft_cpx, taps / 2 + 1),
                  TG_NEW(double complex, taps / 2 + 1)};
    if (d->forward && d->inverse && d->samples && d->bins && d->factors) {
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
    kiss_fftr_free(dtf->forward);
    kiss_fftr_free(dtf->inverse);
    tg_free(dtf->samples);
    tg_free(dtf->bins);
    tg_free(dtf->factors);
    tg_free(dtf);
}

const float *tg_dtf_of(tg_dtf *dtf, int direction)
{
    transform(dtf, direction);
    for (int k = 0; k <= dtf->taps / 2; k++) {
        const double complex value =
            dtf->factors[k] * ((double)dtf->bins[k].r + (double complex)I * (double)dtf->bins[k].i);
        dtf->bins[k] = (kiss_fft_cpx){(float)creal(value), (float)cimag(value)};
    }
    kiss_fftri(dtf->inverse, dtf->bins, dtf->samples);
    return dtf->samples;
}
