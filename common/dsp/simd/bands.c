/* The band mixers of a room's two ears and two sends, with a mixer in each lane. */
#define TG_QUAD_WIDE
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

/* Four frames of one band, each as a vector. */
INLINE void load_band(vec frames[4], const tg_path_mix *mix, int band, int n)
{
    UNROLL
    for (int i = 0; i < 2; i++) {
        frames[i] = load(&mix->ears[i].bus[band][n]);
        frames[2 + i] = load(&mix->sends[i].bus[band][n]);
    }
    transpose_quads(frames);
}

/* tg_band_mixer_tick's low-pass, arranged so that its recursion is a single multiply-add. */
INLINE vec low_pass(vec *state, float coefficient, vec x)
{
    const vec before = *state;
    *state = 2.0F * coefficient * x + (1.0F - 2.0F * coefficient) * before;
    return 0.5F * (before + *state);
}

INLINE void mix_frames(tg_path_bands *bands, const tg_path_mix *mix, tg_stereo *ears,
                       tg_stereo *sends, int frames)
{
    const float coefficients[] = {bands->coefficient[0], bands->coefficient[1]};
    vec states[] = {bands->state[0], bands->state[1]};
    for (int n = 0; n < frames; n += 4) {
        vec x[TG_BANDS][4];
        UNROLL
        for (int band = 0; band < TG_BANDS; band++)
            load_band(x[band], mix, band, n);
        vec sums[4] = {0};
        UNROLL
        for (int i = 0; i < 4; i++) {
            if (n + i < frames)
                sums[i] = x[TG_HIGH][i] +
                          low_pass(&states[0], coefficients[0], x[TG_LOW][i] - x[TG_MID][i]) +
                          low_pass(&states[1], coefficients[1], x[TG_MID][i] - x[TG_HIGH][i]);
        }
        transpose_quads(sums);
        UNROLL
        for (int i = 0; i < 2; i++) {
            store(&ears->ear[i][n], sums[i]);
            store(&sends->ear[i][n], sums[2 + i]);
        }
    }
    bands->state[0] = states[0];
    bands->state[1] = states[1];
}

void KERNEL(mix_bands)(tg_path_bands *bands, const tg_path_mix *mix, tg_stereo *ears,
                       tg_stereo *sends, int frames)
{
    WITH_FRAMES(frames, mix_frames, bands, mix, ears, sends);
}
