/* The memory in which sound travels. With propagation, each source has a history that reaches as
 * far back as its distance needs. Workers make and free them. */
#ifndef TG_ENGINE_HISTORIES_H
#define TG_ENGINE_HISTORIES_H

#include "engine/state.h"

/* Frees those that are done with and asks for those that are wanted. Returns whether it must be
 * called again. */
bool tg_engine_service_histories(tragus *scene);

/* From now on they also reach as far as the places that have been given so far, wherever the audio
 * side has got to. */
void tg_engine_reserve_histories(tragus *scene);

#endif
