/* The command line as a host for the objects. */
#ifndef TG_TOOLS_CONSOLE_H
#define TG_TOOLS_CONSOLE_H

#include "objects/object.h"
#include "sofa/head_file.h"
#include "tools/command.h"

typedef struct {
    tg_host host;
    char tables_folder[TG_PATH_BYTES];
    char folder[TG_PATH_BYTES]; /* searched before the current one; ends in a slash or is empty */
    void (*listener)(void *context, const char *selector, int count,
                     const tg_atom *atoms); /* optional */
    void *listener_context;
    bool has_failed;
    tg_error error; /* the first that an object printed */
} tg_console;

/* Files are looked for beside `neighbour`, which may be NULL. The console must stay where it is. */
bool tg_console_init(tg_console *console, const char *neighbour, double rate_hz, tg_error *error);
void tg_console_release(tg_console *console);

/* Beside the program in a build or a package, or where `make install` puts them. */
void tg_console_find_tables(char folder[TG_PATH_BYTES]);

/* The name itself or, if there is no such file, the path of the shipped head with that name. */
const char *tg_console_head_path(const char *name, char path[TG_PATH_BYTES]);
bool tg_console_read_head(const char *name, tg_head_file *file, tg_error *error);

#endif
