/* Which parts of the sphere a table was measured on. */
#ifndef TG_HEAD_COVERAGE_H
#define TG_HEAD_COVERAGE_H

#include "head/table.h"

enum { TG_MAX_GAPS = 8 };

typedef struct {
    tg_vec3 centre;    /* its direction furthest from any measurement */
    double radius_deg; /* how far that is */
} tg_gap;

typedef struct {
    int measured_count;
    double lowest_deg, highest_deg; /* elevations */
    int gap_count;
    tg_gap gaps[TG_MAX_GAPS]; /* the widest, first */
} tg_coverage;

tg_coverage tg_table_coverage(const tg_table *table);

#endif
