#include "render/renderer_switch.h"

#include <assert.h>

#define RENDERER_FADE_S 0.03

/* A source's first chunk takes several times as long as its others: it has to find its triangle,
 * and none of its memory is in the cache. So a new renderer takes up its sources over this many
 * chunks, unheard. */
enum { WARMUP_CHUNKS = 4 };

void tg_renderer_switch_init(tg_renderer_switch *sw, double rate_hz)
{
    *sw = (tg_renderer_switch){.fade = {1.0}};
    tg_scene_init(&sw->scene, rate_hz);
}

static TG_RARE void take_offer(tg_renderer_switch *sw)
{
    tg_renderer *next = sw->fade.phase >= 1.0 ? tg_handover_take(&sw->renderers) : NULL;
    if (!next)
        return;
    if (sw->scene.started) {
        sw->leaving = sw->playing;
        sw->fade.phase = 0.0;
        sw->warmup_chunks = sw->scene.count > 1 ? WARMUP_CHUNKS : 0;
    } else {
        tg_handover_retire(&sw->renderers, sw->playing);
    }
    sw->playing = next;
}

/* The new renderer fades in at its input, for its delay lines are empty and would begin with an
 * edge. The old one fades out at its output, so that it is done on time however long it would ring.
 */
static TG_NOINLINE void render_swap(tg_renderer_switch *sw, tg_stereo *out)
{
    tg_block_context block = sw->scene.block;
    const tg_ramp gain = tg_fade_advance(&sw->fade, sw->warmup_chunks == 0, block.frames,
                                         RENDERER_FADE_S * sw->scene.rate_hz);
    tg_stereo old;
    if (sw->leaving)
        sw->leaving->render(sw->leaving, &block, &old);
    block.input_gain = gain;
    if (sw->warmup_chunks > 0)
        block.count -= block.count * --sw->warmup_chunks / WARMUP_CHUNKS;
    if (sw->playing)
        sw->playing->render(sw->playing, &block, out);
    else
        *out = (tg_stereo){0};
    for (int ear = 0; ear < TG_EARS && sw->leaving; ear++)
        sw->scene.kernels->add(out->ear[ear], old.ear[ear], tg_ramp_complement(gain), block.frames);
    if (sw->leaving && sw->fade.phase >= 1.0) {
        tg_handover_retire(&sw->renderers, sw->leaving);
        sw->leaving = NULL;
    }
}

#ifndef NDEBUG
static bool is_finite(const tg_stereo *sound, int frames)
{
    float sum = 0.0F;
    for (int n = 0; n < frames; n++)
        sum += sound->ear[TG_LEFT][n] + sound->ear[TG_RIGHT][n];
    return isfinite(sum);
}
#endif

void tg_renderer_switch_render(tg_renderer_switch *sw, int frames, float *const ears[TG_EARS])
{
    if (tg_handover_is_offering(&sw->renderers))
        take_offer(sw);
    tg_scene_advance(&sw->scene, frames);
    tg_stereo out;
    if (sw->playing && sw->fade.phase >= 1.0)
        sw->playing->render(sw->playing, &sw->scene.block, &out);
    else
        render_swap(sw, &out);
    assert(is_finite(&out, frames)); /* or else the fault would pass for silence */
    for (int ear = 0; ear < TG_EARS; ear++)
        sw->scene.kernels->sanitize(ears[ear], out.ear[ear], frames);
}

tg_renderer *tg_renderer_switch_evict(tg_renderer_switch *sw)
{
    tg_renderer **slot = sw->playing ? &sw->playing : &sw->leaving;
    tg_renderer *renderer = *slot;
    *slot = NULL;
    sw->fade.phase = 1.0;
    sw->warmup_chunks = 0;
    if (!renderer)
        renderer = tg_handover_offer(&sw->renderers, NULL);
    return renderer ? renderer : tg_handover_collect(&sw->renderers);
}
