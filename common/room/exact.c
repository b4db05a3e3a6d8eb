#include "room/exact.h"

#include "base/memory.h"
#include "dsp/fft.h"
#include "head/distance.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* Pulses are placed on an oversampled grid by linear interpolation. Cutting that grid's spectrum
 * off at half the rate makes them sincs, to within -60 dB. */
enum { OVERSAMPLING = 16, MAX_FRAMES = 1 << 21, SINC_REACH_FRAMES = 4096 };

#define MAX_IMAGES 2e9

/* Along each axis. A perfect lattice of images is heard as a chirp, and this much disorder ends
 * that. */
#define DISPLACEMENT_M 0.08

/* The images along one axis, as one microphone sees them. */
typedef struct {
    int reach; /* in cells, to either side */
    double *offset_m;
    double *reflection;
} axis_images;

typedef struct {
    const tg_exact_request *request;
    const tg_work *work;
    axis_images axes[3];
    int size; /* in frames, with room for the sincs' tails */
    float *fine;
    float complex *bins, *sum;
    tg_fft *forward, *inverse;
} workspace;

static double radius_m(const tg_exact_request *request)
{
    return request->frames / request->rate_hz * TG_SOUND_M_PER_S + request->skipped_m;
}

static void set_axis(const workspace *w, int axis, int ear, int band)
{
    const tg_exact_request *r = w->request;
    const axis_images *images = &w->axes[axis];
    const double microphone_m =
        tg_along(tg_add_scaled(r->listener_m, r->head.left, tg_pair_offset_m(ear)), axis);
    for (int cell = -images->reach; cell <= images->reach; cell++) {
        images->offset_m[images->reach + cell] =
            tg_image_coordinate_m(cell, tg_along(r->source_m, axis),
                                  tg_along(r->plan->settings.size_m, axis)) -
            microphone_m;
        images->reflection[images->reach + cell] =
            (cell % 2 ? -1.0 : 1.0) * tg_image_reflection(r->plan, axis, cell, band);
    }
}

/* From -1 to 1, the same for every ear and band. The mixing is that of SplitMix64. */
static double random_for(unsigned seed, const int cell[3], int axis)
{
    uint64_t z = seed;
    for (int i = 0; i < 3; i++)
        z = z * 0x9E3779B97F4A7C15U + (uint64_t)(3 * (int64_t)cell[i] + axis);
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9U;
    z = (z ^ z >> 27) * 0x94D049BB133111EBU;
    return (double)(z >> 11) * 0x1p-52 - 1.0;
}

static double distance_of_m(const workspace *w, const int cell[3], unsigned seed)
{
    double square_m2 = 0.0;
    for (int axis = 0; axis < 3; axis++)
        square_m2 += tg_square(w->axes[axis].offset_m[w->axes[axis].reach + cell[axis]] +
                               (seed ? DISPLACEMENT_M * random_for(seed, cell, axis) : 0.0));
    return sqrt(square_m2);
}

static void add_column(const workspace *w, int x, int y, double across_m2, double reflection)
{
    const tg_exact_request *r = w->request;
    const axis_images *z = &w->axes[2];
    const double points_per_m = OVERSAMPLING * r->rate_hz / TG_SOUND_M_PER_S;
    const double height_m = sqrt(tg_square(radius_m(r)) - across_m2);
    const int reach = (int)tg_min(height_m / r->plan->settings.size_m.z + 1.0, z->reach);
    for (int i = -reach; i <= reach; i++) {
        const bool is_direct = x == 0 && y == 0 && i == 0;
        const double distance_m = distance_of_m(w, (int[]){x, y, i}, is_direct ? 0 : r->seed);
        const double at = tg_max((distance_m - r->skipped_m) * points_per_m, 0.0);
        const double amplitude =
            (is_direct ? 1.0 : r->reflection_gain * reflection * z->reflection[z->reach + i]) /
            tg_max(distance_m, TG_NEAREST_M);
        if (at >= (double)OVERSAMPLING * r->frames)
            continue;
        w->fine[(int)at] += (float)(amplitude * (1.0 - (at - (int)at)));
        w->fine[(int)at + 1] += (float)(amplitude * (at - (int)at));
    }
}

static bool add_pulses(const workspace *w, double done, double share, tg_error *error)
{
    const axis_images *x = &w->axes[0];
    const axis_images *y = &w->axes[1];
    memset(w->fine, 0, (size_t)w->size * OVERSAMPLING * sizeof(float));
    for (int i = 0; i <= 2 * x->reach; i++) {
        if (!tg_work_continues(w->work, done + share * i / (2 * x->reach + 1), error))
            return false;
        for (int j = 0; j <= 2 * y->reach; j++) {
            const double across_m2 = tg_square(x->offset_m[i]) + tg_square(y->offset_m[j]);
            if (across_m2 < tg_square(radius_m(w->request)))
                add_column(w, i - x->reach, j - y->reach, across_m2,
                           x->reflection[i] * y->reflection[j]);
        }
    }
    return true;
}

