#include "dsp/line.h"

#include "base/memory.h"

#include <string.h>

bool tg_line_init(tg_line *line, int reach_frames)
{
    const int length = tg_power_of_two_above(tg_max_int(reach_frames, TG_CHUNK) + TG_CHUNK + TG_TAPS);
    *line = (tg_line){.samples = TG_NEW(float, length + TG_LINE_GUARD), .mask = (unsigned)length - 1};
    return line->samples != NULL;
}

void tg_line_release(tg_line *line)
{
    tg_free(line->samples);
    line->samples = NULL;
}

void tg_line_clear(tg_line *line)
{
    memset(line->samples, 0, (line->mask + 1 + TG_LINE_GUARD) * sizeof(float));
}

void tg_line_write(tg_line *line, const float *chunk, int frames)
{
    const unsigned length = line->mask + 1;
    const unsigned count = (unsigned)frames;
    const unsigned start = line->end;
    /* The guard takes what runs over the end, and is then copied to or from the beginning. */
    memcpy(line->samples + start, chunk, count * sizeof(float));
    if (start + count > length) {
        memcpy(line->samples, line->samples + length, (start + count - length) * sizeof(float));
    } else if (start < TG_LINE_GUARD) {
        const unsigned guarded = start + count < TG_LINE_GUARD ? count : TG_LINE_GUARD - start;
        memcpy(line->samples + length + start, chunk, guarded * sizeof(float));
    }
    line->start = start;
    line->end = (start + count) & line->mask;
}

void tg_line_inherit(tg_line *line, const tg_line *other)
{
    const int length = (int)(line->mask < other->mask ? line->mask : other->mask) + 1;
    for (int back = length; back > 0; back -= TG_CHUNK)
        tg_line_write(line, other->samples + ((other->end - (unsigned)back) & other->mask), TG_CHUNK);
}
