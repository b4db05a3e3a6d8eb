/* Plain arithmetic on chunks. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

/* 120 dB over full scale is no sound that anyone means, and leaves every filter room to spare. */
#define LOUDEST 1e6F
#define QUIETEST 1e-12F

bool KERNEL(admit)(float *chunk, const float *samples, int frames)
{
    ivec sounding = {0};
    for (int n = 0; n < frames; n += LANES) {
        vec x = {0};
        if (n + LANES <= frames) {
            x = load(&samples[n]);
        } else {
            float rest[LANES] = {0};
            for (int i = 0; n + i < frames; i++)
                rest[i] = samples[n + i];
            x = load(rest);
        }
        const vec size = (vec)((ivec)x & INT32_MAX);
        const ivec usable = (size < LOUDEST) & (size > QUIETEST);
        sounding |= usable;
        store(&chunk[n], (vec)((ivec)x & usable));
    }
    return sum_of_lanes(choose(sounding, splat(1.0F), splat(0.0F))) > 0.0F;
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
