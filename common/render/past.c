#include "render/past.h"

#include "base/memory.h"

tg_past *tg_past_new(int reach_frames)
{
    tg_past *past = TG_NEW(tg_past, 1);
    if (past && tg_line_init(&past->sound, reach_frames)) {
        past->mark_mask = past->sound.mask / TG_CHUNK;
        past->marks_m = TG_NEW(tg_vec3, past->mark_mask + 1);
        if (past->marks_m)
            return past;
    }
    tg_past_free(past);
    return NULL;
}

void tg_past_free(tg_past *past)
{
    if (!past)
        return;
    tg_line_release(&past->sound);
    tg_free(past->marks_m);
    tg_free(past);
}

static tg_vec3 mark_before(const tg_past *past, int count)
{
    return past->marks_m[(past->last_mark - (unsigned)count) & past->mark_mask];
}

static void add_mark(tg_past *past, tg_vec3 place_m)
{
    past->marks_m[++past->last_mark & past->mark_mask] = place_m;
    past->mark_count = tg_min_int(past->mark_count + 1, (int)past->mark_mask + 1);
}

void tg_past_forget_places(tg_past *past, tg_vec3 place_m)
{
    past->newest_m = place_m;
    past->mark_count = 0;
    add_mark(past, place_m);
}

void tg_past_begin(tg_past *past, tg_vec3 place_m, bool after_silence)
{
    past->kept_frames = after_silence ? (double)INFINITY : 0.0;
    tg_past_forget_places(past, place_m);
}

void tg_past_inherit(tg_past *past, const tg_past *other)
{
    const int reach = tg_line_reach(&other->sound);
    tg_line_inherit(&past->sound, &other->sound);
    past->written_frames = other->written_frames;
    past->kept_frames = other->written_frames <= reach ? other->kept_frames : tg_min(other->kept_frames, reach);
    past->newest_m = other->newest_m;
    past->frames_since_mark = other->frames_since_mark;
    for (int back = tg_min_int(other->mark_count, (int)past->mark_mask + 1) - 1; back >= 0; back--)
        add_mark(past, mark_before(other, back));
}

void tg_past_record(tg_past *past, const tg_kernels *kernels, const float *chunk, tg_vec3 place_m, int frames)
{
    kernels->write_line(&past->sound, chunk, frames);
    past->kept_frames += frames;
    past->written_frames += frames;
    past->frames_since_mark += frames;
    if (past->frames_since_mark >= TG_CHUNK) {
        past->frames_since_mark -= TG_CHUNK;
        add_mark(past, tg_between(place_m, past->newest_m, (double)past->frames_since_mark / frames));
    }
    past->newest_m = place_m;
}

tg_vec3 tg_past_place(const tg_past *past, double age_frames, tg_vec3 *m_per_frame)
{
    const double marks_back = (age_frames - past->frames_since_mark) / TG_CHUNK;
    if (marks_back < 0.0) {
        *m_per_frame = tg_scale(tg_subtract(past->newest_m, mark_before(past, 0)), 1.0 / past->frames_since_mark);
        return tg_add_scaled(past->newest_m, *m_per_frame, -age_frames);
    }
    if (marks_back >= past->mark_count - 1) {
        *m_per_frame = (tg_vec3){0};
        return mark_before(past, past->mark_count - 1);
    }
    const int newer = (int)marks_back;
    *m_per_frame = tg_scale(tg_subtract(mark_before(past, newer), mark_before(past, newer + 1)), 1.0 / TG_CHUNK);
    return tg_add_scaled(mark_before(past, newer), *m_per_frame, (newer - marks_back) * TG_CHUNK);
}
