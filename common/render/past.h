/* A source's recent sound and places. Ages are in frames before the newest sample. */
#ifndef TG_RENDER_PAST_H
#define TG_RENDER_PAST_H

#include "dsp/kernels.h"
#include "geometry/vec3.h"

typedef struct tg_past {
    tg_line sound;
    double kept_frames;    /* how far back the line is true; infinite if all before was silence */
    double written_frames; /* since the beginning */
    tg_vec3 newest_m;
    tg_vec3 *marks_m; /* a ring of places, TG_CHUNK frames apart */
    unsigned mark_mask;
    unsigned last_mark;
    int mark_count;
    int frames_since_mark;
} tg_past;

tg_past *tg_past_new(int reach_frames);
void tg_past_free(tg_past *past);

void tg_past_begin(tg_past *past, tg_vec3 place_m, bool after_silence);
void tg_past_inherit(tg_past *past, const tg_past *other);
void tg_past_forget_places(tg_past *past, tg_vec3 place_m);
void tg_past_record(tg_past *past, const tg_kernels *kernels, const float *chunk, tg_vec3 place_m, int frames);

/* Before the oldest place that is known, the source was at rest there. */
tg_vec3 tg_past_place(const tg_past *past, double age_frames, tg_vec3 *m_per_frame);

#endif
