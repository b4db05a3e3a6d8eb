#include "fit/pinna.h"

#include "base/memory.h"
#include "fit/simplex.h"

#include <string.h>

/* The fit runs from 700 Hz to 18 kHz in steps of 1/12 octave. */
enum { FIRST_POINT = 248, POINT_STEP = 4, POINTS = 57, SWEEPS = 4, STEPS = 900 };
enum { PARAMS = sizeof(tg_pinna_point) / sizeof(double), FRONT = TG_PINNA_ANGLES / 4 };

#define TRACK_STIFFNESS 2.0 /* dB^2 for a squared step in the logarithm of a frequency */

typedef struct {
    double tangent, width, gain;
} filter;

static void design(const tg_pinna_point *point, double rate_hz, filter filters[TG_PINNA_FILTERS])
{
    for (int i = 0; i < TG_PINNA_FILTERS; i++) {
        const double angle = tg_min(TG_PI * exp(point->filters[i].log_hz) / rate_hz, 1.5);
        const double tangent = tan(angle);
        filters[i] =
            (filter){tangent, angle * exp(-point->filters[i].log_q) * (1.0 + tangent * tangent),
                     exp(point->filters[i].gain_db / TG_DB_PER_NEPER)};
    }
}

/* Eq. 1 is 1 + (V - 1) times a band-pass, and eq. 4 is V times one. t is tan(pi f / rate). */
static double level_db(const filter filters[TG_PINNA_FILTERS], double t)
{
    double real = 1.0;
    double imaginary = 0.0;
    double notches = 1.0;
    for (int i = 0; i < TG_PINNA_FILTERS; i++) {
        const double off = tg_square(filters[i].tangent) - t * t;
        const double band = filters[i].width * t;
        if (i >= TG_RESONANCES) {
            notches *= (off * off + band * band * filters[i].gain) /
                       (off * off + band * band / filters[i].gain);
            continue;
        }
        const double scale = (filters[i].gain - (i == 0)) * band / (off * off + band * band);
        real += scale * band;
        imaginary += scale * off;
    }
    return tg_power_to_db((real * real + imaginary * imaginary) * notches + 1e-9);
}

static double tangent_at(int point, double rate_hz)
{
    return tan(TG_PI * tg_min(tg_target_hz(point) / rate_hz, TG_TOP_SHARE_OF_RATE));
}

typedef struct {
    double rate_hz;
    double tangents[POINTS], target_db[POINTS];
    const tg_pinna_point *neighbour;
} problem;

static double cost_of(const void *context, const double *x)
{
    const problem *p = context;
    tg_pinna_point point;
    filter filters[TG_PINNA_FILTERS];
    memcpy(&point, x, sizeof point);
    design(&point, p->rate_hz, filters);
    double cost = 0.0;
    for (int k = 0; k < POINTS; k++)
        cost += tg_square(level_db(filters, p->tangents[k]) + point.level_db - p->target_db[k]) /
                POINTS;
    for (int i = 0; p->neighbour && i < TG_PINNA_FILTERS; i++)
        cost +=
            TRACK_STIFFNESS * tg_square(point.filters[i].log_hz - p->neighbour->filters[i].log_hz);
    return cost;
}

static double optimise(const problem *p, tg_pinna_point *point)
{
    const tg_pinna_point low = {{{log(2000), -1, 0},
                                 {log(6000), -1, -20},
                                 {log(3500), -0.5, -35},
                                 {log(3500), -0.5, -35},
                                 {log(3500), -0.5, -35}},
                                point->level_db - 20};
    const tg_pinna_point high = {{{log(8000), 2, 30},
                                  {log(18000), 2.5, 30},
                                  {log(19000), 3, 0},
                                  {log(19000), 3, 0},
                                  {log(19000), 3, 0}},
                                 point->level_db + 20};
    tg_simplex_problem search = {.count = PARAMS, .cost = cost_of, .context = p};
    double x[PARAMS];
    memcpy(search.low, &low, sizeof low);
    memcpy(search.high, &high, sizeof high);
    memcpy(x, point, sizeof x);
    const double cost = tg_simplex(&search, x, 0.06, STEPS);
    memcpy(point, x, sizeof x);
    return cost;
}

