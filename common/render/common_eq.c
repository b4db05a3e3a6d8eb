#include "render/common_eq.h"

#include <assert.h>

#define BYPASS_FADE_S 0.04

void tg_common_eq_init(tg_common_eq *eq, const tg_kernels *kernels, const tg_rows *common,
                       double rate_hz)
{
    const tg_blend blend = tg_blend_of_one(tg_rows_at(common, 0));
    *eq = (tg_common_eq){.section_count = common->section_count,
                         .fade_frames = BYPASS_FADE_S * rate_hz};
    kernels->design(&blend, tg_group_count(eq->section_count), eq->groups, &eq->ears);
}

TG_NOINLINE void tg_common_eq_run(tg_common_eq *eq, const tg_kernels *kernels, bool on,
                                  tg_stereo *mix, int frames)
{
    assert(frames <= TG_CHUNK);
    if (on && eq->fade.phase == 0.0)
        tg_groups_restart(eq->groups, tg_group_count(eq->section_count));
    if (!eq->started)
        eq->fade.phase = on;
    eq->started = true;
    eq->is_bypassed = !on && eq->fade.phase == 0.0;
    if (eq->is_bypassed)
        return;

    /* Filters that start from rest on a running signal give a transient. Fading their output hides
     * it. */
    const tg_ramp share = tg_fade_advance(&eq->fade, on, frames, eq->fade_frames);
    tg_stereo wet;
    for (int ear = 0; ear < TG_EARS; ear++)
        kernels->scale(wet.ear[ear], mix->ear[ear],
                       (tg_ramp){eq->ears.gain[ear], eq->ears.gain[ear]}, frames);
    kernels->cascade_single(&(tg_filter){eq->groups, eq->section_count, .sound = &wet}, frames);
    for (int ear = 0; ear < TG_EARS; ear++) {
        kernels->scale(mix->ear[ear], mix->ear[ear], tg_ramp_complement(share), frames);
        kernels->add(mix->ear[ear], wet.ear[ear], share, frames);
    }
}
