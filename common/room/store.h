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
    int source_count;
    int reach_frames;
    int image_count;
} tg_room_size;

typedef struct {
    tg_room_size size;
    tg_room_source *sources;
    tg_path (*paths)[TG_EARS];
} tg_room_store;

/* It may reach further than it was asked to. */
tg_room_store *tg_room_store_new(const tg_room_size *size);
void tg_room_store_free(tg_room_store *store);

static inline bool tg_room_store_holds(const tg_room_store *store, const tg_room_size *size)
{
    return store->size.source_count == size->source_count &&
           store->size.reach_frames >= size->reach_frames &&
           store->size.image_count >= size->image_count;
}

/* A store grows by trading its memory for that of a new one that is no smaller: first source by
 * source, while it plays on, and then the rest. */
void tg_room_store_trade_source(tg_room_store *store, tg_room_store *larger, int index);
void tg_room_store_trade_rest(tg_room_store *store, tg_room_store *larger);

#endif
