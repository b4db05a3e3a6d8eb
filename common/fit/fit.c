#include "fit/fit.h"

#include "base/memory.h"
#include "fit/common.h"
#include "fit/study.h"
#include "fit/timing.h"
#include "fit/tracked.h"

#include <string.h>

typedef struct {
    tg_study *study;
    tg_shape common[TG_EARS];
    tg_coarse_curve *targets; /* what the common cascades leave */
    tg_shape *shapes;
} fitting;

static void take_out_common(fitting *f)
{
    const tg_spectrum *spectrum = &f->study->spectrum;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_coarse_curve common;
        tg_kernels_best()->level(&f->common[ear], &spectrum->coarse, common.db);
        for (int i = ear; i < f->study->survey.count * TG_EARS; i += TG_EARS) {
            tg_curve_coarsen(spectrum, &f->study->curves[i], &f->targets[i]);
            for (int k = 0; k < spectrum->coarse.count; k++)
                f->targets[i].db[k] -= common.db[k];
        }
    }
}

static void measure_lsd(const fitting *f, tg_accuracy *accuracy)
{
    const tg_kernels *kernels = tg_kernels_best();
    const tg_grid *grid = &f->study->spectrum.full;
    const int count = f->study->survey.measured_count * TG_EARS;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_curve common;
        kernels->level(&f->common[ear], grid, common.db);
        for (int i = ear; i < count; i += TG_EARS) {
            tg_curve rest = f->study->curves[i];
            for (int k = 0; k < grid->count; k++)
                rest.db[k] -= common.db[k];
            const double lsd_db = sqrt((double)kernels->misfit(&f->shapes[i], grid, rest.db));
            accuracy->mean_lsd_db += lsd_db / count;
            accuracy->worst_lsd_db = tg_max(accuracy->worst_lsd_db, lsd_db);
        }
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
    tg_fit_common(&study->survey, &study->spectrum, study->curves, work, f->common);
    take_out_common(f);
    if (!tg_fit_tracked(&study->survey, &study->spectrum, f->targets, settings->peak_count, work,
                        f->shapes, error))
        return false;
    fill_table(f, table);
    return tg_fit_timing(study, table, error) && tg_work_continues(work, 1.0, error);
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
