/* From a name in a message or a call to the path of a file. Every path has TG_PATH_BYTES. */
#ifndef TG_IO_LOCATE_H
#define TG_IO_LOCATE_H

#include "base/error.h"

typedef struct {
    /* The host's own search. Without one, a name is a path. */
    bool (*find)(void *context, const char *name, char *path);
    void *context;
    const char *tables_folder; /* the shipped heads */
} tg_locator;

bool tg_locate_file(const tg_locator *locator, const char *name, char *path, tg_error *error);

/* A file, or else for "kemar" the measurements that come with a package or with libmysofa. */
bool tg_locate_sofa(const tg_locator *locator, const char *name, char *path, tg_error *error);

/* A file, with or without .tragus, or else a shipped table. No name stands for the shipped kemar.
 */
bool tg_locate_head(const tg_locator *locator, const char *name, char *path, tg_error *error);

/* The path of the shipped head with that name; false if there is none. */
bool tg_find_shipped(const char *tables_folder, const char *name, char *path);

bool tg_is_libmysofa_kemar(const char *path);

/* The name that finds a shipped head on any machine; NULL for other files. */
const char *tg_shipped_name(const tg_locator *locator, const char *path);

/* Where `make install` puts the shipped heads. */
const char *tg_installed_tables(void);

#endif
