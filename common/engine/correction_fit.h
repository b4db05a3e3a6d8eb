/* Where a scene's correction comes from: the files, the target, the settings and the fit. */
#ifndef TG_ENGINE_CORRECTION_FIT_H
#define TG_ENGINE_CORRECTION_FIT_H

#include "engine/state.h"

/* Queues a setting that has been checked. */
bool tg_engine_set_fit(tragus *scene, tragus_setting setting, double value);

/* After a change of rate: has a measurement fitted again, unless that would lose edits. */
void tg_engine_refit_for_rate(tragus *scene);

/* Whether nothing has played yet and the first file is on its way. Without that file's preamp the
 * start could be loud, so the scene is silent meanwhile. */
bool tg_engine_awaits_first_file(tragus *scene);

#endif
