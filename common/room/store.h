/* The memory of a room's sources. It grows with the room's size and order, off the audio path. */
#ifndef TG_ROOM_STORE_H
#define TG_ROOM_STORE_H

#include "render/follower.h"
#include "room/echoes.h"

typedef struct {
    tg_follower follower;
    tg_line line;
    tg_echoes voices[2];
    tg_ends ends; /* that the front voice is aimed at, */
    tg_axes head; /* and the facing */
    unsigned plan_number;
    double balance; /* the gain that holds the ratio */
    int frames_until_balance;
} tg_room_source;

typedef struct {
    int count;
    int reach_frames;
    int image_count;
    tg_room_source *sources;
    tg_path (*paths)[TG_EARS];
} tg_room_store;

tg_room_store *tg_room_store_new(int source_count, int reach_frames, int image_count);
void tg_room_store_free(tg_room_store *store);

/* Carries on from a store that is no larger. */
void tg_room_store_inherit(tg_room_store *store, const tg_room_store *old);

#endif
