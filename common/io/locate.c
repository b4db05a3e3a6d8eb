#include "io/locate.h"

#include "base/maths.h"
#include "io/file.h"

#include <string.h>

#define KEMAR_IN_PREFIX "/share/libmysofa/default.sofa"

static bool find(const tg_locator *locator, const char *name, char *path)
{
    if (locator->find)
        return locator->find(locator->context, name, path);
    return snprintf(path, TG_PATH_BYTES, "%s", name) < TG_PATH_BYTES && tg_file_exists(path);
}

bool tg_locate_file(const tg_locator *locator, const char *name, char *path, tg_error *error)
{
    return find(locator, name, path) ||
           TG_FAIL_AS(error, TG_ERROR_NOT_FOUND,
                      "cannot find \"%.400s\"; put it beside the patch, or give its full path",
                      name);
}

bool tg_locate_sofa(const tg_locator *locator, const char *name, char *path, tg_error *error)
{
    if (tg_locate_file(locator, name, path, error))
        return true;
    if (strcmp(name, "kemar") != 0)
        return false;
    char package[TG_PATH_BYTES]; /* which carries the file beside its tables */
    snprintf(package, sizeof package, "%s/..", locator->tables_folder);
    const char *const prefixes[] = {package, "/usr", "/usr/local", "/opt/homebrew"};
    for (int i = 0; i < TG_COUNT(prefixes); i++) {
        if (snprintf(path, TG_PATH_BYTES, "%s" KEMAR_IN_PREFIX, prefixes[i]) < TG_PATH_BYTES &&
            tg_file_exists(path))
            return true;
    }
    return TG_FAIL_AS(error, TG_ERROR_NOT_FOUND,
                      "KEMAR's measurements come with libmysofa, which is not installed here; "
                      "open a SOFA file of your own");
}

bool tg_find_shipped(const char *tables_folder, const char *name, char *path)
{
    const char *extension = tg_file_has_extension(name, ".tragus") ? "" : ".tragus";
    return snprintf(path, TG_PATH_BYTES, "%s/%s%s", tables_folder, name, extension) <
               TG_PATH_BYTES &&
           tg_file_exists(path);
}

bool tg_locate_head(const tg_locator *locator, const char *name, char *path, tg_error *error)
{
    if (!name)
        return tg_find_shipped(locator->tables_folder, "kemar", path) ||
               TG_FAIL_AS(error, TG_ERROR_NOT_FOUND,
                          "the shipped head %.400s is missing; install the whole tragus folder",
                          path);
    char with_extension[TG_PATH_BYTES];
    snprintf(with_extension, sizeof with_extension, "%s.tragus", name);
    return find(locator, name, path) || find(locator, with_extension, path) ||
           tg_find_shipped(locator->tables_folder, name, path) ||
           TG_FAIL_AS(error, TG_ERROR_NOT_FOUND,
                      "cannot find \"%.400s\"; put it beside the patch, give its full path, or "
                      "name a shipped head such as kemar",
                      name);
}

const char *tg_shipped_name(const tg_locator *locator, const char *path)
{
    const char *name = tg_file_name(path);
    const size_t length = strlen(locator->tables_folder);
    return name == path + length + 1 && strncmp(path, locator->tables_folder, length) == 0 ? name
                                                                                           : NULL;
}

bool tg_is_libmysofa_kemar(const char *path)
{
    return strstr(path, KEMAR_IN_PREFIX) != NULL;
}
