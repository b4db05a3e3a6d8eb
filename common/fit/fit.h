/* From a measured head to a table. */
#ifndef TG_FIT_FIT_H
#define TG_FIT_FIT_H

#include "fit/pinna.h"
#include "head/table.h"
#include "task/work.h"

/* Where backpropagation starts. */
typedef enum { TG_FROM_FEATURES, TG_FROM_PEAKS, TG_FROM_TRACKED } tg_start;

typedef struct {
    tg_method method;
    tg_start start;
    int peak_count;      /* up to TG_MAX_PEAKS; 0 for the method's own */
    double tolerance_db; /* for the peaks method: if not 0, only as many peaks as this needs */
    bool has_no_common;  /* fit the raw responses */
} tg_fit_settings;

#define TG_DEFAULT_FIT ((tg_fit_settings){.method = TG_TRACKED})

/* Ten; six for the pinna model; or as many as there is room for where the method itself decides how
 * many it needs. */
int tg_fit_peak_count(const tg_fit_settings *settings);

/* False if a setting has no meaning for the method. */
bool tg_fit_settings_check(const tg_fit_settings *settings, tg_error *error);

/* The result is the same whatever the number of threads. */
tg_table *tg_fit(const tg_hrirs *hrirs, const tg_fit_settings *settings, const tg_work *work,
                 tg_error *error);

/* The model behind the pinna method. Release it with tg_free. */
tg_pinna *tg_pinna_of(const tg_hrirs *hrirs, const tg_work *work, tg_error *error);

#endif
