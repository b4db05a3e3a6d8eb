/* Running cascades: coefficients and state for a pair of ears.
 *
 * A section is a state-variable filter with two integrators, in state-space form. Its states are
 * the band-pass and low-pass signals, and a prime marks their values at the next frame:
 *
 *     | band' |   | a11  -1 | | band |   | x |
 *     | low'  | = | a21   1 | | low  | + | 0 |
 *
 *     y = m0 x + m1 (band + band') + m2 (low + low')
 *
 * The state matrix sets the poles, and the output weights m0, m1 and m2 set the zeros. Unlike the
 * direct forms, this keeps its precision at low frequencies. The stable pairs (a11, a21) form a
 * triangle, so every mean of two stable sections is stable too.
 *
 * A head's sections have m0 = 1 - m1 and m2 = 0, which is the cheapest case: y is one multiply-add
 * away from x. With b and A as in shape.h and d = 1 + b / A,
 *
 *     a21 = 4 sin^2(angle) / d,    a11 = 2 / d - 1 - a21,    m1 = (b A - b / A) / (1 + b A).
 *
 * This leaves out a gain of (1 + b A) / d, which is folded into the ear's gain.
 *
 * A first-order shelf has a21 = 0, and so no `low`.
 *
 * m1 ramps at every frame, a11 and a21 at least at every second frame. The resulting steps are at
 * half the sample rate, where band + band' has a zero. */
#ifndef TG_DSP_FILTER_H
#define TG_DSP_FILTER_H

#include "dsp/row.h"

/* Sound is processed in chunks of at most this many frames, with one step of control each. */
enum { TG_CHUNK = 64 };

typedef enum { TG_A11, TG_A21, TG_M1, TG_COEFFICIENTS } tg_coefficient;

typedef struct {
    float c[TG_COEFFICIENTS][TG_GROUP_LANES];
} tg_coefficients;

/* Four sections for each ear. All zeros is at rest and passes sound unchanged. */
typedef struct {
    tg_coefficients from, to; /* the ends of the last run's ramp */
    tg_coefficients target;   /* which the next run approaches */
    float band[TG_GROUP_LANES];
    float low[TG_GROUP_LANES];
} tg_group;

/* Sections run in the order that suits the kernels: in each pass the first slot of every group,
 * then the second, and so on. Appending a group does not change the order of the others. */
enum { TG_PASS_GROUPS = 4 };

/* The slot that runs after this one, of `count`. Slot 0 runs first. */
static inline int tg_next_slot(int slot, int count)
{
    enum { PASS = TG_PASS_GROUPS * TG_GROUP_SECTIONS };
    const int first = slot & -PASS;
    const int within = slot & (TG_GROUP_SECTIONS - 1);
    if (slot + TG_GROUP_SECTIONS < tg_min_int(first + PASS, count))
        return slot + TG_GROUP_SECTIONS;
    return within + 1 < TG_GROUP_SECTIONS ? first + within + 1 : first + PASS;
}

/* With m0 and m2 free, a section can be any second-order filter, as presets need. They do not
 * ramp. */
typedef struct {
    float m0[TG_GROUP_LANES];
    float m2[TG_GROUP_LANES];
} tg_group_outputs;

/* A chunk for each ear. Kernels may write all of it, however few frames they are asked for. */
typedef struct {
    _Alignas(64) float ear[TG_EARS][TG_CHUNK];
} tg_stereo;

/* Where a chunk's ramp ends. All zeros goes straight to the target. */
typedef struct {
    float lag;      /* the share of the way to the target that is left over */
    float momentum; /* the share of the last chunk's change that is added */
} tg_approach;

/* For floats or vectors of them. */
#define TG_APPROACH(approach, from, to, target)                                                    \
    ((target) + (approach).lag * ((to) - (target)) + (approach).momentum * ((to) - (from)))

/* One piece of work for a kernel: filter this sound through these groups. */
typedef struct {
    tg_group *groups;
    int section_count;
    tg_stereo *sound;
    tg_approach approach;
    int shelf_count; /* of the first sections, which are known to be of first order */
} tg_filter;

/* Clears the state and skips the ramp, for groups that begin to sound. */
static inline void tg_groups_restart(tg_group *groups, int count)
{
    for (int g = 0; g < count; g++)
        groups[g] = (tg_group){
            .from = groups[g].target, .to = groups[g].target, .target = groups[g].target};
}

#endif
