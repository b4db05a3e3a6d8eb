#include "room/buffers.h"

#include "base/memory.h"

#include <string.h>

/* The oldest sound that a longer line inherits fades in over this, so that no reflection starts
 * with a step. */
enum { EDGE_FRAMES = 512 };

tg_room_buffers *tg_room_buffers_new(const tg_room_size *size)
{
    const int source_count = size->source_count;
    const int block_count = tg_path_blocks_for(size->image_count);
    tg_room_buffers *buffers = TG_NEW(tg_room_buffers, 1);
    if (!buffers)
        return NULL;
    *buffers =
        (tg_room_buffers){.size = *size,
                          .sources = TG_NEW(tg_room_source, source_count),
                          .paths = tg_allocate(2 * (size_t)source_count * (size_t)block_count,
                                               sizeof *buffers->paths)};
    for (int i = 0; i < source_count; i++) {
        if (!buffers->sources || !buffers->paths ||
            !tg_line_init_cubics(&buffers->sources[i].line, size->reach_frames + EDGE_FRAMES)) {
            tg_room_buffers_free(buffers);
            return NULL;
        }
        buffers->size.reach_frames = tg_line_reach(&buffers->sources[i].line) - EDGE_FRAMES;
        for (int v = 0; v < 2; v++)
            buffers->sources[i].voices[v].paths = buffers->paths + (2 * i + v) * block_count;
    }
    return buffers;
}

void tg_room_buffers_free(tg_room_buffers *buffers)
{
    if (!buffers)
        return;
    for (int i = 0; buffers->sources && i < buffers->size.source_count; i++)
        tg_line_release(&buffers->sources[i].line);
    tg_free(buffers->sources);
    tg_free(buffers->paths);
    tg_free(buffers);
}

static void soften_edge(tg_line *line, unsigned inherited_frames)
{
    if (inherited_frames > line->mask)
        return;
    for (int i = 0; i < line->ring_count; i++) {
        float *oldest = line->rings[i] + line->mask + 1 - inherited_frames;
        for (int n = 0; n < EDGE_FRAMES + TG_CHUNK; n++)
            oldest[n] *= (float)tg_smooth_step((double)(n - TG_CHUNK) / EDGE_FRAMES);
    }
}

void tg_room_buffers_swap_source(tg_room_buffers *buffers, tg_room_buffers *larger, int index)
{
    tg_room_source *source = &buffers->sources[index];
    tg_room_source *fresh = &larger->sources[index];
    const tg_line old = source->line;
    source->line = fresh->line;
    fresh->line = old;
    tg_line_inherit(&source->line, &old);
    soften_edge(&source->line, old.mask + 1);
    for (int v = 0; v < 2; v++) {
        tg_early_reflections *voice = &source->voices[v];
        voice->paths = memcpy(fresh->voices[v].paths, voice->paths,
                              (size_t)tg_path_blocks_for(voice->count) * sizeof *voice->paths);
    }
}

void tg_room_buffers_swap_rest(tg_room_buffers *buffers, tg_room_buffers *larger)
{
    const tg_room_buffers old = *buffers;
    buffers->size = larger->size;
    buffers->paths = larger->paths;
    larger->size = old.size;
    larger->paths = old.paths;
}
