#include "render/past.h"

#include "base/memory.h"

tg_past *tg_past_new(int reach_frames)
{
    tg_past *past = TG_NEW(tg_past, 1);
    if (past && tg_line_init(&past->sound, reach_frames) &&
        tg_trail_init(&past->places_m, tg_line_reach(&past->sound) - TG_CHUNK))
        return past;
    tg_past_free(past);
    return NULL;
}

void tg_past_free(tg_past *past)
{
    if (!past)
        return;
    tg_line_release(&past->sound);
    tg_trail_release(&past->places_m);
    tg_free(past);
}

void tg_past_begin(tg_past *past, tg_vec3 place_m, bool after_silence)
{
    past->kept_frames = after_silence ? (double)INFINITY : 0.0;
    tg_trail_restart(&past->places_m, place_m);
}

void tg_past_inherit(tg_past *past, const tg_past *other)
{
    const int reach = tg_line_reach(&other->sound);
    tg_line_inherit(&past->sound, &other->sound);
    tg_trail_inherit(&past->places_m, &other->places_m);
    past->written_frames = other->written_frames;
    past->kept_frames =
        other->written_frames <= reach ? other->kept_frames : tg_min(other->kept_frames, reach);
}

void tg_past_record(tg_past *past, const tg_kernels *kernels, const float *chunk, tg_vec3 place_m,
                    int frames)
{
    kernels->write_line(&past->sound, chunk, frames);
    tg_trail_extend(&past->places_m, place_m, frames);
    past->kept_frames += frames;
    past->written_frames += frames;
}
