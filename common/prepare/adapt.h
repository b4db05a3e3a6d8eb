/* Making a table ready to play at any rate: the one place where playing needs the optimiser. */
#ifndef TG_PREPARE_ADAPT_H
#define TG_PREPARE_ADAPT_H

#include "head/head.h"
#include "task/work.h"

/* Fills in traits whose rate is set: the common cascades, which were made for own_hz, and the
 * sections for distance. False if memory runs out; release the traits either way. */
bool tg_traits_adapt(tg_traits *traits, const tg_cascade common[TG_EARS], double own_hz,
                     const tg_work *work);

/* The bilinear transform warps each section differently at each rate. A few optimiser steps against
 * the table's own response correct that. They are regularised towards their start, so that the
 * slots stay tracked. */
tg_head *tg_head_adapt(const tg_table *table, double rate_hz, const tg_work *work, tg_error *error);

#endif
