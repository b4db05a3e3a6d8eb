/* The kernels of one instruction set, under names of its own. kernels.h says what each does. */
#ifndef TG_DSP_SIMD_ENTRIES_H
#define TG_DSP_SIMD_ENTRIES_H

#include "dsp/kernels.h"

#define PASTE_NOW(name, isa) tg_##name##_##isa
#define PASTE(name, isa) PASTE_NOW(name, isa)
#define KERNEL(name) PASTE(name, TG_ISA)

void KERNEL(design)(const tg_blend *blend, int group_count, tg_group *groups, tg_ears *ears);
void KERNEL(cascade_multi)(const tg_filter *filters, int count, tg_stereo *mix, int frames);
void KERNEL(cascade_single)(const tg_filter *filter, int frames);
void KERNEL(cascade_general)(const tg_filter *filter, const tg_group_outputs *outputs, int frames);
void KERNEL(write_line)(tg_line *line, const float *chunk, int frames);
void KERNEL(write_cubics)(tg_line *line, const float *chunk, int frames);
void KERNEL(read_tap)(const tg_line *line, const tg_tap *tap, float *chunk, int frames);
void KERNEL(read_ears)(const tg_ear_reading *readings, int count, tg_stereo *sounds, int frames);
float KERNEL(sanitize)(float *to, const float *from, int frames);
void KERNEL(scale)(float *chunk, const float *in, tg_ramp gain, int frames);
void KERNEL(add)(float *chunk, const float *in, tg_ramp gain, int frames);
void KERNEL(convolve)(float *chunk, const float *now, const float *taps, int tap_count, int frames);
void KERNEL(transform)(tg_dft *spectrum, const tg_dft *twiddles);
void KERNEL(convolve_spectra)(const tg_partitions *partitions, tg_stereo *sound);
void KERNEL(mix_paths)(const tg_line *line, const tg_path_run *run, tg_path_mix *mix, int frames);
void KERNEL(mix_bands)(tg_path_bands *bands, const tg_path_mix *mix, tg_stereo *ears,
                       tg_stereo *sends, int frames);
void KERNEL(filter_lines)(tg_line_shelves *shelves, tg_network_chunk *chunk, int line_count,
                          int frames);
void KERNEL(mix_lines)(tg_network_chunk *chunk, int frames);
void KERNEL(rotate_lines)(tg_network_chunk *a, tg_network_chunk *b, tg_ramp sine, int frames);
void KERNEL(from_polar)(tg_points *points, int count);
float KERNEL(dot)(const float *a, const float *b, int count);
float KERNEL(decay)(const float *weights, const float *rates, float x, int count);
void KERNEL(level)(const tg_shape *shape, const tg_grid *grid, float *level_db);
float KERNEL(squared_error)(const tg_shape *shape, const tg_grid *grid, const float *target_db);
void KERNEL(linearise)(const tg_shape *shape, const tg_grid *grid, const float *target_db,
                       float weight, float share, tg_gram *sums);

extern const tg_kernels KERNEL(kernels);

#endif
