#include "fit/itd.h"

#include "base/memory.h"
#include "dsp/fft.h"
#include "head/traits.h"

#include <assert.h>
#include <string.h>

#define CORNER_HZ 1500.0
#define TOP_HZ 6000.0        /* the low-pass leaves -48 dB here */
#define MIN_TRANSFORM_S 0.02 /* room for the cascades and the low-pass to decay */

struct tg_itd_meter {
    double rate_hz;
    int size;
    int bin_count; /* up to TOP_HZ */
    tg_fft *fft;
    float *samples;
    float complex *bins;
    double *frequency_hz;
    double complex *response;
    double complex *cross; /* the right ear times the left's conjugate */
};

tg_itd_meter *tg_itd_meter_new(double rate_hz, int taps)
{
    tg_itd_meter *meter = TG_NEW(tg_itd_meter, 1);
    if (!meter)
        return NULL;
    const int size = tg_power_of_two_above(tg_max_int(2 * taps, (int)(MIN_TRANSFORM_S * rate_hz)));
    const int bin_count = tg_min_int((int)(TOP_HZ / rate_hz * size), size / 2);
    *meter = (tg_itd_meter){.rate_hz = rate_hz,
                            .size = size,
                            .bin_count = bin_count,
                            .fft = tg_fft_new(size),
                            .samples = TG_NEW(float, size),
                            .bins = TG_NEW(float complex, size / 2 + 1),
                            .frequency_hz = TG_NEW(double, bin_count),
                            .response = TG_NEW(double complex, bin_count),
                            .cross = TG_NEW(double complex, bin_count)};
    if (!meter->fft || !meter->samples || !meter->bins || !meter->frequency_hz ||
        !meter->response || !meter->cross) {
        tg_itd_meter_free(meter);
        return NULL;
    }
    for (int k = 0; k < bin_count; k++)
        meter->frequency_hz[k] = k * rate_hz / size;
    return meter;
}

void tg_itd_meter_free(tg_itd_meter *meter)
{
    if (!meter)
        return;
    tg_fft_free(meter->fft);
    tg_free(meter->samples);
    tg_free(meter->bins);
    tg_free(meter->frequency_hz);
    tg_free(meter->response);
    tg_free(meter->cross);
    tg_free(meter);
}

static void start_with_low_pass(tg_itd_meter *meter)
{
    for (int k = 0; k < meter->bin_count; k++)
        meter->cross[k] =
            1.0 / (1.0 + tg_square(tg_square(tg_square(meter->frequency_hz[k] / CORNER_HZ))));
}

static void include_response(tg_itd_meter *meter, int ear)
{
    for (int k = 0; k < meter->bin_count; k++)
        meter->cross[k] *= ear == TG_LEFT ? conj(meter->response[k]) : meter->response[k];
}

static double peak_lag_frames(tg_itd_meter *meter)
{
    const int size = meter->size;
    memset(meter->bins, 0, (size_t)(size / 2 + 1) * sizeof *meter->bins);
    for (int k = 0; k < meter->bin_count; k++)
        meter->bins[k] = (float complex)meter->cross[k];
    tg_fft_inverse(meter->fft, meter->bins, meter->samples);
    int top = 0;
    for (int n = 1; n < size; n++)
        top = meter->samples[n] > meter->samples[top] ? n : top;
    const double before = (double)meter->samples[(top + size - 1) % size];
    const double after = (double)meter->samples[(top + 1) % size];
    const double curvature = before + after - 2.0 * (double)meter->samples[top];
    return (top < size / 2 ? top : top - size) +
           (curvature < 0.0 ? (before - after) / (2.0 * curvature) : 0.0);
}

double tg_itd_of_hrirs_us(tg_itd_meter *meter, const tg_hrirs *hrirs, int direction)
{
    assert(hrirs->rate_hz == meter->rate_hz && 2 * hrirs->taps <= meter->size);
    start_with_low_pass(meter);
    for (int ear = 0; ear < TG_EARS; ear++) {
        memset(meter->samples, 0, (size_t)meter->size * sizeof(float));
        memcpy(meter->samples, tg_hrirs_at(hrirs, direction, ear),
               (size_t)hrirs->taps * sizeof(float));
        tg_fft_forward(meter->fft, meter->samples, meter->bins);
        for (int k = 0; k < meter->bin_count; k++)
            meter->response[k] = (double complex)meter->bins[k];
        include_response(meter, ear);
    }
    const float *delay_frames = &hrirs->delay_frames[direction * TG_EARS];
    const double stored_frames = (double)(delay_frames[TG_RIGHT] - delay_frames[TG_LEFT]);
    return (peak_lag_frames(meter) + stored_frames) / meter->rate_hz * 1e6;
}

static void include_cascades(tg_itd_meter *meter, const tg_cascade first[TG_EARS],
                             const tg_cascade second[TG_EARS])
{
    for (int i = 0; i < 2 * TG_EARS; i++) {
        const int ear = i % TG_EARS;
        tg_cascade_response(i < TG_EARS ? &first[ear] : &second[ear], meter->rate_hz,
                            meter->frequency_hz, meter->bin_count, meter->response);
        include_response(meter, ear);
    }
}

double tg_itd_of_cascades_us(tg_itd_meter *meter, const tg_cascade first[TG_EARS],
                             const tg_cascade second[TG_EARS])
{
    start_with_low_pass(meter);
    include_cascades(meter, first, second);
    return peak_lag_frames(meter) / meter->rate_hz * 1e6;
}

/* Whole frames of delay only shift the cross-correlation. They are added afterwards, so that a long
 * delay cannot wrap round the transform. */
double tg_itd_of_entry_us(tg_itd_meter *meter, const tg_entry *entry,
                          const tg_cascade common[TG_EARS])
{
    const double lag_frames =
        (double)(entry->delay_us[TG_RIGHT] - entry->delay_us[TG_LEFT]) * 1e-6 * meter->rate_hz;
    const double whole_frames = round(lag_frames);
    const double rad_per_bin = -2.0 * TG_PI * (lag_frames - whole_frames) / meter->size;
    start_with_low_pass(meter);
    include_cascades(meter, entry->cascades, common);
    for (int k = 0; k < meter->bin_count; k++)
        meter->cross[k] *= cexp(rad_per_bin * k * (double complex)I);
    return (peak_lag_frames(meter) + whole_frames) / meter->rate_hz * 1e6;
}

double tg_sphere_itd_us(tg_vec3 direction, double radius_m)
{
    /* Woodworth's formula is for high frequencies. Below 1.5 kHz the exact series gives about this
     * much more. */
    const double low_frequency_factor = 1.17;
    const double y = tg_clamp(direction.y, -1.0, 1.0);
    return low_frequency_factor * (asin(y) + y) * radius_m / TG_SOUND_M_PER_S * 1e6;
}

double tg_radius_from_itds_m(const tg_vec3 *directions, const float *itd_us, int count)
{
    double correlation = 0.0;
    double norm = 0.0;
    for (int i = 0; i < count; i++) {
        const double us_per_m = tg_sphere_itd_us(directions[i], 1.0);
        correlation += us_per_m * (double)itd_us[i];
        norm += us_per_m * us_per_m;
    }
    /* A median plane alone, or two ears alike, say nothing of the size. */
    return norm > 1e6 && correlation / norm > 0.03 ? correlation / norm : TG_AVERAGE_RADIUS_M;
}
