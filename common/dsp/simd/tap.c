/* Reading a delay line at a moving, fractional delay. */
#include "dsp/simd/entries.h"
#include "dsp/simd/interpolator.h"

/* A piece is as many frames as the accumulators hold. */
enum { PIECE = 32, PIECE_VECTORS = PIECE / LANES };

/* Fading between the taps at the two ends of a piece dips by (angular frequency x travel)^2 / 8.
 * At this travel that is -40 dB at 4 kHz; an ear reaches it when a source turns 3000 degrees a
 * second. Beyond it, every frame gets taps of its own. */
#define MAX_TRAVEL_FRAMES 0.5

/* Taps for a window of one more sample, so that delays on both sides of a whole number fit. */
typedef struct {
    float h[TG_TAPS + LANES];
} wide_taps;

INLINE void set_taps(wide_taps *taps, double delay_frames, int window_delay, float gain)
{
    const int whole = (int)delay_frames;
    const int shift = window_delay - whole;
    taps->h[0] = taps->h[TG_TAPS] = 0.0F;
    UNROLL
    for (int v = 0; v < TAP_VECTORS; v++)
        store(&taps->h[shift + v * LANES], gain * taps_at((float)(delay_frames - whole), v));
}

INLINE void read_still(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    const int whole = (int)tap->to_frames;
    wide_taps taps;
    set_taps(&taps, tap->to_frames, whole, 1.0F);
    for (int first = 0; first < frames; first += PIECE) {
        const float *window = tg_line_at(line, whole + TG_TAPS / 2 - first);
        vec sum[PIECE_VECTORS] = {0};
        for (int k = 0; k < TG_TAPS; k++) {
            UNROLL
            for (int v = 0; v < PIECE_VECTORS; v++)
                sum[v] += taps.h[k] * load(&window[k + v * LANES]);
        }
        UNROLL
        for (int v = 0; v < PIECE_VECTORS; v++) {
            const int n = first + v * LANES;
            store(&chunk[n], sum[v] * ramp_at(tap->gain.from, tap->gain.to, n, frames));
        }
    }
}

INLINE void read_piece(const tg_line *line, const tg_tap *tap, float *chunk, int first, int frames)
{
    const int length = tg_min_int(frames - first, PIECE);
    const double slope = (tap->to_frames - tap->from_frames) / frames;
    const double from = tap->from_frames + slope * first;
    const double to = first + length == frames ? tap->to_frames : from + slope * length;
    const int whole = (int)tg_max(from, to);
    const int tap_count = (int)from == (int)to ? TG_TAPS : TG_TAPS + 1;
    wide_taps before;
    wide_taps after;
    set_taps(&before, from, whole, 1.0F);
    set_taps(&after, to, whole, 1.0F);

    const float *window = tg_line_at(line, whole + TG_TAPS / 2 - first);
    vec start[PIECE_VECTORS] = {0};
    vec end[PIECE_VECTORS] = {0};
    for (int k = 0; k < tap_count; k++) {
        UNROLL
        for (int v = 0; v < PIECE_VECTORS; v++) {
            const vec x = load(&window[k + v * LANES]);
            start[v] += before.h[k] * x;
            end[v] += after.h[k] * x;
        }
    }
    UNROLL
    for (int v = 0; v < PIECE_VECTORS; v++) {
        const int n = first + v * LANES;
        const vec y = start[v] + (end[v] - start[v]) * ramp_at(0.0F, 1.0F, v * LANES, length);
        store(&chunk[n], y * ramp_at(tap->gain.from, tap->gain.to, n, frames));
    }
}

static void read_each_frame(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    const double slope = (tap->to_frames - tap->from_frames) / frames;
    for (int first = 0; first < frames; first += 4) {
        vec sums[4] = {0};
        UNROLL
        for (int i = 0; i < 4; i++) {
            const int n = tg_min_int(first + i, frames - 1);
            const double delay = tap->to_frames - slope * (frames - 1 - n);
            const int whole = (int)delay;
            const float *window = tg_line_at(line, whole + TG_TAPS / 2 - n);
            UNROLL
            for (int v = 0; v < TAP_VECTORS; v++)
                sums[i] += taps_at((float)(delay - whole), v) * load(&window[v * LANES]);
        }
        *(loose_quad *)&chunk[first] = four_sums(sums);
    }
    KERNEL(scale)(chunk, chunk, tap->gain, frames);
}

void KERNEL(read_tap)(const tg_line *line, const tg_tap *tap, float *chunk, int frames)
{
    const double travel = fabs(tap->to_frames - tap->from_frames);
    if (travel == 0.0) {
        read_still(line, tap, chunk, frames);
    } else if (travel * tg_min_int(frames, PIECE) <= MAX_TRAVEL_FRAMES * frames) {
        for (int first = 0; first < frames; first += PIECE)
            read_piece(line, tap, chunk, first, frames);
    } else {
        read_each_frame(line, tap, chunk, frames);
    }
}