/* Notches are filled in, step by step, until only an envelope is left. */
static void separate_notches(const tg_curve *whole, tg_pinna_slice *slice)
{
    float *db = slice->resonant.db;
    slice->resonant = *whole;
    for (int round = 0; round < 150; round++) {
        for (int k = 1; k < TG_TARGET_POINTS - 1; k++)
            db[k] = fmaxf(db[k], (db[k - 1] + db[k + 1]) / 2.0F - 0.01F);
    }
    for (int k = 0; k < TG_TARGET_POINTS; k++)
        slice->reflective.db[k] = whole->db[k] - db[k];
}

/* Each filter starts at the highest or deepest point of its own part, in its usual range. */
static tg_pinna_point first_guess(const tg_pinna_slice *slice)
{
    static const double ranges_hz[TG_PINNA_FILTERS][2] = {
        {3000, 6500}, {9000, 15000}, {5000, 9000}, {9000, 12500}, {12500, 17000}};
    tg_pinna_point point = {.level_db = (double)slice->resonant.db[FIRST_POINT]};
    for (int i = 0; i < TG_PINNA_FILTERS; i++) {
        const bool is_notch = i >= TG_RESONANCES;
        double best_db = -(double)INFINITY;
        for (int k = FIRST_POINT; tg_target_hz(k) < ranges_hz[i][1]; k++) {
            const double db = is_notch ? -(double)slice->reflective.db[k]
                                       : (double)slice->resonant.db[k] - point.level_db;
            if (tg_target_hz(k) >= ranges_hz[i][0] && db > best_db) {
                best_db = db;
                point.filters[i].log_hz = log(tg_target_hz(k));
            }
        }
        point.filters[i].log_q = is_notch ? 1.5 : 0.7;
        point.filters[i].gain_db = is_notch ? -best_db : tg_max(best_db, 1.0);
    }
    return point;
}

static void fit_slice(tg_pinna *pinna, int ear, int angle, const tg_pinna_point *neighbour,
                      bool is_first)
{
    tg_pinna_slice *slice = &pinna->slices[ear][angle];
    problem p = {.rate_hz = pinna->rate_hz, .neighbour = neighbour};
    for (int i = 0; i < POINTS; i++) {
        const int k = FIRST_POINT + POINT_STEP * i;
        p.tangents[i] = tangent_at(k, p.rate_hz);
        p.target_db[i] =
            (double)(slice->resonant.db[k] + slice->reflective.db[k] - pinna->residual[ear].db[k]);
    }
    if (is_first)
        slice->point = first_guess(slice);
    tg_pinna_point from_neighbour = neighbour ? *neighbour : slice->point;
    if (optimise(&p, &slice->point) > optimise(&p, &from_neighbour))
        slice->point = from_neighbour;
    filter filters[TG_PINNA_FILTERS];
    design(&slice->point, p.rate_hz, filters);
    for (int k = 0; k < TG_TARGET_POINTS; k++) /* the level fades out in the lowest octaves */
        slice->model.db[k] =
            (float)(level_db(filters, tangent_at(k, p.rate_hz)) +
                    slice->point.level_db * tg_smooth_step((k - FIRST_POINT + 96) / 96.0));
}

static void update_means(tg_pinna *pinna, int ear)
{
    pinna->mean[ear] = pinna->residual[ear] = (tg_curve){0};
    for (const tg_pinna_slice *s = pinna->slices[ear]; s < pinna->slices[ear] + TG_PINNA_ANGLES;
         s++) {
        for (int k = 0; k < TG_TARGET_POINTS; k++) {
            pinna->mean[ear].db[k] += s->model.db[k] / TG_PINNA_ANGLES;
            pinna->residual[ear].db[k] +=
                (s->resonant.db[k] + s->reflective.db[k] - s->model.db[k]) / TG_PINNA_ANGLES;
        }
    }
}

