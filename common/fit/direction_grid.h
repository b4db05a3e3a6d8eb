/* The directions of a fit: the measured ones, fillers for their gaps, and their adjacency. */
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

bool tg_direction_grid_init(tg_direction_grid *grid, const tg_vec3 *measured, int count,
                            tg_error *error);
void tg_direction_grid_release(tg_direction_grid *grid);

/* Extrapolates values smoothly from the measured directions to the fillers. Direction i has
 * `length` values from values[i * stride] on. */
void tg_direction_grid_fill(const tg_direction_grid *grid, float *values, size_t stride,
                            int length);

#endif
