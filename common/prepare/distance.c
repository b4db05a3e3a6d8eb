#include "prepare/distance.h"

#include "fit/refine.h"
#include "head/traits.h"

enum { NEAR_POINTS = 16, AIR_POINTS = 64 };

#define AUDIBLE_LOSS_DB 22.0 /* a greater loss need not be matched closely */

/* Air takes a shelf and a dip at the top, and far away two more shelves. The near field takes the
 * first shelf alone. */
static tg_shape flat_shape(double rate_hz)
{
    const float top_hz = (float)tg_min(0.45 * rate_hz, 24000.0);
    const tg_cascade flat = {.count = TG_GROUP_SECTIONS,
                             .sections = {{TG_LOW_SHELF, top_hz * 0.4F, 0.0F, 0.0F},
                                          {TG_PEAK, top_hz * 0.9F, 0.0F, 0.5F},
                                          {TG_LOW_SHELF, top_hz * 0.8F, 0.0F, 0.0F},
                                          {TG_LOW_SHELF, top_hz * 0.1F, 0.0F, 0.0F}}};
    return tg_shape_from_cascade(&flat, rate_hz);
}

/* Fits the first `count` slots and leaves the others as they are. */
static void fit_slots(tg_shape *shape, int count, const tg_grid *grid, const float *target_db,
                      double rate_hz, float stiffness)
{
    const tg_limits limits = {50.0, 0.49 * rate_hz, 0.1, 8.0, 40.0, 40.0};
    shape->count = count;
    const tg_shape start = *shape;
    const tg_bounds bounds = tg_bounds_for(shape, &limits, rate_hz);
    const tg_term term = {.target_db = target_db, .weight = 1.0F};
    const tg_problem problem = {.kernels = tg_kernels_best(),
                                .grid = grid,
                                .bounds = &bounds,
                                .terms = &term,
                                .term_count = 1,
                                .anchor = &start,
                                .stiffness = {stiffness, stiffness, stiffness / 10.0F}};
    tg_refine(shape, &problem, 15, NULL);
    shape->count = TG_GROUP_SECTIONS;
}

static void set_flat(const tg_rows *rows, int count, const tg_shape *flat)
{
    for (int i = 0; i < count * TG_EARS; i++)
        tg_row_set(tg_rows_at(rows, i / TG_EARS), i % TG_EARS, flat);
}

static void fit_near_field(const tg_rows *rows, double rate_hz)
{
    double frequency_hz[NEAR_POINTS];
    double cosines[TG_NEAR_SIDES];
    double far_db[NEAR_POINTS][TG_NEAR_SIDES];
    for (int side = 0; side < TG_NEAR_SIDES; side++)
        cosines[side] = 2.0 * side / (TG_NEAR_SIDES - 1) - 1.0;
    for (int k = 0; k < NEAR_POINTS; k++) {
        frequency_hz[k] =
            150.0 * pow(tg_min(10000.0, 0.45 * rate_hz) / 150.0, k / (NEAR_POINTS - 1.0));
        tg_sphere_levels_db(TG_AVERAGE_RADIUS_M, 1.0, frequency_hz[k], cosines, TG_NEAR_SIDES,
                            far_db[k]);
    }
    tg_grid grid;
    tg_grid_init(&grid, rate_hz, frequency_hz, NULL, NEAR_POINTS);
    tg_shape flat = flat_shape(rate_hz);
    flat.x[tg_param(0, TG_WIDTH)] = tg_shelf_log_width(1200.0, rate_hz);
    set_flat(rows, TG_NEAR_SIDES, &flat);

    for (int ring = 1; ring < TG_NEAR_DISTANCES; ring++) {
        const double distance_m =
            1.0 / (1.0 + (1.0 / TG_NEAREST_M - 1.0) * ring / (TG_NEAR_DISTANCES - 1));
        double near_db[NEAR_POINTS][TG_NEAR_SIDES];
        for (int k = 0; k < NEAR_POINTS; k++)
            tg_sphere_levels_db(TG_AVERAGE_RADIUS_M, distance_m, frequency_hz[k], cosines,
                                TG_NEAR_SIDES, near_db[k]);
        for (int side = 0; side < TG_NEAR_SIDES; side++) {
            float target_db[NEAR_POINTS];
            for (int k = 0; k < NEAR_POINTS; k++)
                target_db[k] = (float)(near_db[k][side] - far_db[k][side]);
            tg_shape shape = flat;
            fit_slots(&shape, 1, &grid, target_db, rate_hz, 0.01F);
            tg_row_set(tg_rows_at(rows, ring * TG_NEAR_SIDES + side), TG_LEFT, &shape);
            tg_row_set(tg_rows_at(rows, (ring + 1) * TG_NEAR_SIDES - 1 - side), TG_RIGHT, &shape);
        }
    }
}

/* Each distance starts from the one before, which keeps the slots tracked. */
static void fit_air(const tg_rows *rows, double rate_hz)
{
    const double top_hz = tg_min(0.47 * rate_hz, 21000.0);
    tg_shape shape = flat_shape(rate_hz);
    set_flat(rows, 1, &shape);
    for (int row = 1; row < TG_AIR_DISTANCES; row++) {
        const double path_m = exp2(row / TG_AIR_ROWS_PER_OCTAVE) - 1.0;
        double frequency_hz[AIR_POINTS];
        double importance[AIR_POINTS];
        float target_db[AIR_POINTS];
        for (int k = 0; k < AIR_POINTS; k++) {
            frequency_hz[k] = top_hz * tg_square((k + 2.0) / (AIR_POINTS + 1));
            const double loss_db = tg_air_db_per_m(frequency_hz[k]) * path_m;
            const double excess_db = tg_max(loss_db - AUDIBLE_LOSS_DB, 0.0);
            target_db[k] = (float)-tg_min(loss_db, 2.0 * AUDIBLE_LOSS_DB);
            importance[k] = 0.002 + 1.0 / (1.0 + tg_square(excess_db));
        }
        tg_grid grid;
        tg_grid_init(&grid, rate_hz, frequency_hz, importance, AIR_POINTS);
        fit_slots(&shape, row < TG_SHORT_AIR ? 2 : TG_GROUP_SECTIONS, &grid, target_db, rate_hz,
                  0.05F);
        for (int ear = 0; ear < TG_EARS; ear++)
            tg_row_set(tg_rows_at(rows, row), ear, &shape);
    }
}

bool tg_fit_distance(tg_distance *distance, double rate_hz)
{
    if (!tg_rows_init(&distance->near, TG_NEAR_DISTANCES * TG_NEAR_SIDES, TG_GROUP_SECTIONS) ||
        !tg_rows_init(&distance->air, TG_AIR_DISTANCES, TG_GROUP_SECTIONS))
        return false;
    fit_near_field(&distance->near, rate_hz);
    fit_air(&distance->air, rate_hz);
    return true;
}
