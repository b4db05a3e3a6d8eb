#include "prepare/basis.h"

#include "base/memory.h"
#include "dsp/kernels.h"

#include <complex.h>
#include <string.h>

#define DETAIL_S 0.00133 /* the details' length; the responses are analysed for twice as long */

enum { POWER_ITERATIONS = 12, PHASE_POINTS = 3 };

/* One ear's responses and filters, all `length` long. */
typedef struct {
    const tg_kernels *kernels;
    tg_basis *basis;
    int ear;
    int length;
    int count;
    int *points;
    float *responses; /* [count] */
    float *residuals; /* [count]: what the filters so far do not explain of each */
    float *filters;   /* [TG_BUSES] */
    float *scratch;   /* [2] */
} decomposition;

static float *row(const decomposition *d, float *rows, int index)
{
    return rows + (ptrdiff_t)index * d->length;
}

static float dot(const decomposition *d, const float *a, const float *b)
{
    return d->kernels->dot(a, b, d->length);
}

static void add_scaled(const decomposition *d, float *to, const float *from, float factor)
{
    for (int n = 0; n < d->length; n += TG_CHUNK)
        d->kernels->add(to + n, from + n, (tg_ramp){factor, factor}, TG_CHUNK);
}

/* The response without its delay. */
static void render_response(const decomposition *d, int index, tg_vec3 direction)
{
    const tg_head *head = d->basis->head;
    tg_group groups[TG_MAX_GROUPS] = {0};
    tg_ears ears;
    tg_row_storage storage;
    const tg_blend blend = tg_head_lookup(head, direction, &storage);
    d->kernels->design(&blend, tg_group_count(head->rows.section_count), groups, &ears);
    tg_groups_restart(groups, TG_MAX_GROUPS);
    for (int n = 0; n < d->length; n += TG_CHUNK) {
        tg_stereo sound = {0};
        sound.ear[d->ear][0] = n == 0 ? ears.gain[d->ear] : 0.0F;
        d->kernels->cascade_single(&(tg_filter){groups, head->rows.section_count, .sound = &sound},
                                   TG_CHUNK);
        memcpy(row(d, d->responses, index) + n, sound.ear[d->ear], sizeof sound.ear[0]);
    }
    for (tg_tier tier = 0; tier < TG_TIERS; tier++) {
        float *timing = (float *)&d->basis->points[tier][d->points[index]].timing;
        timing[d->ear] = ears.delay_frames[d->ear];
        if (d->ear == TG_LEFT)
            timing[TG_EARS] = ears.itd_frames;
    }
}

static void make_bands(const decomposition *d)
{
    for (int band = 0; band < TG_BANDS; band++) {
        tg_band_mixer mixer = tg_band_mixer_for(d->basis->head->traits.rate_hz);
        for (int n = 0; n < d->length; n++)
            row(d, d->filters, band)[n] =
                tg_band_mixer_tick(&mixer, (float)(!n && band == TG_LOW),
                                   (float)(!n && band == TG_MID), (float)(!n && band == TG_HIGH));
    }
}

/* Least squares with the first `count` filters, by Gauss and Seidel: they are nearly orthogonal. */
static void project(const decomposition *d, const float *response, int count, float *weights,
                    float *residual)
{
    memcpy(residual, response, (size_t)d->length * sizeof *residual);
    memset(weights, 0, TG_BUSES * sizeof *weights);
    for (int i = 0; i < 4 * count; i++) {
        const float *filter = row(d, d->filters, i % count);
        const float more = dot(d, residual, filter) / (dot(d, filter, filter) + 1e-20F);
        weights[i % count] += more;
        add_scaled(d, residual, filter, -more);
    }
}

/* The next principal component of the residuals, by power iteration. Each is normalised by the
 * energy of its own response, or the quiet far ear would be ignored. */
static void make_detail(const decomposition *d, int bus)
{
    const int taps = d->basis->detail_taps;
    float *detail = row(d, d->filters, bus);
    float *next = d->scratch;
    for (int n = 0; n < taps; n++)
        detail[n] = 1.0F / (float)(1 + (n * (bus + 2)) % 7);
    for (int round = 0; round < POWER_ITERATIONS; round++) {
        memset(next, 0, (size_t)d->length * sizeof *next);
        for (int i = 0; i < d->count; i++) {
            const float *response = row(d, d->responses, i);
            add_scaled(d, next, row(d, d->residuals, i),
                       dot(d, row(d, d->residuals, i), detail) /
                           (dot(d, response, response) + 1e-20F));
        }
        const float scale = 1.0F / sqrtf(d->kernels->dot(next, next, taps) + 1e-30F);
        for (int n = 0; n < taps; n++)
            detail[n] = next[n] * scale;
    }
    for (int i = 0; i < d->count; i++)
        add_scaled(d, row(d, d->residuals, i), detail, -dot(d, row(d, d->residuals, i), detail));
    memcpy(d->basis->details[d->ear][bus - TG_BANDS], detail, (size_t)taps * sizeof *detail);
}

static double complex spectrum_at(const decomposition *d, const float *samples, double frequency_hz)
{
    const double complex rotation =
        cexp(-2.0 * TG_PI * frequency_hz / d->basis->head->traits.rate_hz * (double complex)I);
    double complex sum = 0.0;
    for (int n = d->length - 1; n >= 0; n--)
        sum = sum * rotation + (double)samples[n];
    return sum;
}

/* The phase delay of the response against its approximation, at the frequencies that determine the
 * ITD. */
