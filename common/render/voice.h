/* One source heard from one place through a head.
 *
 * A slow source is looked up only once in an interval of several chunks, at the bearing that it is
 * expected to have at the end of that. */
#ifndef TG_RENDER_VOICE_H
#define TG_RENDER_VOICE_H

#include "dsp/kernels.h"
#include "head/head.h"
#include "render/bearing.h"

enum { TG_MAX_INTERVAL_CHUNKS = 16 };

typedef struct {
    tg_ear_taps taps;
    tg_quad target_taps;
    tg_quad expected_move_m;  /* in each chunk of the interval, */
    float tolerance_m2;       /* and how far from it a move is still steady, squared */
    tg_approach approach;     /* in this chunk */
    tg_group *groups;         /* the head's, then one for distance */
    int distance_sections[2]; /* in use at the start and at the end of the chunk */
    int settling_frames;      /* until it has caught up with a bearing that has stopped */
    int chunks_left;          /* of the interval */
    int chunk_frames;         /* that the interval was planned for */
    tg_head_cursor cursor;
} tg_voice;

/* What the voices of one renderer share. */
typedef struct {
    const tg_kernels *kernels;
    const tg_head *head;
    int head_groups;
    int settling_frames;
    float lag_frames;
    int chunk_frames;
    int longest_interval;                           /* in chunks */
    tg_approach approaches[TG_MAX_INTERVAL_CHUNKS]; /* by the chunks that follow in the interval */
} tg_voice_config;

tg_voice_config tg_voice_config_for(const tg_head *head);

/* Before a chunk whose length is not that of the last. */
void tg_voice_config_set_chunk(tg_voice_config *config, int frames);

/* How far back a voice may read its source's line. */
int tg_voice_reach_frames(const tg_head *head);

/* tg_voice_start and tg_voice_aim use the blend in the voice's cursor, which the caller sets. */

/* Puts the voice at a bearing at once, at rest. */
void tg_voice_start(tg_voice *voice, const tg_voice_config *config,
                    const tg_render_options *options, const tg_bearing *bearing);

/* For every chunk in which the voice follows its source, with the move since the last. Returns 0,
 * or the chunks of a new interval: the voice must then be aimed at the bearing for its end. */
int tg_voice_plan(tg_voice *voice, const tg_voice_config *config, const tg_move *move);

/* The cheap case of tg_voice_plan. If the voice is at rest, or the move is the one that its
 * interval expects, this takes the interval on by a chunk and returns true. Otherwise it changes
 * nothing. */
bool tg_voice_continue(tg_voice *voice, const tg_voice_config *config, tg_quad move_m);

void tg_voice_aim(tg_voice *voice, const tg_voice_config *config, const tg_render_options *options,
                  const tg_bearing *bearing);

/* For every chunk in which it does not. */
void tg_voice_hold(tg_voice *voice);

/* Moves on by a chunk. Gives the taps that read it from the source's line, and all but the sound of
 * the filter that must then run on it. */
void tg_voice_advance(tg_voice *voice, const tg_voice_config *config, tg_ramp gain,
                      tg_ear_taps *taps, tg_filter *filter);

#endif
