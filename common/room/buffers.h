/* The memory of a room's sources. It grows with the room's size and order, off the audio path. */
#ifndef TG_ROOM_BUFFERS_H
#define TG_ROOM_BUFFERS_H

#include "room/source.h"

typedef struct {
    int source_count;
    int reach_frames;
    int image_count;
} tg_room_size;

typedef struct {
    tg_room_size size;
    tg_room_source *sources;
    tg_path_block *paths;
} tg_room_buffers;

/* It may reach further than it was asked to. */
tg_room_buffers *tg_room_buffers_new(const tg_room_size *size);
void tg_room_buffers_free(tg_room_buffers *buffers);

static inline bool tg_room_buffers_hold(const tg_room_buffers *buffers, const tg_room_size *size)
{
    return buffers->size.source_count == size->source_count &&
           buffers->size.reach_frames >= size->reach_frames &&
           buffers->size.image_count >= size->image_count;
}

/* Buffers grow by swapping their memory for that of new ones that are no smaller: first source by
 * source, while they play on, and then the rest. */
void tg_room_buffers_swap_source(tg_room_buffers *buffers, tg_room_buffers *larger, int index);
void tg_room_buffers_swap_rest(tg_room_buffers *buffers, tg_room_buffers *larger);

#endif
