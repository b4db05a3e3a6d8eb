#include "head/matched.h"

#include "base/memory.h"
#include "head/table.h"

#define MAX_LOG_DISTANCE 0.2303F /* "2 dB" of frequency: eq. 4.11 */

static float dissimilarity(const tg_row *a, int slot_a, const tg_row *b, int slot_b, int ear)
{
    const float gain_a = tg_row_get(a, ear, slot_a, TG_GAIN);
    const float gain_b = tg_row_get(b, ear, slot_b, TG_GAIN);
    const float apart =
        fabsf(tg_row_get(a, ear, slot_a, TG_ANGLE) - tg_row_get(b, ear, slot_b, TG_ANGLE));
    if (gain_a * gain_b <= 0.0F || apart > MAX_LOG_DISTANCE)
        return INFINITY;
    return apart / MAX_LOG_DISTANCE + fabsf(gain_a - gain_b) / fabsf(gain_a + gain_b);
}

static int best_match(const tg_row *own, int slot, const tg_row *other, int ear, int count)
{
    int best = -1;
    float least = INFINITY;
    for (int i = TG_SHELVES; i < count; i++) {
        const float value = dissimilarity(own, slot, other, i, ear);
        best = value < least ? i : best;
        least = fminf(value, least);
    }
    return best;
}

/* A match is mutual, so both sides of a change of reference mix the same pairs. */
static void match_rows(const tg_row *own, const tg_row *other, int count,
                       int8_t slots[TG_EARS][TG_MAX_SECTIONS])
{
    for (int i = 0; i < count * TG_EARS; i++) {
        const int slot = i / TG_EARS;
        const int ear = i % TG_EARS;
        int match = slot < TG_SHELVES ? slot : best_match(own, slot, other, ear, count);
        if (match >= TG_SHELVES && best_match(other, match, own, ear, count) != slot)
            match = -1;
        slots[ear][slot] = (int8_t)match;
    }
}

tg_matches *tg_match_peaks(const tg_mesh *mesh, const tg_rows *rows)
{
    tg_matches *matches = TG_NEW(tg_matches, mesh->face_count);
    for (int face = 0; matches && face < mesh->face_count; face++) {
        const int *corner = mesh->faces[face].triangle.corner;
        for (int c = 0; c < 3; c++) {
            for (int n = 0; n < 2; n++)
                match_rows(tg_rows_at(rows, corner[c]), tg_rows_at(rows, corner[(c + 1 + n) % 3]),
                           rows->section_count, matches[face].slot[c][n]);
        }
    }
    return matches;
}

/* The blend begins with the reference. A neighbour without a match is left out of the mean
 * (eq. 4.13), and the peak fades to nothing as that neighbour becomes the nearer (eq. 4.17). */
static void mix_slot(const tg_blend *blend, const int slots[3], int ear, tg_row *row)
{
    float sums[TG_SLOT_PARAMS] = {0};
    float total = 0.0F;
    float presence = 1.0F;
    for (int c = 0; c < 3; c++) {
        const float weight = blend->weights[c];
        if (slots[c] < 0) {
            presence *= weight < blend->weights[0] ? 1.0F - weight / blend->weights[0] : 0.0F;
            continue;
        }
        total += weight;
        for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
            sums[param] += weight * tg_row_get(blend->rows[c], ear, slots[c], param);
    }
    sums[TG_GAIN] *= presence;
    for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
        *tg_row_param(row, ear, slots[0], param) = sums[param] / total;
}

static int reference_corner(const tg_barycentric *point, int kept)
{
    int nearest = 0;
    for (int c = 0; c < 3; c++) {
        if (point->corner[c] == kept && point->weight[c] > 0.01F)
            return c;
        nearest = point->weight[c] > point->weight[nearest] ? c : nearest;
    }
    return nearest;
}

int tg_matched_row(const tg_rows *rows, const tg_matches *matches, const tg_barycentric *point,
                   int kept, tg_row *row)
{
    const int first = reference_corner(point, kept);
    tg_blend blend;
    row->ears = (tg_ears){0};
    for (int c = 0; c < 3; c++) {
        blend.rows[c] = tg_rows_at(rows, point->corner[(first + c) % 3]);
        blend.weights[c] = point->weight[(first + c) % 3];
        row->ears.itd_frames += blend.weights[c] * blend.rows[c]->ears.itd_frames;
        for (int ear = 0; ear < TG_EARS; ear++) {
            row->ears.gain[ear] += blend.weights[c] * blend.rows[c]->ears.gain[ear];
            row->ears.delay_frames[ear] += blend.weights[c] * blend.rows[c]->ears.delay_frames[ear];
        }
    }
    for (int group = 0; group < tg_group_count(rows->section_count); group++)
        row->groups[group] = blend.rows[0]->groups[group];
    for (int ear = 0; ear < TG_EARS; ear++) {
        for (int slot = 0; slot < rows->section_count; slot++)
            mix_slot(&blend,
                     (const int[]){slot, matches->slot[first][0][ear][slot],
                                   matches->slot[first][1][ear][slot]},
                     ear, row);
    }
    return point->corner[first];
}
