#include "prepare/basis.h"

#include "base/memory.h"
#include "dsp/kernels.h"

#include <complex.h>
#include <string.h>

#define DETAIL_S 0.00133 /* the details' length; the responses are studied for twice as long */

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
    float *rests;     /* [count]: what the filters so far leave of each */
    float *filters;   /* [TG_BUSES] */
    float *scratch;   /* [2] */
} analysis;

static float *row(const analysis *s, float *rows, int index)
{
    return rows + (ptrdiff_t)index * s->length;
}

static float dot(const analysis *s, const float *a, const float *b)
{
    return s->kernels->dot(a, b, s->length);
}

static void add_scaled(const analysis *s, float *to, const float *from, float factor)
{
    for (int n = 0; n < s->length; n += TG_CHUNK)
        s->kernels->add(to + n, from + n, (tg_ramp){factor, factor}, TG_CHUNK);
}

/* The response without its delay. */
static void sound_out(const analysis *s, int index, tg_vec3 direction)
{
    const tg_head *head = s->basis->head;
    tg_group groups[TG_MAX_GROUPS] = {0};
    tg_ears ears;
    tg_row_storage storage;
    const tg_blend blend = tg_head_lookup(head, direction, &storage);
    s->kernels->design(&blend, tg_group_count(head->rows.section_count), 1.0F, groups, &ears);
    tg_groups_restart(groups, TG_MAX_GROUPS);
    for (int n = 0; n < s->length; n += TG_CHUNK) {
        tg_stereo sound = {0};
        sound.ear[s->ear][0] = n == 0 ? ears.gain[s->ear] : 0.0F;
        s->kernels->cascade_single(&(tg_filter){groups, head->rows.section_count, &sound},
                                   TG_CHUNK);
        memcpy(row(s, s->responses, index) + n, sound.ear[s->ear], sizeof sound.ear[0]);
    }
    for (tg_tier tier = 0; tier < TG_TIERS; tier++) {
        float *timing = (float *)&s->basis->points[tier][s->points[index]].timing;
        timing[s->ear] = ears.delay_frames[s->ear];
        if (s->ear == TG_LEFT)
            timing[TG_EARS] = ears.itd_frames;
    }
}

static void make_bands(const analysis *s)
{
    for (int band = 0; band < TG_BANDS; band++) {
        tg_band_mixer mixer = tg_band_mixer_for(s->basis->head->traits.rate_hz);
        for (int n = 0; n < s->length; n++)
            row(s, s->filters, band)[n] =
                tg_band_mixer_tick(&mixer, (float)(!n && band == TG_LOW),
                                   (float)(!n && band == TG_MID), (float)(!n && band == TG_HIGH));
    }
}

/* Least squares with the first `count` filters, by Gauss and Seidel: they are nearly orthogonal. */
static void project(const analysis *s, const float *response, int count, float *weights,
                    float *rest)
{
    memcpy(rest, response, (size_t)s->length * sizeof *rest);
    memset(weights, 0, TG_BUSES * sizeof *weights);
    for (int i = 0; i < 4 * count; i++) {
        const float *filter = row(s, s->filters, i % count);
        const float more = dot(s, rest, filter) / (dot(s, filter, filter) + 1e-20F);
        weights[i % count] += more;
        add_scaled(s, rest, filter, -more);
    }
}

/* The next principal component of the rests, by power iteration. Each counts against the energy of
 * its own response, or the far ear would have no say. */
static void make_detail(const analysis *s, int bus)
{
    const int taps = s->basis->detail_taps;
    float *detail = row(s, s->filters, bus);
    float *next = s->scratch;
    for (int n = 0; n < taps; n++)
        detail[n] = 1.0F / (float)(1 + (n * (bus + 2)) % 7);
    for (int round = 0; round < POWER_ITERATIONS; round++) {
        memset(next, 0, (size_t)s->length * sizeof *next);
        for (int i = 0; i < s->count; i++) {
            const float *response = row(s, s->responses, i);
            add_scaled(s, next, row(s, s->rests, i),
                       dot(s, row(s, s->rests, i), detail) / (dot(s, response, response) + 1e-20F));
        }
        const float scale = 1.0F / sqrtf(s->kernels->dot(next, next, taps) + 1e-30F);
        for (int n = 0; n < taps; n++)
            detail[n] = next[n] * scale;
    }
    for (int i = 0; i < s->count; i++)
        add_scaled(s, row(s, s->rests, i), detail, -dot(s, row(s, s->rests, i), detail));
    memcpy(s->basis->details[s->ear][bus - TG_BANDS], detail, (size_t)taps * sizeof *detail);
}

