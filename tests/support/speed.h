/* CPU time per source and frame inside `pd -batch`, as docs/measures.md defines it. */
#ifndef TG_TESTS_SUPPORT_SPEED_H
#define TG_TESTS_SUPPORT_SPEED_H

#include "support/patch.h"

typedef struct speed_case {
    const char *name;
    const char *object;
    const char *setup; /* messages at the start; may be NULL */
    int object_count;
    int sources_per_object; /* more than 1 makes each with -n, moved by messages */
    int block_frames;
    const char *simd; /* for TRAGUS_SIMD; may be NULL */

    /* For one that does not run in Pd: its time for each source and frame. */
    double (*measure_ns)(const struct speed_case *c);

    const char *partner;    /* a second object that gets the same sound and places; may be NULL */
    int ambisonic_channels; /* if set, the one source is a sound field */
    bool has_walk;          /* the listener walks, and the sources are 1.5 m away */
    bool sends_lists;       /* one `sources` message places them all */
    const char *folder;     /* of another build's externals; may be NULL */

    double ns[32]; /* of each round */
} speed_case;

/* Runs them in turn, round after round, so that drift in the machine's speed affects all alike. */
void measure_interleaved(speed_case *cases, int count, int rounds);

/* Medians over the rounds: of the time, and of how many times as long `peer` took in the same
 * round. */
double median_ns(const speed_case *c, int rounds);
double times_faster(const speed_case *c, const speed_case *peer, int rounds);

/* Prints a figure beside its goal and returns whether that is met. `relation` is "<=" or ">=", or
 * NULL for no goal. A benchmark prints all of its figures, and then fails if any has missed. */
__attribute__((warn_unused_result)) bool
print_result(const char *what, double value, const char *unit, const char *relation, double goal);

/* The same for a figure that never has a goal. */
void print_figure(const char *what, double value, const char *unit);

#endif
