#include "dsp/line.h"

#include "base/memory.h"

#include <string.h>

static bool init_rings(tg_line *line, int ring_count, int reach_frames)
{
    const int length = tg_power_of_two_above(tg_max_int(reach_frames, TG_CHUNK) + TG_LINE_SLACK);
    float *memory = TG_NEW(float, ring_count *(length + TG_LINE_GUARD));
    *line = (tg_line){.mask = (unsigned)length - 1, .ring_count = ring_count};
    for (int i = 0; memory && i < ring_count; i++)
        line->rings[i] = memory + (ptrdiff_t)i * (length + TG_LINE_GUARD);
    return memory != NULL;
}

bool tg_line_init(tg_line *line, int reach_frames)
{
    return init_rings(line, TG_PHASES, reach_frames);
}

bool tg_line_init_cubics(tg_line *line, int reach_frames)
{
    return init_rings(line, TG_CUBIC_TERMS, reach_frames);
}

void tg_line_release(tg_line *line)
{
    tg_free(line->rings[0]);
    *line = (tg_line){0};
}

void tg_line_inherit(tg_line *line, const tg_line *other)
{
    const unsigned length = line->mask + 1;
    const unsigned kept = (line->mask < other->mask ? line->mask : other->mask) + 1;
    for (int i = 0; i < line->ring_count; i++) {
        float *ring = line->rings[i];
        for (unsigned back = kept; back > 0; back -= TG_CHUNK)
            memcpy(ring + length - back, other->rings[i] + ((other->end - back) & other->mask),
                   TG_CHUNK * sizeof(float));
        memcpy(ring + length, ring, TG_LINE_GUARD * sizeof(float));
    }
}
