/* One source's early reflections, heard from one place. */
#ifndef TG_ROOM_ECHOES_H
#define TG_ROOM_ECHOES_H

#include "dsp/kernels.h"
#include "head/basis.h"
#include "render/block_context.h"
#include "room/plan.h"

/* What all sources share of a plan. */
typedef struct {
    tg_room_plan plan;
    const tg_basis *basis;
    tg_image images[TG_MAX_IMAGES];
    tg_quad walls[TG_MAX_IMAGES]; /* what they leave of the first four buses */
    tg_quad air_per_m;
} tg_mirrors;

void tg_mirrors_set(tg_mirrors *mirrors, const tg_room_plan *plan);

/* How far back the echoes of a plan may read. */
int tg_echoes_reach_frames(const tg_room_plan *plan, const tg_head *head);

typedef struct {
    tg_path (*paths)[TG_EARS];
    int count;
    int fine_count; /* the first ones go to every bus */
    tg_tap send;    /* to the tail */
    tg_ramp gain;   /* on all of it */
} tg_echoes;

/* Both places are in the room. */
typedef struct {
    tg_vec3 source_m, listener_m;
} tg_ends;

/* Sets where they will be at the end of the chunk. Delays count from the direct sound's arrival. */
void tg_echoes_aim(tg_echoes *echoes, const tg_mirrors *mirrors, const tg_block_context *block,
                   const tg_ends *ends);

/* Puts them there at once. */
void tg_echoes_arrive(tg_echoes *echoes);

void tg_echoes_play(tg_echoes *echoes, const tg_kernels *kernels, const tg_line *line, tg_ramp fade,
                    tg_buses buses[TG_EARS], float *send, int frames);

#endif
