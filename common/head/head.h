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
    tg_quad per_axis[3]; /* the face's weights for a direction, and last their sum */
    tg_blend blend;
    int face;
} tg_head_probe;

/* Each ear's gain, delay and sections for a direction. The blend may point into the space. */
tg_blend tg_head_look(const tg_head *head, tg_vec3 direction, tg_row_storage *space);

/* The same for a tracked head that is no sphere, into the probe's blend. */
void tg_head_seek(const tg_head *head, tg_vec3 direction, tg_head_probe *probe);

/* Likewise, and quick while the direction stays in its triangle. */
TG_INLINE void tg_head_track(const tg_head *head, tg_vec3 direction, tg_head_probe *probe)
{
    const tg_quad raw = (float)direction.x * probe->per_axis[0] +
                        (float)direction.y * probe->per_axis[1] +
                        (float)direction.z * probe->per_axis[2];
    const tg_quad weights = raw / fabsf(raw[3]);
    probe->blend.weights = weights;
    if (!(weights[0] >= TG_LEAST_WEIGHT && weights[1] >= TG_LEAST_WEIGHT &&
          weights[2] >= TG_LEAST_WEIGHT))
        tg_head_seek(head, direction, probe);
}

#endif
