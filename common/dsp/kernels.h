/* The inner loops. Each is written once in simd/ and compiled for every instruction set. */
#ifndef TG_DSP_KERNELS_H
#define TG_DSP_KERNELS_H

#include "base/error.h"
#include "dsp/dft.h"
#include "dsp/filter.h"
#include "dsp/grid.h"
#include "dsp/line.h"
#include "dsp/paths.h"
#include "dsp/points.h"

enum { TG_MAX_MULTI = 8, TG_CONVOLVE_MULTIPLE = 32, TG_GRAM_STRIDE = TG_MAX_PARAMS + 3 };

/* The lower triangle of [J r]'[J r], for a Jacobian J and residuals r in dB. With n parameters,
 * row n holds the gradient and then the squared error. */
typedef struct {
    float m[TG_GRAM_STRIDE][TG_GRAM_STRIDE];
} tg_gram;

typedef struct {
    const char *name;
    int multi_count; /* filters that cascade_multi takes at once */

    /* Blends rows into the groups' targets, and gives the ears' gain and delay. */
    void (*design)(const tg_blend *blend, int group_count, tg_group *groups, tg_ears *ears);

    /* Adds up to multi_count filters to the mix, with an ear in each lane. All run as far as the
     * longest of them, so the shorter ones must have flat groups to spare. All have the same
     * shelf_count. */
    void (*cascade_multi)(const tg_filter *filters, int count, tg_stereo *mix, int frames);

    /* Runs one filter in place, with a section in each lane. */
    void (*cascade_single)(const tg_filter *filter, int frames);

    /* The same with general output weights, one set for each group. */
    void (*cascade_general)(const tg_filter *filter, const tg_group_outputs *outputs, int frames);

    void (*write_line)(tg_line *line, const float *chunk, int frames);
    void (*write_cubics)(tg_line *line, const float *chunk, int frames);
    void (*read_tap)(const tg_line *line, const tg_tap *tap, float *chunk, int frames);

    /* read_tap for both ears of up to TG_MAX_MULTI readings. Delays are clamped to at least
     * TG_MIN_DELAY. */
    void (*read_ears)(const tg_ear_reading *readings, int count, tg_stereo *sounds, int frames);

    /* Copies exactly `frames` samples, zeroing those that are not finite or far beyond full scale.
     * Returns the sum of their squares, which is 0 if there is no sound. */
    float (*sanitize)(float *to, const float *from, int frames);

    /* chunk = gain * in, and chunk += gain * in. */
    void (*scale)(float *chunk, const float *in, tg_ramp gain, int frames);
    void (*add)(float *chunk, const float *in, tg_ramp gain, int frames);

    /* Reads a line of cubics along each path, adds the result to the buses of its ear, and moves
     * its `from` on. The delay and the gain ramp at every frame, and the weights at every
     * sixteenth. */
    void (*mix_paths)(const tg_line *line, const tg_path_run *run, tg_path_mix *mix, int frames);

    /* Makes one signal from the three bands of each ear and of each send. */
    void (*mix_bands)(tg_path_bands *bands, const tg_path_mix *mix, tg_stereo *ears,
                      tg_stereo *sends, int frames);

    /* Runs the first line_count lines, rounded up to whole vectors, through their shelves. */
    void (*filter_lines)(tg_line_shelves *shelves, tg_network_chunk *chunk, int line_count,
                         int frames);

    /* The orthonormal Hadamard transform across the lines. */
    void (*mix_lines)(tg_network_chunk *chunk, int frames);

    /* Rotates each line of one chunk with the same line of the other. */
    void (*rotate_lines)(tg_network_chunk *a, tg_network_chunk *b, tg_ramp sine, int frames);

    /* chunk[n] = the sum of taps[k] * now[n - k]. tap_count is a multiple of TG_CONVOLVE_MULTIPLE,
     * and a whole chunk from `now` on can be read. */
    void (*convolve)(float *chunk, const float *now, const float *taps, int tap_count, int frames);

    /* The DFT, in place. */
    void (*transform)(tg_dft *spectrum, const tg_dft *twiddles);

    /* A whole chunk for each ear. */
    void (*convolve_spectra)(const tg_partitions *partitions, tg_stereo *sound);

    /* In place, and on to the next TG_POINT_MULTIPLE at most. */
    void (*from_polar)(tg_points *points, int count);

    /* The sum of a[i] * b[i]; count is a multiple of TG_GRID_MULTIPLE. */
    float (*dot)(const float *a, const float *b, int count);

    /* The sum of weights[i] * exp(-rates[i] * x), likewise. No exponent is positive. */
    float (*decay)(const float *weights, const float *rates, float x, int count);

    /* A shape's level at each point of a grid. */
    void (*level)(const tg_shape *shape, const tg_grid *grid, float *level_db);

    /* The grid's weighted mean of (level - target)^2. */
    float (*squared_error)(const tg_shape *shape, const tg_grid *grid, const float *target_db);

    /* Adds weight * [share J, r]'[share J, r] to the sums; `share` is how far this shape moves
     * when the one being fitted does. */
    void (*linearise)(const tg_shape *shape, const tg_grid *grid, const float *target_db,
                      float weight, float share, tg_gram *sums);
} tg_kernels;

enum { TG_MAX_KERNEL_SETS = 3 };

/* The sets that this processor runs, widest first. Returns how many. */
int tg_kernels_list(const tg_kernels *sets[TG_MAX_KERNEL_SETS]);

/* The widest set that the processor runs and the variable TRAGUS_SIMD allows. */
const tg_kernels *tg_kernels_best(void);

/* False if TRAGUS_SIMD names no instruction set, in which case it is ignored. */
bool tg_kernels_check_choice(tg_error *error);

/* Adds up to multi_count filters to the mix, whichever way is quicker. Their input buffers may be
 * overwritten. */
void tg_filters_mix(const tg_kernels *kernels, const tg_filter *filters, int count, tg_stereo *mix,
                    int frames);

#endif
