/* The figures of Nowak's chapter 3, and those that set the methods side by side. */
#ifndef TG_TESTS_SUPPORT_METHODS_H
#define TG_TESTS_SUPPORT_METHODS_H

#include "support/direction_sweep.h"

/* A CIPIC subject cut down to his 13 by 7 directions. Returns the path. */
const char *nowaks_directions(const char *cipic_path);

/* Returns the path of a copy with no others. */
const char *every_fifth_direction(const char *sofa_path);

typedef struct {
    int count, within_2_db, unstable; /* responses */
    double sum_lsd_db, worst_lsd_db;
} tally;

/* Adds every measured response of a table, as it sounds in Pd. */
void add_to_tally(tally *t, const char *table_path, const tg_hrirs *hrirs);

/* For a table fitted to `coarse`, at the other directions of `dense`. */
double between_directions(const char *table_path, const tg_hrirs *coarse, const tg_hrirs *dense);

/* As Geronazzo et al. predict it: the 2013 model on raw responses from -45 to 45 degrees. */
double frontal_polar_error_deg(const char *listener, const char *head);

#endif
