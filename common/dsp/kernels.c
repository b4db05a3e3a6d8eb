#include "dsp/kernels.h"

#include <stdlib.h>
#include <string.h>

#if defined(__x86_64__)
extern const tg_kernels tg_kernels_avx512, tg_kernels_avx2;
#elif defined(__arm__) && defined(__linux__)
#include <sys/auxv.h>
extern const tg_kernels tg_kernels_neon;
#endif
extern const tg_kernels tg_kernels_baseline;

/* The builtin needs the compiler's own library, which not every linker for macOS has. It would also
 * miss AVX-512 there, whose registers the system enables only at their first use. */
#if defined(__x86_64__) && defined(__APPLE__)
#include <sys/sysctl.h>

static bool is_enabled(const char *name)
{
    int value = 0;
    return sysctlbyname(name, &value, &(size_t){sizeof value}, NULL, 0) == 0 && value != 0;
}

#define SUPPORTS(name, name_on_macos) is_enabled("hw.optional." name_on_macos)
#else
#define SUPPORTS(name, name_on_macos) __builtin_cpu_supports(name)
#endif

int tg_kernels_list(const tg_kernels *sets[TG_MAX_KERNEL_SETS])
{
    int count = 0;
#if defined(__x86_64__)
    if (SUPPORTS("avx512f", "avx512f") && SUPPORTS("avx512vl", "avx512vl") &&
        SUPPORTS("avx512dq", "avx512dq"))
        sets[count++] = &tg_kernels_avx512;
    if (SUPPORTS("avx2", "avx2_0") && SUPPORTS("fma", "fma"))
        sets[count++] = &tg_kernels_avx2;
#elif defined(__arm__) && defined(__linux__)
    const unsigned long needed = HWCAP_ARM_NEON | HWCAP_ARM_VFPv4; /* from a Raspberry Pi 2 on */
    if ((getauxval(AT_HWCAP) & needed) == needed)
        sets[count++] = &tg_kernels_neon;
#endif
    sets[count++] = &tg_kernels_baseline;
    return count;
}

/* The largest multi_count that TRAGUS_SIMD allows, or 0 if it names no instruction set. */
static int allowed_multi_count(const char *choice)
{
    if (!choice || !*choice || strcmp(choice, "avx512") == 0)
        return 8;
    if (strcmp(choice, "avx2") == 0)
        return 4;
    return strcmp(choice, "sse2") == 0 || strcmp(choice, "neon") == 0 ? 2 : 0;
}

const tg_kernels *tg_kernels_best(void)
{
    const tg_kernels *sets[TG_MAX_KERNEL_SETS];
    const int count = tg_kernels_list(sets);
    const int allowed = allowed_multi_count(getenv("TRAGUS_SIMD"));
    for (int i = 0; i < count; i++) {
        if (sets[i]->multi_count <= allowed)
            return sets[i];
    }
    return sets[0];
}

bool tg_kernels_check_choice(tg_error *error)
{
    const char *choice = getenv("TRAGUS_SIMD");
    return allowed_multi_count(choice) > 0 ||
           TG_FAIL(error,
                   "TRAGUS_SIMD is \"%.40s\", which is ignored; set it to avx512, avx2, "
                   "sse2 or neon, or unset it",
                   choice);
}

void tg_filters_mix(const tg_kernels *kernels, const tg_filter *filters, int count, tg_stereo *mix,
                    int frames)
{
    if (count > 2 || count == kernels->multi_count) {
        kernels->cascade_multi(filters, count, mix, frames);
        return;
    }
    for (int i = 0; i < count; i++) {
        kernels->cascade_single(&filters[i], frames);
        for (int ear = 0; ear < TG_EARS; ear++)
            kernels->add(mix->ear[ear], filters[i].sound->ear[ear], TG_UNITY, frames);
    }
}
