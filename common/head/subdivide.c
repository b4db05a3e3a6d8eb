#include "head/subdivide.h"

#include "base/memory.h"
#include "dsp/shape.h"

#include <string.h>

static void set_halfway(tg_table *fine, int index, int a, int b)
{
    const tg_entry *first = &fine->entries[a];
    const tg_entry *second = &fine->entries[b];
    tg_entry *entry = &fine->entries[index];
    fine->directions[index] = tg_direction_of(tg_add(fine->directions[a], fine->directions[b]));
    entry->itd_us = (first->itd_us + second->itd_us) / 2.0F;
    for (int ear = 0; ear < TG_EARS; ear++) {
        const tg_shape from = tg_shape_from_cascade(&first->cascades[ear], fine->rate_hz);
        const tg_shape to = tg_shape_from_cascade(&second->cascades[ear], fine->rate_hz);
        const tg_shape halfway = tg_shape_mix(&from, &to, 0.5F);
        entry->cascades[ear] = tg_shape_to_cascade(&halfway, fine->rate_hz);
        entry->delay_us[ear] = (first->delay_us[ear] + second->delay_us[ear]) / 2.0F;
    }
}

/* middles[face].corner[i] becomes the new direction opposite the face's corner i. */
static void split(tg_table *fine, const tg_mesh *mesh, int next_index, tg_triangle *middles)
{
    for (int face = 0; face < mesh->face_count; face++) {
        const int *corner = mesh->faces[face].triangle.corner;
        int *middle = middles[face].corner;
        for (int i = 0; i < 3; i++) {
            const int other = mesh->faces[face].across[i];
            if (other > face && next_index < fine->count) {
                middle[i] = next_index++;
                set_halfway(fine, middle[i], corner[(i + 1) % 3], corner[(i + 2) % 3]);
            }
            for (int j = 0; j < 3 && other < face; j++) {
                if (mesh->faces[other].across[j] == face)
                    middle[i] = middles[other].corner[j];
            }
        }
        tg_triangle *four = &fine->triangles[(ptrdiff_t)4 * face];
        for (int i = 0; i < 3; i++)
            four[i] = (tg_triangle){{corner[i], middle[(i + 2) % 3], middle[(i + 1) % 3]}};
        four[3] = middles[face];
    }
}

tg_table *tg_table_subdivide(const tg_table *table, tg_error *error)
{
    tg_mesh mesh;
    if (!tg_mesh_init(&mesh, table->directions, table->triangles, table->triangle_count, error))
        return NULL;
    tg_triangle *middles = TG_NEW(tg_triangle, table->triangle_count);
    tg_table *fine =
        middles ? tg_table_new(table->rate_hz, table->count + 3 * table->triangle_count / 2) : NULL;
    if (fine) {
        fine->radius_m = table->radius_m;
        memcpy(fine->common, table->common, sizeof fine->common);
        memcpy(fine->directions, table->directions, (size_t)table->count * sizeof(tg_vec3));
        memcpy(fine->entries, table->entries, (size_t)table->count * sizeof(tg_entry));
        split(fine, &mesh, table->count, middles);
    }
    tg_free(middles);
    tg_mesh_release(&mesh);
    return fine ? fine : TG_NO_MEMORY(error);
}
