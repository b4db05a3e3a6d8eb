#include "dsp/line.h"

#include "base/memory.h"

#include <string.h>

bool tg_line_init(tg_line *line, int reach_frames)
{
    const int length = tg_power_of_two_above(tg_max_int(reach_frames, TG_CHUNK) + TG_LINE_SLACK);
    float *memory = TG_NEW(float, TG_PHASES *(length + TG_LINE_GUARD));
    *line = (tg_line){{memory, memory ? memory + length + TG_LINE_GUARD : NULL},
                      .mask = (unsigned)length - 1};
    return memory != NULL;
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
    for (int phase = 0; phase < TG_PHASES; phase++) {
        float *ring = line->rings[phase];
        for (unsigned back = kept; back > 0; back -= TG_CHUNK)
            memcpy(ring + length - back, other->rings[phase] + ((other->end - back) & other->mask),
                   TG_CHUNK * sizeof(float));
        memcpy(ring + length, ring, TG_LINE_GUARD * sizeof(float));
    }
}
