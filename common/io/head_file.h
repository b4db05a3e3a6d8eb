/* A file that holds a head: a table or a SOFA file, whatever its name. */
#ifndef TG_IO_HEAD_FILE_H
#define TG_IO_HEAD_FILE_H

#include "head/hrirs.h"
#include "head/table.h"

typedef struct {
    tg_table *table; /* one of the two is NULL */
    tg_hrirs *hrirs;
} tg_head_file;

bool tg_head_file_read(tg_head_file *file, const char *path, tg_error *error);
void tg_head_file_release(tg_head_file *file);

/* The path, of TG_PATH_BYTES, of the shipped head with that name; false if there is none. */
bool tg_find_shipped(const char *tables_folder, const char *name, char *path);

#endif
