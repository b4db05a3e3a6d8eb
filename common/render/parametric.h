/* The parametric renderer: for each source and ear a gain, a fractional delay and one cascade. */
#ifndef TG_RENDER_PARAMETRIC_H
#define TG_RENDER_PARAMETRIC_H

#include "head/head.h"
#include "render/renderer.h"

/* The head must outlive the renderer. NULL if memory runs out. */
tg_renderer *tg_parametric_new(const tg_head *head, int source_count);

#endif
