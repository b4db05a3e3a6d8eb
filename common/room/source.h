/* One source in a room: how its reflections follow it, and how loud they are. */
#ifndef TG_ROOM_SOURCE_H
#define TG_ROOM_SOURCE_H

#include "render/follower.h"
#include "room/early_reflections.h"

typedef struct {
    tg_follower follower;
    tg_line line;
    tg_early_reflections voices[2];
    tg_path_ends ends; /* in the last chunk that the front voice followed */
    unsigned plan_number;
    double drr_gain; /* the gain that holds the ratio */
    int frames_until_drr_update;
} tg_room_source;

/* What all sources share. */
typedef struct {
    tg_image_sources images;
    unsigned plan_number;
    float tail_power[TG_ENERGY_BINS]; /* while the ratio is held */
    double rate_hz;
} tg_room_model;

/* Adds a chunk of the block's source to the mix. */
void tg_room_source_play(tg_room_source *s, const tg_room_model *model,
                         const tg_block_context *block, int index, tg_room_mix *mix);

#endif
