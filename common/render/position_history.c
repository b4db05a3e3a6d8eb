#include "render/position_history.h"

#include "base/memory.h"

bool tg_position_history_init(tg_position_history *history, int reach_frames)
{
    const int length = tg_power_of_two_above(reach_frames / TG_CHUNK + 2);
    *history =
        (tg_position_history){.points = TG_NEW(tg_vec3, length), .mask = (unsigned)length - 1};
    return history->points != NULL;
}

void tg_position_history_release(tg_position_history *history)
{
    tg_free(history->points);
    history->points = NULL;
}

static tg_vec3 point_before(const tg_position_history *history, int count)
{
    return history->points[(history->last_point - (unsigned)count) & history->mask];
}

static void add_point(tg_position_history *history, tg_vec3 place)
{
    history->points[++history->last_point & history->mask] = place;
    history->point_count = tg_min_int(history->point_count + 1, (int)history->mask + 1);
}

void tg_position_history_restart(tg_position_history *history, tg_vec3 place)
{
    history->newest = place;
    history->last_move = (tg_vec3){0};
    history->point_count = 0;
    add_point(history, place);
}

void tg_position_history_inherit(tg_position_history *history, const tg_position_history *other)
{
    history->newest = other->newest;
    history->frames_since_point = other->frames_since_point;
    for (int back = tg_min_int(other->point_count, (int)history->mask + 1) - 1; back >= 0; back--)
        add_point(history, point_before(other, back));
}

void tg_position_history_extend(tg_position_history *history, tg_vec3 place, int frames)
{
    history->frames_since_point += frames;
    if (history->frames_since_point >= TG_CHUNK) {
        history->frames_since_point -= TG_CHUNK;
        add_point(history,
                  tg_between(place, history->newest, (double)history->frames_since_point / frames));
    }
    history->last_move = tg_scale(tg_subtract(place, history->newest), 1.0 / frames);
    history->newest = place;
}

tg_vec3 tg_position_history_at(const tg_position_history *history, double age_frames,
                               tg_vec3 *move_per_frame)
{
    const double points_back = (tg_max(age_frames, 0.0) - history->frames_since_point) / TG_CHUNK;
    if (points_back < 0.0) {
        *move_per_frame = tg_scale(tg_subtract(history->newest, point_before(history, 0)),
                                   1.0 / history->frames_since_point);
        return tg_add_scaled(history->newest, *move_per_frame, -age_frames);
    }
    if (points_back >= history->point_count - 1) {
        *move_per_frame = (tg_vec3){0};
        return point_before(history, history->point_count - 1);
    }
    const int newer = (int)points_back;
    *move_per_frame =
        tg_scale(tg_subtract(point_before(history, newer), point_before(history, newer + 1)),
                 1.0 / TG_CHUNK);
    return tg_add_scaled(point_before(history, newer), *move_per_frame,
                         newer * TG_CHUNK + history->frames_since_point - age_frames);
}
