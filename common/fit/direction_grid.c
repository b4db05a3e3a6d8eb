#include "fit/direction_grid.h"

#include "base/memory.h"
#include "fit/hull.h"

#include <string.h>

/* Gaps are filled from rings of latitude, which keeps left and right alike. */
enum { FILLER_RINGS = 9, FILLERS_ON_EQUATOR = 16, MAX_FILLERS = FILLER_RINGS * FILLERS_ON_EQUATOR };
enum { RELAXATIONS = 100 };

#define GAP_DEG 20.0

static bool is_in_gap(const tg_direction_grid *direction_grid, tg_vec3 direction)
{
    const double near = cos(GAP_DEG * TG_RAD_PER_DEG);
    for (int i = 0; i < direction_grid->measured_count; i++) {
        if (tg_dot(direction, direction_grid->directions[i]) > near)
            return false;
    }
    return true;
}

static void add_fillers(tg_direction_grid *direction_grid)
{
    for (int ring = 0; ring < FILLER_RINGS; ring++) {
        const double elevation_deg = -90.0 + 180.0 * ring / (FILLER_RINGS - 1);
        const double pairs = FILLERS_ON_EQUATOR / 2.0 * cos(elevation_deg * TG_RAD_PER_DEG);
        const int count = tg_max_int(2 * (int)lround(pairs), 1);
        for (int i = 0; i < count; i++) {
            const tg_vec3 direction = tg_from_polar(360.0 * i / count, elevation_deg, 1.0);
            if (is_in_gap(direction_grid, direction))
                direction_grid->directions[direction_grid->count++] = direction;
        }
    }
}

/* Each edge runs both ways, once in each of its triangles, so "the next corner" lists every
 * neighbour exactly once. */
static void link_neighbours(tg_direction_grid *direction_grid)
{
    int *first = direction_grid->first_neighbour;
    for (int i = 0; i < 3 * direction_grid->triangle_count; i++)
        first[direction_grid->triangles[i / 3].corner[i % 3]]++;
    for (int i = 1; i <= direction_grid->count; i++)
        first[i] += first[i - 1];
    for (int t = 0; t < direction_grid->triangle_count; t++) {
        const int *corner = direction_grid->triangles[t].corner;
        const tg_vec3 *d = direction_grid->directions;
        const double area = tg_solid_angle(d[corner[0]], d[corner[1]], d[corner[2]]);
        for (int i = 0; i < 3; i++) {
            direction_grid->neighbours[--first[corner[i]]] = corner[(i + 1) % 3];
            direction_grid->area[corner[i]] += area / (12.0 * TG_PI);
        }
    }
}

static bool build(tg_direction_grid *direction_grid, const tg_vec3 *measured, tg_error *error)
{
    const int most = direction_grid->measured_count + MAX_FILLERS;
    direction_grid->directions = TG_NEW(tg_vec3, most);
    direction_grid->triangles = TG_NEW(tg_triangle, 2 * most);
    direction_grid->area = TG_NEW(double, most);
    direction_grid->first_neighbour = TG_NEW(int, most + 1);
    direction_grid->neighbours = TG_NEW(int, 6 * most);
    if (!direction_grid->directions || !direction_grid->triangles || !direction_grid->area ||
        !direction_grid->first_neighbour || !direction_grid->neighbours)
        return TG_FAIL_MEMORY(error);
    memcpy(direction_grid->directions, measured,
           (size_t)direction_grid->measured_count * sizeof *measured);
    add_fillers(direction_grid);
    direction_grid->triangle_count = 2 * direction_grid->count - 4;
    if (!tg_hull(direction_grid->directions, direction_grid->count, direction_grid->triangles,
                 error))
        return false;
    link_neighbours(direction_grid);
    return true;
}

bool tg_direction_grid_init(tg_direction_grid *direction_grid, const tg_vec3 *measured, int count,
                            tg_error *error)
{
    *direction_grid = (tg_direction_grid){.measured_count = count, .count = count};
    if (build(direction_grid, measured, error))
        return true;
    tg_direction_grid_release(direction_grid);
    return false;
}

void tg_direction_grid_release(tg_direction_grid *direction_grid)
{
    tg_free(direction_grid->directions);
    tg_free(direction_grid->triangles);
    tg_free(direction_grid->area);
    tg_free(direction_grid->first_neighbour);
    tg_free(direction_grid->neighbours);
    *direction_grid = (tg_direction_grid){0};
}

/* The slope of a value from right to left, by least squares over the measured directions. */
static double lateral_slope(const tg_direction_grid *direction_grid, const float *values,
                            size_t stride)
{
    double mean_y = 0.0;
    for (int i = 0; i < direction_grid->measured_count; i++)
        mean_y += direction_grid->directions[i].y / direction_grid->measured_count;
    double covariance = 0.0;
    double variance =
        0.001 * direction_grid->measured_count; /* a median plane alone has no slope */
    for (int i = 0; i < direction_grid->measured_count; i++) {
        covariance +=
            (direction_grid->directions[i].y - mean_y) * (double)values[(size_t)i * stride];
        variance += tg_square(direction_grid->directions[i].y - mean_y);
    }
    return covariance / variance;
}

/* A filler takes the mean of its neighbours, each moved along the slope to its own side: most of
 * what a head does goes with how far to the side a sound is. */
static void relax(const tg_direction_grid *direction_grid, float *values, size_t stride,
                  double slope)
{
    for (int i = direction_grid->measured_count; i < direction_grid->count; i++) {
        double sum = 0.0;
        double total = 0.0;
        for (int n = direction_grid->first_neighbour[i]; n < direction_grid->first_neighbour[i + 1];
             n++) {
            const int other = direction_grid->neighbours[n];
            const double to_the_left =
                direction_grid->directions[i].y - direction_grid->directions[other].y;
            sum += direction_grid->area[other] *
                   ((double)values[(size_t)other * stride] + slope * to_the_left);
            total += direction_grid->area[other];
        }
        values[(size_t)i * stride] = (float)(sum / total);
    }
}

void tg_direction_grid_fill(const tg_direction_grid *direction_grid, float *values, size_t stride,
                            int length)
{
    for (int k = 0; k < length && direction_grid->count > direction_grid->measured_count; k++) {
        const double slope = lateral_slope(direction_grid, values + k, stride);
        for (int i = direction_grid->measured_count; i < direction_grid->count; i++)
            values[(size_t)i * stride + (size_t)k] = values[k];
        for (int round = 0; round < RELAXATIONS; round++)
            relax(direction_grid, values + k, stride, slope);
    }
}
