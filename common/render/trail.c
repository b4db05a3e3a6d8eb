#include "render/trail.h"

#include "base/memory.h"

bool tg_trail_init(tg_trail *trail, int reach_frames)
{
    const int length = tg_power_of_two_above(reach_frames / TG_CHUNK + 2);
    *trail = (tg_trail){.marks = TG_NEW(tg_vec3, length), .mask = (unsigned)length - 1};
    return trail->marks != NULL;
}

void tg_trail_release(tg_trail *trail)
{
    tg_free(trail->marks);
    trail->marks = NULL;
}

static tg_vec3 mark_before(const tg_trail *trail, int count)
{
    return trail->marks[(trail->last_mark - (unsigned)count) & trail->mask];
}

static void add_mark(tg_trail *trail, tg_vec3 place)
{
    trail->marks[++trail->last_mark & trail->mask] = place;
    trail->mark_count = tg_min_int(trail->mark_count + 1, (int)trail->mask + 1);
}

void tg_trail_restart(tg_trail *trail, tg_vec3 place)
{
    trail->newest = place;
    trail->mark_count = 0;
    add_mark(trail, place);
}

void tg_trail_inherit(tg_trail *trail, const tg_trail *other)
{
    trail->newest = other->newest;
    trail->frames_since_mark = other->frames_since_mark;
    for (int back = tg_min_int(other->mark_count, (int)trail->mask + 1) - 1; back >= 0; back--)
        add_mark(trail, mark_before(other, back));
}

void tg_trail_extend(tg_trail *trail, tg_vec3 place, int frames)
{
    trail->frames_since_mark += frames;
    if (trail->frames_since_mark >= TG_CHUNK) {
        trail->frames_since_mark -= TG_CHUNK;
        add_mark(trail,
                 tg_between(place, trail->newest, (double)trail->frames_since_mark / frames));
    }
    trail->newest = place;
}

tg_vec3 tg_trail_place(const tg_trail *trail, double age_frames, tg_vec3 *move_per_frame)
{
    const double marks_back = (tg_max(age_frames, 0.0) - trail->frames_since_mark) / TG_CHUNK;
    if (marks_back < 0.0) {
        *move_per_frame = tg_scale(tg_subtract(trail->newest, mark_before(trail, 0)),
                                   1.0 / trail->frames_since_mark);
        return tg_add_scaled(trail->newest, *move_per_frame, -age_frames);
    }
    if (marks_back >= trail->mark_count - 1) {
        *move_per_frame = (tg_vec3){0};
        return mark_before(trail, trail->mark_count - 1);
    }
    const int newer = (int)marks_back;
    *move_per_frame = tg_scale(
        tg_subtract(mark_before(trail, newer), mark_before(trail, newer + 1)), 1.0 / TG_CHUNK);
    return tg_add_scaled(mark_before(trail, newer), *move_per_frame,
                         newer * TG_CHUNK + trail->frames_since_mark - age_frames);
}
