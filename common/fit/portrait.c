#include "fit/portrait.h"

#include <string.h>

bool tg_portrait_init(tg_portrait *portrait, const tg_table *table, const tg_hrirs *hrirs,
                      const tg_work *work, tg_error *error)
{
    *portrait = (tg_portrait){.head = tg_head_new(table, table->rate_hz, error)};
    memcpy(portrait->common, table->common, sizeof portrait->common);
    if (!portrait->head || !hrirs)
        return portrait->head != NULL;
    portrait->study = tg_study_new(hrirs, work, error);
    const tg_survey *survey = portrait->study ? &portrait->study->survey : NULL;
    return survey && tg_mesh_init(&portrait->mesh, survey->directions, survey->triangles,
                                  survey->triangle_count, error);
}

void tg_portrait_release(tg_portrait *portrait)
{
    tg_head_free(portrait->head);
    tg_study_free(portrait->study);
    tg_mesh_release(&portrait->mesh);
}

void tg_portrait_view(const tg_portrait *portrait, tg_vec3 direction, int ear, tg_view *view)
{
    const tg_head *head = portrait->head;
    tg_row_space space;
    const tg_blend blend = tg_head_look(head, direction, &space);
    const tg_shape shape = tg_blend_shape(&blend, ear, head->rows.section_count);
    *view = (tg_view){.rate_hz = head->traits.rate_hz,
                      .own = tg_shape_to_cascade(&shape, head->traits.rate_hz),
                      .common = portrait->common[ear]};
    if (portrait->study)
        view->target = tg_study_curve_at(portrait->study, &portrait->mesh, direction, ear);
}

double tg_view_fit_db(const void *view, double frequency_hz)
{
    const tg_view *v = view;
    const double hz = tg_min(frequency_hz, 0.475 * v->rate_hz);
    return tg_cascade_level_db(&v->own, v->rate_hz, hz) +
           tg_cascade_level_db(&v->common, v->rate_hz, hz);
}

double tg_view_target_db(const void *view, double frequency_hz)
{
    return tg_curve_at_db(&((const tg_view *)view)->target, frequency_hz);
}

double tg_view_error_db(const void *view, double frequency_hz)
{
    return tg_view_fit_db(view, frequency_hz) - tg_view_target_db(view, frequency_hz);
}
