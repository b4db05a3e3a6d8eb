/* Convolution in the time domain, which needs no block of delay. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

enum { MAX_VECTORS = TG_CHUNK / LANES < 8 ? TG_CHUNK / LANES : 8, FEW_FRAMES = 16 };

/* Two taps that are a vector apart share their loads. With few vectors, each of the two has its own
 * accumulators, so that there are enough independent ones to hide the latency. */
INLINE void convolve_vectors(float *out, const float *now, const float *taps, int tap_count,
                             int count)
{
    const int sets = count <= 4 ? 2 : 1;
    vec sums[2][MAX_VECTORS];
    UNROLL
    for (int i = 0; i < 2 * MAX_VECTORS; i++)
        sums[i % 2][i / 2] = splat(0.0F);
    for (int first = 0; first < tap_count; first += 2 * LANES) {
        UNROLL_BY(1)
        for (int k = first; k < first + LANES; k++) {
            UNROLL
            for (int v = 0; v <= MAX_VECTORS; v++) {
                if (v > count)
                    continue;
                vec x = load(now - k + (v - 1) * LANES);
                KEEP_IN_REGISTER(x);
                if (v > 0)
                    sums[0][v - 1] += taps[k] * x;
                if (v < count)
                    sums[sets - 1][v] += taps[k + LANES] * x;
            }
        }
    }
    UNROLL
    for (int v = 0; v < count; v++)
        store(out + (ptrdiff_t)v * LANES, sets == 2 ? sums[0][v] + sums[1][v] : sums[0][v]);
}

void KERNEL(convolve)(float *chunk, const float *now, const float *taps, int tap_count, int frames)
{
    if (frames <= FEW_FRAMES) {
        convolve_vectors(chunk, now, taps, tap_count, FEW_FRAMES / LANES);
        return;
    }
    for (int n = 0; n < frames; n += MAX_VECTORS * LANES)
        convolve_vectors(chunk + n, now + n, taps, tap_count, MAX_VECTORS);
}
