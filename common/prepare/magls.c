#include "prepare/magls.h"

#include "base/cholesky.h"
#include "base/memory.h"
#include "dsp/kernels.h"

#include <complex.h>

#define LEAD_S 0.00025 /* the delay beyond the head's own, which leaves room for pre-ringing */
#define RINGING_S 0.0012
#define SHORTEST_S 0.0026
#define HIGHEST_CUT_OFF_HZ 1800.0 /* above it, the ITD gains less than the levels lose */
#define CUT_OFF_HZ_PER_ORDER 600.0

/* The error that is heard is in decibels, so a quiet direction counts for more: by its power, and
 * a floor under that, to this exponent. */
#define WEIGHT_EXPONENT (-0.75F)
#define WEIGHT_FLOOR 0.01F

#define LEAST_PIVOT_SHARE 1e-7

enum { DIRECTIONS = 10 * TG_CHUNK, PHASE_ITERATIONS = 6, MAX_TAPS = 2048 };

/* A number for each direction. */
typedef struct {
    float at[DIRECTIONS];
} pattern;

typedef struct {
    pattern real, imaginary;
} complex_pattern;

typedef struct {
    double real[TG_MAX_HARMONICS], imaginary[TG_MAX_HARMONICS];
} coefficients;

/* The transform has twice as many points as the filters have taps, so there are taps + 1 bins. */
typedef struct {
    const tg_kernels *kernels;
    tg_decoder *decoder;
    int channel_count, bin_count;
    tg_vec3 directions[DIRECTIONS];
    pattern harmonics[TG_MAX_HARMONICS];
    pattern weighted[TG_MAX_HARMONICS];                 /* for one bin */
    double factor[TG_MAX_HARMONICS * TG_MAX_HARMONICS]; /* of its normal equations */
    double frequency_hz[MAX_TAPS + 1];
    double complex spectrum[MAX_TAPS + 1];
    double sums[TG_MAX_HARMONICS][MAX_TAPS]; /* of the inverse transform */
    complex_pattern targets[];               /* for each bin */
} design;

static void spread_directions(design *d)
{
    for (int i = 0; i < DIRECTIONS; i++) {
        d->directions[i] = tg_spiral_direction(i, DIRECTIONS);
        double values[TG_MAX_HARMONICS];
        tg_harmonics(d->directions[i], d->decoder->order, values);
        for (int c = 0; c < d->channel_count; c++)
            d->harmonics[c].at[i] = (float)values[c];
    }
}

static double complex delay_at(const design *d, int bin, double delay_frames)
{
    return cexp(-(double complex)I * (TG_PI * bin * delay_frames / d->decoder->taps));
}

static double power_of(double complex value)
{
    return tg_square(creal(value)) + tg_square(cimag(value));
}

/* Returns the mean delay, weighted by each direction's energy. */
static double find_targets(design *d, int ear)
{
    const tg_head *head = d->decoder->head;
    const double rate_hz = head->traits.rate_hz;
    double energy = 0.0;
    double moment = 0.0;
    for (int i = 0; i < DIRECTIONS; i++) {
        tg_row_storage storage;
        const tg_blend blend = tg_head_lookup(head, d->directions[i], &storage);
        const tg_shape shape = tg_blend_shape(&blend, ear, head->rows.section_count);
        const tg_cascade cascade = tg_shape_to_cascade(&shape, rate_hz);
        tg_cascade_response(&cascade, rate_hz, d->frequency_hz, d->bin_count, d->spectrum);
        const double delay_frames =
            tg_blend_delay_frames(&blend, ear) + TG_MIN_DELAY + LEAD_S * rate_hz;
        const double complex step = delay_at(d, 1, delay_frames);
        double complex delay = 1.0;
        for (int k = 0; k < d->bin_count; k++) {
            const double complex value = d->spectrum[k] * delay;
            d->targets[k].real.at[i] = (float)creal(value);
            d->targets[k].imaginary.at[i] = (float)cimag(value);
            energy += power_of(value);
            moment += power_of(value) * delay_frames;
            delay *= step;
        }
    }
    return moment / energy;
}

static float dot(const design *d, const pattern *a, const pattern *b)
{
    return d->kernels->dot(a->at, b->at, DIRECTIONS);
}

static float mean_power(const design *d, const complex_pattern *p)
{
    return (dot(d, &p->real, &p->real) + dot(d, &p->imaginary, &p->imaginary)) / DIRECTIONS;
}

static float power_at(const complex_pattern *p, int i)
{
    return p->real.at[i] * p->real.at[i] + p->imaginary.at[i] * p->imaginary.at[i];
}

static void set_up_equations(design *d, const complex_pattern *target, float exponent)
{
    const float mean = mean_power(d, target);
    pattern weights;
    for (int i = 0; i < DIRECTIONS; i++)
        weights.at[i] = powf(power_at(target, i) / mean + WEIGHT_FLOOR, exponent);
    for (int c = 0; c < d->channel_count; c++) {
        for (int i = 0; i < DIRECTIONS; i++)
            d->weighted[c].at[i] = weights.at[i] * d->harmonics[c].at[i];
        for (int other = 0; other <= c; other++)
            d->factor[c * d->channel_count + other] =
                (double)dot(d, &d->weighted[c], &d->harmonics[other]);
    }
    tg_cholesky_factor(d->factor, d->channel_count, LEAST_PIVOT_SHARE);
}

static void fit(const design *d, const pattern *target, double *values)
{
    for (int c = 0; c < d->channel_count; c++)
        values[c] = (double)dot(d, &d->weighted[c], target);
    tg_cholesky_solve(d->factor, d->channel_count, values);
}

