#include "room/store.h"

#include "base/memory.h"

#include <string.h>

/* The oldest sound that a longer line inherits fades in over this, so that no echo meets an edge.
 */
enum { EDGE_FRAMES = 512 };

tg_room_store *tg_room_store_new(const tg_room_size *size)
{
    const int source_count = size->source_count;
    const int image_count = size->image_count;
    tg_room_store *store = TG_NEW(tg_room_store, 1);
    if (!store)
        return NULL;
    *store = (tg_room_store){
        .size = *size,
        .sources = TG_NEW(tg_room_source, source_count),
        .paths = tg_allocate(2 * (size_t)source_count * (size_t)image_count, sizeof *store->paths)};
    for (int i = 0; i < source_count; i++) {
        if (!store->sources || !store->paths ||
            !tg_line_init(&store->sources[i].line, size->reach_frames + EDGE_FRAMES)) {
            tg_room_store_free(store);
            return NULL;
        }
        store->size.reach_frames = tg_line_reach(&store->sources[i].line) - EDGE_FRAMES;
        for (int v = 0; v < 2; v++)
            store->sources[i].voices[v].paths = store->paths + (2 * i + v) * image_count;
    }
    return store;
}

void tg_room_store_free(tg_room_store *store)
{
    if (!store)
        return;
    for (int i = 0; store->sources && i < store->size.source_count; i++)
        tg_line_release(&store->sources[i].line);
    tg_free(store->sources);
    tg_free(store->paths);
    tg_free(store);
}

static void soften_edge(tg_line *line, unsigned inherited_frames)
{
    if (inherited_frames > line->mask)
        return;
    for (int phase = 0; phase < TG_PHASES; phase++) {
        float *oldest = line->rings[phase] + line->mask + 1 - inherited_frames;
        for (int n = 0; n < EDGE_FRAMES + TG_CHUNK; n++)
            oldest[n] *= (float)tg_smooth_step((double)(n - TG_CHUNK) / EDGE_FRAMES);
    }
}

void tg_room_store_trade_source(tg_room_store *store, tg_room_store *larger, int index)
{
    tg_room_source *source = &store->sources[index];
    tg_room_source *fresh = &larger->sources[index];
    const tg_line old = source->line;
    source->line = fresh->line;
    fresh->line = old;
    tg_line_inherit(&source->line, &old);
    soften_edge(&source->line, old.mask + 1);
    for (int v = 0; v < 2; v++) {
        tg_echoes *voice = &source->voices[v];
        voice->paths = memcpy(fresh->voices[v].paths, voice->paths,
                              (size_t)voice->count * sizeof *voice->paths);
    }
}

void tg_room_store_trade_rest(tg_room_store *store, tg_room_store *larger)
{
    const tg_room_store old = *store;
    store->size = larger->size;
    store->paths = larger->paths;
    larger->size = old.size;
    larger->paths = old.paths;
}
