#include "hearing/speech.h"

#include "dsp/erb.h"

#include <complex.h>
#include <stdlib.h>

/* Bands are half an ERB apart, from 140 Hz to 9 kHz. */
enum { BANDS = 60, BINS = 500 };

#define BIN_HZ 20.0
#define LEVEL_JITTER 0.25
#define TIME_JITTER_S 105e-6
#define HORIZONTAL_DEG 2.5

typedef struct {
    double power[TG_EARS];
    double complex cross;
} band;

static double centre_hz_of(int index)
{
    return tg_erb_frequency_hz(4.5 + 0.5 * index);
}

/* The band importance of the Speech Intelligibility Index (ANSI S3.5), by third octaves from 160
 * Hz, times a band's own width in octaves. */
static double importance_of(int index)
{
    static const double thirds[] = {0.0083, 0.0095, 0.0150, 0.0289, 0.0440, 0.0578,
                                    0.0653, 0.0711, 0.0818, 0.0844, 0.0882, 0.0898,
                                    0.0868, 0.0844, 0.0771, 0.0527, 0.0364, 0.0185};
    const int third = (int)lround(10.0 * log10(centre_hz_of(index) / 158.5));
    return third >= 0 && third < TG_COUNT(thirds)
               ? thirds[third] * log2(centre_hz_of(index + 1) / centre_hz_of(index - 1))
               : 0.0;
}

static double complex response_at(const tg_hrirs *hrirs, int direction, int ear, double hz)
{
    const double complex exponent = -2.0 * TG_PI * (double complex)I * hz / hrirs->rate_hz;
    const double complex z = cexp(exponent);
    const float *samples = tg_hrirs_at(hrirs, direction, ear);
    double complex sum = 0.0;
    for (int n = hrirs->taps - 1; n >= 0; n--)
        sum = sum * z + (double)samples[n];
    return sum * cexp(exponent * (double)hrirs->delay_frames[direction * TG_EARS + ear]);
}

static void add_bands(const tg_hrirs *hrirs, int direction, band bands[BANDS])
{
    for (int bin = 1; bin <= BINS && bin * BIN_HZ < hrirs->rate_hz / 2.0; bin++) {
        const double complex left = response_at(hrirs, direction, TG_LEFT, bin * BIN_HZ);
        const double complex right = response_at(hrirs, direction, TG_RIGHT, bin * BIN_HZ);
        for (int i = 0; i < BANDS; i++) {
            const double weight = tg_gammatone_power(centre_hz_of(i), bin * BIN_HZ);
            bands[i].power[TG_LEFT] += weight * creal(left * conj(left));
            bands[i].power[TG_RIGHT] += weight * creal(right * conj(right));
            bands[i].cross += weight * left * conj(right);
        }
    }
}

static double release_db(const band speech[BANDS], const band noise[BANDS])
{
    double sum_db = 0.0;
    double total = 0.0;
    for (int i = 0; i < BANDS; i++) {
        const double *power = noise[i].power;
        const double better_ear = tg_max(speech[i].power[TG_LEFT] / power[TG_LEFT],
                                         speech[i].power[TG_RIGHT] / power[TG_RIGHT]);
        const double k = (1.0 + tg_square(LEVEL_JITTER)) *
                         exp(tg_square(2.0 * TG_PI * centre_hz_of(i) * TIME_JITTER_S));
        const double coherence = cabs(noise[i].cross) / sqrt(power[TG_LEFT] * power[TG_RIGHT]);
        const double unmasking =
            (k - cos(carg(speech[i].cross) - carg(noise[i].cross))) / (k - coherence);
        sum_db += importance_of(i) * 10.0 * log10(better_ear * tg_max(unmasking, 1.0));
        total += importance_of(i);
    }
    return sum_db / total;
}

bool tg_release_from_masking(const tg_hrirs *hrirs, tg_releases *releases, tg_error *error)
{
    int front = 0;
    for (int i = 1; i < hrirs->count; i++)
        front = hrirs->directions[i].x > hrirs->directions[front].x ? i : front;
    if (hrirs->count == 0 ||
        tg_angle_between_deg(hrirs->directions[front], TG_FRONT) > 2.0 * HORIZONTAL_DEG)
        return TG_FAIL(
            error, "it was not measured straight ahead, where the speech is; use a head that was");
    band speech[BANDS] = {0};
    add_bands(hrirs, front, speech);
    const double ring_deg = tg_elevation_deg(hrirs->directions[front]);
    releases->count = 0;
    for (int i = 0; i < hrirs->count && releases->count < TG_MAX_AZIMUTHS; i++) {
        if (fabs(tg_elevation_deg(hrirs->directions[i]) - ring_deg) > 0.5)
            continue;
        band noise[BANDS] = {0};
        add_bands(hrirs, i, noise);
        const double azimuth_deg = round(100.0 * tg_azimuth_deg(hrirs->directions[i])) / 100.0;
        releases->at[releases->count++] = (struct tg_release){
            azimuth_deg <= -180.0 ? 180.0 : azimuth_deg, release_db(speech, noise)};
    }
    qsort(releases->at, (size_t)releases->count, sizeof releases->at[0], tg_compare_doubles);
    return true;
}
