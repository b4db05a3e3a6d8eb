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
    int shelf_count; /* of the first sections */
    tg_mesh mesh;
    tg_rows rows;             /* one for each direction of the mesh */
    tg_matches *matches;      /* one for each face; NULL if the head is tracked */
    tg_sphere_curves *sphere; /* if not NULL, played instead of the rows */
} tg_head;

/* The first half of tg_head_adapt: takes the table to rate_hz by formula alone, and leaves the
 * traits without their rows. */
tg_head *tg_head_new(const tg_table *table, double rate_hz, tg_error *error);
void tg_head_free(tg_head *head);

/* A caller's cache of the last triangle, kept from one look-up to the next. It starts as all
 * zeros. */
typedef struct {
    tg_quad per_axis[3]; /* the face's weights for a direction, and last their sum */
    tg_blend blend;
    int face;
} tg_head_cursor;

/* Each ear's gain, delay and sections for a direction. The blend may point into `storage`. */
tg_blend tg_head_lookup(const tg_head *head, tg_vec3 direction, tg_row_storage *storage);

/* The same for a tracked head that is not a sphere. The result goes to the cursor's blend. */
void tg_head_search(const tg_head *head, tg_vec3 direction, tg_head_cursor *cursor);

/* Likewise, and quick while the direction stays in its triangle. */
TG_INLINE void tg_head_track(const tg_head *head, tg_vec3 direction, tg_head_cursor *cursor)
{
    const tg_quad raw = (float)direction.x * cursor->per_axis[0] +
                        (float)direction.y * cursor->per_axis[1] +
                        (float)direction.z * cursor->per_axis[2];
    const tg_quad weights = raw / fabsf(raw[3]);
    cursor->blend.weights = weights;
    if (!(weights[0] >= TG_MIN_WEIGHT && weights[1] >= TG_MIN_WEIGHT &&
          weights[2] >= TG_MIN_WEIGHT))
        tg_head_search(head, direction, cursor);
}

#endif
