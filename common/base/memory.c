#include "base/memory.h"

#include "base/hints.h"

#include <assert.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <malloc.h>
#endif

void *tg_allocate(size_t count, size_t size_bytes)
{
    assert(size_bytes > 0);
    if (count > SIZE_MAX / 2 / size_bytes)
        return NULL;
    const size_t bytes = count ? count * size_bytes : 1;
    void *memory = NULL;
#ifdef _WIN32
    memory = _aligned_malloc(bytes, TG_CACHE_LINE_BYTES);
#else
    if (posix_memalign(&memory, TG_CACHE_LINE_BYTES, bytes) != 0)
        return NULL;
#endif
    /* Writing the zeros maps the pages now, and spares the audio path the page faults. */
    return memory ? memset(memory, 0, bytes) : NULL;
}

void tg_free(void *memory)
{
#ifdef _WIN32
    _aligned_free(memory);
#else
    free(memory);
#endif
}
