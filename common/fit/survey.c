#include "fit/survey.h"

#include "base/memory.h"
#include "fit/hull.h"

#include <string.h>

/* Gaps are filled from rings of latitude, which keeps left and right alike. */
enum { FILLER_RINGS = 9, FILLERS_ON_EQUATOR = 16, MAX_FILLERS = FILLER_RINGS * FILLERS_ON_EQUATOR };
enum { RELAXATIONS = 100 };

#define GAP_DEG 20.0

static bool is_in_gap(const tg_survey *survey, tg_vec3 direction)
{
    const double near = cos(GAP_DEG * TG_RAD_PER_DEG);
    for (int i = 0; i < survey->measured_count; i++) {
        if (tg_dot(direction, survey->directions[i]) > near)
            return false;
    }
    return true;
}

static void add_fillers(tg_survey *survey)
{
    for (int ring = 0; ring < FILLER_RINGS; ring++) {
        const double elevation_deg = -90.0 + 180.0 * ring / (FILLER_RINGS - 1);
        const double pairs = FILLERS_ON_EQUATOR / 2.0 * cos(elevation_deg * TG_RAD_PER_DEG);
        const int count = tg_max_int(2 * (int)lround(pairs), 1);
        for (int i = 0; i < count; i++) {
            const tg_vec3 direction = tg_from_polar(360.0 * i / count, elevation_deg, 1.0);
            if (is_in_gap(survey, direction))
                survey->directions[survey->count++] = direction;
        }
    }
}

/* Each edge runs both ways, once in each of its triangles, so "the next corner" lists every
 * neighbour exactly once. */
static void link_neighbours(tg_survey *survey)
{
    int *first = survey->first_neighbour;
    for (int i = 0; i < 3 * survey->triangle_count; i++)
        first[survey->triangles[i / 3].corner[i % 3]]++;
    for (int i = 1; i <= survey->count; i++)
        first[i] += first[i - 1];
    for (int t = 0; t < survey->triangle_count; t++) {
        const int *corner = survey->triangles[t].corner;
        const tg_vec3 *d = survey->directions;
        const double area = tg_solid_angle(d[corner[0]], d[corner[1]], d[corner[2]]);
        for (int i = 0; i < 3; i++) {
            survey->neighbours[--first[corner[i]]] = corner[(i + 1) % 3];
            survey->area[corner[i]] += area / (12.0 * TG_PI);
        }
    }
}

static bool build(tg_survey *survey, const tg_vec3 *measured, tg_error *error)
{
    const int most = survey->measured_count + MAX_FILLERS;
    survey->directions = TG_NEW(tg_vec3, most);
    survey->triangles = TG_NEW(tg_triangle, 2 * most);
    survey->area = TG_NEW(double, most);
    survey->first_neighbour = TG_NEW(int, most + 1);
    survey->neighbours = TG_NEW(int, 6 * most);
    if (!survey->directions || !survey->triangles || !survey->area || !survey->first_neighbour ||
        !survey->neighbours)
        return TG_FAIL_MEMORY(error);
    memcpy(survey->directions, measured, (size_t)survey->measured_count * sizeof *measured);
    add_fillers(survey);
    survey->triangle_count = 2 * survey->count - 4;
    if (!tg_hull(survey->directions, survey->count, survey->triangles, error))
        return false;
    link_neighbours(survey);
    return true;
}

bool tg_survey_init(tg_survey *survey, const tg_vec3 *measured, int count, tg_error *error)
{
    *survey = (tg_survey){.measured_count = count, .count = count};
    if (build(survey, measured, error))
        return true;
    tg_survey_release(survey);
    return false;
}

void tg_survey_release(tg_survey *survey)
{
    tg_free(survey->directions);
    tg_free(survey->triangles);
    tg_free(survey->area);
    tg_free(survey->first_neighbour);
    tg_free(survey->neighbours);
    *survey = (tg_survey){0};
}

/* The slope of a value from right to left, by least squares over the measured directions. */
static double lateral_slope(const tg_survey *survey, const float *values, size_t stride)
{
    double mean_y = 0.0;
    for (int i = 0; i < survey->measured_count; i++)
        mean_y += survey->directions[i].y / survey->measured_count;
    double covariance = 0.0;
    double variance = 0.001 * survey->measured_count; /* a median plane alone has no slope */
    for (int i = 0; i < survey->measured_count; i++) {
        covariance += (survey->directions[i].y - mean_y) * (double)values[(size_t)i * stride];
        variance += tg_square(survey->directions[i].y - mean_y);
    }
    return covariance / variance;
}

/* A filler takes the mean of its neighbours, each moved along the slope to its own side: most of
 * what a head does goes with how far to the side a sound is. */
static void relax(const tg_survey *survey, float *values, size_t stride, double slope)
{
    for (int i = survey->measured_count; i < survey->count; i++) {
        double sum = 0.0;
        double total = 0.0;
        for (int n = survey->first_neighbour[i]; n < survey->first_neighbour[i + 1]; n++) {
            const int other = survey->neighbours[n];
            const double to_the_left = survey->directions[i].y - survey->directions[other].y;
            sum += survey->area[other] *
                   ((double)values[(size_t)other * stride] + slope * to_the_left);
            total += survey->area[other];
        }
        values[(size_t)i * stride] = (float)(sum / total);
    }
}

void tg_survey_fill(const tg_survey *survey, float *values, size_t stride, int length)
{
    for (int k = 0; k < length && survey->count > survey->measured_count; k++) {
        const double slope = lateral_slope(survey, values + k, stride);
        for (int i = survey->measured_count; i < survey->count; i++)
            values[(size_t)i * stride + (size_t)k] = values[k];
        for (int round = 0; round < RELAXATIONS; round++)
            relax(survey, values + k, stride, slope);
    }
}
