/* A cascade as a vector of logarithms: the space in which cascades are fitted and mixed.
 *
 * Every slot has the same form. With p = sin^2(pi f / rate), its power at the frequency f is
 *
 *     (D + (b A)^2) / (D + (b / A)^2),    D = (p - sin^2 angle)^2 / (p (1 - p)),
 *
 * where angle = pi centre / rate, b = angle * width and A^2 is the gain at the centre. A peak whose
 * centre has gone to zero is a first-order low shelf, and a high shelf is a low shelf and a change
 * of level. So one formula, one optimiser and one kernel serve shelves and peaks alike. */
#ifndef TG_DSP_SHAPE_H
#define TG_DSP_SHAPE_H

#include "base/maths.h"
#include "dsp/cascade.h"

#include <stdbool.h>

/* The three numbers of a slot: ln angle, ln width, ln A. */
typedef enum { TG_ANGLE, TG_WIDTH, TG_GAIN, TG_SLOT_PARAMS } tg_slot_param;

enum { TG_LEVEL = 0, TG_MAX_PARAMS = 1 + TG_SLOT_PARAMS * TG_MAX_SECTIONS };

#define TG_SHELF_LOG_ANGLE (-20.0F)
#define TG_DB_PER_LOG_GAIN (2.0 * TG_DB_PER_NEPER) /* the gain is A^2 */
#define TG_TOP_ANGLE 1.555                         /* 99 % of the way to half the rate */

typedef struct {
    int count;
    float x[TG_MAX_PARAMS]; /* x[TG_LEVEL] is ln of the overall gain; then the slots */
} tg_shape;

static inline int tg_param(int slot, tg_slot_param param)
{
    return 1 + TG_SLOT_PARAMS * slot + (int)param;
}

static inline int tg_shape_param_count(const tg_shape *shape)
{
    return 1 + TG_SLOT_PARAMS * shape->count;
}

static inline bool tg_shape_is_shelf(const tg_shape *shape, int slot)
{
    return shape->x[tg_param(slot, TG_ANGLE)] < TG_SHELF_LOG_ANGLE + 1.0F;
}

/* The TG_WIDTH of a shelf with that corner. */
float tg_shelf_log_width(double corner_hz, double rate_hz);

void tg_shape_append(tg_shape *shape, const tg_section *section, double rate_hz);
tg_shape tg_shape_from_cascade(const tg_cascade *cascade, double rate_hz);

/* The first shelf comes out as a low shelf and any further ones as high shelves. */
tg_cascade tg_shape_to_cascade(const tg_shape *shape, double rate_hz);

/* a + share * (b - a). */
tg_shape tg_shape_mix(const tg_shape *a, const tg_shape *b, float share);

/* The closest shape at another rate that a formula gives: each slot keeps its centre and its
 * bandwidth in Hz. A peak above TG_TOP_ANGLE is clamped there, and its gain is reduced the further
 * above it was. */
tg_shape tg_shape_at_rate(const tg_shape *shape, double from_hz, double to_hz);

#endif
