#include "fit/fit.h"

#include "base/memory.h"
#include "base/number.h"
#include "fit/common.h"
#include "fit/greedy.h"
#include "fit/sphere.h"
#include "fit/timing.h"
#include "fit/tracked.h"
#include "fit/untracked.h"
#include "head/sphere_table.h"

#include <assert.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    tg_analysis *analysis;
    const tg_fit_settings *settings;
    const tg_work *work;
    tg_shape common[TG_EARS];
    tg_coarse_curve *targets;
    tg_shape *shapes;
} fitting;

static void add_common(const fitting *f, float sign, tg_curve *curves)
{
    const tg_grid *frequencies = &f->analysis->spectrum.full;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_curve common;
        tg_kernels_best()->level(&f->common[ear], frequencies, common.db);
        for (int i = ear; i < f->analysis->grid.count * TG_EARS; i += TG_EARS) {
            for (int k = 0; k < TG_TARGET_POINTS; k++)
                curves[i].db[k] += sign * common.db[tg_min_int(k, frequencies->count - 1)];
        }
    }
}

/* Fits the common cascades and subtracts them from the curves. */
static void remove_common(fitting *f, tg_curve *curves)
{
    const tg_analysis *analysis = f->analysis;
    if (f->settings->has_no_common)
        f->common[TG_LEFT] = f->common[TG_RIGHT] = tg_flat_shelves(analysis->spectrum.rate_hz);
    else
        tg_fit_common(&analysis->grid, &analysis->spectrum, curves, f->work, f->common);
    add_common(f, -1.0F, curves);
}

/* The sphere is fitted without the common part, and the pinna with it. */
static tg_pinna *fit_pinna(fitting *f, tg_error *error)
{
    remove_common(f, f->analysis->curves);
    const tg_sphere_fit sphere = tg_fit_sphere(f->analysis);
    add_common(f, 1.0F, f->analysis->curves);
    return tg_fit_pinna(f->analysis, &sphere.sphere, f->work, error);
}

static void coarsen(const fitting *f, const tg_curve *curves)
{
    for (int i = 0; i < f->analysis->grid.count * TG_EARS; i++)
        tg_curve_coarsen(&f->analysis->spectrum, &curves[i], &f->targets[i]);
}

/* Parallel resonances cannot be played as a cascade, so the table is fitted to the model's
 * response. */
static bool set_pinna_targets(fitting *f, tg_error *error)
{
    const tg_direction_grid *grid = &f->analysis->grid;
    tg_pinna *pinna = fit_pinna(f, error);
    tg_curve *curves = pinna ? TG_NEW(tg_curve, grid->count * TG_EARS) : NULL;
    const bool ok = pinna && (curves || TG_FAIL_MEMORY(error));
    if (ok) {
        for (int i = 0; i < grid->count * TG_EARS; i++)
            tg_pinna_curve(pinna, grid->directions[i / TG_EARS], i % TG_EARS, &curves[i]);
        remove_common(f, curves);
        add_common(f, -1.0F, f->analysis->curves);
        coarsen(f, curves);
    }
    tg_free(curves);
    tg_free(pinna);
    return ok;
}

static bool fit_shapes(fitting *f, tg_error *error)
{
    const tg_analysis *analysis = f->analysis;
    const tg_fit_settings *settings = f->settings;
    const bool is_tracked = tg_method_is_tracked(settings->method);
    if (settings->method != TG_PINNA_MODEL) {
        remove_common(f, analysis->curves);
        coarsen(f, analysis->curves);
    } else if (!set_pinna_targets(f, error)) {
        return false;
    }
    if ((is_tracked || settings->start == TG_FROM_TRACKED) &&
        !tg_fit_tracked(&analysis->grid, &analysis->spectrum, f->targets,
                        tg_fit_peak_count(settings), f->work, f->shapes, error))
        return false;
    return is_tracked ||
           tg_fit_untracked(&analysis->spectrum, analysis->curves, analysis->grid.count * TG_EARS,
                            settings, f->work, f->shapes, error);
}

