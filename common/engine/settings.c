/* tragus_set and tragus_set_source: the range of each setting, and the part that takes it. */
#include "engine/correction.h"
#include "engine/head_notes.h"
#include "engine/histories.h"
#include "engine/limits.h"
#include "engine/places.h"
#include "engine/report.h"
#include "engine/room.h"

typedef enum { REAL, WHOLE, REAL_OR_AUTO } number_kind;

typedef struct {
    int setting;
    unsigned parts;
    const char *name;
    number_kind kind;
    double low, high;
} setting_row;

/* clang-format off */
static const setting_row source_rows[] = {
    {TRAGUS_SOURCE_GAIN_DB, TG_SOURCE_PARTS, "the gain", REAL, TG_LOWEST_GAIN_DB, TG_HIGHEST_GAIN_DB},
    {TRAGUS_SOURCE_GLIDE_MS, TG_SOURCE_PARTS, "the glide", REAL_OR_AUTO, 0, TG_LONGEST_GLIDE_MS},
    {TRAGUS_SOURCE_MUTE, TG_SOURCE_PARTS, "the mute", WHOLE, 0, 1},
    {TRAGUS_SOURCE_LOCK, TG_SOURCE_PARTS, "the lock", WHOLE, 0, 1},
    {TRAGUS_SOURCE_ROLLOFF_DB, TG_SOURCE_PARTS, "the rolloff", REAL, 0, TG_STEEPEST_ROLLOFF_DB},
    {TRAGUS_SOURCE_WIDTH_DEG, TG_SOURCE_PARTS, "the width", REAL, 0, TG_WIDEST_DEG},
    {TRAGUS_SOURCE_PATTERN, TG_SOURCE_PARTS, "the pattern", WHOLE, 0, TG_PATTERNS - 1},
    {TRAGUS_SOURCE_SEND_DB, TG_SOURCE_PARTS, "the send", REAL, TG_LOWEST_GAIN_DB, TG_HIGHEST_GAIN_DB},
    {TRAGUS_SOURCE_LFE, TG_SOURCE_PARTS, "LFE", WHOLE, 0, 1},
    {TRAGUS_SOURCE_REFERENCE_M, TG_SOURCE_PARTS, "the reference distance", REAL, 0, TG_FARTHEST_M},
    {0},
};

