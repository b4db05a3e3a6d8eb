/* A feedback delay network's losses and mixing. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

/* Four frames of LANES lines, from `first` on, become four vectors with a line in each lane. */
INLINE void load_transposed(vec v[4], const tg_network_chunk *chunk, int first, int n)
{
    UNROLL
    for (int i = 0; i < 4; i++) {
        quad quads[QUADS];
        UNROLL
        for (int q = 0; q < QUADS; q++)
            quads[q] = *(const unaligned_quad *)&chunk->line[first + 4 * q + i][n];
        v[i] = join_quads(quads);
    }
    transpose_quads(v);
}

INLINE void store_transposed(vec v[4], tg_network_chunk *chunk, int first, int n)
{
    transpose_quads(v);
    UNROLL
    for (int i = 0; i < 4; i++) {
        UNROLL
        for (int q = 0; q < QUADS; q++)
            *(unaligned_quad *)&chunk->line[first + 4 * q + i][n] = quad_of(v[i], q);
    }
}

INLINE void run_shelf(tg_line_shelves *shelves, int s, int first, vec *restrict sound, int frames,
                      bool is_changing)
{
    vec out[TG_SHELF_OUTPUTS];
    vec step[TG_SHELF_OUTPUTS];
    UNROLL
    for (int i = 0; i < TG_SHELF_OUTPUTS; i++) {
        const vec to = load(&shelves->to.outputs[s][i][first]);
        out[i] = is_changing ? load(&shelves->from.outputs[s][i][first]) : to;
        step[i] = (to - out[i]) / (float)frames;
    }
    const tg_shelf_poles poles = shelves->poles[s];
    vec band = load(&shelves->band[s][first]);
    vec low = load(&shelves->low[s][first]);
    for (int n = 0; n < frames; n++) {
        UNROLL
        for (int i = 0; i < TG_SHELF_OUTPUTS; i++)
            out[i] = is_changing ? out[i] + step[i] : out[i];
        const vec next_band = (sound[n] - low) + poles.a11 * band;
        const vec next_low = low + poles.a21 * band;
        sound[n] = out[TG_SHELF_M0] * sound[n] + out[TG_SHELF_M1] * (band + next_band) +
                   out[TG_SHELF_M2] * (low + next_low);
        band = next_band;
        low = next_low;
    }
    store(&shelves->band[s][first], band);
    store(&shelves->low[s][first], low);
}

void KERNEL(filter_lines)(tg_line_shelves *shelves, tg_network_chunk *chunk, int line_count,
                          int frames)
{
    for (int first = 0; first < line_count; first += LANES) {
        vec sound[TG_CHUNK];
        for (int n = 0; n < frames; n += 4)
            load_transposed(&sound[n], chunk, first, n);
        for (int s = 0; s < 2; s++) {
            if (shelves->is_changing)
                run_shelf(shelves, s, first, sound, frames, true);
            else
                run_shelf(shelves, s, first, sound, frames, false);
        }
        for (int n = 0; n < frames; n += 4)
            store_transposed(&sound[n], chunk, first, n);
    }
}

void KERNEL(mix_lines)(tg_network_chunk *chunk, int frames)
{
    for (int n = 0; n < frames; n += LANES) {
        vec x[TG_NETWORK_LINES];
        UNROLL
        for (int i = 0; i < TG_NETWORK_LINES; i++)
            x[i] = load(&chunk->line[i][n]);
        UNROLL
        for (int level = 0; level < 4; level++) {
            UNROLL
            for (int i = 0; i < TG_NETWORK_LINES; i++) {
                const int other = i | 1 << level;
                if (other == i)
                    continue;
                const vec sum = x[i] + x[other];
                x[other] = x[i] - x[other];
                x[i] = sum;
            }
        }
        UNROLL
        for (int i = 0; i < TG_NETWORK_LINES; i++)
            store(&chunk->line[i][n], 0.25F * x[i]);
    }
}
