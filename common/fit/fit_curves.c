#include "fit/fit_curves.h"

#include <string.h>

bool tg_fit_curves_init(tg_fit_curves *curves, const tg_table *table, const tg_hrirs *hrirs,
                        const tg_work *work, tg_error *error)
{
    *curves = (tg_fit_curves){.head = tg_head_new(table, table->rate_hz, error)};
    memcpy(curves->common, table->common, sizeof curves->common);
    if (!curves->head || !hrirs)
        return curves->head != NULL;
    curves->analysis = tg_analysis_new(hrirs, work, error);
    const tg_direction_grid *grid = curves->analysis ? &curves->analysis->grid : NULL;
    return grid && tg_mesh_init(&curves->mesh, grid->directions, grid->triangles,
                                grid->triangle_count, error);
}

void tg_fit_curves_release(tg_fit_curves *curves)
{
    tg_head_free(curves->head);
    tg_analysis_free(curves->analysis);
    tg_mesh_release(&curves->mesh);
}

void tg_fit_curves_view(const tg_fit_curves *curves, tg_vec3 direction, int ear,
                        tg_direction_curves *view)
{
    const tg_head *head = curves->head;
    tg_row_storage storage;
    const tg_blend blend = tg_head_lookup(head, direction, &storage);
    const tg_shape shape = tg_blend_shape(&blend, ear, head->rows.section_count);
    *view = (tg_direction_curves){.rate_hz = head->traits.rate_hz,
                                  .own = tg_shape_to_cascade(&shape, head->traits.rate_hz),
                                  .common = curves->common[ear]};
    if (curves->analysis)
        view->target = tg_analysis_curve_at(curves->analysis, &curves->mesh, direction, ear);
}

double tg_direction_fit_db(const void *view, double frequency_hz)
{
    const tg_direction_curves *v = view;
    const double hz = tg_min(frequency_hz, TG_TOP_SHARE_OF_RATE * v->rate_hz);
    return tg_cascade_level_db(&v->own, v->rate_hz, hz) +
           tg_cascade_level_db(&v->common, v->rate_hz, hz);
}

double tg_direction_target_db(const void *view, double frequency_hz)
{
    return tg_curve_at_db(&((const tg_direction_curves *)view)->target, frequency_hz);
}

double tg_direction_error_db(const void *view, double frequency_hz)
{
    return tg_direction_fit_db(view, frequency_hz) - tg_direction_target_db(view, frequency_hz);
}
