#include "render/facing.h"

void tg_facing_init(tg_facing *facing)
{
    *facing = (tg_facing){.told = TG_UNTURNED,
                          .centre = TG_UNTURNED,
                          .start = TG_UNTURNED,
                          .now = TG_UNTURNED,
                          .target = TG_UNTURNED};
}

static tg_vec3 way_between(tg_rotation from, tg_rotation to)
{
    return tg_rotation_to_vector(tg_rotation_then(tg_rotation_inverse(from), to));
}

void tg_facing_turn(tg_facing *facing, tg_rotation told, double length_s, double jump_rad)
{
    const tg_rotation target = tg_rotation_then(tg_rotation_inverse(facing->centre), told);
    if (length_s == 0.0 || tg_length(way_between(facing->target, target)) > jump_rad) {
        facing->now = target;
        length_s = 0.0;
    }
    facing->told = told;
    facing->target = target;
    /* Through the vector and back, so that rounding cannot pile up in the length over a month. */
    facing->start = tg_rotation_from_vector(tg_rotation_to_vector(facing->now));
    facing->turn.value = (tg_vec3){0};
    tg_glide_to(&facing->turn, way_between(facing->start, target), length_s);
}

bool tg_facing_advance(tg_facing *facing, double step_s)
{
    if (!tg_glide_advance(&facing->turn, step_s))
        return false;
    facing->now = tg_rotation_then(facing->start, tg_rotation_from_vector(facing->turn.value));
    return true;
}
