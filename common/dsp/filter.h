/* Running cascades: coefficients and state for a pair of ears.
 *
 * A section is a state-variable filter in its cheapest form:
 *
 *     band' = keep * band + x - low
 *     low'  = low + tune * band
 *     y     = x + mix * (band + band' - x)
 *
 * With b and A as in shape.h and d = 1 + b / A, tune is 4 sin^2(angle) / d, keep is
 * 2 / d - 1 - tune and mix is (b A - b / A) / (1 + b A). That leaves out a gain of (1 + b A) / d,
 * which joins the ear's, and in return y is one operation away from x. Unlike the direct forms,
 * this keeps its precision at low frequencies. The stable pairs of keep and tune make a triangle,
 * so every mean of two sections is stable too.
 *
 * mix ramps at every frame, keep and tune at every other. The steps that this leaves are at half
 * the rate, where band + band' has a zero.
 */
#ifndef TG_DSP_FILTER_H
#define TG_DSP_FILTER_H

#include "dsp/row.h"

/* Sound is processed in chunks of at most this many frames, with one step of control each. */
enum { TG_CHUNK = 64 };

typedef enum { TG_KEEP, TG_TUNE, TG_MIX, TG_COEFFICIENTS } tg_coefficient;

typedef struct {
    float c[TG_COEFFICIENTS][TG_GROUP_LANES];
} tg_coefficients;

/* Four sections for each ear. All zeros is at rest and passes sound unchanged. */
typedef struct {
    tg_coefficients from; /* a run ramps from these */
    tg_coefficients to;   /* to these, and then copies them to `from` */
    float band[TG_GROUP_LANES];
    float low[TG_GROUP_LANES];
} tg_group;

/* The order of sections is that which suits the kernels: in each pass the first slot of every
 * group, then the second, and so on. A group that joins at the end leaves the order of the others
 * as it was. */
enum { TG_PASS_GROUPS = 4 };

/* Lists the first `count` slots in that order. */
static inline void tg_order_slots(int *slots, int count)
{
    enum { PASS = TG_PASS_GROUPS * TG_GROUP_SECTIONS };
    for (int first = 0; first < count; first += PASS) {
        for (int within = 0; within < TG_GROUP_SECTIONS; within++) {
            for (int slot = first + within; slot < tg_min_int(first + PASS, count);
                 slot += TG_GROUP_SECTIONS)
                *slots++ = slot;
        }
    }
}

/* Two more weights let a section be any second-order filter, as presets need:
 *
 *     y = dry * x + mix * (band + band') + deep * (low + low').
 *
 * They do not ramp. */
typedef struct {
    float dry[TG_GROUP_LANES];
    float deep[TG_GROUP_LANES];
} tg_group_outputs;

/* A chunk for each ear. Kernels may write all of it, however few frames they are asked for. */
typedef struct {
    _Alignas(64) float ear[TG_EARS][TG_CHUNK];
} tg_stereo;

/* One piece of work for a kernel: filter this sound through these groups. */
typedef struct {
    tg_group *groups;
    int section_count;
    tg_stereo *sound;
} tg_filter;

/* Clears the state and skips the ramp, for groups that begin to sound. */
static inline void tg_groups_restart(tg_group *groups, int count)
{
    for (int g = 0; g < count; g++)
        groups[g] = (tg_group){.from = groups[g].to, .to = groups[g].to};
}

#endif
