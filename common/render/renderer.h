/* A renderer turns a scene's chunks into two ears. Each one's state begins with this struct. */
#ifndef TG_RENDER_RENDERER_H
#define TG_RENDER_RENDERER_H

#include "render/block_context.h"

typedef struct tg_renderer tg_renderer;

struct tg_renderer {
    /* Writes the two ears. Takes no lock and makes no allocation or system call. */
    void (*render)(tg_renderer *renderer, const tg_block_context *block, tg_stereo *out);
    void (*destroy)(tg_renderer *renderer);
    void *owner; /* whatever keeps the renderer and its head alive */
};

static inline void tg_renderer_free(tg_renderer *renderer)
{
    if (renderer)
        renderer->destroy(renderer);
}

#endif