static double lag_frames(const decomposition *d, const float *response, const float *approximation)
{
    double weighted_phase = 0.0;
    double total = 1e-20;
    for (int k = 1; k <= PHASE_POINTS; k++) {
        const double frequency_hz = 430.0 * k;
        const double omega = 2.0 * TG_PI * frequency_hz / d->basis->head->traits.rate_hz;
        const double complex cross = spectrum_at(d, approximation, frequency_hz) *
                                     conj(spectrum_at(d, response, frequency_hz));
        weighted_phase += cabs(cross) * omega * carg(cross);
        total += cabs(cross) * omega * omega;
    }
    return weighted_phase / total;
}

/* The residual is mostly at high frequencies. Scaling up the high weights restores that energy. */
static void restore_energy(const decomposition *d, const float *response, int count, float *weights,
                           float *approximation)
{
    float *high = row(d, d->scratch, 1);
    memset(d->scratch, 0, 2 * (size_t)d->length * sizeof(float));
    for (int bus = 0; bus < count; bus++)
        add_scaled(d, bus < TG_HIGH ? approximation : high, row(d, d->filters, bus), weights[bus]);
    const double a = (double)dot(d, high, high) + 1e-20;
    const double b = (double)dot(d, high, approximation);
    const double c = (double)(dot(d, approximation, approximation) - dot(d, response, response));
    const float factor = (float)tg_clamp((sqrt(tg_max(b * b - a * c, 0.0)) - b) / a, 1.0, 4.0);
    for (int bus = TG_HIGH; bus < count; bus++)
        weights[bus] *= factor;
    add_scaled(d, approximation, high, factor);
}

static void set_point(const decomposition *d, int index, tg_tier tier)
{
    tg_basis_point *point = &d->basis->points[tier][d->points[index]];
    const float *response = row(d, d->responses, index);
    float weights[TG_BUSES];
    project(d, response, tg_tier_bus_count(tier), weights, d->scratch);
    restore_energy(d, response, tg_tier_bus_count(tier), weights, d->scratch);
    for (int bus = 0; bus < TG_BUSES; bus++)
        point->weights[bus / 4][d->ear][bus % 4] = weights[bus];
    ((float *)&point->timing)[d->ear] += (float)lag_frames(d, response, d->scratch);
}

static void decompose(decomposition *d)
{
    for (int point = 0; point < TG_BASIS_POINTS; point++) {
        tg_vec3 direction;
        d->points[d->count] = point;
        if (tg_basis_direction(point, &direction))
            render_response(d, d->count++, direction);
    }
    make_bands(d);
    for (int i = 0; i < d->count; i++)
        project(d, row(d, d->responses, i), TG_BANDS, (float[TG_BUSES]){0},
                row(d, d->residuals, i));
    for (int bus = TG_BANDS; bus < TG_BUSES; bus++)
        make_detail(d, bus);
    for (int i = 0; i < d->count * TG_TIERS; i++)
        set_point(d, i / TG_TIERS, (tg_tier)(i % TG_TIERS));
    for (int i = 0; i < TG_BUSES * TG_ENERGY_BINS; i++) {
        const int k = i % TG_ENERGY_BINS;
        const double complex value =
            spectrum_at(d, row(d, d->filters, i / TG_ENERGY_BINS),
                        tg_energy_bin_hz(k, d->basis->head->traits.rate_hz));
        d->basis->spectra[d->ear][i / TG_ENERGY_BINS].real[k] = (float)creal(value);
        d->basis->spectra[d->ear][i / TG_ENERGY_BINS].imaginary[k] = (float)cimag(value);
    }
}

static void decompose_ear(void *ears, int ear)
{
    decompose(&((decomposition *)ears)[ear]);
}

tg_basis *tg_basis_of(const tg_head *head, const tg_work *work, tg_error *error)
{
    const int taps = tg_round_up((int)(DETAIL_S * head->traits.rate_hz), TG_CONVOLVE_MULTIPLE);
    const int rows = 2 * TG_BASIS_POINTS + TG_BUSES + 2;
    tg_basis *basis = TG_NEW(tg_basis, 1);
    float *details = TG_NEW(float, TG_EARS *TG_DETAILS *taps);
    float *samples = TG_NEW(float, TG_EARS *rows * 2 * taps);
    int *points = TG_NEW(int, TG_EARS *TG_BASIS_POINTS);
    const bool ok = basis && details && samples && points;
    if (ok) {
        basis->head = head;
        basis->detail_taps = taps;
        for (int i = 0; i < TG_EARS * TG_DETAILS; i++)
            basis->details[i / TG_DETAILS][i % TG_DETAILS] = details + i * taps;
        double bins_hz[TG_ENERGY_BINS];
        for (int k = 0; k < TG_ENERGY_BINS; k++)
            bins_hz[k] = tg_energy_bin_hz(k, head->traits.rate_hz);
        tg_grid_init(&basis->bins, head->traits.rate_hz, bins_hz, NULL, TG_ENERGY_BINS);
        decomposition ears[TG_EARS];
        for (int ear = 0; ear < TG_EARS; ear++) {
            decomposition *d = &ears[ear];
            *d = (decomposition){tg_kernels_best(),
                                 basis,
                                 ear,
                                 2 * taps,
                                 0,
                                 points + ear * TG_BASIS_POINTS,
                                 .responses = samples + ear * rows * 2 * taps};
            d->residuals = row(d, d->responses, TG_BASIS_POINTS);
            d->filters = row(d, d->residuals, TG_BASIS_POINTS);
            d->scratch = row(d, d->filters, TG_BUSES);
        }
        tg_work_each(work, TG_EARS, decompose_ear, ears);
    } else {
        tg_free(basis);
        tg_free(details);
    }
    tg_free(samples);
    tg_free(points);
    return ok ? basis : TG_NO_MEMORY(error);
}
