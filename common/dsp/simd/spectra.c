/* Convolution by spectra. The DFT is Bailey's four steps: transforms down the columns, twiddle
 * factors, a transposition, and transforms along the rows. So each short transform has whole
 * vectors for its points. */
#define TG_GROUP_WIDE
#include "dsp/simd/entries.h"
#include "dsp/simd/vector.h"

typedef struct {
    vec real, imaginary;
} complex_vec;

/* The inverse transform is the forward one with the two parts exchanged before and after. */
typedef struct {
    float *real, *imaginary;
} parts;

INLINE complex_vec load_complex(const float *real, const float *imaginary, int at)
{
    return (complex_vec){load(&real[at]), load(&imaginary[at])};
}

INLINE void store_complex(parts to, int at, complex_vec value)
{
    store(&to.real[at], value.real);
    store(&to.imaginary[at], value.imaginary);
}

INLINE complex_vec product(complex_vec a, complex_vec b)
{
    return (complex_vec){a.real * b.real - a.imaginary * b.imaginary,
                         a.real * b.imaginary + a.imaginary * b.real};
}

/* Times exp(-2 pi i sixteenths / 16), for up to seven of them. */
INLINE complex_vec turned(complex_vec a, int sixteenths)
{
    static const float cosines[] = {1.0F, 0.92387953F, 0.70710678F, 0.38268343F};
    const complex_vec b = sixteenths < 4 ? a : (complex_vec){a.imaginary, -a.real};
    const int rest = sixteenths % 4;
    return rest == 0 ? b
                     : product(b, (complex_vec){splat(cosines[rest]), splat(-cosines[4 - rest])});
}

/* Radix 2, by decimation in frequency, for 8 or 16 points. The result is in bit-reversed order. */
INLINE void transform_points(complex_vec *x, int count)
{
    UNROLL
    for (int stage = 0; stage < 4; stage++) {
        const int span = 8 >> stage;
        UNROLL
        for (int i = 0; i < count; i++) {
            if (i & span || span == count)
                continue;
            const complex_vec a = x[i];
            const complex_vec b = x[i + span];
            x[i] = (complex_vec){a.real + b.real, a.imaginary + b.imaginary};
            x[i + span] = turned((complex_vec){a.real - b.real, a.imaginary - b.imaginary},
                                 i % span << stage);
        }
    }
}

INLINE int reversed(int index, int count)
{
    const int of_sixteen = (index & 1) << 3 | (index & 2) << 1 | (index & 4) >> 1 | index >> 3;
    return of_sixteen * count / 16;
}

/* In place. The twiddle factors come after it on the way to a spectrum, and before it on the way
 * back. */
INLINE void transform_columns(parts data, const tg_dft *twiddles, bool is_forward)
{
    UNROLL_BY(1)
    for (int column = 0; column < TG_DFT_COLUMNS; column += LANES) {
        complex_vec x[TG_DFT_ROWS];
        UNROLL
        for (int row = 0; row < TG_DFT_ROWS; row++) {
            const int at = row * TG_DFT_COLUMNS + column;
            x[row] = load_complex(data.real, data.imaginary, at);
            if (!is_forward && row > 0)
                x[row] = product(x[row], load_complex(twiddles->real, twiddles->imaginary, at));
        }
        transform_points(x, TG_DFT_ROWS);
        UNROLL
        for (int row = is_forward ? 0 : TG_DFT_ROWS / 2; row < TG_DFT_ROWS; row++) {
            const int at = row * TG_DFT_COLUMNS + column;
            const complex_vec y = x[reversed(row, TG_DFT_ROWS)];
            store_complex(data, at,
                          is_forward && row > 0
                              ? product(y, load_complex(twiddles->real, twiddles->imaginary, at))
                              : y);
        }
    }
}

/* LANES rows become a vector for each column, with a row in each lane. */
INLINE void load_rows(vec v[TG_DFT_COLUMNS], const float *rows)
{
    UNROLL
    for (int i = 0; i < TG_DFT_COLUMNS; i++) {
        quad quads[QUADS];
        UNROLL
        for (int q = 0; q < QUADS; q++)
            quads[q] = *(const unaligned_quad *)&rows[(4 * q + i % 4) * TG_DFT_COLUMNS + i / 4 * 4];
        v[i] = join_quads(quads);
    }
    transpose_quads(v);
    transpose_quads(v + 4);
}

