#include "dsp/simd/entries.h"

#if TG_ISA_LANES == 16
#define NAME "avx512"
#elif TG_ISA_LANES == 8
#define NAME "avx2"
#elif defined(__SSE2__)
#define NAME "sse2"
#elif defined(__ARM_NEON)
#define NAME "neon"
#else
#define NAME "portable"
#endif

const tg_kernels KERNEL(kernels) = {
    .name = NAME,
    .multi_count = TG_ISA_LANES / TG_EARS,
    .design = KERNEL(design),
    .cascade_multi = KERNEL(cascade_multi),
    .cascade_single = KERNEL(cascade_single),
    .cascade_general = KERNEL(cascade_general),
    .write_line = KERNEL(write_line),
    .write_cubics = KERNEL(write_cubics),
    .read_tap = KERNEL(read_tap),
    .read_ears = KERNEL(read_ears),
    .sanitize = KERNEL(sanitize),
    .scale = KERNEL(scale),
    .add = KERNEL(add),
    .convolve = KERNEL(convolve),
    .transform = KERNEL(transform),
    .convolve_spectra = KERNEL(convolve_spectra),
    .mix_paths = KERNEL(mix_paths),
    .mix_bands = KERNEL(mix_bands),
    .filter_lines = KERNEL(filter_lines),
    .mix_lines = KERNEL(mix_lines),
    .rotate_lines = KERNEL(rotate_lines),
    .from_polar = KERNEL(from_polar),
    .dot = KERNEL(dot),
    .decay = KERNEL(decay),
    .level = KERNEL(level),
    .squared_error = KERNEL(squared_error),
    .linearise = KERNEL(linearise),
};
