#include "tools/export_responses.h"

#include "base/memory.h"
#include "dsp/curve.h"
#include "head/hrirs.h"

#include <string.h>

#define LONGEST_S 0.2 /* a longer response would be read back as a room's */
#define LOWEST_HZ 20.0
#define HIGHEST_HZ 20000.0
#define TOLERANCE_DB 0.09

enum { FEWEST_TAPS = 128, SAMPLE_BITS = 26 };

static int transform_size(const tg_response_recorder *r)
{
    return 2 * tg_power_of_two_above(r->most_taps);
}

bool tg_response_recorder_init(tg_response_recorder *recorder, tragus *scene, double rate_hz)
{
    tg_response_recorder *r = recorder;
    *r = (tg_response_recorder){scene, rate_hz, .most_taps = (int)(LONGEST_S * rate_hz)};
    const int size = transform_size(r);
    r->click = TG_NEW(float, size);
    r->silence = TG_NEW(float, size);
    r->ears[TG_LEFT] = TG_NEW(float, size);
    r->ears[TG_RIGHT] = TG_NEW(float, size);
    r->fft = tg_fft_new(size);
    r->padded = TG_NEW(float, size);
    r->whole = TG_NEW(float complex, size / 2 + 1);
    r->cut = TG_NEW(float complex, size / 2 + 1);
    if (!r->click || !r->silence || !r->ears[TG_LEFT] || !r->ears[TG_RIGHT] || !r->fft ||
        !r->padded || !r->whole || !r->cut)
        return false;
    r->click[0] = 1.0F;
    return true;
}

void tg_response_recorder_release(tg_response_recorder *recorder)
{
    tg_free(recorder->click);
    tg_free(recorder->silence);
    tg_free(recorder->ears[TG_LEFT]);
    tg_free(recorder->ears[TG_RIGHT]);
    tg_fft_free(recorder->fft);
    tg_free(recorder->padded);
    tg_free(recorder->whole);
    tg_free(recorder->cut);
}

static void play(const tg_response_recorder *r, const float *input, int frames)
{
    tragus_process(r->scene, &input, r->ears, frames);
}

/* The source reaches its place in silence. Recording twice the longest response shows what even
 * that leaves out. */
static void record(const tg_response_recorder *r, tg_vec3 direction)
{
    tragus_set_xyz(r->scene, 0, direction.x, direction.y, direction.z);
    play(r, r->silence, r->most_taps);
    play(r, r->click, 2 * r->most_taps);
}

static void transform(const tg_response_recorder *r, int ear, int taps, float complex *bins)
{
    memset(r->padded, 0, (size_t)transform_size(r) * sizeof(float));
    memcpy(r->padded, r->ears[ear], (size_t)taps * sizeof(float));
    tg_fft_forward(r->fft, r->padded, bins);
}

static double power_of(float complex bin)
{
    return tg_square((double)crealf(bin)) + tg_square((double)cimagf(bin)) + 1e-30;
}

static double cutting_error_db(const tg_response_recorder *r, int ear)
{
    const double bins_per_hz = transform_size(r) / r->rate_hz;
    const int last = (int)(tg_min(HIGHEST_HZ, TG_TOP_SHARE_OF_RATE * r->rate_hz) * bins_per_hz);
    transform(r, ear, r->taps, r->cut);
    double worst = 1.0;
    for (int k = (int)(LOWEST_HZ * bins_per_hz); k <= last; k++) {
        const double ratio = power_of(r->cut[k]) / power_of(r->whole[k]);
        worst = tg_max(worst, tg_max(ratio, 1.0 / ratio));
    }
    return tg_power_to_db(worst);
}

static void measure(tg_response_recorder *r, tg_vec3 direction, bool may_grow)
{
    record(r, direction);
    for (int ear = 0; ear < TG_EARS; ear++) {
        transform(r, ear, 2 * r->most_taps, r->whole);
        double error_db = cutting_error_db(r, ear);
        while (may_grow && error_db > TOLERANCE_DB && r->taps < r->most_taps) {
            r->taps = tg_min_int(2 * r->taps, r->most_taps);
            error_db = cutting_error_db(r, ear);
        }
        r->error_db = tg_max(r->error_db, error_db);
    }
}

void tg_response_recorder_choose_length(tg_response_recorder *recorder, const tg_vec3 *directions,
                                        int count, int taps)
{
    recorder->taps = taps ? taps : FEWEST_TAPS;
    for (int i = 0; i < count; i++)
        measure(recorder, directions[i], taps == 0);
}

void tg_fill_responses(void *recorder, tg_vec3 direction, double *values,
                       double delay_frames[TG_EARS])
{
    const tg_response_recorder *r = recorder;
    record(r, direction);
    for (int ear = 0; ear < TG_EARS; ear++) {
        /* With no more digits in the tail than at the peak, the file is a fraction of the size. */
        const float *response = r->ears[ear];
        int exponent = 0;
        frexpf(response[tg_peak_tap(response, r->taps)], &exponent);
        const double step = ldexp(1.0, exponent - SAMPLE_BITS);
        for (int n = 0; n < r->taps; n++)
            values[ear * r->taps + n] = step * round((double)response[n] / step) + 0.0;
        delay_frames[ear] = 0.0;
    }
}
