#include "fit/target.h"

#include "base/memory.h"

#include <string.h>

/* Responses are analysed in segments, so that one small table of sines serves any length. */
enum { SEGMENT = 256 };

/* A short impulse response has no detail at low frequencies. */
static int coarse_step(int point)
{
    if (point >= 304)
        return 2;
    return point >= 224 ? 4 : 12;
}

void tg_spectrum_init(tg_spectrum *spectrum, double rate_hz)
{
    double frequency_hz[TG_TARGET_POINTS];
    int count = 0;
    for (; count < TG_TARGET_POINTS && tg_target_hz(count) < TG_TOP_SHARE_OF_RATE * rate_hz;
         count++)
        frequency_hz[count] = tg_target_hz(count);
    spectrum->rate_hz = rate_hz;
    tg_grid_init(&spectrum->full, rate_hz, frequency_hz, NULL, count);

    double importance[TG_COARSE_POINTS];
    int coarse_count = 0;
    for (int point = 8; point < count; point += coarse_step(point)) {
        spectrum->coarse_index[coarse_count] = point;
        frequency_hz[coarse_count] = tg_target_hz(point);
        importance[coarse_count++] = (coarse_step(point - 1) + coarse_step(point)) / 2.0;
    }
    tg_grid_init(&spectrum->coarse, rate_hz, frequency_hz, importance, coarse_count);
}

void tg_curve_coarsen(const tg_spectrum *spectrum, const tg_curve *full, tg_coarse_curve *coarse)
{
    *coarse = (tg_coarse_curve){0};
    for (int k = 0; k < spectrum->coarse.count; k++)
        coarse->db[k] = full->db[spectrum->coarse_index[k]];
}

typedef struct {
    _Alignas(64) float cosines[TG_TARGET_POINTS][SEGMENT];
    float sines[TG_TARGET_POINTS][SEGMENT];

    const tg_kernels *kernels;
    const tg_hrirs *hrirs;
    int point_count;
    tg_curve *curves;
} dft;

static double radians_per_frame(const dft *d, int point)
{
    return 2.0 * TG_PI * tg_target_hz(point) / d->hrirs->rate_hz;
}

static void tabulate_sines(dft *d)
{
    for (int k = 0; k < d->point_count; k++) {
        const double step = radians_per_frame(d, k);
        for (int n = 0; n < SEGMENT; n++) {
            d->cosines[k][n] = (float)cos(step * n);
            d->sines[k][n] = (float)sin(step * n);
        }
    }
}

static void measure_levels(const dft *d, const float *response, float *level_db)
{
    double real[TG_TARGET_POINTS] = {0};
    double imaginary[TG_TARGET_POINTS] = {0};
    for (int first = 0; first < d->hrirs->taps; first += SEGMENT) {
        _Alignas(64) float segment[SEGMENT] = {0};
        const int length = tg_min_int(d->hrirs->taps - first, SEGMENT);
        memcpy(segment, response + first, (size_t)length * sizeof(float));
        for (int k = 0; k < d->point_count; k++) {
            const double c = (double)d->kernels->dot(segment, d->cosines[k], SEGMENT);
            const double s = (double)d->kernels->dot(segment, d->sines[k], SEGMENT);
            const double phase = first ? radians_per_frame(d, k) * first : 0.0;
            real[k] += c * cos(phase) - s * sin(phase);
            imaginary[k] += c * sin(phase) + s * cos(phase);
        }
    }
    for (int k = 0; k < d->point_count; k++)
        level_db[k] = (float)tg_power_to_db(tg_square(real[k]) + tg_square(imaginary[k]));
}

static void analyse(void *context, int index)
{
    const dft *d = context;
    measure_levels(d, tg_hrirs_at(d->hrirs, index / TG_EARS, index % TG_EARS), d->curves[index].db);
    tg_curve_smooth(&d->curves[index], d->point_count);
}

bool tg_targets_of(const tg_hrirs *hrirs, const tg_spectrum *spectrum, const tg_work *work,
                   tg_curve *curves, tg_error *error)
{
    dft *d = TG_NEW(dft, 1);
    if (!d)
        return TG_FAIL_MEMORY(error);
    d->kernels = tg_kernels_best();
    d->hrirs = hrirs;
    d->point_count = spectrum->full.count;
    d->curves = curves;
    tabulate_sines(d);
    tg_work_each(work, hrirs->count * TG_EARS, analyse, d);
    tg_free(d);
    return true;
}

tg_limits tg_head_limits(double rate_hz)
{
    return (tg_limits){.lowest_hz = 20.0,
                       .highest_hz = tg_min(0.485 * rate_hz, 22000.0),
                       .narrowest = 0.02,
                       .widest = 4.0,
                       .cut_db = 30.0,
                       .boost_db = 30.0};
}
