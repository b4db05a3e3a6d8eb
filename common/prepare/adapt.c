#include "prepare/adapt.h"

#include "fit/greedy.h"
#include "head/subdivide.h"
#include "prepare/distance.h"

/* Points along the grid; the common cascade has finer detail and gets more. */
enum { LOW_POINTS = 16, HIGH_POINTS = 72, ULTRA_POINTS = 8, COMMON_DENSITY = 4 };
enum { EXTRA_COMMON_PEAKS = 4, MAX_DIRECTIONS_TO_SUBDIVIDE = 3000 };

/* Up to this ratio of rates the corrections are small enough to be mixed as the rows are. */
#define SMALL_RATE_RATIO 1.15

#define FULL_WEIGHT_BELOW_HZ 16500.0
#define COMMON_TOLERANCE_DB2 2e-4F

typedef struct {
    tg_grid from, to; /* the same frequencies at the table's rate and at the head's */
} grid_pair;

typedef struct {
    grid_pair grids;
    const tg_kernels *kernels;
    double from_hz, to_hz;
    const tg_cascade *common; /* what is adapted: these, or the entries */
    const tg_entry *entries;
    const tg_rows *rows;
    int steps;
} adaptation;

/* Above the table's band the target holds its last level. A few points of low weight there keep the
 * fit from drifting. */
static void set_grids(grid_pair *grids, double from_hz, double to_hz, int density)
{
    const double top_hz = tg_min(0.47 * tg_min(from_hz, to_hz), 20500.0);
    const double knee_hz = top_hz / 10.0;
    const int count = density * (LOW_POINTS + HIGH_POINTS + ULTRA_POINTS);
    double frequency_hz[TG_MAX_GRID] = {0};
    double importance[TG_MAX_GRID] = {0};
    for (int k = 0; k < count; k++) {
        const double at = (k + 1.0) / density - LOW_POINTS;
        if (at <= 0.0)
            frequency_hz[k] = knee_hz * pow(knee_hz / 15.0, at / LOW_POINTS);
        else if (at <= HIGH_POINTS)
            frequency_hz[k] = knee_hz * pow(10.0, at / HIGH_POINTS);
        else
            frequency_hz[k] =
                top_hz * pow(0.48 * to_hz / top_hz, (at - HIGH_POINTS) / ULTRA_POINTS);
        importance[k] = frequency_hz[k] < FULL_WEIGHT_BELOW_HZ ? 1.0 : 0.005;
        if (at > HIGH_POINTS)
            importance[k] = 1e-4;
    }
    tg_grid_init(&grids->to, to_hz, frequency_hz, importance, count);
    for (int k = 0; k < count; k++)
        frequency_hz[k] = tg_min(frequency_hz[k], 0.495 * from_hz);
    tg_grid_init(&grids->from, from_hz, frequency_hz, importance, count);
}

static tg_bounds bounds_around(const tg_shape *shape)
{
    tg_bounds bounds = {0};
    for (int i = 0; i < tg_shape_param_count(shape); i++) {
        bounds.low[i] = shape->x[i] - 1.5F;
        bounds.high[i] = shape->x[i] + 1.5F;
    }
    for (int slot = 0; slot < shape->count; slot++) {
        const int angle = tg_param(slot, TG_ANGLE);
        bounds.high[angle] = fminf(bounds.high[angle], logf((float)TG_TOP_ANGLE));
        if (tg_shape_is_shelf(shape, slot))
            bounds.low[angle] = bounds.high[angle] = shape->x[angle];
    }
    return bounds;
}

static tg_shape start_of(const adaptation *a, const tg_cascade *cascade, float *target_db)
{
    const tg_shape own = tg_shape_from_cascade(cascade, a->from_hz);
    a->kernels->level(&own, &a->grids.from, target_db);
    return a->from_hz == a->to_hz ? own : tg_shape_at_rate(&own, a->from_hz, a->to_hz);
}

