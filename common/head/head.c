#include "head/head.h"

#include "base/memory.h"

static void set_cascades(tg_row *row, const tg_cascade cascades[TG_EARS], double from_hz,
                         double to_hz)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        const tg_shape own = tg_shape_from_cascade(&cascades[ear], from_hz);
        const tg_shape moved = tg_shape_at_rate(&own, from_hz, to_hz);
        tg_row_set(row, ear, &moved);
    }
}

static void set_rows(tg_head *head, const tg_table *table)
{
    const float frames_per_us = (float)(head->traits.rate_hz * 1e-6);

    for (int i = 0; i < table->count; i++) {
        const tg_entry *entry = &table->entries[i];
        tg_row *row = tg_rows_at(&head->rows, i);
        set_cascades(row, entry->cascades, table->rate_hz, head->traits.rate_hz);
        row->ears.itd_frames = entry->itd_us * frames_per_us;
        head->traits.max_itd_frames =
            tg_max(head->traits.max_itd_frames, fabs((double)row->ears.itd_frames));
        for (int ear = 0; ear < TG_EARS; ear++) {
            row->ears.delay_frames[ear] = entry->delay_us[ear] * frames_per_us;
            head->max_delay_frames =
                tg_max(head->max_delay_frames, (double)row->ears.delay_frames[ear]);
        }
    }
}

static bool build(tg_head *head, const tg_table *table, tg_error *error)
{
    if (!tg_rows_init(&head->rows, table->count, tg_table_section_count(table)))
        return TG_FAIL_MEMORY(error);
    set_rows(head, table);
    head->shelf_count = table->method == TG_SPHERE ? TG_CONCHA : TG_SHELVES;
    if (!tg_mesh_init(&head->mesh, table->directions, table->triangles, table->triangle_count,
                      error))
        return false;
    if (table->method == TG_SPHERE) {
        head->sphere = tg_sphere_curves_new(&table->sphere, head->traits.rate_hz);
        return head->sphere || TG_FAIL_MEMORY(error);
    }
    if (tg_method_is_tracked(table->method))
        return true;
    head->matches = tg_match_peaks(&head->mesh, &head->rows);
    return head->matches || TG_FAIL_MEMORY(error);
}

tg_head *tg_head_new(const tg_table *table, double rate_hz, tg_error *error)
{
    tg_head *head = TG_NEW(tg_head, 1);
    if (!head)
        return TG_NO_MEMORY(error);
    head->traits.rate_hz = rate_hz;
    head->traits.radius_m = table->radius_m;
    if (build(head, table, error))
        return head;
    tg_head_free(head);
    return NULL;
}

void tg_head_free(tg_head *head)
{
    if (!head)
        return;
    tg_mesh_release(&head->mesh);
    tg_rows_release(&head->rows);
    tg_traits_release(&head->traits);
    tg_free(head->matches);
    tg_free(head->sphere);
    tg_free(head);
}

TG_NOINLINE void tg_head_search(const tg_head *head, tg_vec3 direction, tg_head_cursor *cursor)
{
    const tg_barycentric point = tg_mesh_locate(&head->mesh, direction, &cursor->face);
    const tg_face *face = &head->mesh.faces[cursor->face];
    for (int i = 0; i < 3; i++) {
        const float w[3] = {face->inverse[0][i], face->inverse[1][i], face->inverse[2][i]};
        cursor->per_axis[i] = (tg_quad){w[0], w[1], w[2], w[0] + w[1] + w[2]};
        cursor->blend.rows[i] = tg_rows_at(&head->rows, point.corner[i]);
    }
    cursor->blend.weights = (tg_quad){point.weight[0], point.weight[1], point.weight[2], 1.0F};
}

tg_blend tg_head_lookup(const tg_head *head, tg_vec3 direction, tg_row_storage *storage)
{
    tg_head_cursor cursor = {0};
    if (head->sphere) {
        *storage = (tg_row_storage){0};
        tg_sphere_row(head->sphere, direction, tg_row_in(storage));
        return tg_blend_of_one(tg_row_in(storage));
    }
    if (!head->matches) {
        tg_head_search(head, direction, &cursor);
        return cursor.blend;
    }
    const tg_barycentric point = tg_mesh_locate(&head->mesh, direction, &cursor.face);
    tg_matched_row(&head->rows, &head->matches[cursor.face], &point, -1, tg_row_in(storage));
    return tg_blend_of_one(tg_row_in(storage));
}
