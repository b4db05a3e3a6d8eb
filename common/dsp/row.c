#include "dsp/row.h"

#include "base/memory.h"

#include <assert.h>

/* All zeros is a harmless flat peak, at an angle of one radian. */
bool tg_rows_init(tg_rows *rows, int row_count, int section_count)
{
    assert(section_count <= TG_MAX_SECTIONS);
    rows->section_count = section_count;
    rows->row_bytes = sizeof(tg_row) + (size_t)tg_group_count(section_count) * sizeof(tg_row_group);
    rows->bytes = tg_allocate((size_t)row_count, rows->row_bytes);
    return rows->bytes != NULL;
}

void tg_rows_release(tg_rows *rows)
{
    tg_free(rows->bytes);
    rows->bytes = NULL;
}

void tg_row_set(tg_row *row, int ear, const tg_shape *shape)
{
    row->ears.gain[ear] = shape->x[TG_LEVEL];
    for (int slot = 0; slot < shape->count; slot++) {
        tg_row_group *group = &row->groups[slot / TG_GROUP_SECTIONS];
        for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
            group->x[param][tg_lane_of(ear, slot)] = shape->x[tg_param(slot, param)];
    }
}

tg_shape tg_blend_shape(const tg_blend *blend, int ear, int section_count)
{
    tg_shape shape = {.count = section_count};
    for (int i = 0; i < TG_COUNT(blend->rows); i++) {
        const float weight = blend->weights[i];
        shape.x[TG_LEVEL] += weight * blend->rows[i]->ears.gain[ear];
        for (int slot = 0; slot < section_count; slot++) {
            const tg_row_group *group = &blend->rows[i]->groups[slot / TG_GROUP_SECTIONS];
            for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
                shape.x[tg_param(slot, param)] += weight * group->x[param][tg_lane_of(ear, slot)];
        }
    }
    return shape;
}
