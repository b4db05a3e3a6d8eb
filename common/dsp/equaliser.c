#include "dsp/equaliser.h"

#include <assert.h>

/* The bilinear transform of the prototype, in the terms of filter.h. */
static void set_section(tg_group *group, tg_group_outputs *outputs, int lane,
                        const tg_section *section, double rate_hz)
{
    const double t = tg_section_tangent(section, rate_hz);
    tg_prototype p = tg_section_prototype(section);
    if (p.denominator[2] == 0.0) { /* first order: add a pole and a zero at s = -1 */
        p = (tg_prototype){
            {p.numerator[0], p.numerator[0] + p.numerator[1], p.numerator[1]},
            {p.denominator[0], p.denominator[0] + p.denominator[1], p.denominator[1]}};
    }
    const double d = p.denominator[2] + p.denominator[1] * t + p.denominator[0] * t * t;
    const double a21 = 4.0 * p.denominator[0] * t * t / d;
    const double m0 = p.numerator[2] / p.denominator[2];
    const double dc_excess = p.numerator[0] - m0 * p.denominator[0];
    group->target.c[TG_A11][lane] = (float)(1.0 - 2.0 * p.denominator[1] * t / d - a21);
    group->target.c[TG_A21][lane] = (float)a21;
    group->target.c[TG_M1][lane] =
        (float)((p.numerator[1] - m0 * p.denominator[1] + dc_excess * t) * t / d);
    outputs->m0[lane] = (float)m0;
    outputs->m2[lane] = (float)(dc_excess / (2.0 * p.denominator[0]));
}

void tg_equaliser_init(tg_equaliser *equaliser, const tg_cascade cascades[TG_EARS], double rate_hz)
{
    *equaliser = (tg_equaliser){.section_count =
                                    tg_max_int(cascades[TG_LEFT].count, cascades[TG_RIGHT].count)};
    for (int ear = 0; ear < TG_EARS; ear++) {
        equaliser->gains[ear] = (float)tg_db_to_gain((double)cascades[ear].gain_db);
        for (int i = 0; i < TG_MAX_SECTIONS; i++) {
            const int g = i / TG_GROUP_SECTIONS;
            const int lane = tg_lane_of(ear, i);
            equaliser->outputs[g].m0[lane] = 1.0F;
            if (i < cascades[ear].count)
                set_section(&equaliser->groups[g], &equaliser->outputs[g], lane,
                            &cascades[ear].sections[i], rate_hz);
        }
    }
    tg_groups_restart(equaliser->groups, TG_MAX_GROUPS);
}

void tg_equaliser_run(tg_equaliser *equaliser, const tg_kernels *kernels, tg_stereo *sound,
                      tg_ramp gain, int frames)
{
    assert(frames <= TG_CHUNK);
    for (int ear = 0; ear < TG_EARS; ear++)
        kernels->scale(
            sound->ear[ear], sound->ear[ear],
            tg_ramp_product(gain, (tg_ramp){equaliser->gains[ear], equaliser->gains[ear]}), frames);
    kernels->cascade_general(
        &(tg_filter){equaliser->groups, equaliser->section_count, .sound = sound},
        equaliser->outputs, frames);
}
