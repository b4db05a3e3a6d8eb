/* Zeroed arrays that start on a cache line, so that vector loads do not straddle two. */
#ifndef TG_BASE_MEMORY_H
#define TG_BASE_MEMORY_H

#include <stddef.h>

/* NULL if memory runs out. Release with tg_free. */
void *tg_allocate(size_t count, size_t size_bytes);
void tg_free(void *memory);

#define TG_NEW(type, count) ((type *)tg_allocate((size_t)(count), sizeof(type)))

#endif
