/* Tables as text files. docs/formats.md describes the format. */
#ifndef TG_IO_TABLE_FILE_H
#define TG_IO_TABLE_FILE_H

#include "head/table.h"
#include "io/text.h"

#include <stdio.h>
#define TG_TABLE_SIGNATURE "tragus-table" /* a table's first word, before the version */

enum { TG_TABLE_VERSION = 1 };

tg_table *tg_table_read(const char *path, tg_error *error);
tg_table *tg_table_parse(tg_text *text, tg_error *error);
void tg_table_print(const tg_table *table, FILE *out);
bool tg_table_write(const tg_table *table, const char *path, tg_error *error);

#endif
