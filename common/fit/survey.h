/* The directions of a fit: the measured ones, more to fill their gaps, and who neighbours whom. */
#ifndef TG_FIT_SURVEY_H
#define TG_FIT_SURVEY_H

#include "geometry/mesh.h"

#include <stddef.h>

typedef struct {
    int measured_count; /* they come first, in their own order */
    int count;
    tg_vec3 *directions;
    int triangle_count;
    tg_triangle *triangles;
    double *area;         /* each direction's share of the sphere */
    int *first_neighbour; /* count + 1 offsets into neighbours */
    int *neighbours;
} tg_survey;

bool tg_survey_init(tg_survey *survey, const tg_vec3 *measured, int count, tg_error *error);
void tg_survey_release(tg_survey *survey);

/* Gives the directions that fill gaps values that carry on smoothly from the measured ones.
 * Direction i has `length` values from values[i * stride] on. */
void tg_survey_fill(const tg_survey *survey, float *values, size_t stride, int length);

#endif
