#include "head/sphere_curves.h"

#include "base/memory.h"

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
        curves->rate_hz = (float)rate_hz;
        for (tg_sphere_stage stage = 0; stage < TG_STAGES; stage++)
            curves->points[stage][i] =
                tg_sphere_stage_at(sphere, stage, tg_clamp(angle_rad, 0.0, TG_PI), rate_hz);
    }
    return curves;
}

static inline tg_stage_point point_at(const tg_stage_point *points, float step)
{
    const tg_stage_point *p = &points[(int)step];
    const float share = step - (float)(int)step;
    tg_stage_point mix = {.level = p[0].level + share * (p[1].level - p[0].level),
                          .delay_s = p[0].delay_s + share * (p[1].delay_s - p[0].delay_s)};
    for (int i = 0; i < TG_SLOT_PARAMS; i++)
        mix.slot[i] = p[0].slot[i] + share * (p[1].slot[i] - p[0].slot[i]);
    return mix;
}

static inline void put(tg_row *row, int ear, tg_sphere_stage stage, const tg_stage_point *point)
{
    for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
        *tg_row_param(row, ear, (int)stage, param) = point->slot[param];
}

void tg_sphere_row(const tg_sphere_curves *curves, tg_vec3 direction, tg_row *row)
{
    const float from_left = step_of((float)direction.y);
    const float from_above = step_of((float)direction.z);
    const tg_stage_point pinna = point_at(curves->points[TG_PINNA], step_of((float)direction.x));
    const tg_stage_point torso = point_at(curves->points[TG_TORSO], from_above);
    const tg_stage_point concha = point_at(curves->points[TG_CONCHA], from_above);
    for (int ear = 0; ear < TG_EARS; ear++) {
        const tg_stage_point shadow = point_at(
            curves->points[TG_SHADOW], ear == TG_LEFT ? from_left : TG_SPHERE_STEPS - from_left);
        put(row, ear, TG_SHADOW, &shadow);
        put(row, ear, TG_PINNA, &pinna);
        put(row, ear, TG_TORSO, &torso);
        put(row, ear, TG_CONCHA, &concha);
        row->ears.gain[ear] = shadow.level + pinna.level + torso.level;
        row->ears.delay_frames[ear] = shadow.delay_s * curves->rate_hz;
    }
    row->ears.itd_frames = row->ears.delay_frames[TG_RIGHT] - row->ears.delay_frames[TG_LEFT];
}
