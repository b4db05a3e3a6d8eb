/* What `info` and `fit` say about a head. */
#ifndef TG_TOOLS_DESCRIBE_H
#define TG_TOOLS_DESCRIBE_H

#include "head/hrirs.h"
#include "head/table.h"

void tg_describe_table(const tg_table *table, bool as_json);
void tg_describe_hrirs(const tg_hrirs *hrirs, bool as_json);

#endif