static void adapt_direction(void *context, int index)
{
    const adaptation *a = context;
    float target_db[TG_MAX_GRID];
    const tg_shape start =
        start_of(a, &a->entries[index / TG_EARS].cascades[index % TG_EARS], target_db);
    const tg_bounds bounds = bounds_around(&start);
    const tg_term term = {.target_db = target_db, .weight = 1.0F};
    const tg_problem problem = {.kernels = a->kernels,
                                .grid = &a->grids.to,
                                .bounds = &bounds,
                                .terms = &term,
                                .term_count = 1,
                                .anchor = &start,
                                .stiffness = {1.5F, 0.04F, 0.015F}};
    tg_shape shape = start;
    float damping = 0.03F;
    tg_refine(&shape, &problem, a->steps, &damping);
    tg_row_set(tg_rows_at(a->rows, index / TG_EARS), index % TG_EARS, &shape);
}

/* The common cascade is never interpolated and runs only once, so it may move freely and take more
 * peaks. */
static void adapt_common(void *context, int ear)
{
    const adaptation *a = context;
    float target_db[TG_MAX_GRID];
    tg_shape shape = start_of(a, &a->common[ear], target_db);
    const tg_cascade_fit fit = {.kernels = a->kernels,
                                .grid = &a->grids.to,
                                .target_db = target_db,
                                .rate_hz = a->to_hz,
                                .limits = {5.0, 0.49 * a->to_hz, 0.02, 8.0, 60.0, 60.0},
                                .gain_stiffness = 1e-6F,
                                .effort = 1};
    float cost = a->from_hz == a->to_hz ? 0.0F : tg_greedy_refine(&shape, &fit, 6);
    while (cost > COMMON_TOLERANCE_DB2 && shape.count < a->rows->section_count)
        cost = tg_greedy_add_peak(&shape, &fit);
    tg_row_set(tg_rows_at(a->rows, 0), ear, &shape);
}

bool tg_traits_adapt(tg_traits *traits, const tg_cascade common[TG_EARS], double own_hz,
                     const tg_work *work)
{
    const int more = own_hz == traits->rate_hz ? 0 : EXTRA_COMMON_PEAKS;
    if (!tg_rows_init(&traits->common, 1, common[TG_LEFT].count + more) ||
        !tg_fit_distance(&traits->distance, traits->rate_hz))
        return false;
    adaptation a = {.kernels = tg_kernels_best(),
                    .from_hz = own_hz,
                    .to_hz = traits->rate_hz,
                    .common = common,
                    .rows = &traits->common};
    set_grids(&a.grids, own_hz, traits->rate_hz, COMMON_DENSITY);
    tg_work_each(work, TG_EARS, adapt_common, &a);
    return true;
}

static tg_head *adapt(const tg_table *table, double rate_hz, int steps, const tg_work *work,
                      tg_error *error)
{
    tg_head *head = tg_head_new(table, rate_hz, error);
    if (!head)
        return NULL;
    adaptation a = {.kernels = tg_kernels_best(),
                    .from_hz = table->rate_hz,
                    .to_hz = rate_hz,
                    .entries = table->entries,
                    .rows = &head->rows,
                    .steps = steps};
    set_grids(&a.grids, table->rate_hz, rate_hz, 1);
    tg_work_each(work, steps > 0 ? table->count * TG_EARS : 0, adapt_direction, &a);
    if (tg_traits_adapt(&head->traits, table->common, table->rate_hz, work))
        return head;
    tg_head_free(head);
    return TG_NO_MEMORY(error);
}

tg_head *tg_head_adapt(const tg_table *table, double rate_hz, const tg_work *work, tg_error *error)
{
    const double ratio = rate_hz / table->rate_hz;
    if (table->method == TG_SPHERE) /* its equations hold at every rate */
        return adapt(table, rate_hz, 0, work, error);
    if (ratio < SMALL_RATE_RATIO && 1.0 / ratio < SMALL_RATE_RATIO)
        return adapt(table, rate_hz, ratio == 1.0 ? 0 : 1, work, error);
    if (ratio < 1.0 || table->count > MAX_DIRECTIONS_TO_SUBDIVIDE ||
        !tg_method_is_tracked(table->method))
        return adapt(table, rate_hz, 4, work, error);
    /* A mean of corrected rows is not the corrected mean, but on a finer mesh it is much closer. */
    tg_table *fine = tg_table_subdivide(table, error);
    tg_head *head = fine ? adapt(fine, rate_hz, 3, work, error) : NULL;
    tg_table_free(fine);
    return head;
}
