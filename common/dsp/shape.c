#include "dsp/shape.h"

#include "base/maths.h"

#include <assert.h>

float tg_shelf_log_width(double corner_hz, double rate_hz)
{
    const double angle = tg_min(TG_PI * corner_hz / rate_hz, TG_TOP_ANGLE);
    return (float)log(tan(angle)) - TG_SHELF_LOG_ANGLE;
}

/* width * Q for a peak at that angle: the bilinear transform's compression of bandwidth. */
static double bandwidth_warping(double angle)
{
    return sin(2.0 * angle) / (2.0 * angle);
}

void tg_shape_append(tg_shape *shape, const tg_section *section, double rate_hz)
{
    assert(shape->count < TG_MAX_SECTIONS);
    float *slot = &shape->x[tg_param(shape->count++, TG_ANGLE)];
    slot[TG_GAIN] = (float)((double)section->gain_db / TG_DB_PER_LOG_GAIN);
    if (section->kind == TG_PEAK) {
        const double angle = tg_min(TG_PI * (double)section->frequency_hz / rate_hz, TG_TOP_ANGLE);
        slot[TG_ANGLE] = (float)log(angle);
        slot[TG_WIDTH] = (float)log(bandwidth_warping(angle) / (double)section->q);
        return;
    }
    slot[TG_ANGLE] = TG_SHELF_LOG_ANGLE;
    slot[TG_WIDTH] = tg_shelf_log_width((double)section->frequency_hz, rate_hz);
    if (section->kind == TG_HIGH_SHELF) {
        shape->x[TG_LEVEL] += 2.0F * slot[TG_GAIN];
        slot[TG_GAIN] = -slot[TG_GAIN];
    }
}

tg_shape tg_shape_from_cascade(const tg_cascade *cascade, double rate_hz)
{
    tg_shape shape = {.x = {[TG_LEVEL] = (float)((double)cascade->gain_db / TG_DB_PER_NEPER)}};
    for (int i = 0; i < cascade->count; i++)
        tg_shape_append(&shape, &cascade->sections[i], rate_hz);
    return shape;
}

tg_cascade tg_shape_to_cascade(const tg_shape *shape, double rate_hz)
{
    tg_cascade cascade = {.gain_db = (float)((double)shape->x[TG_LEVEL] * TG_DB_PER_NEPER),
                          .count = shape->count};
    bool has_low_shelf = false;
    for (int i = 0; i < shape->count; i++) {
        const float *slot = &shape->x[tg_param(i, TG_ANGLE)];
        const double angle = exp((double)slot[TG_ANGLE]);
        const double width = exp((double)slot[TG_WIDTH]);
        const float gain_db = (float)((double)slot[TG_GAIN] * TG_DB_PER_LOG_GAIN);
        const float corner_hz = (float)(atan(angle * width) * rate_hz / TG_PI);
        if (!tg_shape_is_shelf(shape, i)) {
            cascade.sections[i] = (tg_section){TG_PEAK, (float)(angle * rate_hz / TG_PI), gain_db,
                                               (float)(bandwidth_warping(angle) / width)};
        } else if (has_low_shelf) {
            cascade.sections[i] = (tg_section){TG_HIGH_SHELF, corner_hz, -gain_db, 0.0F};
            cascade.gain_db += gain_db;
        } else {
            cascade.sections[i] = (tg_section){TG_LOW_SHELF, corner_hz, gain_db, 0.0F};
            has_low_shelf = true;
        }
    }
    return cascade;
}

tg_shape tg_shape_mix(const tg_shape *a, const tg_shape *b, float share)
{
    assert(a->count == b->count);
    tg_shape mix = *a;
    for (int i = 0; i < tg_shape_param_count(a); i++)
        mix.x[i] += share * (b->x[i] - a->x[i]);
    return mix;
}

tg_shape tg_shape_at_rate(const tg_shape *shape, double from_hz, double to_hz)
{
    const float shift = (float)log(from_hz / to_hz);
    const float top = (float)log(TG_TOP_ANGLE);
    tg_shape moved = *shape;
    for (int i = 0; i < shape->count; i++) {
        float *slot = &moved.x[tg_param(i, TG_ANGLE)];
        slot[tg_shape_is_shelf(shape, i) ? TG_WIDTH : TG_ANGLE] += shift;
        if (slot[TG_ANGLE] > top) {
            slot[TG_GAIN] *= expf(8.0F * (top - slot[TG_ANGLE]));
            slot[TG_ANGLE] = top;
        }
    }
    return moved;
}
