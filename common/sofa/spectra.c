#include "sofa/spectra.h"

#include "base/maths.h"
#include "base/memory.h"
#include "head/hrirs.h"

#define FINEST_UNEVEN_STEP_HZ 20.0

/* An even grid keeps its own step, so that its values are used as they are. */
static double step_hz(const float *frequency_hz, int count)
{
    const double mean_hz = (double)(frequency_hz[count - 1] - frequency_hz[0]) / (count - 1);
    double least_hz = mean_hz;
    for (int k = 1; k < count; k++) {
        const double gap_hz = (double)(frequency_hz[k] - frequency_hz[k - 1]);
        if (!(gap_hz > 0.0))
            return (double)NAN;
        least_hz = tg_min(least_hz, gap_hz);
    }
    return least_hz > 0.99 * mean_hz ? mean_hz : tg_max(least_hz, FINEST_UNEVEN_STEP_HZ);
}

bool tg_spectra_init(tg_spectra *spectra, const float *frequency_hz, int count, tg_error *error)
{
    *spectra = (tg_spectra){.frequency_hz = frequency_hz, .count = count};
    const double top_hz = count > 1 ? (double)frequency_hz[count - 1] : 0.0;
    const double steps = count > 1 ? top_hz / step_hz(frequency_hz, count) : 0.0;
    spectra->rate_hz = 2.0 * top_hz;
    if (!(steps >= 2.0 && steps <= 1e6 && frequency_hz[0] >= 0.0F &&
          spectra->rate_hz >= TG_MIN_RATE_HZ && spectra->rate_hz <= TG_MAX_RATE_HZ))
        return TG_FAIL(error, "N is not the frequencies of its spectra, ascending to 2 kHz or "
                              "more; give them in hertz");
    spectra->taps = 2 * (int)lround(steps);
    spectra->fft = tg_fft_new(spectra->taps);
    spectra->bins = TG_NEW(float complex, spectra->taps / 2 + 1);
    return (spectra->fft && spectra->bins) || TG_FAIL_MEMORY(error);
}

void tg_spectra_release(tg_spectra *spectra)
{
    tg_fft_free(spectra->fft);
    tg_free(spectra->bins);
}

typedef struct {
    double hz, magnitude, phase;
    double slope; /* of the phase, in radians per hertz */
} point;

/* The phase is unwrapped to what the delay so far predicts, which holds where steps are wide. */
static point point_after(const point *last, double hz, double real, double imaginary)
{
    const double predicted = last->phase + last->slope * (hz - last->hz);
    const double phase = predicted + remainder(atan2(imaginary, real) - predicted, 2.0 * TG_PI);
    return (point){hz, hypot(real, imaginary), phase, hz > 0.0 ? phase / hz : 0.0};
}

void tg_spectra_response(const tg_spectra *spectra, const float *real, const float *imaginary,
                         float *response)
{
    /* Below the first frequency its level is held, with a constant delay. */
    point above = {.magnitude = hypot((double)real[0], (double)imaginary[0])};
    point below = above;
    int next = 0;
    for (int k = 0; k <= spectra->taps / 2; k++) {
        const double hz = k * spectra->rate_hz / spectra->taps;
        for (; next < spectra->count && (next == 0 || above.hz < hz); next++) {
            below = above;
            above = point_after(&below, (double)spectra->frequency_hz[next], (double)real[next],
                                (double)imaginary[next]);
        }
        const double share = above.hz > below.hz ? (hz - below.hz) / (above.hz - below.hz) : 1.0;
        const double phase = below.phase + share * (above.phase - below.phase);
        const double magnitude =
            (below.magnitude + share * (above.magnitude - below.magnitude)) / spectra->taps;
        spectra->bins[k] = (float complex)(magnitude * cexp(phase * (double complex)I));
    }
    tg_fft_inverse(spectra->fft, spectra->bins, response);
}
