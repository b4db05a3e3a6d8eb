#include "fit/settings.h"

int tg_fit_peak_count(const tg_fit_settings *settings)
{
    const bool is_adaptive = settings->tolerance_db > 0.0 || (settings->method == TG_BACKPROP &&
                                                              settings->start == TG_FROM_FEATURES);
    if (settings->peak_count > 0)
        return settings->peak_count;
    if (settings->method == TG_PINNA_MODEL)
        return 6;
    return is_adaptive ? TG_MAX_PEAKS : 10;
}

bool tg_fit_settings_check(const tg_fit_settings *settings, tg_error *error)
{
    if (settings->start != TG_FROM_FEATURES && settings->method != TG_BACKPROP)
        return TG_FAIL(error,
                       "only the backprop method has a start; choose it, or leave the start out");
    if (settings->tolerance_db > 0.0 && settings->method != TG_PEAKS &&
        settings->start != TG_FROM_PEAKS)
        return TG_FAIL(
            error, "only the peaks method has a tolerance; choose it, or leave the tolerance out");
    return settings->peak_count == 0 || settings->method != TG_SPHERE ||
           TG_FAIL(error, "the sphere always has one notch; leave the number of peaks out");
}
