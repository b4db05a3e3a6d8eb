/* How a head is to be fitted. */
#ifndef TG_FIT_SETTINGS_H
#define TG_FIT_SETTINGS_H

#include "base/error.h"
#include "head/table.h"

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

#endif
