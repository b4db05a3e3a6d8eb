#include "fit/simplex.h"

#include "base/maths.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    double cost;
    double x[TG_MAX_SIMPLEX];
} vertex;

/* from + factor * (to - from) */
static vertex along(const tg_simplex_problem *p, const vertex *from, const vertex *to,
                    double factor)
{
    vertex v = {0};
    for (int i = 0; i < p->count; i++) {
        v.x[i] = from->x[i] + factor * (to->x[i] - from->x[i]);
        if (v.x[i] < p->low[i] || v.x[i] > p->high[i])
            v.x[i] =
                p->low[i] + fabs(remainder(v.x[i] - p->low[i], 2.0 * (p->high[i] - p->low[i])));
    }
    v.cost = p->cost(p->context, v.x);
    return v;
}

/* The factors are Gao and Han's, which keep a simplex of many dimensions from collapsing. */
static void step(const tg_simplex_problem *p, vertex *vertices)
{
    const int n = p->count;
    vertex centre = {0};
    for (int v = 0; v < n; v++) {
        for (int i = 0; i < n; i++)
            centre.x[i] += vertices[v].x[i] / n;
    }
    vertex next = along(p, &centre, &vertices[n], -1.0);
    if (next.cost < vertices[0].cost) {
        const vertex further = along(p, &centre, &next, 1.0 + 2.0 / n);
        next = further.cost < next.cost ? further : next;
    } else if (next.cost >= vertices[n - 1].cost) {
        next =
            along(p, &centre, next.cost < vertices[n].cost ? &next : &vertices[n], 0.75 - 0.5 / n);
    }
    if (next.cost >= vertices[n].cost) {
        for (int v = 1; v <= n; v++)
            vertices[v] = along(p, &vertices[0], &vertices[v], 1.0 - 1.0 / n);
        qsort(vertices, (size_t)n + 1, sizeof *vertices, tg_compare_doubles);
        return;
    }
    int at = n;
    for (; at > 0 && vertices[at - 1].cost > next.cost; at--)
        vertices[at] = vertices[at - 1];
    vertices[at] = next;
}

double tg_simplex(const tg_simplex_problem *problem, double *x, double initial_size, int steps)
{
    assert(problem->count > 0 && problem->count <= TG_MAX_SIMPLEX);
    const int n = problem->count;
    vertex vertices[TG_MAX_SIMPLEX + 1] = {0};
    for (int v = 0; v <= n; v++) {
        memcpy(vertices[v].x, x, (size_t)n * sizeof *x);
        if (v < n)
            vertices[v].x[v] += initial_size * (problem->high[v] - problem->low[v]);
        vertices[v] = along(problem, &vertices[v], &vertices[v], 0.0);
    }
    qsort(vertices, (size_t)n + 1, sizeof *vertices, tg_compare_doubles);
    for (int i = 0; i < steps && vertices[n].cost - vertices[0].cost > 1e-5; i++)
        step(problem, vertices);
    memcpy(x, vertices[0].x, (size_t)n * sizeof *x);
    return vertices[0].cost;
}
