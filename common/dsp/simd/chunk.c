/* Plain arithmetic on chunks. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

/* 120 dB over full scale is no sound that anyone means, and leaves every filter room to spare. */
#define LOUDEST 1e6F
#define QUIETEST 1e-12F

INLINE ivec admit_vector(float *to, vec x)
{
    const vec size = (vec)((ivec)x & INT32_MAX);
    const ivec usable = (size < LOUDEST) & (size > QUIETEST);
    store(to, (vec)((ivec)x & usable));
    return usable;
}

bool KERNEL(admit)(float *chunk, const float *samples, int frames)
{
    ivec sounding = {0};
    int n = 0;
    for (; n + LANES <= frames; n += LANES)
        sounding |= admit_vector(&chunk[n], load(&samples[n]));
    if (n < frames) {
        float rest[LANES] = {0};
        for (int i = 0; n + i < frames; i++)
            rest[i] = samples[n + i];
        sounding |= admit_vector(&chunk[n], load(rest));
    }
    return any_lane(sounding);
}

void KERNEL(scale)(float *chunk, const float *in, tg_ramp gain, int frames)
{
    for (int n = 0; n < frames; n += LANES)
        store(&chunk[n], load(&in[n]) * ramp_at(gain.from, gain.to, n, frames));
}

void KERNEL(add)(float *chunk, const float *in, tg_ramp gain, int frames)
{
    if (gain.from == gain.to) {
        for (int n = 0; n < frames; n += LANES)
            store(&chunk[n], load(&chunk[n]) + load(&in[n]) * gain.to);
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
