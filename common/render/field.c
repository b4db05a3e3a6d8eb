#include "render/field.h"

#define FADE_S 0.04

void tg_field_init(tg_field *field, const tg_kernels *kernels, const tg_rows *common,
                   double rate_hz)
{
    const tg_blend blend = tg_blend_of_one(tg_rows_at(common, 0));
    *field = (tg_field){.section_count = common->section_count, .fade_frames = FADE_S * rate_hz};
    kernels->design(&blend, tg_group_count(field->section_count), 1.0F, field->groups,
                    &field->ears);
}

TG_NOINLINE void tg_field_run(tg_field *field, const tg_kernels *kernels, bool on, tg_stereo *mix,
                              int frames)
{
    if (on && field->fade.phase == 0.0)
        tg_groups_restart(field->groups, tg_group_count(field->section_count));
    if (!field->started)
        field->fade.phase = on;
    field->started = true;
    field->is_out = !on && field->fade.phase == 0.0;
    if (field->is_out)
        return;

    /* Filters that start from rest are thumped by a sound that is already running, and the fade at
     * their output hides that. */
    const tg_ramp share = tg_fade_advance(&field->fade, on, frames, field->fade_frames);
    tg_stereo wet;
    for (int ear = 0; ear < TG_EARS; ear++)
        kernels->scale(wet.ear[ear], mix->ear[ear],
                       (tg_ramp){field->ears.gain[ear], field->ears.gain[ear]}, frames);
    kernels->run_lone(&(tg_filter){field->groups, field->section_count, &wet}, frames);
    for (int ear = 0; ear < TG_EARS; ear++) {
        kernels->scale(mix->ear[ear], mix->ear[ear], tg_ramp_complement(share), frames);
        kernels->add(mix->ear[ear], wet.ear[ear], share, frames);
    }
}
