#include "head/sphere_table.h"

#include "head/subdivide.h"

enum { HALVINGS = 4 };

static tg_table *octahedron(double rate_hz)
{
    tg_table *table = tg_table_new(rate_hz, 6);
    for (int i = 0; table && i < 4; i++) {
        table->directions[i] = tg_from_polar(90.0 * i, 0.0, 1.0);
        table->directions[4 + i % 2] = (tg_vec3){.z = i % 2 ? -1.0 : 1.0};
        table->triangles[i] = (tg_triangle){{i, (i + 1) % 4, 4}};
        table->triangles[4 + i] = (tg_triangle){{(i + 1) % 4, i, 5}};
    }
    return table;
}

static void sample(const tg_table *table, tg_vec3 direction, tg_entry *entry)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        double delay_s = 0.0;
        const tg_shape shape =
            tg_sphere_shape(&table->sphere, direction, ear, table->rate_hz, &delay_s);
        entry->cascades[ear] = tg_shape_to_cascade(&shape, table->rate_hz);
        entry->delay_us[ear] = (float)(1e6 * delay_s);
    }
    entry->itd_us = entry->delay_us[TG_RIGHT] - entry->delay_us[TG_LEFT];
    entry->measured = true;
}

tg_table *tg_sphere_table(const tg_table *fields, const tg_sphere *sphere, tg_error *error)
{
    tg_table *table = octahedron(fields->rate_hz);
    for (int i = 0; table && i < HALVINGS; i++) {
        tg_table *finer = tg_table_subdivide(table, error);
        tg_table_free(table);
        table = finer;
    }
    if (!table)
        return TG_NO_MEMORY(error);
    table->method = TG_SPHERE;
    table->sphere = *sphere;
    table->radius_m = sphere->x[TG_SPHERE_RADIUS];
    table->credit = fields->credit;
    table->accuracy = fields->accuracy;
    for (int ear = 0; ear < TG_EARS; ear++)
        table->common[ear] = fields->common[ear];
    for (int i = 0; i < table->count; i++)
        sample(table, table->directions[i], &table->entries[i]);
    return table;
}
