/* From a measured head to a table. */
#ifndef TG_FIT_FIT_H
#define TG_FIT_FIT_H

#include "fit/pinna.h"
#include "fit/settings.h"
#include "head/table.h"
#include "task/work.h"

/* The result is the same whatever the number of threads. */
tg_table *tg_fit(const tg_hrirs *hrirs, const tg_fit_settings *settings, const tg_work *work,
                 tg_error *error);

/* The model behind the pinna method. Release it with tg_free. */
tg_pinna *tg_pinna_of(const tg_hrirs *hrirs, const tg_work *work, tg_error *error);

#endif
