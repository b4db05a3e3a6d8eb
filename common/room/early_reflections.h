/* One source's early reflections, heard from one place. */
#ifndef TG_ROOM_EARLY_REFLECTIONS_H
#define TG_ROOM_EARLY_REFLECTIONS_H

#include "dsp/kernels.h"
#include "head/basis.h"
#include "render/block_context.h"
#include "room/directivity.h"
#include "room/path_ends.h"
#include "room/plan.h"

/* What all sources share of a plan. */
typedef struct {
    tg_room_plan plan;
    const tg_basis *basis;
    tg_image images[TG_MAX_IMAGES];
    tg_quad walls[TG_MAX_IMAGES]; /* the walls' gain on the first four buses */
    tg_quad air_per_m;
    tg_directivity directivities[TG_PATTERNS];
} tg_image_sources;

void tg_image_sources_init(tg_image_sources *model, const tg_basis *basis);
void tg_image_sources_set(tg_image_sources *model, const tg_room_plan *plan);

/* How far back the reflections of a plan may read. */
int tg_early_reflections_reach_frames(const tg_room_plan *plan, const tg_head *head);

/* What a source gives to the tail and to the scattering nearby: each a path into three bands. */
enum { TG_TAIL_SEND, TG_NEARBY_SEND, TG_SENDS };

static inline int tg_image_path(int image, int ear)
{
    return TG_SENDS + TG_EARS * image + ear;
}

static inline int tg_path_blocks_for(int image_count)
{
    return tg_path_block_count(tg_image_path(image_count, 0));
}

/* Images that are aimed together, and then take an interval of several chunks to get there. */
typedef struct {
    int first, count;
    int frames_left;  /* of the interval */
    tg_quad energies; /* on the first four buses */
} tg_image_group;

typedef struct {
    tg_path_block *paths; /* the sends, and then each image's two ears */
    int count;
    bool is_pair;
    bool was_moving;                 /* in the last chunk */
    tg_image_group groups[TG_TIERS]; /* the first order with the sends, and the rest */
    tg_ramp gain;                    /* on all of it */
    tg_ends_motion expected;         /* as it was when the first order was aimed, */
    int expected_frames;             /* so long ago */
} tg_early_reflections;

/* Sets the delays and weights at once. Delays count from the direct sound's arrival. */
void tg_early_reflections_start(tg_early_reflections *early, const tg_image_sources *model,
                                const tg_block_context *block, const tg_path_ends *ends);

/* For every later chunk in which they follow the source. They are aimed at where the ends are
 * expected to be after an interval. They are aimed again then, or as soon as the ends start, stop
 * or deviate. */
void tg_early_reflections_follow(tg_early_reflections *early, const tg_image_sources *model,
                                 const tg_block_context *block, const tg_ends_motion *motion,
                                 bool has_moved);

/* The longest of its delays. */
int tg_early_reflections_length_frames(const tg_early_reflections *early);

/* Where a room's sources add their sound, for one chunk. */
typedef struct {
    tg_path_mix buses;
    const tg_kernels *kernels;
    int frames;
    bool has_sound, saw_outside;
} tg_room_mix;

void tg_early_reflections_play(tg_early_reflections *early, const tg_line *line, tg_ramp fade,
                               tg_room_mix *mix);

/* The same for a line whose sound was split in a pause, split_frames before the chunk: with one
 * gain for the sound from before that and one for the sound from after it. */
void tg_early_reflections_play_split(tg_early_reflections *early, const tg_line *line,
                                     int split_frames, tg_ramp before, tg_ramp after,
                                     tg_room_mix *mix);

#endif
