/* Pairs of samples are taken as complex points, which go through Stockham's mixed-radix transform.
 * The spectra of the even and the odd samples are then separated and joined. */
#include "dsp/fft.h"

#include "base/maths.h"
#include "base/memory.h"

#include <assert.h>
#include <string.h>

struct tg_fft {
    int points;              /* half the size */
    float complex *twiddles; /* half a turn clockwise, in that many steps */
    float complex *spare;
};

tg_fft *tg_fft_new(int size)
{
    assert(size > 0 && size % 2 == 0);
    tg_fft *fft = TG_NEW(tg_fft, 1);
    if (!fft)
        return NULL;
    const int points = size / 2;
    *fft = (tg_fft){points, TG_NEW(float complex, points), TG_NEW(float complex, points)};
    if (!fft->twiddles || !fft->spare) {
        tg_fft_free(fft);
        return NULL;
    }
    for (int i = 0; i < points; i++)
        fft->twiddles[i] =
            __builtin_complex((float)cos(TG_PI * i / points), (float)-sin(TG_PI * i / points));
    return fft;
}

void tg_fft_free(tg_fft *fft)
{
    if (fft) {
        tg_free(fft->twiddles);
        tg_free(fft->spare);
    }
    tg_free(fft);
}

int tg_fft_fast_size(int least_size)
{
    for (int points = tg_max_int((least_size + 1) / 2, 1);; points++) {
        int rest = points;
        for (int factor = 2; factor <= 5; factor++) {
            while (rest % factor == 0)
                rest /= factor;
        }
        if (rest == 1)
            return 2 * points;
    }
}

/* C's own product also looks for infinities, which takes several times as long. */
static inline float complex times(float complex a, float complex b)
{
    return __builtin_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
                             crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

/* exp(-2 pi i index / points), for an index below `points`. */
static inline float complex root_of_unity(const tg_fft *fft, int index)
{
    return 2 * index < fft->points ? fft->twiddles[2 * index]
                                   : -fft->twiddles[2 * index - fft->points];
}

/* A pass splits each of `stride` interleaved sequences into `radix` shorter ones. */
static void pass_of_two(const tg_fft *fft, int stride, const float complex *restrict in,
                        float complex *restrict out)
{
    const int half = fft->points / 2;
    for (int first = 0; first < half; first += stride) {
        const float complex twiddle = root_of_unity(fft, first);
        for (int i = first; i < first + stride; i++) {
            out[first + i] = in[i] + in[half + i];
            out[first + stride + i] = times(twiddle, in[i] - in[half + i]);
        }
    }
}

static void pass_of_any(const tg_fft *fft, int radix, int stride, const float complex *restrict in,
                        float complex *restrict out)
{
    const int part = fft->points / radix;
    for (int first = 0; first < part; first += stride) {
        for (int r = 0; r < radix; r++, out += stride) {
            memset(out, 0, (size_t)stride * sizeof *out);
            int turn = r * first;
            for (int k = 0; k < radix; k++) {
                const float complex twiddle = root_of_unity(fft, turn);
                for (int i = 0; i < stride; i++)
                    out[i] += times(twiddle, in[k * part + first + i]);
                turn = (turn + r * part) % fft->points;
            }
        }
    }
}

/* The complex DFT, in place. */
static void transform(tg_fft *fft, float complex *points)
{
    float complex *in = points;
    float complex *out = fft->spare;
    for (int stride = 1, radix = 2; stride < fft->points; stride *= radix) {
        while (fft->points / stride % radix != 0)
            radix++;
        if (radix == 2)
            pass_of_two(fft, stride, in, out);
        else
            pass_of_any(fft, radix, stride, in, out);
        float complex *const last_in = in;
        in = out;
        out = last_in;
    }
    if (in != points)
        memcpy(points, in, (size_t)fft->points * sizeof *points);
}

/* From the points' spectrum to the samples'. On conjugates the same step leads back. */
static void separate_and_join(const tg_fft *fft, float complex *bins, float scale)
{
    for (int k = 0; 2 * k <= fft->points; k++) {
        const float complex mirrored = conjf(bins[fft->points - k]);
        const float complex even = bins[k] + mirrored;
        const float complex odd = times(times(-I, fft->twiddles[k]), bins[k] - mirrored);
        bins[k] = scale * (even + odd);
        bins[fft->points - k] = scale * conjf(even - odd);
    }
}

void tg_fft_forward(tg_fft *fft, const float *samples, float complex *bins)
{
    memcpy(bins, samples, (size_t)fft->points * sizeof *bins);
    transform(fft, bins);
    bins[fft->points] = bins[0];
    separate_and_join(fft, bins, 0.5F);
}

void tg_fft_inverse(tg_fft *fft, float complex *bins, float *samples)
{
    for (int k = 0; k <= fft->points; k++)
        bins[k] = k % fft->points ? conjf(bins[k]) : crealf(bins[k]);
    separate_and_join(fft, bins, 1.0F);
    transform(fft, bins);
    for (int i = 0; i < fft->points; i++) {
        samples[2 * i] = crealf(bins[i]);
        samples[2 * i + 1] = -cimagf(bins[i]);
    }
}
