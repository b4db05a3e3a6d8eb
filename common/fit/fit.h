/* From a measured head to a table. */
#ifndef TG_FIT_FIT_H
#define TG_FIT_FIT_H

#include "base/work.h"
#include "head/hrirs.h"
#include "head/table.h"

typedef struct {
    int peak_count; /* 1 to TG_MAX_PEAKS */
} tg_fit_settings;

#define TG_DEFAULT_FIT ((tg_fit_settings){.peak_count = 10})

/* The result is the same whatever the number of threads. */
tg_table *tg_fit(const tg_hrirs *hrirs, const tg_fit_settings *settings, const tg_work *work,
                 tg_error *error);

#endif
