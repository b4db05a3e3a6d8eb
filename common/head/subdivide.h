/* The same head on a finer mesh. */
#ifndef TG_HEAD_SUBDIVIDE_H
#define TG_HEAD_SUBDIVIDE_H

#include "head/table.h"

/* Cuts every triangle into four, with a new direction halfway along each edge. */
tg_table *tg_table_subdivide(const tg_table *table, tg_error *error);

#endif
