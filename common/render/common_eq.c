#include "render/common_eq.h"

#define FADE_S 0.04

void tg_common_eq_init(tg_common_eq *common_eq, const tg_kernels *kernels, const tg_rows *common,
                       double rate_hz)
{
    const tg_blend blend = tg_blend_of_one(tg_rows_at(common, 0));
    *common_eq =
        (tg_common_eq){.section_count = common->section_count, .fade_frames = FADE_S * rate_hz};
    kernels->design(&blend, tg_group_count(common_eq->section_count), 1.0F, common_eq->groups,
                    &common_eq->ears);
}

TG_NOINLINE void tg_common_eq_run(tg_common_eq *common_eq, const tg_kernels *kernels, bool on,
                                  tg_stereo *mix, int frames)
{
    if (on && common_eq->fade.phase == 0.0)
        tg_groups_restart(common_eq->groups, tg_group_count(common_eq->section_count));
    if (!common_eq->started)
        common_eq->fade.phase = on;
    common_eq->started = true;
    common_eq->is_out = !on && common_eq->fade.phase == 0.0;
    if (common_eq->is_out)
        return;

    /* Filters that start from rest are thumped by a sound that is already running, and the fade at
     * their output hides that. */
    const tg_ramp share = tg_fade_advance(&common_eq->fade, on, frames, common_eq->fade_frames);
    tg_stereo wet;
    for (int ear = 0; ear < TG_EARS; ear++)
        kernels->scale(wet.ear[ear], mix->ear[ear],
                       (tg_ramp){common_eq->ears.gain[ear], common_eq->ears.gain[ear]}, frames);
    kernels->cascade_single(&(tg_filter){common_eq->groups, common_eq->section_count, &wet},
                            frames);
    for (int ear = 0; ear < TG_EARS; ear++) {
        kernels->scale(mix->ear[ear], mix->ear[ear], tg_ramp_complement(share), frames);
        kernels->add(mix->ear[ear], wet.ear[ear], share, frames);
    }
}