INLINE void store_rows(float *rows, vec v[TG_DFT_COLUMNS])
{
    transpose_quads(v);
    transpose_quads(v + 4);
    UNROLL
    for (int i = 0; i < TG_DFT_COLUMNS * QUADS; i++) {
        const int q = i / TG_DFT_COLUMNS;
        const int k = i % TG_DFT_COLUMNS;
        *(unaligned_quad *)&rows[(4 * q + k % 4) * TG_DFT_COLUMNS + k / 4 * 4] = quad_of(v[k], q);
    }
}

void KERNEL(transform)(tg_dft *spectrum, const tg_dft *twiddles)
{
    const parts data = {spectrum->real, spectrum->imaginary};
    transform_columns(data, twiddles, true);
    UNROLL_BY(1)
    for (int first = 0; first < TG_DFT_POINTS; first += LANES * TG_DFT_COLUMNS) {
        vec real[TG_DFT_COLUMNS];
        vec imaginary[TG_DFT_COLUMNS];
        load_rows(real, &data.real[first]);
        load_rows(imaginary, &data.imaginary[first]);
        complex_vec x[TG_DFT_COLUMNS];
        UNROLL
        for (int i = 0; i < TG_DFT_COLUMNS; i++)
            x[i] = (complex_vec){real[i], imaginary[i]};
        transform_points(x, TG_DFT_COLUMNS);
        UNROLL
        for (int i = 0; i < TG_DFT_COLUMNS; i++)
            store_complex(data, first + i * LANES, x[reversed(i, TG_DFT_COLUMNS)]);
    }
}

/* Gives only the second chunk, which is the part that overlap-save keeps. */
INLINE void transform_back(tg_dft *spectrum, const tg_dft *twiddles)
{
    const parts data = {spectrum->imaginary, spectrum->real};
    UNROLL_BY(1)
    for (int first = 0; first < TG_DFT_POINTS; first += LANES * TG_DFT_COLUMNS) {
        complex_vec x[TG_DFT_COLUMNS];
        UNROLL
        for (int i = 0; i < TG_DFT_COLUMNS; i++)
            x[i] = load_complex(data.real, data.imaginary, first + i * LANES);
        transform_points(x, TG_DFT_COLUMNS);
        vec real[TG_DFT_COLUMNS];
        vec imaginary[TG_DFT_COLUMNS];
        UNROLL
        for (int i = 0; i < TG_DFT_COLUMNS; i++) {
            real[i] = x[reversed(i, TG_DFT_COLUMNS)].real;
            imaginary[i] = x[reversed(i, TG_DFT_COLUMNS)].imaginary;
        }
        store_rows(&data.real[first], real);
        store_rows(&data.imaginary[first], imaginary);
    }
    transform_columns(data, twiddles, false);
}

INLINE void sum_products(const tg_partitions *p, tg_dft *sum)
{
    enum { TILE = 4 };
    for (int first = 0; first < TG_DFT_POINTS; first += TILE * LANES) {
        complex_vec sums[TILE] = {0};
        const tg_dft *x = &p->inputs[p->first_input];
        for (const tg_dft *h = p->filters; h < p->filters + p->count; h++) {
            UNROLL
            for (int v = 0; v < TILE; v++) {
                complex_vec a = load_complex(x->real, x->imaginary, first + v * LANES);
                complex_vec b = load_complex(h->real, h->imaginary, first + v * LANES);
                KEEP_IN_REGISTER(a.real);
                KEEP_IN_REGISTER(a.imaginary);
                KEEP_IN_REGISTER(b.real);
                KEEP_IN_REGISTER(b.imaginary);
                sums[v].real = (sums[v].real + a.real * b.real) - a.imaginary * b.imaginary;
                sums[v].imaginary =
                    (sums[v].imaginary + a.real * b.imaginary) + a.imaginary * b.real;
            }
            x = (x == p->inputs ? x + p->input_count : x) - 1;
        }
        UNROLL
        for (int v = 0; v < TILE; v++)
            store_complex((parts){sum->real, sum->imaginary}, first + v * LANES, sums[v]);
    }
}

void KERNEL(convolve_spectra)(const tg_partitions *partitions, tg_stereo *sound)
{
    tg_dft sum;
    sum_products(partitions, &sum);
    transform_back(&sum, partitions->twiddles);
    UNROLL
    for (int n = 0; n < TG_CHUNK; n += LANES) {
        store(&sound->ear[TG_LEFT][n], load(&sum.real[TG_CHUNK + n]) * (1.0F / TG_DFT_POINTS));
        store(&sound->ear[TG_RIGHT][n],
              load(&sum.imaginary[TG_CHUNK + n]) * (1.0F / TG_DFT_POINTS));
    }
}
