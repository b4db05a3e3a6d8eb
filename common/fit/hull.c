#include "fit/hull.h"

#include "base/memory.h"

#include <libqhull_r/qhull_ra.h>

static tg_triangle triangle_of(qhT *qh, const facetT *facet, const tg_vec3 *directions)
{
    int corner[3];
    for (int i = 0; i < 3; i++)
        corner[i] = qh_pointid(qh, SETelemt_(facet->vertices, i, vertexT)->point);
    const tg_vec3 normal = tg_cross(directions[corner[1]], directions[corner[2]]);
    const bool anticlockwise = tg_dot(directions[corner[0]], normal) > 0.0;
    return (tg_triangle){{corner[0], corner[anticlockwise ? 1 : 2], corner[anticlockwise ? 2 : 1]}};
}

static bool run_qhull(qhT *qh, coordT *points, const tg_vec3 *directions, int count,
                      tg_triangle *triangles)
{
    /* Regular grids have many points on one circle. QJ perturbs them slightly and repeatably, so
     * that every facet is a triangle; Pp suppresses Qhull's precision warnings. */
    char options[] = "qhull QJ Pp";
    qh_zero(qh, NULL);
    const bool ok = qh_new_qhull(qh, 3, count, points, False, options, NULL, NULL) == 0 &&
                    qh->num_facets == 2 * count - 4;
    for (const facetT *facet = qh->facet_list; ok && facet->next; facet = facet->next)
        *triangles++ = triangle_of(qh, facet, directions);
    int blocks_left = 0;
    int bytes_left = 0;
    qh_freeqhull(qh, !qh_ALL);
    qh_memfreeshort(qh, &blocks_left, &bytes_left);
    return ok;
}

bool tg_hull(const tg_vec3 *directions, int count, tg_triangle *triangles, tg_error *error)
{
    qhT *qh = TG_NEW(qhT, 1);
    coordT(*points)[3] = tg_allocate((size_t)count, sizeof *points);
    bool ok = (qh && points) || TG_FAIL_MEMORY(error);
    for (int i = 0; ok && i < count; i++) {
        points[i][0] = directions[i].x;
        points[i][1] = directions[i].y;
        points[i][2] = directions[i].z;
    }
    if (ok && !run_qhull(qh, points[0], directions, count, triangles))
        ok = TG_FAIL(error, "the directions cannot be joined into triangles; check SourcePosition");
    tg_free(points);
    tg_free(qh);
    return ok;
}
