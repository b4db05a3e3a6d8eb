#include "io/path.h"

#include "io/file.h"
#include "system/disk.h"

#include <string.h>

enum { MOST_STEPS_UP = 2 };

static bool join(const char *start, size_t start_bytes, const char *end, char *path)
{
    return snprintf(path, TG_PATH_BYTES, "%.*s%s", (int)start_bytes, start, end) < TG_PATH_BYTES;
}

static size_t folder_bytes(const char *path)
{
    return (size_t)(tg_file_name(path) - path);
}

bool tg_path_is_absolute(const char *path)
{
#ifdef _WIN32
    if (path[0] == '\\')
        return true;
#endif
    return path[0] == '/' || (path[0] && path[1] == ':' && (path[2] == '/' || path[2] == '\\'));
}

char *tg_path_made_absolute(char *path)
{
    char text[TG_PATH_BYTES];
    char folder[TG_PATH_BYTES];
    if (!join(path, folder_bytes(path), ".", text) || !tg_disk_real_path(text, folder))
        return path;
    const char *slash = folder[strlen(folder) - 1] == '/' ? "" : "/";
    if (snprintf(text, sizeof text, "%s%s%s", folder, slash, tg_file_name(path)) < TG_PATH_BYTES)
        memcpy(path, text, strlen(text) + 1);
    return path;
}

bool tg_path_beside(const char *neighbour, const char *name, char *path)
{
    return join(neighbour, tg_path_is_absolute(name) ? 0 : folder_bytes(neighbour), name, path);
}

bool tg_path_relative(const char *neighbour, const char *path, char *name)
{
    size_t shared_bytes = 0;
    for (size_t i = 0; neighbour[i] && neighbour[i] == path[i]; i++)
        shared_bytes = path[i] == '/' ? i + 1 : shared_bytes;
    size_t steps_up = 0;
    for (const char *c = neighbour + shared_bytes; *c; c++)
        steps_up += *c == '/';
    if (steps_up > MOST_STEPS_UP || (steps_up > 0 && shared_bytes <= 1) || shared_bytes == 0)
        return join("", 0, path, name);
    /* Without a dot it could be taken for a shipped head or a keyword. */
    if (steps_up == 0 && !strchr(path + shared_bytes, '.'))
        return join("./", 2, path + shared_bytes, name);
    return join("../../", 3 * steps_up, path + shared_bytes, name);
}