typedef struct {
    tg_pinna *pinna;
    int index;
} sweep;

/* Once round the head from the front, one way and then the other. */
static void sweep_ear(void *context, int ear)
{
    const sweep *s = context;
    const tg_pinna_point *neighbour = NULL;
    for (int i = 0; i < TG_PINNA_ANGLES; i++) {
        const int angle = (TG_PINNA_ANGLES + FRONT + (s->index % 2 ? -i : i)) % TG_PINNA_ANGLES;
        fit_slice(s->pinna, ear, angle, neighbour, s->index == 0);
        neighbour = &s->pinna->slices[ear][angle].point;
    }
    update_means(s->pinna, ear);
}

static void add_sphere(const tg_pinna *pinna, tg_vec3 direction, int ear, float sign,
                       tg_curve *curve)
{
    const tg_shape shape =
        tg_sphere_shape(&pinna->sphere, direction, ear, pinna->rate_hz, &(double){0});
    const tg_cascade cascade = tg_shape_to_cascade(&shape, pinna->rate_hz);
    for (int k = 0; k < TG_TARGET_POINTS; k++)
        curve->db[k] += sign * (float)tg_cascade_level_db(
                                   &cascade, pinna->rate_hz,
                                   tg_min(tg_target_hz(k), TG_TOP_SHARE_OF_RATE * pinna->rate_hz));
}

static bool run(tg_pinna *pinna, const tg_analysis *analysis, const tg_mesh *mesh,
                const tg_work *work, tg_error *error)
{
    for (int i = 0; i < TG_PINNA_ANGLES * TG_EARS; i++) {
        const tg_vec3 direction = tg_from_polar(0.0, tg_pinna_polar_deg(i / TG_EARS), 1.0);
        tg_curve whole = tg_analysis_curve_at(analysis, mesh, direction, i % TG_EARS);
        add_sphere(pinna, direction, i % TG_EARS, -1.0F, &whole);
        separate_notches(&whole, &pinna->slices[i % TG_EARS][i / TG_EARS]);
    }
    for (int i = 0; i < SWEEPS; i++) {
        if (!tg_work_continues(work, 0.0, error))
            return false;
        tg_work_each(work, TG_EARS, sweep_ear, &(sweep){pinna, i});
    }
    return true;
}

tg_pinna *tg_fit_pinna(const tg_analysis *analysis, const tg_sphere *sphere, const tg_work *work,
                       tg_error *error)
{
    tg_mesh mesh;
    if (!tg_mesh_init(&mesh, analysis->grid.directions, analysis->grid.triangles,
                      analysis->grid.triangle_count, error))
        return NULL;
    tg_pinna *pinna = TG_NEW(tg_pinna, 1);
    if (pinna) {
        pinna->rate_hz = analysis->spectrum.rate_hz;
        pinna->sphere = *sphere;
    }
    if (!(pinna ? run(pinna, analysis, &mesh, work, error) : TG_FAIL_MEMORY(error))) {
        tg_free(pinna);
        pinna = NULL;
    }
    tg_mesh_release(&mesh);
    return pinna;
}

void tg_pinna_curve(const tg_pinna *pinna, tg_vec3 direction, int ear, tg_curve *curve)
{
    const double at = tg_pinna_angle_of(direction);
    const float *below_db = pinna->slices[ear][(int)at % TG_PINNA_ANGLES].model.db;
    const float *above_db = pinna->slices[ear][((int)at + 1) % TG_PINNA_ANGLES].model.db;
    const float share = (float)(at - floor(at));
    const float median_share = (float)(1.0 - direction.y * direction.y);
    for (int k = 0; k < TG_TARGET_POINTS; k++) {
        const float mean_db = pinna->mean[ear].db[k];
        curve->db[k] = pinna->residual[ear].db[k] + mean_db +
                       median_share * (below_db[k] + share * (above_db[k] - below_db[k]) - mean_db);
    }
    add_sphere(pinna, direction, ear, 1.0F, curve);
}