static const setting_row scene_rows[] = {
    {TRAGUS_GLIDE_MS, TG_SOURCE_PARTS, "the glide", REAL_OR_AUTO, 0, TG_LONGEST_GLIDE_MS},
    {TRAGUS_PROPAGATION, TG_SOURCE_PARTS, "propagation", WHOLE, 0, 1},
    {TRAGUS_NEAR_FIELD, TG_SOURCE_PARTS, "the near field", WHOLE, 0, 1},
    {TRAGUS_AIR, TG_SOURCE_PARTS, "the air", WHOLE, 0, 1},
    {TRAGUS_HEAD_RADIUS_M, TG_SOURCE_PARTS, "the radius", REAL_OR_AUTO, TG_MIN_RADIUS_M, TG_MAX_RADIUS_M},
    {TRAGUS_FREE_FIELD, TG_SOURCE_PARTS, "the free field", WHOLE, 0, 1},
    {TRAGUS_HEAD_GLIDE_MS, TG_SOURCE_PARTS, "the glide", REAL_OR_AUTO, 0, TG_LONGEST_GLIDE_MS},
    {TRAGUS_AMBISONIC_FORMAT, TRAGUS_AMBISONIC, "the format", WHOLE, TRAGUS_AMBIX, TRAGUS_FUMA},

    {TRAGUS_ROOM_ORDER, TRAGUS_ROOM, "the order", WHOLE, 0, TG_MAX_ORDER},
    {TRAGUS_ROOM_TAIL, TRAGUS_ROOM, "the tail", WHOLE, 0, 1},
    {TRAGUS_ROOM_DRR_DB, TRAGUS_ROOM, "the ratio", REAL_OR_AUTO, TG_LOWEST_DRR_DB, TG_HIGHEST_DRR_DB},
    {TRAGUS_ROOM_PAIR, TRAGUS_ROOM, "the pair", WHOLE, 0, 1},
    {TRAGUS_ROOM_SCATTER, TRAGUS_ROOM, "the scatter", REAL, 0, 1},
    {TRAGUS_ROOM_LEVEL_DB, TRAGUS_ROOM, "the level", REAL, -(double)INFINITY, TG_HIGHEST_GAIN_DB},

    {TRAGUS_EQ_BYPASS, TRAGUS_CORRECTION, "the bypass", WHOLE, 0, 1},
    {TRAGUS_EQ_PREAMP_DB, TRAGUS_CORRECTION, "the preamp", REAL_OR_AUTO, TG_LOWEST_PREAMP_DB, TG_HIGHEST_PREAMP_DB},
    {TRAGUS_EQ_PEAKS, TRAGUS_CORRECTION, "the number of peaks", WHOLE, 1, TG_MAX_CORRECTION_PEAKS},
    {TRAGUS_EQ_SHELVES, TRAGUS_CORRECTION, "the shelves", WHOLE, 0, 1},
    {TRAGUS_EQ_BOOST_DB, TRAGUS_CORRECTION, "the boost", REAL, 0, TG_LARGEST_EQ_DB},
    {TRAGUS_EQ_FLAT_TARGET, TRAGUS_CORRECTION, "the flat target", WHOLE, 0, 1},
    {0},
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

/* The setting's row, if it has one and the value suits it. */
static const setting_row *checked_row(tragus *scene, const setting_row *rows, int setting,
                                      double value)
{
    for (const setting_row *row = rows; row->name; row++) {
        if (row->setting == setting)
            return check(scene, row, value) ? row : NULL;
    }
    (void)TG_FAIL_AS(&scene->last_error, TG_ERROR_BAD_VALUE,
                     "there is no setting %d; use one that tragus.h lists for this call", setting);
    return NULL;
}

static bool set_scene(tragus *scene, tragus_setting setting, double value)
{
    tg_scene_target target = scene->target;
    const bool frees_field = setting == TRAGUS_FREE_FIELD && value > target.settings[setting];
    target.settings[setting] = value;
    const bool ok = tg_engine_aim_scene(scene, &target, (double)NAN, false);
    if (setting == TRAGUS_PROPAGATION)
        tg_engine_service_histories(scene);
    if (ok && frees_field && !scene->is_draft)
        tg_engine_report_bass_hole(scene);
    const bool changes_room = setting == TRAGUS_AIR && (scene->parts & TRAGUS_ROOM);
    return ok && (!changes_room || tg_engine_set_room(scene, setting, value));
}

tragus_status tragus_set(tragus *scene, tragus_setting setting, double value)
{
    const setting_row *row = checked_row(scene, scene_rows, (int)setting, value);
    if (!row)
        return tg_engine_status(scene, false);
    if (row->parts == TRAGUS_ROOM)
        return tg_engine_status(scene, tg_engine_set_room(scene, setting, value));
    if (row->parts == TRAGUS_CORRECTION)
        return tg_engine_status(scene, tg_engine_set_correction(scene, setting, value));
    return tg_engine_status(scene, set_scene(scene, setting, value));
}

tragus_status tragus_set_source(tragus *scene, int source, tragus_source_setting setting,
                                double value)
{
    return tg_engine_status(scene, tg_engine_has_source(scene, source) &&
                                       checked_row(scene, source_rows, (int)setting, value) &&
                                       tg_engine_set_source(scene, source, setting, value));
}

tragus_status tragus_set_gain(tragus *scene, int source, double gain_db)
{
    return tragus_set_source(scene, source, TRAGUS_SOURCE_GAIN_DB, gain_db);
}
