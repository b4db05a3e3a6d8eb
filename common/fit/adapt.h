/* Making a table ready to play at any rate: the one place where playing needs the optimiser. */
#ifndef TG_FIT_ADAPT_H
#define TG_FIT_ADAPT_H

#include "base/work.h"
#include "head/head.h"

/* The bilinear transform bends each section differently at each rate. A few steps against the
 * table's own response put that right, held near their start so that the slots stay tracked. */
tg_head *tg_head_adapt(const tg_table *table, double rate_hz, const tg_work *work, tg_error *error);

#endif
