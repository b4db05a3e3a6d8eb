/* Playing a table whose directions were fitted each alone (Nowak, 4.2). Slots then do not
 * correspond between neighbours, so the nearest direction is the reference, and its peaks are mixed
 * with those that match them. */
#ifndef TG_HEAD_MATCHED_H
#define TG_HEAD_MATCHED_H

#include "dsp/row.h"
#include "geometry/mesh.h"

#include <stdint.h>

/* For each corner of a face and each of the two corners after it: the slot there that matches each
 * of its own, or -1. */
typedef struct {
    int8_t slot[3][2][TG_EARS][TG_MAX_SECTIONS];
} tg_matches;

/* One for each face. Release with tg_free. */
tg_matches *tg_match_peaks(const tg_mesh *mesh, const tg_rows *rows);

/* Fills the row for a point in the face that has those matches, and returns the reference
 * direction. That is `kept` for as long as it is among the corners; pass -1 for the nearest. */
int tg_matched_row(const tg_rows *rows, const tg_matches *matches, const tg_barycentric *point,
                   int kept, tg_row *row);

#endif
