/* One source heard from one place through a head. */
#ifndef TG_RENDER_VOICE_H
#define TG_RENDER_VOICE_H

#include "dsp/kernels.h"
#include "head/head.h"
#include "render/moment.h"

typedef struct {
    tg_group *groups; /* the head's, then one for distance */
    tg_head_probe probe;
    int distance_sections[2]; /* in use at the start and at the end of the chunk */
    int settling_frames;      /* until it has caught up with a bearing that has stopped */
    tg_blend blend;
    tg_tap taps[TG_EARS];
} tg_voice;

static inline int tg_voice_group_count(const tg_head *head)
{
    return tg_group_count(head->rows.section_count) + 1;
}

/* How far back a voice may read its source's line. */
int tg_voice_reach_frames(const tg_head *head);

/* Finds a new direction in the head, for the next follow or start. It is a step of its own because
 * each result takes long to come: a loop over voices lets the processor work on several at once. */
static inline void tg_voice_locate(tg_voice *voice, const tg_head *head, tg_vec3 direction)
{
    voice->blend = tg_head_blend(head, direction, &voice->probe);
    for (size_t at = 0; at < head->rows.row_bytes; at += 64) {
        for (int i = 0; i < TG_COUNT(voice->blend.rows); i++)
            __builtin_prefetch((const char *)voice->blend.rows[i] + at);
    }
}

/* Sets where the voice will be at the end of the chunk. Call it for every chunk. */
void tg_voice_follow(tg_voice *voice, const tg_kernels *kernels, const tg_head *head,
                     const tg_moment *moment, const tg_bearing *bearing, bool has_moved);

/* Puts it there at once, at rest. */
void tg_voice_start(tg_voice *voice, const tg_kernels *kernels, const tg_head *head,
                    const tg_hearing *hearing, const tg_bearing *bearing);

/* Filters of voices are gathered here until they fill a bank. */
typedef struct {
    const tg_kernels *kernels;
    int frames;
    int count;
    tg_stereo *mix;
    tg_filter filters[TG_MAX_BANK];
    tg_stereo sounds[TG_MAX_BANK];
} tg_batch;

/* Silences the mix. */
void tg_batch_begin(tg_batch *batch, const tg_kernels *kernels, tg_stereo *mix, int frames);

/* Plays a chunk of the line through the voice. It is in the mix after the next flush. */
void tg_batch_add(tg_batch *batch, tg_voice *voice, const tg_head *head, const tg_line *line,
                  tg_ramp gain);
void tg_batch_flush(tg_batch *batch);

#endif
