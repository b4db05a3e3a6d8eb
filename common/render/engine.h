/* What the stage asks of a renderer. Each one's state begins with this struct. */
#ifndef TG_RENDER_ENGINE_H
#define TG_RENDER_ENGINE_H

#include "render/moment.h"

typedef struct tg_engine tg_engine;

struct tg_engine {
    /* Writes the two ears. Takes no lock and makes no allocation or system call. */
    void (*render)(tg_engine *engine, const tg_moment *moment, tg_stereo *out);
    void (*destroy)(tg_engine *engine);
    void *lease; /* for whoever keeps the engine's head alive */
};

#endif
