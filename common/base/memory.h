/* Zeroed arrays that start on a cache line, so that vector loads do not straddle two. */
#ifndef TG_BASE_MEMORY_H
#define TG_BASE_MEMORY_H

#include <stddef.h>

/* NULL if memory runs out. Release with tg_free. */
void *tg_allocate(size_t count, size_t size_bytes);
void tg_free(void *memory);

enum { TG_CACHE_LINE_BYTES = 64 };

/* Asks for memory that will soon be wanted. With many objects, little stays in the nearest cache
 * from one block to the next. */
static inline __attribute__((always_inline)) void tg_warm(const void *memory, size_t size_bytes)
{
#pragma GCC unroll 16
    for (size_t at = 0; at < size_bytes; at += TG_CACHE_LINE_BYTES)
        __builtin_prefetch((const char *)memory + at);
}

#define TG_NEW(type, count) ((type *)tg_allocate((size_t)(count), sizeof(type)))

#endif
