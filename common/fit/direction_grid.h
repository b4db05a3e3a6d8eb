/* The directions of a fit: the measured ones, more to fill their gaps, and who neighbours whom. */
#ifndef TG_FIT_DIRECTION_GRID_H
#define TG_FIT_DIRECTION_GRID_H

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
} tg_direction_grid;

bool tg_direction_grid_init(tg_direction_grid *direction_grid, const tg_vec3 *measured, int count,
                            tg_error *error);
void tg_direction_grid_release(tg_direction_grid *direction_grid);

/* Gives the directions that fill gaps values that carry on smoothly from the measured ones.
 * Direction i has `length` values from values[i * stride] on. */
void tg_direction_grid_fill(const tg_direction_grid *direction_grid, float *values, size_t stride,
                            int length);

#endif
