#include "render/stage.h"

#define SWAP_S 0.03

void tg_stage_init(tg_stage *stage, double rate_hz)
{
    *stage = (tg_stage){.fade = {1.0}};
    tg_scene_init(&stage->scene, rate_hz);
}

static void take_offer(tg_stage *stage)
{
    tg_engine *next = stage->fade.phase >= 1.0 ? tg_handover_take(&stage->engines) : NULL;
    if (!next)
        return;
    if (stage->scene.started) {
        stage->leaving = stage->playing;
        stage->fade.phase = 0.0;
    } else {
        tg_handover_retire(&stage->engines, stage->playing);
    }
    stage->playing = next;
}

/* The new engine fades in at its input, for its delay lines are empty and would begin with an edge.
 * The old one fades out at its output, so that it is done on time however long it would ring. */
void tg_stage_render(tg_stage *stage, int frames, tg_stereo *out)
{
    const tg_kernels *kernels = stage->scene.kernels;
    take_offer(stage);
    tg_moment moment = tg_scene_advance(&stage->scene, frames);
    const tg_ramp gain = tg_fade_advance(&stage->fade, true, frames, SWAP_S * stage->scene.rate_hz);
    tg_stereo old;
    if (stage->leaving)
        stage->leaving->render(stage->leaving, &moment, &old);
    moment.input_gain = gain;
    if (stage->playing)
        stage->playing->render(stage->playing, &moment, out);
    else
        *out = (tg_stereo){0};
    for (int ear = 0; ear < TG_EARS; ear++) {
        if (stage->leaving)
            kernels->add(out->ear[ear], old.ear[ear], tg_ramp_complement(gain), frames);
        kernels->admit(out->ear[ear], out->ear[ear], frames);
    }
    if (stage->leaving && stage->fade.phase >= 1.0) {
        tg_handover_retire(&stage->engines, stage->leaving);
        stage->leaving = NULL;
    }
}

tg_engine *tg_stage_evict(tg_stage *stage)
{
    tg_engine **on_stage = stage->playing ? &stage->playing : &stage->leaving;
    tg_engine *engine = *on_stage;
    *on_stage = NULL;
    stage->fade.phase = 1.0;
    if (!engine)
        engine = tg_handover_offer(&stage->engines, NULL);
    return engine ? engine : tg_handover_collect(&stage->engines);
}
