#include "room/store.h"

#include "base/memory.h"

#include <string.h>

/* The oldest sound that a longer line inherits fades in over this, so that no echo meets an edge.
 */
enum { EDGE_FRAMES = 512 };

tg_room_store *tg_room_store_new(int source_count, int reach_frames, int image_count)
{
    tg_room_store *store = TG_NEW(tg_room_store, 1);
    if (!store)
        return NULL;
    *store = (tg_room_store){
        .count = source_count,
        .image_count = image_count,
        .sources = TG_NEW(tg_room_source, source_count),
        .paths = tg_allocate(2 * (size_t)source_count * (size_t)image_count, sizeof *store->paths)};
    for (int i = 0; i < source_count; i++) {
        if (!store->sources || !store->paths ||
            !tg_line_init(&store->sources[i].line, reach_frames + EDGE_FRAMES)) {
            tg_room_store_free(store);
            return NULL;
        }
        store->reach_frames = tg_line_reach(&store->sources[i].line) - EDGE_FRAMES;
        for (int v = 0; v < 2; v++)
            store->sources[i].voices[v].paths = store->paths + (2 * i + v) * image_count;
    }
    return store;
}

void tg_room_store_free(tg_room_store *store)
{
    if (!store)
        return;
    for (int i = 0; store->sources && i < store->count; i++)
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

void tg_room_store_inherit(tg_room_store *store, const tg_room_store *old)
{
    for (int i = 0; i < store->count; i++) {
        tg_room_source *source = &store->sources[i];
        const tg_room_source fresh = *source;
        *source = old->sources[i];
        source->line = fresh.line;
        tg_line_inherit(&source->line, &old->sources[i].line);
        soften_edge(&source->line, old->sources[i].line.mask + 1);
        for (int v = 0; v < 2; v++) {
            memcpy(fresh.voices[v].paths, source->voices[v].paths,
                   (size_t)source->voices[v].count * sizeof *store->paths);
            source->voices[v].paths = fresh.voices[v].paths;
        }
    }
}
