/* Two renderers on one scene, added: the direct sound and the room. */
#ifndef TG_RENDER_RENDERER_SUM_H
#define TG_RENDER_RENDERER_SUM_H

#include "render/renderer.h"

/* Takes over both. If either is NULL or memory runs out, it destroys them and returns NULL. */
tg_renderer *tg_renderer_sum_new(tg_renderer *first, tg_renderer *second);

#endif
