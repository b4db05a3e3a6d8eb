#include "render/equaliser_switch.h"

#include "base/memory.h"

#define EQUALISER_FADE_S 0.04

void tg_equaliser_switch_set_rate(tg_equaliser_switch *sw, double rate_hz)
{
    if (sw->leaving)
        tg_handover_retire(&sw->equalisers, sw->leaving);
    sw->leaving = NULL;
    sw->kernels = tg_kernels_best();
    sw->fade.phase = 1.0;
    sw->fade_frames = EQUALISER_FADE_S * rate_hz;
    sw->has_started = false;
}

void tg_equaliser_switch_release(tg_equaliser_switch *sw)
{
    tg_free(tg_handover_collect(&sw->equalisers));
    tg_free(tg_handover_offer(&sw->equalisers, NULL));
    tg_free(sw->playing);
    tg_free(sw->leaving);
}

bool tg_equaliser_switch_update(tg_equaliser_switch *sw)
{
    tg_equaliser *next = sw->fade.phase >= 1.0 ? tg_handover_take(&sw->equalisers) : NULL;
    if (next && sw->has_started) {
        sw->leaving = sw->playing;
        sw->fade.phase = 0.0;
    } else if (next) {
        tg_handover_retire(&sw->equalisers, sw->playing);
    }
    sw->playing = next ? next : sw->playing;
    sw->has_started = true;
    return sw->playing && sw->fade.phase >= 1.0 && tg_equaliser_is_flat(sw->playing);
}

/* The new filters start from rest, so their input fades in; the old ones' output fades out. */
void tg_equaliser_switch_run(tg_equaliser_switch *sw, tg_stereo *sound, int frames)
{
    if (!sw->playing) {
        *sound = (tg_stereo){0};
        return;
    }
    const tg_ramp gain = tg_fade_advance(&sw->fade, true, frames, sw->fade_frames);
    tg_stereo old = *sound;
    tg_equaliser_run(sw->playing, sw->kernels, sound, gain, frames);
    if (!sw->leaving)
        return;
    tg_equaliser_run(sw->leaving, sw->kernels, &old, TG_UNITY, frames);
    for (int ear = 0; ear < TG_EARS; ear++)
        sw->kernels->add(sound->ear[ear], old.ear[ear], tg_ramp_complement(gain), frames);
    if (sw->fade.phase >= 1.0) {
        tg_handover_retire(&sw->equalisers, sw->leaving);
        sw->leaving = NULL;
    }
}
