#include "head/sphere_curves.h"

#include "base/memory.h"

#include <string.h>

/* The steps are even in sqrt(1 - cos) - sqrt(1 + cos) = 2 sin(angle / 2 - pi / 4). Unlike the
 * cosine itself, that follows the angle closely at both ends. */
static float step_of(float cosine)
{
    const float measure = sqrtf(fabsf(1.0F - cosine)) - sqrtf(fabsf(1.0F + cosine));
    return fabsf(0.5F + measure * (float)(0.25 * M_SQRT2)) * TG_SPHERE_STEPS;
}

tg_sphere_curves *tg_sphere_curves_new(const tg_sphere *sphere, double rate_hz)
{
    tg_sphere_curves *curves = TG_NEW(tg_sphere_curves, 1);
    for (int i = 0; curves && i < TG_SPHERE_STEPS + 2; i++) {
        const double angle_rad =
            TG_PI / 2.0 +
            2.0 * asin(M_SQRT2 * (tg_min(i, TG_SPHERE_STEPS) / TG_SPHERE_STEPS - 0.5));
        for (tg_sphere_stage stage = 0; stage < TG_STAGES; stage++) {
            const tg_stage_point point =
                tg_sphere_stage_at(sphere, stage, tg_clamp(angle_rad, 0.0, TG_PI), rate_hz);
            curves->points[stage][i] =
                (tg_quad){point.slot[0], point.slot[1], point.slot[2], point.level};
            if (stage == TG_SHADOW)
                curves->delay_frames[i] = point.delay_s * (float)rate_hz;
        }
    }
    return curves;
}

/* For an array of floats or of quads. */
#define VALUE_AT(values, step)                                                                     \
    ((values)[(int)(step)] +                                                                       \
     ((step) - (float)(int)(step)) * ((values)[(int)(step) + 1] - (values)[(int)(step)]))

void tg_sphere_row(const tg_sphere_curves *curves, tg_vec3 direction, tg_row *row)
{
    const float from_left = step_of((float)direction.y);
    const float from_front = step_of((float)direction.x);
    const float from_above = step_of((float)direction.z);
    const tg_quad pinna = VALUE_AT(curves->points[TG_PINNA], from_front);
    const tg_quad torso = VALUE_AT(curves->points[TG_TORSO], from_above);
    const tg_quad concha = VALUE_AT(curves->points[TG_CONCHA], from_above);
#pragma GCC unroll 2
    for (int ear = 0; ear < TG_EARS; ear++) {
        const float from_ear = ear == TG_LEFT ? from_left : TG_SPHERE_STEPS - from_left;
        const tg_quad shadow = VALUE_AT(curves->points[TG_SHADOW], from_ear);
#pragma GCC unroll 3
        for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++) {
            /* A row holds its slots from the last to the first. */
            const tg_quad slots = {concha[param], torso[param], pinna[param], shadow[param]};
            memcpy(tg_row_param(row, ear, TG_CONCHA, param), &slots, sizeof slots);
        }
        row->ears.gain[ear] = (shadow + pinna + torso)[TG_SLOT_PARAMS];
        row->ears.delay_frames[ear] = VALUE_AT(curves->delay_frames, from_ear);
    }
    row->ears.itd_frames = row->ears.delay_frames[TG_RIGHT] - row->ears.delay_frames[TG_LEFT];
}
