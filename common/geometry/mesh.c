#include "geometry/mesh.h"

#include "base/memory.h"

#include <stdlib.h>

typedef struct {
    int from, to, face;
} edge;

double tg_solid_angle(tg_vec3 a, tg_vec3 b, tg_vec3 c)
{
    /* Van Oosterom and Strackee's formula. */
    return 2.0 * atan2(tg_dot(a, tg_cross(b, c)), 1.0 + tg_dot(a, b) + tg_dot(b, c) + tg_dot(c, a));
}

static int compare_edges(const void *left, const void *right)
{
    const edge *a = left;
    const edge *b = right;
    return a->from != b->from ? a->from - b->from : a->to - b->to;
}

static edge edge_opposite(const tg_mesh *mesh, int face, int corner)
{
    const int *corners = mesh->faces[face].triangle.corner;
    return (edge){corners[(corner + 1) % 3], corners[(corner + 2) % 3], face};
}

static bool link_faces(tg_mesh *mesh, edge *edges)
{
    const int count = 3 * mesh->face_count;
    for (int i = 0; i < count; i++)
        edges[i] = edge_opposite(mesh, i / 3, i % 3);
    qsort(edges, (size_t)count, sizeof *edges, compare_edges);
    for (int i = 0; i < count; i++) {
        const edge own = edge_opposite(mesh, i / 3, i % 3);
        const edge reversed = {own.to, own.from, 0};
        const edge *twin = bsearch(&reversed, edges, (size_t)count, sizeof *edges, compare_edges);
        if (!twin)
            return false;
        mesh->faces[i / 3].across[i % 3] = twin->face;
    }
    return true;
}

/* Returns the face's solid angle, or 0 if it is flat or inside out. */
static double set_face(tg_face *face, const tg_vec3 *directions, tg_triangle triangle)
{
    const tg_vec3 v[3] = {directions[triangle.corner[0]], directions[triangle.corner[1]],
                          directions[triangle.corner[2]]};
    const double volume = tg_dot(v[0], tg_cross(v[1], v[2]));
    if (!(volume > 1e-12))
        return 0.0;
    face->triangle = triangle;
    for (int i = 0; i < 3; i++) {
        const tg_vec3 normal = tg_scale(tg_cross(v[(i + 1) % 3], v[(i + 2) % 3]), 1.0 / volume);
        face->inverse[i][0] = (float)normal.x;
        face->inverse[i][1] = (float)normal.y;
        face->inverse[i][2] = (float)normal.z;
    }
    return tg_solid_angle(v[0], v[1], v[2]);
}

static bool set_faces(tg_mesh *mesh, const tg_vec3 *directions, const tg_triangle *triangles)
{
    double total = 0.0;
    for (int i = 0; i < mesh->face_count; i++) {
        const double area = set_face(&mesh->faces[i], directions, triangles[i]);
        if (area <= 0.0)
            return false;
        total += area;
    }
    return fabs(total - 4.0 * TG_PI) < 1e-3;
}

bool tg_mesh_init(tg_mesh *mesh, const tg_vec3 *directions, const tg_triangle *triangles,
                  int triangle_count, tg_error *error)
{
    *mesh = (tg_mesh){TG_NEW(tg_face, triangle_count), triangle_count};
    edge *edges = TG_NEW(edge, 3 * triangle_count);
    bool ok = (mesh->faces && edges) || TG_FAIL_MEMORY(error);
    if (ok && !(set_faces(mesh, directions, triangles) && link_faces(mesh, edges)))
        ok = TG_FAIL(error,
                     "the triangles do not cover the sphere exactly once; fit the table again");
    tg_free(edges);
    if (!ok)
        tg_mesh_release(mesh);
    return ok;
}

void tg_mesh_release(tg_mesh *mesh)
{
    tg_free(mesh->faces);
    mesh->faces = NULL;
}

/* Sets the weights and returns the corner with the least. */
static inline int find_weights(const tg_face *face, const float direction[3], float weight[3])
{
    for (int i = 0; i < 3; i++) {
        const float *row = face->inverse[i];
        weight[i] = row[0] * direction[0] + row[1] * direction[1] + row[2] * direction[2];
    }
    const int lesser = weight[1] < weight[0];
    return weight[2] < weight[lesser] ? 2 : lesser;
}

/* The fallback: a walk can cycle among sliver triangles, or on a mesh that is not Delaunay. */
static int search_all(const tg_mesh *mesh, const float direction[3])
{
    int best = 0;
    float best_weight = -INFINITY;
    for (int i = 0; i < mesh->face_count; i++) {
        float weight[3];
        const int least = find_weights(&mesh->faces[i], direction, weight);
        if (weight[least] > best_weight) {
            best_weight = weight[least];
            best = i;
        }
    }
    return best;
}

tg_barycentric tg_mesh_locate(const tg_mesh *mesh, tg_vec3 direction, int *hint)
{
    const float d[3] = {(float)direction.x, (float)direction.y, (float)direction.z};
    float weight[3];
    int at = *hint;
    for (int steps = 0;; steps++) {
        const int least = find_weights(&mesh->faces[at], d, weight);
        if (weight[least] >= TG_MIN_WEIGHT * (weight[0] + weight[1] + weight[2]) ||
            steps > mesh->face_count)
            break;
        at = steps < mesh->face_count ? mesh->faces[at].across[least] : search_all(mesh, d);
    }
    *hint = at;
    const int *corner = mesh->faces[at].triangle.corner;
    const float scale = 1.0F / (weight[0] + weight[1] + weight[2]);
    return (tg_barycentric){{corner[0], corner[1], corner[2]},
                            {weight[0] * scale, weight[1] * scale, weight[2] * scale}};
}
