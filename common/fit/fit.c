#include "fit/fit.h"

#include "base/memory.h"
#include "fit/common.h"
#include "fit/greedy.h"
#include "fit/study.h"
#include "fit/timing.h"
#include "fit/tracked.h"
#include "fit/untracked.h"

#include <string.h>

typedef struct {
    tg_study *study;
    tg_shape common[TG_EARS];
    tg_coarse_curve *targets;
    tg_shape *shapes;
} fitting;

/* From here on the study's curves are what the common cascades leave. */
static void take_out_common(fitting *f)
{
    const tg_spectrum *spectrum = &f->study->spectrum;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_curve common;
        tg_kernels_best()->level(&f->common[ear], &spectrum->full, common.db);
        for (int i = ear; i < f->study->survey.count * TG_EARS; i += TG_EARS) {
            for (int k = 0; k < spectrum->full.count; k++)
                f->study->curves[i].db[k] -= common.db[k];
            tg_curve_coarsen(spectrum, &f->study->curves[i], &f->targets[i]);
        }
    }
}

static void measure_lsd(const fitting *f, tg_accuracy *accuracy)
{
    const tg_grid *grid = &f->study->spectrum.full;
    const int count = f->study->survey.measured_count * TG_EARS;
    for (int i = 0; i < count; i++) {
        const double lsd_db =
            sqrt((double)tg_kernels_best()->misfit(&f->shapes[i], grid, f->study->curves[i].db));
        accuracy->mean_lsd_db += lsd_db / count;
        accuracy->worst_lsd_db = tg_max(accuracy->worst_lsd_db, lsd_db);
    }
}

static void fill_table(const fitting *f, tg_table *table)
{
    const tg_survey *survey = &f->study->survey;
    memcpy(table->directions, survey->directions, (size_t)table->count * sizeof(tg_vec3));
    memcpy(table->triangles, survey->triangles,
           (size_t)table->triangle_count * sizeof(tg_triangle));
    for (int ear = 0; ear < TG_EARS; ear++) {
        table->common[ear] = tg_shape_to_cascade(&f->common[ear], table->rate_hz);
        for (int i = 0; i < table->count; i++) {
            table->entries[i].measured = i < survey->measured_count;
            table->entries[i].cascades[ear] =
                tg_shape_to_cascade(&f->shapes[i * TG_EARS + ear], table->rate_hz);
        }
    }
    measure_lsd(f, &table->accuracy);
}

static bool run(fitting *f, const tg_fit_settings *settings, const tg_work *work, tg_table *table,
                tg_error *error)
{
    const tg_study *study = f->study;
    if (settings->has_no_common)
        f->common[TG_LEFT] = f->common[TG_RIGHT] = tg_flat_shelves(table->rate_hz);
    else
        tg_fit_common(&study->survey, &study->spectrum, study->curves, work, f->common);
    take_out_common(f);
    if ((settings->method == TG_TRACKED || settings->start == TG_FROM_TRACKED) &&
        !tg_fit_tracked(&study->survey, &study->spectrum, f->targets, tg_fit_peak_count(settings),
                        work, f->shapes, error))
        return false;
    if (settings->method != TG_TRACKED &&
        !tg_fit_untracked(&study->spectrum, study->curves, study->survey.count * TG_EARS, settings,
                          work, f->shapes, error))
        return false;
    table->method = settings->method;
    fill_table(f, table);
    return tg_fit_timing(study, table, error) && tg_work_continues(work, 1.0, error);
}

int tg_fit_peak_count(const tg_fit_settings *settings)
{
    const bool decides = settings->tolerance_db > 0.0 ||
                         (settings->method == TG_BACKPROP && settings->start == TG_FROM_FEATURES);
    if (settings->peak_count > 0)
        return settings->peak_count;
    return decides ? TG_MAX_PEAKS : 10;
}

bool tg_fit_settings_check(const tg_fit_settings *settings, tg_error *error)
{
    if (settings->start != TG_FROM_FEATURES && settings->method != TG_BACKPROP)
        return TG_FAIL(error,
                       "only the backprop method has a start; choose it, or leave the start out");
    if (settings->tolerance_db > 0.0 && settings->method != TG_PEAKS &&
        settings->start != TG_FROM_PEAKS)
        return TG_FAIL(
            error, "only the peaks method has a tolerance; choose it, or leave the tolerance out");
    return true;
}

tg_table *tg_fit(const tg_hrirs *hrirs, const tg_fit_settings *settings, const tg_work *work,
                 tg_error *error)
{
    fitting f = {.study = tg_study_new(hrirs, work, error)};
    if (!f.study)
        return NULL;
    const int count = f.study->survey.count;
    f.targets = TG_NEW(tg_coarse_curve, count * TG_EARS);
    f.shapes = TG_NEW(tg_shape, count * TG_EARS);
    tg_table *table = tg_table_new(hrirs->rate_hz, count);
    if (f.targets && f.shapes && table ? run(&f, settings, work, table, error)
                                       : TG_FAIL_MEMORY(error)) {
        table->credit = hrirs->credit;
    } else {
        tg_table_free(table);
        table = NULL;
    }
    tg_free(f.targets);
    tg_free(f.shapes);
    tg_study_free(f.study);
    return table;
}
