/* The equaliser that is playing, and the cross-fade from one to the next. */
#ifndef TG_RENDER_EQUALISER_SWITCH_H
#define TG_RENDER_EQUALISER_SWITCH_H

#include "dsp/equaliser.h"
#include "task/handover.h"

typedef struct {
    tg_handover equalisers; /* offer the next here, and collect the old one */
    const tg_kernels *kernels;
    tg_equaliser *playing; /* NULL is silence */
    tg_equaliser *leaving;
    tg_fade fade;
    double fade_frames;
    bool has_started; /* until then a new equaliser plays at once */
} tg_equaliser_switch;

/* The first two need the audio side at rest. Zeros are a switch that has no rate yet. */
void tg_equaliser_switch_set_rate(tg_equaliser_switch *sw, double rate_hz);
void tg_equaliser_switch_release(tg_equaliser_switch *sw);

/* Before each block: takes up what is offered. Returns whether the block would pass unchanged. */
bool tg_equaliser_switch_update(tg_equaliser_switch *sw);

/* Filters a chunk in place. */
void tg_equaliser_switch_run(tg_equaliser_switch *sw, tg_stereo *sound, int frames);

#endif
