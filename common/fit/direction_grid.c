#include "fit/direction_grid.h"

#include "base/memory.h"
#include "fit/hull.h"

#include <string.h>

/* Gaps are filled from rings of latitude, which keeps left and right alike. */
enum { FILLER_RINGS = 9, FILLERS_ON_EQUATOR = 16, MAX_FILLERS = FILLER_RINGS * FILLERS_ON_EQUATOR };
enum { RELAXATIONS = 100 };

#define GAP_DEG 20.0

static bool is_in_gap(const tg_direction_grid *grid, tg_vec3 direction)
{
    const double near = cos(GAP_DEG * TG_RAD_PER_DEG);
    for (int i = 0; i < grid->measured_count; i++) {
        if (tg_dot(direction, grid->directions[i]) > near)
            return false;
    }
    return true;
}

static void add_fillers(tg_direction_grid *grid)
{
    for (int ring = 0; ring < FILLER_RINGS; ring++) {
        const double elevation_deg = -90.0 + 180.0 * ring / (FILLER_RINGS - 1);
        const double pairs = FILLERS_ON_EQUATOR / 2.0 * cos(elevation_deg * TG_RAD_PER_DEG);
        const int count = tg_max_int(2 * (int)lround(pairs), 1);
        for (int i = 0; i < count; i++) {
            const tg_vec3 direction = tg_from_polar(360.0 * i / count, elevation_deg, 1.0);
            if (is_in_gap(grid, direction))
                grid->directions[grid->count++] = direction;
        }
    }
}

/* Each edge runs both ways, once in each of its triangles, so "the next corner" lists every
 * neighbour exactly once. */
static void link_neighbours(tg_direction_grid *grid)
{
    int *first = grid->first_neighbour;
    for (int i = 0; i < 3 * grid->triangle_count; i++)
        first[grid->triangles[i / 3].corner[i % 3]]++;
    for (int i = 1; i <= grid->count; i++)
        first[i] += first[i - 1];
    for (int t = 0; t < grid->triangle_count; t++) {
        const int *corner = grid->triangles[t].corner;
        const tg_vec3 *d = grid->directions;
        const double area = tg_solid_angle(d[corner[0]], d[corner[1]], d[corner[2]]);
        for (int i = 0; i < 3; i++) {
            grid->neighbours[--first[corner[i]]] = corner[(i + 1) % 3];
            grid->area[corner[i]] += area / (12.0 * TG_PI);
        }
    }
}

static bool build(tg_direction_grid *grid, const tg_vec3 *measured, tg_error *error)
{
    const int most = grid->measured_count + MAX_FILLERS;
    grid->directions = TG_NEW(tg_vec3, most);
    grid->triangles = TG_NEW(tg_triangle, 2 * most);
    grid->area = TG_NEW(double, most);
    grid->first_neighbour = TG_NEW(int, most + 1);
    grid->neighbours = TG_NEW(int, 6 * most);
    if (!grid->directions || !grid->triangles || !grid->area || !grid->first_neighbour ||
        !grid->neighbours)
        return TG_FAIL_MEMORY(error);
    memcpy(grid->directions, measured, (size_t)grid->measured_count * sizeof *measured);
    add_fillers(grid);
    grid->triangle_count = 2 * grid->count - 4;
    if (!tg_hull(grid->directions, grid->count, grid->triangles, error))
        return false;
    link_neighbours(grid);
    return true;
}

bool tg_direction_grid_init(tg_direction_grid *grid, const tg_vec3 *measured, int count,
                            tg_error *error)
{
    *grid = (tg_direction_grid){.measured_count = count, .count = count};
    if (build(grid, measured, error))
        return true;
    tg_direction_grid_release(grid);
    return false;
}

void tg_direction_grid_release(tg_direction_grid *grid)
{
    tg_free(grid->directions);
    tg_free(grid->triangles);
    tg_free(grid->area);
    tg_free(grid->first_neighbour);
    tg_free(grid->neighbours);
    *grid = (tg_direction_grid){0};
}

/* The slope of a value from right to left, by least squares over the measured directions. */
static double lateral_slope(const tg_direction_grid *grid, const float *values, size_t stride)
{
    double mean_y = 0.0;
    for (int i = 0; i < grid->measured_count; i++)
        mean_y += grid->directions[i].y / grid->measured_count;
    double covariance = 0.0;
    double variance = 0.001 * grid->measured_count; /* a median plane alone has no slope */
    for (int i = 0; i < grid->measured_count; i++) {
        covariance += (grid->directions[i].y - mean_y) * (double)values[(size_t)i * stride];
        variance += tg_square(grid->directions[i].y - mean_y);
    }
    return covariance / variance;
}

/* One Gauss-Seidel sweep. A filler takes the mean of its neighbours, each corrected by the lateral
 * slope, since a head's response depends mostly on the lateral angle. */
static void relax(const tg_direction_grid *grid, float *values, size_t stride, double slope)
{
    for (int i = grid->measured_count; i < grid->count; i++) {
        double sum = 0.0;
        double total = 0.0;
        for (int n = grid->first_neighbour[i]; n < grid->first_neighbour[i + 1]; n++) {
            const int other = grid->neighbours[n];
            const double to_the_left = grid->directions[i].y - grid->directions[other].y;
            sum +=
                grid->area[other] * ((double)values[(size_t)other * stride] + slope * to_the_left);
            total += grid->area[other];
        }
        values[(size_t)i * stride] = (float)(sum / total);
    }
}

void tg_direction_grid_fill(const tg_direction_grid *grid, float *values, size_t stride, int length)
{
    for (int k = 0; k < length && grid->count > grid->measured_count; k++) {
        const double slope = lateral_slope(grid, values + k, stride);
        for (int i = grid->measured_count; i < grid->count; i++)
            values[(size_t)i * stride + (size_t)k] = values[k];
        for (int round = 0; round < RELAXATIONS; round++)
            relax(grid, values + k, stride, slope);
    }
}
