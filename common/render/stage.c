#include "render/stage.h"

#define SWAP_S 0.03

/* A source's first chunk takes several times as long as its others: it has to find its triangle,
 * and none of its memory is at hand. So a new engine takes up its sources over this many chunks,
 * unheard. */
enum { REHEARSALS = 4 };

void tg_stage_init(tg_stage *stage, double rate_hz)
{
    *stage = (tg_stage){.fade = {1.0}};
    tg_scene_init(&stage->scene, rate_hz);
}

static TG_RARE void take_offer(tg_stage *stage)
{
    tg_engine *next = stage->fade.phase >= 1.0 ? tg_handover_take(&stage->engines) : NULL;
    if (!next)
        return;
    if (stage->scene.started) {
        stage->leaving = stage->playing;
        stage->fade.phase = 0.0;
        stage->rehearsals = stage->scene.count > 1 ? REHEARSALS : 0;
    } else {
        tg_handover_retire(&stage->engines, stage->playing);
    }
    stage->playing = next;
}

/* The new engine fades in at its input, for its delay lines are empty and would begin with an edge.
 * The old one fades out at its output, so that it is done on time however long it would ring. */
static TG_NOINLINE void render_swap(tg_stage *stage, tg_stereo *out)
{
    tg_moment moment = stage->scene.moment;
    const tg_ramp gain = tg_fade_advance(&stage->fade, stage->rehearsals == 0, moment.frames,
                                         SWAP_S * stage->scene.rate_hz);
    tg_stereo old;
    if (stage->leaving)
        stage->leaving->render(stage->leaving, &moment, &old);
    moment.input_gain = gain;
    if (stage->rehearsals > 0)
        moment.count -= moment.count * --stage->rehearsals / REHEARSALS;
    if (stage->playing)
        stage->playing->render(stage->playing, &moment, out);
    else
        *out = (tg_stereo){0};
    for (int ear = 0; ear < TG_EARS && stage->leaving; ear++)
        stage->scene.kernels->add(out->ear[ear], old.ear[ear], tg_ramp_complement(gain),
                                  moment.frames);
    if (stage->leaving && stage->fade.phase >= 1.0) {
        tg_handover_retire(&stage->engines, stage->leaving);
        stage->leaving = NULL;
    }
}

void tg_stage_render(tg_stage *stage, int frames, float *const ears[TG_EARS])
{
    if (tg_handover_is_offering(&stage->engines))
        take_offer(stage);
    tg_scene_advance(&stage->scene, frames);
    tg_stereo out;
    if (stage->playing && stage->fade.phase >= 1.0)
        stage->playing->render(stage->playing, &stage->scene.moment, &out);
    else
        render_swap(stage, &out);
    for (int ear = 0; ear < TG_EARS; ear++)
        stage->scene.kernels->admit(ears[ear], out.ear[ear], frames);
}

tg_engine *tg_stage_evict(tg_stage *stage)
{
    tg_engine **on_stage = stage->playing ? &stage->playing : &stage->leaving;
    tg_engine *engine = *on_stage;
    *on_stage = NULL;
    stage->fade.phase = 1.0;
    stage->rehearsals = 0;
    if (!engine)
        engine = tg_handover_offer(&stage->engines, NULL);
    return engine ? engine : tg_handover_collect(&stage->engines);
}