static double complex spectrum_at(const analysis *s, const float *samples, double frequency_hz)
{
    const double complex turn =
        cexp(-2.0 * TG_PI * frequency_hz / s->basis->head->traits.rate_hz * (double complex)I);
    double complex sum = 0.0;
    for (int n = s->length - 1; n >= 0; n--)
        sum = sum * turn + (double)samples[n];
    return sum;
}

/* How much later than its copy the response is, at the frequencies that make the ITD. */
static double lag_frames(const analysis *s, const float *response, const float *copy)
{
    double moment = 0.0;
    double total = 1e-20;
    for (int k = 1; k <= PHASE_POINTS; k++) {
        const double frequency_hz = 430.0 * k;
        const double omega = 2.0 * TG_PI * frequency_hz / s->basis->head->traits.rate_hz;
        const double complex cross =
            spectrum_at(s, copy, frequency_hz) * conj(spectrum_at(s, response, frequency_hz));
        moment += cabs(cross) * omega * carg(cross);
        total += cabs(cross) * omega * omega;
    }
    return moment / total;
}

/* What the filters miss is mostly high up. Raising the high weights gives that energy back. */
static void restore_energy(const analysis *s, const float *response, int count, float *weights,
                           float *copy)
{
    float *high = row(s, s->scratch, 1);
    memset(s->scratch, 0, 2 * (size_t)s->length * sizeof(float));
    for (int bus = 0; bus < count; bus++)
        add_scaled(s, bus < TG_HIGH ? copy : high, row(s, s->filters, bus), weights[bus]);
    const double a = (double)dot(s, high, high) + 1e-20;
    const double b = (double)dot(s, high, copy);
    const double c = (double)(dot(s, copy, copy) - dot(s, response, response));
    const float factor = (float)tg_clamp((sqrt(tg_max(b * b - a * c, 0.0)) - b) / a, 1.0, 4.0);
    for (int bus = TG_HIGH; bus < count; bus++)
        weights[bus] *= factor;
    add_scaled(s, copy, high, factor);
}

static void set_point(const analysis *s, int index, tg_tier tier)
{
    tg_basis_point *point = &s->basis->points[tier][s->points[index]];
    const float *response = row(s, s->responses, index);
    float weights[TG_BUSES];
    project(s, response, tg_tier_bus_count(tier), weights, s->scratch);
    restore_energy(s, response, tg_tier_bus_count(tier), weights, s->scratch);
    for (int bus = 0; bus < TG_BUSES; bus++)
        point->weights[bus / 4][s->ear][bus % 4] = weights[bus];
    ((float *)&point->timing)[s->ear] += (float)lag_frames(s, response, s->scratch);
}

static void analyse(analysis *s)
{
    for (int point = 0; point < TG_BASIS_POINTS; point++) {
        tg_vec3 direction;
        s->points[s->count] = point;
        if (tg_basis_direction(point, &direction))
            sound_out(s, s->count++, direction);
    }
    make_bands(s);
    for (int i = 0; i < s->count; i++)
        project(s, row(s, s->responses, i), TG_BANDS, (float[TG_BUSES]){0}, row(s, s->rests, i));
    for (int bus = TG_BANDS; bus < TG_BUSES; bus++)
        make_detail(s, bus);
    for (int i = 0; i < s->count * TG_TIERS; i++)
        set_point(s, i / TG_TIERS, (tg_tier)(i % TG_TIERS));
    for (int i = 0; i < TG_BUSES * TG_ENERGY_BINS; i++) {
        const int k = i % TG_ENERGY_BINS;
        const double complex value =
            spectrum_at(s, row(s, s->filters, i / TG_ENERGY_BINS),
                        tg_energy_bin_hz(k, s->basis->head->traits.rate_hz));
        s->basis->spectra[s->ear][i / TG_ENERGY_BINS].real[k] = (float)creal(value);
        s->basis->spectra[s->ear][i / TG_ENERGY_BINS].imaginary[k] = (float)cimag(value);
    }
}

static void analyse_ear(void *studies, int ear)
{
    analyse(&((analysis *)studies)[ear]);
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
        analysis studies[TG_EARS];
        for (int ear = 0; ear < TG_EARS; ear++) {
            analysis *s = &studies[ear];
            *s = (analysis){tg_kernels_best(),
                            basis,
                            ear,
                            2 * taps,
                            0,
                            points + ear * TG_BASIS_POINTS,
                            .responses = samples + ear * rows * 2 * taps};
            s->rests = row(s, s->responses, TG_BASIS_POINTS);
            s->filters = row(s, s->rests, TG_BASIS_POINTS);
            s->scratch = row(s, s->filters, TG_BUSES);
        }
        tg_work_each(work, TG_EARS, analyse_ear, studies);
    } else {
        tg_free(basis);
        tg_free(details);
    }
    tg_free(samples);
    tg_free(points);
    return ok ? basis : TG_NO_MEMORY(error);
}
