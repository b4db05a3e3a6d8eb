#include "render/renderer_sum.h"

#include "base/memory.h"
#include "dsp/kernels.h"

typedef struct {
    tg_renderer renderer;
    const tg_kernels *kernels;
    tg_renderer *first, *second;
} renderer_sum;

static void render(tg_renderer *renderer, const tg_block_context *block, tg_stereo *out)
{
    const renderer_sum *sum = (renderer_sum *)renderer;
    tg_stereo second;
    sum->first->render(sum->first, block, out);
    sum->second->render(sum->second, block, &second);
    for (int ear = 0; ear < TG_EARS; ear++)
        sum->kernels->add(out->ear[ear], second.ear[ear], TG_UNITY, block->frames);
}

static void destroy(tg_renderer *renderer)
{
    renderer_sum *sum = (renderer_sum *)renderer;
    tg_renderer_free(sum->first);
    tg_renderer_free(sum->second);
    tg_free(sum);
}

tg_renderer *tg_renderer_sum_new(tg_renderer *first, tg_renderer *second)
{
    renderer_sum *sum = first && second ? TG_NEW(renderer_sum, 1) : NULL;
    if (!sum) {
        tg_renderer_free(first);
        tg_renderer_free(second);
        return NULL;
    }
    *sum = (renderer_sum){{.render = render, .destroy = destroy}, tg_kernels_best(), first, second};
    return &sum->renderer;
}
