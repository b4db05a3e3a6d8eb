/* A scene's head, and the renderers that play it. */
#ifndef TG_ENGINE_HEAD_H
#define TG_ENGINE_HEAD_H

#include "engine/state.h"

/* Has a renderer made if the newest does not suit the format. */
void tg_engine_follow_format(tragus *scene);

/* Frees a renderer that has faded out. Returns whether another is still to come back. */
bool tg_engine_collect_renderer(tragus *scene);

/* Reports that a head is ready, once no other is queued to replace it. */
void tg_engine_announce_head(tragus *scene);

/* Takes every renderer from the audio side, which must be at rest. */
void tg_engine_evict_renderers(tragus *scene);

#endif