static void set_common_and_accuracy(const fitting *f, tg_table *table)
{
    const tg_grid *frequencies = &f->analysis->spectrum.full;
    const int count = f->analysis->grid.measured_count * TG_EARS;
    table->method = f->settings->method;
    for (int ear = 0; ear < TG_EARS; ear++)
        table->common[ear] = tg_shape_to_cascade(&f->common[ear], table->rate_hz);
    for (int i = 0; i < count; i++) {
        const double lsd_db = sqrt((double)tg_kernels_best()->squared_error(
            &f->shapes[i], frequencies, f->analysis->curves[i].db));
        table->accuracy.mean_lsd_db += lsd_db / count;
        table->accuracy.worst_lsd_db = tg_max(table->accuracy.worst_lsd_db, lsd_db);
    }
}

static void fill_entries(const fitting *f, tg_table *table)
{
    const tg_direction_grid *grid = &f->analysis->grid;
    memcpy(table->directions, grid->directions, (size_t)table->count * sizeof(tg_vec3));
    memcpy(table->triangles, grid->triangles, (size_t)table->triangle_count * sizeof(tg_triangle));
    for (int i = 0; i < table->count * TG_EARS; i++) {
        table->entries[i / TG_EARS].measured = i / TG_EARS < grid->measured_count;
        table->entries[i / TG_EARS].cascades[i % TG_EARS] =
            tg_shape_to_cascade(&f->shapes[i], table->rate_hz);
    }
}

/* `table` has the measured directions; the result has the sphere's own. */
static tg_table *fit_sphere(fitting *f, tg_table *table, tg_error *error)
{
    remove_common(f, f->analysis->curves);
    const tg_sphere_fit fit = tg_fit_sphere(f->analysis);
    for (int i = 0; i < table->count * TG_EARS; i++) {
        double delay_s = 0.0;
        f->shapes[i] = tg_sphere_shape(&fit.sphere, f->analysis->grid.directions[i / TG_EARS],
                                       i % TG_EARS, table->rate_hz, &delay_s);
        table->entries[i / TG_EARS].delay_us[i % TG_EARS] = (float)(1e6 * delay_s);
    }
    fill_entries(f, table);
    set_common_and_accuracy(f, table);
    char note[256];
    snprintf(note, sizeof note,
             "auditory error %s dB rms (the published sets: original %s, optimised %s)",
             TG_NUMBER(fit.error_db, 2), TG_NUMBER(fit.original_db, 2),
             TG_NUMBER(fit.optimised_db, 2));
    tg_credit_append(table->credit.notes, note);
    return tg_measure_itd_errors(f->analysis, table, error)
               ? tg_sphere_table(table, &fit.sphere, error)
               : NULL;
}

static tg_table *run(fitting *f, const tg_credit *credit, tg_error *error)
{
    tg_table *table = tg_table_new(f->analysis->spectrum.rate_hz, f->analysis->grid.count);
    if (!table)
        return TG_NO_MEMORY(error);
    table->credit = *credit;
    tg_table *result = NULL;
    if (f->settings->method == TG_SPHERE) {
        result = fit_sphere(f, table, error);
    } else if (fit_shapes(f, error)) {
        fill_entries(f, table);
        set_common_and_accuracy(f, table);
        if (tg_fit_timing(f->analysis, table, error) && tg_work_continues(f->work, 1.0, error))
            return table;
    }
    tg_table_free(table);
    return result;
}

tg_table *tg_fit(const tg_hrirs *hrirs, const tg_fit_settings *settings, const tg_work *work,
                 tg_error *error)
{
    assert(settings->peak_count >= 0 && settings->peak_count <= TG_MAX_PEAKS);
    fitting f = {
        .analysis = tg_analysis_new(hrirs, work, error), .settings = settings, .work = work};
    if (!f.analysis)
        return NULL;
    f.targets = TG_NEW(tg_coarse_curve, f.analysis->grid.count * TG_EARS);
    f.shapes = TG_NEW(tg_shape, f.analysis->grid.count * TG_EARS);
    tg_table *table = f.targets && f.shapes ? run(&f, &hrirs->credit, error) : TG_NO_MEMORY(error);
    tg_free(f.targets);
    tg_free(f.shapes);
    tg_analysis_free(f.analysis);
    return table;
}

tg_pinna *tg_pinna_of(const tg_hrirs *hrirs, const tg_work *work, tg_error *error)
{
    fitting f = {
        .analysis = tg_analysis_new(hrirs, work, error), .settings = &TG_DEFAULT_FIT, .work = work};
    tg_pinna *pinna = f.analysis ? fit_pinna(&f, error) : NULL;
    tg_analysis_free(f.analysis);
    return pinna;
}
