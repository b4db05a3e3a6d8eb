#include "io/own_head.h"

#include "head/traits.h"
#include "io/file.h"
#include "io/table_file.h"
#include "system/disk.h"
#include "system/program.h"

#include <errno.h>
#include <string.h>

bool tg_own_head_path(char *path)
{
    static const char *const places[][2] = {
        {"XDG_CONFIG_HOME", ""}, {"APPDATA", ""}, {"HOME", "/.config"}};
    *path = '\0';
    for (int i = 0; i < TG_COUNT(places) && !*path; i++) {
        char folder[TG_PATH_BYTES];
        if (tg_environment_get(places[i][0], folder) &&
            snprintf(path, TG_PATH_BYTES, "%s%s/tragus/default.tragus", folder, places[i][1]) >=
                TG_PATH_BYTES)
            *path = '\0';
    }
    tg_disk_use_slashes(path);
    return *path && tg_file_exists(path);
}

static void resize(tg_table *table, double radius_m)
{
    tg_traits traits = {.radius_m = table->radius_m}; /* with microseconds for frames */
    for (int i = 0; i < table->count; i++)
        traits.max_itd_frames =
            tg_max(traits.max_itd_frames, fabs((double)table->entries[i].itd_us));
    for (tg_entry *entry = table->entries; entry < table->entries + table->count; entry++) {
        for (int ear = 0; ear < TG_EARS; ear++)
            entry->delay_us[ear] = (float)tg_clamp(
                (double)entry->delay_us[ear] +
                    tg_resized_delay_frames(&traits, radius_m, (double)entry->itd_us, ear),
                0.0, TG_MAX_DELAY_US);
        entry->itd_us *= (float)(radius_m / table->radius_m);
    }
    table->radius_m = table->sphere.x[TG_SPHERE_RADIUS] = radius_m;
}

bool tg_is_own_head(const char *path)
{
    char own[TG_PATH_BYTES];
    return tg_own_head_path(own) && strcmp(own, path) == 0;
}

bool tg_own_head_save(const char *table_path, double radius_m, tg_error *error)
{
    char path[TG_PATH_BYTES];
    tg_own_head_path(path);
    if (!*path)
        return TG_FAIL(error, "there is no home folder to keep it in; set HOME");
    tg_table *table = tg_table_read(table_path, error);
    if (!table)
        return false;
    if (radius_m > 0.0)
        resize(table, radius_m);
    tg_file_make_folders(path);
    const bool ok = tg_table_write(table, path, error);
    tg_table_free(table);
    return ok;
}

bool tg_own_head_forget(tg_error *error)
{
    char path[TG_PATH_BYTES];
    return !tg_own_head_path(path) || tg_disk_remove(path) ||
           TG_FAIL(error, "cannot remove %.400s: %s; remove it by hand", path, strerror(errno));
}
