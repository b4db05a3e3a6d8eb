#include "dsp/resample.h"

#include "base/maths.h"
#include "base/memory.h"

/* Kaiser's window with these is flat to 0.92 of the cutoff and 80 dB down beyond 1.08. */
enum {
    ZERO_CROSSINGS = 32,
    POINTS_PER_CROSSING = 256,
    KERNEL_POINTS = ZERO_CROSSINGS * POINTS_PER_CROSSING
};

#define KAISER_BETA 8.0

static double bessel_i0(double x)
{
    double sum = 1.0;
    double term = 1.0;
    for (int k = 1; k < 25; k++) {
        term *= tg_square(x / (2 * k));
        sum += term;
    }
    return sum;
}

bool tg_resampler_init(tg_resampler *resampler, double from_hz, double to_hz)
{
    const double cutoff = tg_min(to_hz / from_hz, 1.0);
    *resampler = (tg_resampler){from_hz / to_hz, cutoff, ZERO_CROSSINGS / cutoff,
                                TG_NEW(float, KERNEL_POINTS + 2)};
    const double scale = cutoff / bessel_i0(KAISER_BETA);
    for (int i = 0; resampler->kernel && i < KERNEL_POINTS; i++) {
        const double x = TG_PI * i / POINTS_PER_CROSSING;
        const double window =
            bessel_i0(KAISER_BETA * sqrt(1.0 - tg_square((double)i / KERNEL_POINTS)));
        resampler->kernel[i] = (float)(scale * window * (i ? sin(x) / x : 1.0));
    }
    return resampler->kernel != NULL;
}

void tg_resampler_release(tg_resampler *resampler)
{
    tg_free(resampler->kernel);
    resampler->kernel = NULL;
}

void tg_resample(const tg_resampler *resampler, const float *in, int in_count, double offset,
                 float *out, int out_count)
{
    const double points_per_sample = resampler->cutoff * POINTS_PER_CROSSING;
    for (int n = 0; n < out_count; n++) {
        const double at = n * resampler->step + offset;
        const int last = (int)tg_min(floor(at + resampler->reach), in_count - 1);
        float sum = 0.0F;
        for (int i = (int)tg_max(ceil(at - resampler->reach), 0.0); i <= last; i++) {
            const double point = fabs(i - at) * points_per_sample;
            const float *kernel = &resampler->kernel[(int)point];
            sum += in[i] * (kernel[0] + (float)(point - (int)point) * (kernel[1] - kernel[0]));
        }
        out[n] = sum;
    }
}
