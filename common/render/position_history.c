#include "render/position_history.h"

#include "base/memory.h"

bool tg_position_history_init(tg_position_history *positions, int reach_frames)
{
    const int length = tg_power_of_two_above(reach_frames / TG_CHUNK + 2);
    *positions =
        (tg_position_history){.marks = TG_NEW(tg_vec3, length), .mask = (unsigned)length - 1};
    return positions->marks != NULL;
}

void tg_position_history_release(tg_position_history *positions)
{
    tg_free(positions->marks);
    positions->marks = NULL;
}

static tg_vec3 mark_before(const tg_position_history *positions, int count)
{
    return positions->marks[(positions->last_mark - (unsigned)count) & positions->mask];
}

static void add_mark(tg_position_history *positions, tg_vec3 place)
{
    positions->marks[++positions->last_mark & positions->mask] = place;
    positions->mark_count = tg_min_int(positions->mark_count + 1, (int)positions->mask + 1);
}

void tg_position_history_restart(tg_position_history *positions, tg_vec3 place)
{
    positions->newest = place;
    positions->mark_count = 0;
    add_mark(positions, place);
}

void tg_position_history_inherit(tg_position_history *positions, const tg_position_history *other)
{
    positions->newest = other->newest;
    positions->frames_since_mark = other->frames_since_mark;
    for (int back = tg_min_int(other->mark_count, (int)positions->mask + 1) - 1; back >= 0; back--)
        add_mark(positions, mark_before(other, back));
}

void tg_position_history_extend(tg_position_history *positions, tg_vec3 place, int frames)
{
    positions->frames_since_mark += frames;
    if (positions->frames_since_mark >= TG_CHUNK) {
        positions->frames_since_mark -= TG_CHUNK;
        add_mark(positions, tg_between(place, positions->newest,
                                       (double)positions->frames_since_mark / frames));
    }
    positions->newest = place;
}

tg_vec3 tg_position_history_at(const tg_position_history *positions, double age_frames,
                               tg_vec3 *move_per_frame)
{
    const double marks_back = (tg_max(age_frames, 0.0) - positions->frames_since_mark) / TG_CHUNK;
    if (marks_back < 0.0) {
        *move_per_frame = tg_scale(tg_subtract(positions->newest, mark_before(positions, 0)),
                                   1.0 / positions->frames_since_mark);
        return tg_add_scaled(positions->newest, *move_per_frame, -age_frames);
    }
    if (marks_back >= positions->mark_count - 1) {
        *move_per_frame = (tg_vec3){0};
        return mark_before(positions, positions->mark_count - 1);
    }
    const int newer = (int)marks_back;
    *move_per_frame =
        tg_scale(tg_subtract(mark_before(positions, newer), mark_before(positions, newer + 1)),
                 1.0 / TG_CHUNK);
    return tg_add_scaled(mark_before(positions, newer), *move_per_frame,
                         newer * TG_CHUNK + positions->frames_since_mark - age_frames);
}
