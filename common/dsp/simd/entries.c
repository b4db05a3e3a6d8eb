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
    .bank_size = TG_ISA_LANES / TG_EARS,
    .design = KERNEL(design),
    .run_bank = KERNEL(run_bank),
    .run_lone = KERNEL(run_lone),
    .run_general = KERNEL(run_general),
    .write_line = KERNEL(write_line),
    .read_tap = KERNEL(read_tap),
    .read_ears = KERNEL(read_ears),
    .admit = KERNEL(admit),
    .scale = KERNEL(scale),
    .add = KERNEL(add),
    .convolve = KERNEL(convolve),
    .spread = KERNEL(spread),
    .shelve_lines = KERNEL(shelve_lines),
    .mix_lines = KERNEL(mix_lines),
    .dot = KERNEL(dot),
    .decay = KERNEL(decay),
    .level = KERNEL(level),
    .misfit = KERNEL(misfit),
    .linearise = KERNEL(linearise),
};