static void synthesise(const design *d, const double *values, pattern *result)
{
    *result = (pattern){0};
    for (int c = 0; c < d->channel_count; c++) {
        const tg_ramp gain = {(float)values[c], (float)values[c]};
        for (int i = 0; i < DIRECTIONS; i += TG_CHUNK)
            d->kernels->add(result->at + i, d->harmonics[c].at + i, gain, TG_CHUNK);
    }
}

/* Replaces `response` with the nearest that the harmonics give. */
static void project(const design *d, complex_pattern *response, coefficients *w)
{
    fit(d, &response->real, w->real);
    fit(d, &response->imaginary, w->imaginary);
    synthesise(d, w->real, &response->real);
    synthesise(d, w->imaginary, &response->imaginary);
}

/* Gives the response the target's levels, and turns its phases. */
static void take_levels(complex_pattern *response, const complex_pattern *target,
                        double complex turn)
{
    const float c = (float)creal(turn);
    const float s = (float)cimag(turn);
    for (int i = 0; i < DIRECTIONS; i++) {
        const float gain = sqrtf(power_at(target, i) / (power_at(response, i) + 1e-20F));
        const float real = response->real.at[i];
        const float imaginary = response->imaginary.at[i];
        response->real.at[i] = gain * (real * c - imaginary * s);
        response->imaginary.at[i] = gain * (real * s + imaginary * c);
    }
}

/* One term of the inverse transform. */
static void add_bin(design *d, int bin, const coefficients *w, double gain)
{
    const int taps = d->decoder->taps;
    const double complex step = delay_at(d, bin, -1.0);
    double complex wave = gain * (bin == 0 || bin == taps ? 0.5 : 1.0) / taps;
    for (int n = 0; n < taps; n++) {
        for (int c = 0; c < d->channel_count; c++)
            d->sums[c][n] += w->real[c] * creal(wave) - w->imaginary[c] * cimag(wave);
        wave *= step;
    }
}

/* The last quarter fades out. */
static void take_filters(design *d, int ear)
{
    const int taps = d->decoder->taps;
    for (int c = 0; c < d->channel_count; c++) {
        float *filter = d->decoder->filters + tg_decoder_offset(d->decoder, c, ear);
        for (int n = 0; n < taps; n++) {
            filter[n] = (float)(d->sums[c][n] * tg_smooth_step(4.0 * (taps - n) / taps));
            d->sums[c][n] = 0.0;
        }
    }
}

static bool design_ear(design *d, int ear, const tg_work *work, tg_error *error)
{
    const double cut_off_hz =
        tg_min(CUT_OFF_HZ_PER_ORDER * (d->decoder->order + 0.5), HIGHEST_CUT_OFF_HZ);
    const double complex advance = delay_at(d, 1, find_targets(d, ear));
    complex_pattern response = d->targets[0];
    coefficients w = {0};
    for (int k = 0; k < d->bin_count; k++) {
        const complex_pattern *target = &d->targets[k];
        const bool keeps_phase = d->frequency_hz[k] <= cut_off_hz;
        set_up_equations(d, target, keeps_phase ? 0.0F : WEIGHT_EXPONENT);
        for (int i = 0; i < (keeps_phase ? 1 : PHASE_ITERATIONS); i++) {
            if (keeps_phase)
                response = *target;
            else
                take_levels(&response, target, i == 0 ? advance : 1.0);
            project(d, &response, &w);
        }
        /* A fit loses power, and a diffuse field should keep its level. */
        add_bin(d, k, &w, sqrt((double)(mean_power(d, target) / mean_power(d, &response))));
        if (!tg_work_continues(work, (ear + (double)k / d->bin_count) / TG_EARS, error))
            return false;
    }
    take_filters(d, ear);
    return true;
}

static int taps_for(const tg_head *head)
{
    const double rate_hz = head->traits.rate_hz;
    const double needed = head->max_delay_frames + TG_MIN_DELAY + (LEAD_S + RINGING_S) * rate_hz;
    return tg_min_int(tg_round_up((int)tg_max(needed, SHORTEST_S * rate_hz), TG_CONVOLVE_MULTIPLE),
                      MAX_TAPS);
}

static bool design_decoder(design *d, tg_decoder *decoder, const tg_work *work, tg_error *error)
{
    d->kernels = tg_kernels_best();
    d->decoder = decoder;
    d->channel_count = tg_harmonic_count(decoder->order);
    d->bin_count = decoder->taps + 1;
    /* The bilinear transform has no value at half the rate itself. */
    for (int k = 0; k < d->bin_count; k++)
        d->frequency_hz[k] =
            tg_min(0.5 * k / decoder->taps, 0.4999) * decoder->head->traits.rate_hz;
    spread_directions(d);
    return design_ear(d, TG_LEFT, work, error) && design_ear(d, TG_RIGHT, work, error);
}

tg_decoder *tg_magls_decoder(const tg_head *head, int order, const tg_work *work, tg_error *error)
{
    const int taps = taps_for(head);
    const size_t values = (size_t)(tg_harmonic_count(order) * TG_EARS * taps);
    tg_decoder *decoder = tg_allocate(1, sizeof *decoder + values * sizeof(float));
    design *d = tg_allocate(1, sizeof *d + (size_t)(taps + 1) * sizeof(complex_pattern));
    if (decoder)
        *decoder = (tg_decoder){head, order, taps};
    const bool ok = decoder && d ? design_decoder(d, decoder, work, error) : TG_FAIL_MEMORY(error);
    tg_free(d);
    if (!ok)
        tg_free(decoder);
    return ok ? decoder : NULL;
}
