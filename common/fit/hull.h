/* Triangles between directions: their convex hull, which on a sphere is the Delaunay
 * triangulation. */
#ifndef TG_FIT_HULL_H
#define TG_FIT_HULL_H

#include "geometry/mesh.h"

/* The directions must differ and surround the origin. Writes 2 * count - 4 triangles. */
bool tg_hull(const tg_vec3 *directions, int count, tg_triangle *triangles, tg_error *error);

#endif
