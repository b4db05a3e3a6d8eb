/* A head ready to play at one rate. It never changes, so any number of renderers can share it. */
#ifndef TG_HEAD_HEAD_H
#define TG_HEAD_HEAD_H

#include "head/matched.h"
#include "head/sphere_curves.h"
#include "head/table.h"
#include "head/traits.h"

typedef struct {
    tg_traits traits;
    double max_delay_frames;
    tg_mesh mesh;
    tg_rows rows;             /* one for each direction of the mesh */
    tg_matches *matches;      /* one for each face; NULL if the head is tracked */
    tg_sphere_curves *sphere; /* if there are these, they play instead of the rows */
} tg_head;

/* The first half of tg_head_adapt: takes the table to rate_hz by formula alone, and leaves the
 * traits without their rows. */
tg_head *tg_head_new(const tg_table *table, double rate_hz, tg_error *error);
void tg_head_free(tg_head *head);

/* What whoever asks a head keeps from one question to the next. It starts as all zeros. */
typedef struct {
    int face;
} tg_head_probe;

/* Each ear's gain, delay and sections for a direction. The blend may point into the space. */
tg_blend tg_head_look(const tg_head *head, tg_vec3 direction, tg_row_space *space);

/* The same, quickly, for a tracked head that is no sphere. */
static inline tg_blend tg_head_blend(const tg_head *head, tg_vec3 direction, tg_head_probe *probe)
{
    const tg_spot spot = tg_mesh_locate(&head->mesh, direction, &probe->face);
    tg_blend blend;
    for (int i = 0; i < 3; i++) {
        blend.rows[i] = tg_rows_at(&head->rows, spot.corner[i]);
        blend.weights[i] = spot.weight[i];
    }
    return blend;
}

#endif
