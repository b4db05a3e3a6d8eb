/* The delays of a table: what is left of each measured ITD after the cascades' own. */
#ifndef TG_FIT_TIMING_H
#define TG_FIT_TIMING_H

#include "fit/analysis.h"
#include "head/table.h"

/* Sets the delays, ITDs, radius and ITD errors of a table whose cascades are fitted. */
bool tg_fit_timing(const tg_analysis *analysis, tg_table *table, tg_error *error);

/* Sets the ITD errors of a table that has its cascades and delays: the ITD of its response at each
 * measured direction, against that of the measurement. */
bool tg_measure_itd_errors(const tg_analysis *analysis, tg_table *table, tg_error *error);

#endif
