#include "tools/console.h"

#include "io/file.h"
#include "io/locate.h"
#include "io/path.h"
#include "system/disk.h"
#include "system/program.h"

void tg_console_find_tables(char folder[TG_PATH_BYTES])
{
    char own[TG_PATH_BYTES];
    if (!tg_own_folder(own))
        own[0] = '\0';
    const char *const places[] = {"../tragus/tables", "tables", "../tables",
                                  "../lib/pd-externals/tragus/tables"};
    for (int i = 0; i < TG_COUNT(places); i++) {
        if (snprintf(folder, TG_PATH_BYTES, "%s%s", own, places[i]) < TG_PATH_BYTES &&
            tg_disk_look_up(folder).exists)
            return;
    }
    snprintf(folder, TG_PATH_BYTES, "%s", tg_installed_tables());
}

static bool find(void *self, const char *name, char *path)
{
    const tg_console *console = self;
    return (tg_path_beside(console->folder, name, path) && tg_file_exists(path)) ||
           (tg_path_beside("", name, path) && tg_file_exists(path));
}

static bool place(void *self, const char *name, char *path)
{
    const tg_console *console = self;
    return tg_path_beside(console->folder, name, path);
}

static void report(void *self, const char *selector, int count, const tg_atom *atoms)
{
    const tg_console *console = self;
    if (console->listener)
        console->listener(console->listener_context, selector, count, atoms);
}

static void print(void *self, bool is_error, const char *text)
{
    tg_console *console = self;
    if (!is_error)
        fprintf(stderr, "%s\n", text);
    else if (!console->has_failed)
        tg_error_set(&console->error, "%s", text);
    console->has_failed = console->has_failed || is_error;
}

/* Nobody listens while a command runs, so an object may wait for whatever it needs. */
static tg_host_timing timing(void *self)
{
    (void)self;
    return TG_NOT_STARTED_YET;
}

bool tg_console_init(tg_console *console, const char *neighbour, double rate_hz, tg_error *error)
{
    *console = (tg_console){.host = {.self = console,
                                     .pool = tragus_pool_new(),
                                     .tables_folder = console->tables_folder,
                                     .rate_hz = rate_hz,
                                     .timing = timing,
                                     .find = find,
                                     .place = place,
                                     .report = report,
                                     .print = print}};
    tg_console_find_tables(console->tables_folder);
    if (neighbour)
        snprintf(console->folder, sizeof console->folder, "%.*s",
                 (int)(tg_file_name(neighbour) - neighbour), neighbour);
    return console->host.pool || TG_FAIL_MEMORY(error);
}

void tg_console_release(tg_console *console)
{
    tragus_pool_free(console->host.pool);
}

const char *tg_console_head_path(const char *name, char path[TG_PATH_BYTES])
{
    char tables_folder[TG_PATH_BYTES];
    tg_console_find_tables(tables_folder);
    return !tg_disk_look_up(name).exists && tg_find_shipped(tables_folder, name, path) ? path
                                                                                       : name;
}

bool tg_console_read_head(const char *name, tg_head_file *file, tg_error *error)
{
    char path[TG_PATH_BYTES];
    return tg_head_file_read(file, tg_console_head_path(name, path), &(tg_work){0}, error);
}
