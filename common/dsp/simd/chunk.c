/* Plain arithmetic on chunks. */
#include "dsp/simd/elementary.h"
#include "dsp/simd/entries.h"

/* A sample 120 dB over full scale is taken as an error. Anything less leaves every filter ample
 * headroom. */
#define MAX_AMPLITUDE 1e6F
#define MIN_AMPLITUDE 1e-12F

static TG_NOINLINE float sanitize_each_sample(float *samples, int frames)
{
    float energy = 0.0F;
    for (int n = 0; n < frames; n++) {
        const bool is_usable =
            fabsf(samples[n]) < MAX_AMPLITUDE && fabsf(samples[n]) > MIN_AMPLITUDE;
        samples[n] = is_usable ? samples[n] : 0.0F;
        energy += samples[n] * samples[n];
    }
    return energy;
}

/* Fast path: one test of the energy accepts nearly every chunk. The energy is NaN if any sample
 * is. */
INLINE float sanitize_frames(float *to, const float *from, int frames)
{
    vec energies[2] = {0};
    const int whole = frames & -LANES; /* the frames of whole vectors */
    UNROLL_BY(8)
    for (int n = 0; n < whole; n += LANES) {
        const vec x = load(&from[n]);
        energies[n / LANES % 2] += x * x;
        store(&to[n], x);
    }
    float energy = sum_of_lanes(energies[0] + energies[1]);
    for (int n = whole; n < frames; n++) {
        to[n] = from[n];
        energy += to[n] * to[n];
    }
    if (!(energy < MAX_AMPLITUDE * MAX_AMPLITUDE))
        return sanitize_each_sample(to, frames);
    if (energy > MIN_AMPLITUDE * MIN_AMPLITUDE)
        return energy;
    /* Zero so faint a chunk, or it would become denormal in the next object. */
    UNROLL_BY(8)
    for (int n = 0; n < whole; n += LANES)
        store(&to[n], splat(0.0F));
    for (int n = whole; n < frames; n++)
        to[n] = 0.0F;
    return 0.0F;
}

float KERNEL(sanitize)(float *to, const float *from, int frames)
{
    return WITH_FRAMES(frames, sanitize_frames, to, from);
}

void KERNEL(scale)(float *chunk, const float *in, tg_ramp gain, int frames)
{
    for (int n = 0; n < frames; n += LANES)
        store(&chunk[n], load(&in[n]) * ramp_at(gain.from, gain.to, n, frames));
}

INLINE void add_with_constant_gain(float *chunk, const float *in, float gain, int frames)
{
    UNROLL_BY(8)
    for (int n = 0; n < frames; n += LANES)
        store(&chunk[n], load(&chunk[n]) + load(&in[n]) * gain);
}

void KERNEL(add)(float *chunk, const float *in, tg_ramp gain, int frames)
{
    if (gain.from == gain.to) {
        WITH_FRAMES(frames, add_with_constant_gain, chunk, in, gain.to);
        return;
    }
    for (int n = 0; n < frames; n += LANES)
        store(&chunk[n], load(&chunk[n]) + load(&in[n]) * ramp_at(gain.from, gain.to, n, frames));
}

float KERNEL(dot)(const float *a, const float *b, int count)
{
    vec even = {0};
    vec odd = {0};
    int i = 0;
    for (; i + LANES < count; i += 2 * LANES) {
        even += load(&a[i]) * load(&b[i]);
        odd += load(&a[i + LANES]) * load(&b[i + LANES]);
    }
    if (i < count)
        even += load(&a[i]) * load(&b[i]);
    return sum_of_lanes(even + odd);
}

float KERNEL(decay)(const float *weights, const float *rates, float x, int count)
{
    const vec least = splat(-60.0F); /* which keeps the products clear of denormal numbers */
    vec sum = {0};
    for (int i = 0; i < count; i += LANES) {
        const vec exponent = load(&rates[i]) * -x;
        sum += load(&weights[i]) * vec_exp(select_lanes(exponent > least, exponent, least));
    }
    return sum_of_lanes(sum);
}
