/* tragus_set: the range of each setting, and the part that takes it. */
#include "engine/correction.h"
#include "engine/histories.h"
#include "engine/limits.h"
#include "engine/report.h"
#include "engine/room.h"

typedef enum { REAL, WHOLE, REAL_OR_AUTO } number_kind;

typedef struct {
    tragus_setting setting;
    unsigned parts;
    const char *name;
    number_kind kind;
    double low, high;
    tg_change_kind change; /* for one that belongs to the sources */
} setting_row;

/* clang-format off */
static const setting_row rows[] = {
    {TRAGUS_GLIDE_MS, TG_SOURCE_PARTS, "the glide", REAL, 0, TG_LONGEST_GLIDE_MS, TG_SET_GLIDE},
    {TRAGUS_PROPAGATION, TG_SOURCE_PARTS, "propagation", WHOLE, 0, 1, TG_SET_PROPAGATION},
    {TRAGUS_NEAR_FIELD, TG_SOURCE_PARTS, "the near field", WHOLE, 0, 1, TG_SET_NEAR_FIELD},
    {TRAGUS_AIR, TG_SOURCE_PARTS, "the air", WHOLE, 0, 1, TG_SET_AIR},
    {TRAGUS_HEAD_RADIUS_M, TG_SOURCE_PARTS, "the radius", REAL_OR_AUTO, TG_MIN_RADIUS_M, TG_MAX_RADIUS_M,
     TG_SET_RADIUS},
    {TRAGUS_FREE_FIELD, TG_SOURCE_PARTS, "the free field", WHOLE, 0, 1, TG_SET_FREE_FIELD},

    {TRAGUS_ROOM_ORDER, TRAGUS_ROOM, "the order", WHOLE, 0, .high = TG_MAX_ORDER},
    {TRAGUS_ROOM_TAIL, TRAGUS_ROOM, "the tail", WHOLE, 0, .high = 1},
    {TRAGUS_ROOM_DRR_DB, TRAGUS_ROOM, "the ratio", REAL_OR_AUTO, TG_LOWEST_DRR_DB, .high = TG_HIGHEST_DRR_DB},
    {TRAGUS_ROOM_PAIR, TRAGUS_ROOM, "the pair", WHOLE, 0, .high = 1},

    {TRAGUS_EQ_BYPASS, TRAGUS_CORRECTION, "the bypass", WHOLE, 0, .high = 1},
    {TRAGUS_EQ_PREAMP_DB, TRAGUS_CORRECTION, "the preamp", REAL_OR_AUTO, TG_LOWEST_PREAMP_DB,
     .high = TG_HIGHEST_PREAMP_DB},
    {TRAGUS_EQ_PEAKS, TRAGUS_CORRECTION, "the number of peaks", WHOLE, 1, .high = TG_MAX_CORRECTION_PEAKS},
    {TRAGUS_EQ_SHELVES, TRAGUS_CORRECTION, "the shelves", WHOLE, 0, .high = 1},
    {TRAGUS_EQ_BOOST_DB, TRAGUS_CORRECTION, "the boost", REAL, 0, .high = TG_LARGEST_EQ_DB},
    {TRAGUS_EQ_FLAT_TARGET, TRAGUS_CORRECTION, "the flat target", WHOLE, 0, .high = 1},
};
/* clang-format on */

static bool check(tragus *scene, const setting_row *row, double value)
{
    if (!tg_engine_has_part(scene, row->parts))
        return false;
    if (row->kind == REAL_OR_AUTO && isnan(value))
        return true;
    return tg_engine_check(scene, row->name, value, row->low, row->high) &&
           (row->kind != WHOLE || value == floor(value) ||
            TG_FAIL_AS(&scene->last_error, TG_ERROR_BAD_VALUE, "%s must be a whole number",
                       row->name));
}

/* A scene takes a radius of 0 for the head's own. */
static bool change_sources(tragus *scene, tg_change_kind kind, double value)
{
    if (!tg_change_queue_push(&scene->changes, (tg_change){kind, 0, {isnan(value) ? 0.0 : value}}))
        return TG_FAIL_MEMORY(&scene->last_error);
    if (kind == TG_SET_PROPAGATION) {
        scene->has_propagation = value != 0.0;
        tg_engine_service_histories(scene);
    }
    return true;
}

static bool apply(tragus *scene, const setting_row *row, double value)
{
    if (row->parts == TRAGUS_ROOM)
        return tg_engine_set_room(scene, row->setting, value);
    if (row->parts == TRAGUS_CORRECTION)
        return tg_engine_set_correction(scene, row->setting, value);
    return change_sources(scene, row->change, value);
}

tragus_status tragus_set(tragus *scene, tragus_setting setting, double value)
{
    for (const setting_row *row = rows; row < rows + TG_COUNT(rows); row++) {
        if (row->setting == setting)
            return tg_engine_status(scene, check(scene, row, value) && apply(scene, row, value));
    }
    return tg_engine_status(scene, TG_FAIL_AS(&scene->last_error, TG_ERROR_BAD_VALUE,
                                              "there is no setting %d; use one of tragus_setting",
                                              (int)setting));
}
