/* Writing a chunk into a delay line, with the samples halfway between or the cubics. */
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

/* One side of the symmetric half-band interpolator, from its middle outwards. It minimises the
 * squared error of the level, weighted by 300 up to 0.2 of half the rate, then falling with the
 * square of frequency up to 0.73, by 3 up to 0.88 and by 1 up to 0.915. */
static const float halfband_taps[TG_HALFBAND_TAPS / 2] = {
    0.6339033F,  -0.2039751F, 0.1134188F,  -0.0713413F, 0.0457837F,
    -0.0284369F, 0.0163939F,  -0.0083443F, 0.0033800F,  -0.0008167F};

enum {
    VECTORS_AT_ONCE = LANES == 16 ? 4 : 8,
    HISTORY_FRAMES = 32, /* before the chunk: whole vectors that cover the taps */
    MIDDLE = HISTORY_FRAMES + 1 - TG_HALFBAND_TAPS / 2, /* the sample after the first halfway one */
};

_Static_assert(HISTORY_FRAMES + TG_CHUNK <= TG_LINE_GUARD,
               "the history and a chunk are read in one piece");

/* Taps whose distances differ by eight, or add up to seven, use the same unaligned vectors for
 * neighbouring frames. Taking them together halves the loads. -1 pads a row. */
static const int tap_groups[][3] = {{1, 6, 9}, {0, 7, 8}, {2, 5, -1}, {3, 4, -1}};

INLINE void interpolate_halfway(const float *history, float *halfway)
{
    vec sums[VECTORS_AT_ONCE];
    UNROLL
    for (int group = 0; group < TG_COUNT(tap_groups); group++) {
        UNROLL
        for (int v = 0; v < VECTORS_AT_ONCE; v++) {
            UNROLL
            for (int i = 0; i < 3; i++) {
                const int k = tap_groups[group][i];
                if (k < 0)
                    continue;
                const vec term =
                    halfband_taps[k] * (load_shifted(history, MIDDLE + v * LANES + k) +
                                        load_shifted(history, MIDDLE + v * LANES - 1 - k));
                sums[v] = group + i == 0 ? term : sums[v] + term;
            }
            KEEP_IN_REGISTER(sums[v]);
        }
    }
    UNROLL
    for (int v = 0; v < VECTORS_AT_ONCE; v++)
        store(&halfway[v * LANES], sums[v]);
}

INLINE void copy(float *to, const float *from, int count)
{
    UNROLL_BY(8)
    for (int n = 0; n < count; n += LANES)
        store(&to[n], load(&from[n]));
}

/* Keeps the guard equal to the start of the ring, by copying whichever of the two was just written.
 * Whole vectors may overwrite a few of the oldest samples, which are beyond the line's reach. */
INLINE void update_guard(const tg_line *line, float *ring, int frames)
{
    const int length = (int)line->mask + 1;
    const int start = (int)line->start;
    if (frames == TG_CHUNK && start % TG_CHUNK == 0) {
        if (start == 0)
            copy(ring + length, ring, TG_CHUNK);
        else if (start == TG_CHUNK)
            copy(ring + length + TG_CHUNK, ring + TG_CHUNK, TG_LINE_GUARD - TG_CHUNK);
    } else if (start + frames > length) {
        copy(ring, ring + length, start + frames - length);
    } else if (start < TG_LINE_GUARD) {
        const int aligned = start / LANES * LANES;
        copy(ring + length + aligned, ring + aligned,
             tg_min_int(start + frames, TG_LINE_GUARD) - aligned);
    }
}

/* Writes the samples, and those halfway between into the second ring. Returns the samples from
 * HISTORY_FRAMES before the chunk on. */
INLINE const float *write_phases(const tg_line *line, const float *chunk, int frames)
{
    copy(line->rings[TG_WHOLE_PHASE] + line->start, chunk, frames);
    update_guard(line, line->rings[TG_WHOLE_PHASE], frames);
    const float *history = tg_line_at(line, TG_WHOLE_PHASE, HISTORY_FRAMES);
    for (int n = 0; n < frames; n += VECTORS_AT_ONCE * LANES)
        interpolate_halfway(history + n, line->rings[TG_HALF_PHASE] + line->start + n);
    return history;
}

/* Returns a copy, which cannot alias the rings. */
INLINE tg_line advance(tg_line *shared, int frames)
{
    shared->start = shared->end;
    shared->end = (shared->start + (unsigned)frames) & shared->mask;
    return *shared;
}

INLINE void write_frames(tg_line *shared, const float *chunk, int frames)
{
    const tg_line line = advance(shared, frames);
    write_phases(&line, chunk, frames);
    update_guard(&line, line.rings[TG_HALF_PHASE], frames);
}

void KERNEL(write_line)(tg_line *line, const float *chunk, int frames)
{
    WITH_FRAMES(frames, write_frames, line, chunk);
}

/* One side of the antisymmetric filter that gives a cubic's leading coefficient. It minimises the
 * squared error of the readings, weighted evenly up to 0.2 of half the rate and then falling with
 * the cube of frequency up to 0.8. */
static const float cubic_taps[] = {-0.9309216F, 0.4218747F, -0.0853781F, 0.0135678F};

/* The cubic is x + f slope + f (f - 1) (square + (f - 1/2) cube). */
INLINE void write_cubic_frames(tg_line *shared, const float *chunk, int frames)
{
    const tg_line line = advance(shared, frames);
    const float *history = write_phases(&line, chunk, frames);
    UNROLL_BY(2)
    for (int n = 0; n < frames; n += LANES) {
        const unsigned at = line.start + (unsigned)n;
        const vec newer = load_shifted(history + n, MIDDLE);
        const vec slope = load_shifted(history + n, MIDDLE - 1) - newer;
        vec cube = cubic_taps[0] * slope;
        UNROLL
        for (int k = 1; k < TG_COUNT(cubic_taps); k++)
            cube += cubic_taps[k] * (load_shifted(history + n, MIDDLE - 1 - k) -
                                     load_shifted(history + n, MIDDLE + k));
        const vec square = 2.0F * slope + 4.0F * (newer - load(&line.rings[TG_HALF_PHASE][at]));
        store(&line.rings[1][at], slope - square);
        store(&line.rings[2][at], square);
        store(&line.rings[3][at], cube);
    }
    for (int i = 1; i < TG_CUBIC_TERMS; i++)
        update_guard(&line, line.rings[i], frames);
    /* These lines are so long that what is written next has left the cache. */
    UNROLL
    for (int i = 0; i < TG_CUBIC_TERMS; i++)
        tg_prefetch(line.rings[i] + line.end, TG_CHUNK * sizeof(float));
}

void KERNEL(write_cubics)(tg_line *line, const float *chunk, int frames)
{
    WITH_FRAMES(frames, write_cubic_frames, line, chunk);
}
