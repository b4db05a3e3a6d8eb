/* A table as impulse responses, for the hearing models, which take only those. */
#ifndef TG_HEAD_RESPONSES_H
#define TG_HEAD_RESPONSES_H

#include "head/hrirs.h"
#include "head/table.h"

/* At its measured directions and its own rate, with the common part. The sound passes the middle of
 * the head at onset_s, or as soon after as the delays allow. NULL if memory runs out. */
tg_hrirs *tg_table_responses(const tg_table *table, double length_s, double onset_s);

/* The mean time of the largest sample. */
double tg_hrirs_onset_s(const tg_hrirs *hrirs);

#endif
