/* A sphere of triangles, and finding the one that a direction points through. */
#ifndef TG_GEOMETRY_MESH_H
#define TG_GEOMETRY_MESH_H

#include "base/error.h"
#include "geometry/vec3.h"

/* A weight down to this is rounding error, and the direction still counts as inside the face. */
#define TG_MIN_WEIGHT (-1e-5F)

/* Indices of directions, anticlockwise as seen from outside. */
typedef struct {
    int corner[3];
} tg_triangle;

typedef struct {
    /* The inverse of the matrix of corners, which maps a direction to unnormalised weights. */
    _Alignas(64) float inverse[3][3];
    tg_triangle triangle;
    int across[3]; /* the face beyond the edge opposite each corner */
} tg_face;

typedef struct {
    tg_face *faces;
    int face_count;
} tg_mesh;

/* A direction in barycentric coordinates: a weighted mean of three of the mesh's own. */
typedef struct {
    int corner[3];
    float weight[3];
} tg_barycentric;

/* Fails unless the triangles cover the sphere exactly once. */
bool tg_mesh_init(tg_mesh *mesh, const tg_vec3 *directions, const tg_triangle *triangles,
                  int triangle_count, tg_error *error);
void tg_mesh_release(tg_mesh *mesh);

/* Walks across the mesh from the face *hint, and stores the face found in *hint. A moving source
 * takes a step at most. The direction may have any length but zero. */
tg_barycentric tg_mesh_locate(const tg_mesh *mesh, tg_vec3 direction, int *hint);

double tg_solid_angle(tg_vec3 a, tg_vec3 b, tg_vec3 c);

#endif
