/* Flushes denormal numbers to zero within a scope. A filter that decays into them runs many times
 * slower, and hosts do not flush them for us. */
#ifndef TG_BASE_DENORMALS_H
#define TG_BASE_DENORMALS_H

#include <stdint.h>

#if defined(__SSE2__)
#include <xmmintrin.h>

#define TG_FLUSH_BITS 0x8040U /* flush results, and read operands as zero */

static inline uint64_t tg_float_mode(void)
{
    return _mm_getcsr();
}

static inline void tg_float_mode_set(uint64_t mode)
{
    _mm_setcsr((unsigned)mode);
}
#elif defined(__aarch64__)
#define TG_FLUSH_BITS (1U << 24)

static inline uint64_t tg_float_mode(void)
{
    uint64_t mode = 0;
    __asm__ volatile("mrs %0, fpcr" : "=r"(mode));
    return mode;
}

static inline void tg_float_mode_set(uint64_t mode)
{
    __asm__ volatile("msr fpcr, %0" : : "r"(mode));
}
#elif defined(__arm__) && defined(__ARM_FP)
#define TG_FLUSH_BITS (1U << 24) /* NEON flushes in any case, and this is for scalars */

static inline uint64_t tg_float_mode(void)
{
    uint32_t mode = 0;
    __asm__ volatile("vmrs %0, fpscr" : "=r"(mode));
    return mode;
}

static inline void tg_float_mode_set(uint64_t mode)
{
    __asm__ volatile("vmsr fpscr, %0" : : "r"((uint32_t)mode));
}
#else
#define TG_FLUSH_BITS 0U

static inline uint64_t tg_float_mode(void)
{
    return 0;
}

static inline void tg_float_mode_set(uint64_t mode)
{
    (void)mode;
}
#endif

/* Returns the mode to put back with tg_float_mode_set. */
static inline uint64_t tg_flush_denormals(void)
{
    const uint64_t mode = tg_float_mode();
    tg_float_mode_set(mode | TG_FLUSH_BITS);
    return mode;
}

#endif
