/* A sphere of triangles, and finding the one that a direction points through. */
#ifndef TG_GEOMETRY_MESH_H
#define TG_GEOMETRY_MESH_H

#include "base/error.h"
#include "geometry/vec3.h"

/* A weight this far below zero is rounding, and no reason to leave a face. */
#define TG_LEAST_WEIGHT (-1e-5F)

/* Indices of directions, anticlockwise as seen from outside. */
typedef struct {
    int corner[3];
} tg_triangle;

typedef struct {
    _Alignas(64) float weigh[3][3]; /* times a direction, gives each corner's weight before
                                       normalising */
    tg_triangle triangle;
    int across[3]; /* the face beyond the edge opposite each corner */
} tg_face;

typedef struct {
    tg_face *faces;
    int face_count;
} tg_mesh;

/* A direction as a mean of three of the mesh's own. */
typedef struct {
    int corner[3];
    float weight[3];
} tg_spot;

/* Fails unless the triangles cover the sphere exactly once. */
bool tg_mesh_init(tg_mesh *mesh, const tg_vec3 *directions, const tg_triangle *triangles,
                  int triangle_count, tg_error *error);
void tg_mesh_release(tg_mesh *mesh);

/* Walks from the face *hint and leaves the one found there: a step at most, for a moving source.
 * The direction may have any length but zero. */
tg_spot tg_mesh_locate(const tg_mesh *mesh, tg_vec3 direction, int *hint);

double tg_solid_angle(tg_vec3 a, tg_vec3 b, tg_vec3 c);

#endif