/* Three zero-phase bands, whose amplitudes add up to 1. */
static double band_share(int band, double frequency_hz)
{
    const double low = 1.0 / (1.0 + pow(frequency_hz / TG_LOW_EDGE_HZ, 4.0));
    const double not_high = 1.0 / (1.0 + pow(frequency_hz / TG_HIGH_EDGE_HZ, 4.0));
    return (const double[]){low, not_high - low, 1.0 - not_high}[band];
}

static void add_band(const workspace *w, int band, bool is_only)
{
    tg_fft_forward(w->forward, w->fine, w->bins);
    for (int k = 0; k <= w->size / 2; k++) {
        const double x = TG_PI * k / ((double)w->size * OVERSAMPLING);
        const double interpolation_gain = k ? tg_square(sin(x) / x) : 1.0;
        const float gain =
            (float)((is_only ? 1.0 : band_share(band, k * w->request->rate_hz / w->size)) /
                    (interpolation_gain * w->size));
        w->sum[k] += gain * w->bins[k];
    }
}

static bool has_flat_walls(const tg_room_plan *plan)
{
    for (int wall = 0; wall < TG_WALLS; wall++) {
        const double *r = plan->reflection[wall];
        if (r[TG_LOW] != r[TG_MID] || r[TG_HIGH] != r[TG_MID])
            return false;
    }
    return true;
}

static bool compute(const workspace *w, float *const channels[TG_EARS], tg_error *error)
{
    const int bands = has_flat_walls(w->request->plan) ? 1 : TG_BANDS;
    for (int ear = 0; ear < TG_EARS; ear++) {
        memset(w->sum, 0, (size_t)(w->size / 2 + 1) * sizeof *w->sum);
        for (int band = 0; band < bands; band++) {
            for (int axis = 0; axis < 3; axis++)
                set_axis(w, axis, ear, band);
            if (!add_pulses(w, (ear + (double)band / bands) / TG_EARS, 1.0 / (TG_EARS * bands),
                            error))
                return false;
            add_band(w, band, bands == 1);
        }
        tg_fft_inverse(w->inverse, w->sum, w->fine);
        for (int n = 0; n < w->request->frames; n++)
            channels[ear][n] += w->fine[n];
    }
    return true;
}

bool tg_exact_response(const tg_exact_request *request, const tg_work *work,
                       float *const channels[TG_EARS], tg_error *error)
{
    const tg_vec3 size_m = request->plan->settings.size_m;
    const double images = request->is_direct_only ? 1.0
                                                  : 4.2 * pow(radius_m(request), 3.0) /
                                                        (size_m.x * size_m.y * size_m.z);
    if (images > MAX_IMAGES || request->frames > MAX_FRAMES)
        return TG_FAIL(error,
                       "the exact response would take %.0f million images and %d frames, which is "
                       "too much; shorten t60 or enlarge the room",
                       images / 1e6, request->frames);
    const int size = tg_fft_fast_size((request->frames + SINC_REACH_FRAMES) * 3 / 4 * 2);
    workspace w = {request,
                   work,
                   .size = size,
                   .fine = TG_NEW(float, size *OVERSAMPLING),
                   .bins = TG_NEW(float complex, size *OVERSAMPLING / 2 + 1),
                   .sum = TG_NEW(float complex, size / 2 + 1),
                   .forward = tg_fft_new(size * OVERSAMPLING),
                   .inverse = tg_fft_new(size)};
    bool ok = w.fine && w.bins && w.sum && w.forward && w.inverse;
    for (int axis = 0; axis < 3; axis++) {
        const int reach =
            request->is_direct_only ? 0 : (int)(radius_m(request) / tg_along(size_m, axis)) + 1;
        w.axes[axis] =
            (axis_images){reach, TG_NEW(double, 2 * reach + 1), TG_NEW(double, 2 * reach + 1)};
        ok = ok && w.axes[axis].offset_m && w.axes[axis].reflection;
    }
    ok = ok ? compute(&w, channels, error) : TG_FAIL_MEMORY(error);
    for (int axis = 0; axis < 3; axis++) {
        tg_free(w.axes[axis].offset_m);
        tg_free(w.axes[axis].reflection);
    }
    tg_free(w.fine);
    tg_free(w.bins);
    tg_free(w.sum);
    tg_fft_free(w.forward);
    tg_fft_free(w.inverse);
    return ok;
}
