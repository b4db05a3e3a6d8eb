/* A scene's headphone correction: its edits, and the equaliser that plays it. */
#ifndef TG_ENGINE_CORRECTION_H
#define TG_ENGINE_CORRECTION_H

#include "engine/state.h"

/* The value has been checked. */
bool tg_engine_set_correction(tragus *scene, tragus_setting setting, double value);

/* Offers a new equaliser if the correction has changed, and frees the old. Returns whether it must
 * be called again. */
bool tg_engine_service_correction(tragus *scene);

#endif
