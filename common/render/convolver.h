/* The convolving renderer: eq. 8 of Urbanietz and Enzner on the measured responses,
 *
 *     y(k) = sum over l of h(l, source(k - l) as the head sees it at k) x(k - l).
 *
 * The scene has already delayed both the sound and the source's place by the travel time. */
#ifndef TG_RENDER_CONVOLVER_H
#define TG_RENDER_CONVOLVER_H

#include "head/measured.h"
#include "render/renderer.h"

/* The head must outlive the renderer. NULL if memory runs out. */
tg_renderer *tg_convolver_new(const tg_measured *head, int source_count);

#endif
