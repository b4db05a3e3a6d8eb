#include "head/table.h"

#include "base/memory.h"

#include <assert.h>

tg_table *tg_table_new(double rate_hz, int count)
{
    assert(count >= 4);
    tg_table *table = TG_NEW(tg_table, 1);
    if (!table)
        return NULL;
    table->rate_hz = rate_hz;
    table->count = count;
    table->triangle_count = 2 * count - 4;
    table->directions = TG_NEW(tg_vec3, count);
    table->entries = TG_NEW(tg_entry, count);
    table->triangles = TG_NEW(tg_triangle, table->triangle_count);
    if (table->directions && table->entries && table->triangles)
        return table;
    tg_table_free(table);
    return NULL;
}

void tg_table_free(tg_table *table)
{
    if (!table)
        return;
    tg_free(table->directions);
    tg_free(table->entries);
    tg_free(table->triangles);
    tg_free(table);
}

const char *tg_method_name(tg_method method)
{
    static const char *const names[TG_METHODS] = {"tracked", "peaks", "backprop", "sphere",
                                                  "pinna"};
    return names[method];
}
