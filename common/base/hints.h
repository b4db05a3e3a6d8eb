/* Compiler hints for the hot path: the few functions that run for every source in every chunk. */
#ifndef TG_BASE_HINTS_H
#define TG_BASE_HINTS_H

#include <stddef.h>
#include <stdint.h>

#define TG_INLINE static inline __attribute__((always_inline))
#define TG_FLATTEN __attribute__((flatten)) /* with all that it calls inlined */

/* For their rare branches, so that the common path stays short. */
#define TG_NOINLINE __attribute__((noinline))
#define TG_RARE __attribute__((noinline, cold))

enum { TG_CACHE_LINE_BYTES = 64 };

/* Prefetches memory. With many sources, little stays in the L1 cache from one block to the next.
 * Any address is safe, since a prefetch cannot fault. */
TG_INLINE void tg_prefetch(const void *memory, size_t size_bytes)
{
#pragma GCC unroll 16
    for (size_t at = 0; at < size_bytes; at += TG_CACHE_LINE_BYTES)
        __builtin_prefetch(
            (const void *)((uintptr_t)memory + at)); /* NOLINT(performance-no-int-to-ptr) */
}

#endif
