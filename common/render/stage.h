/* A scene played by an engine, and the cross-fade from one engine to the next. */
#ifndef TG_RENDER_STAGE_H
#define TG_RENDER_STAGE_H

#include "render/engine.h"
#include "render/scene.h"

typedef struct {
    tg_handover engines; /* offer the next engine here, and collect the old one */
    tg_engine *playing;  /* NULL is silence */
    tg_engine *leaving;
    int rehearsals; /* chunks until the fade begins */
    tg_fade fade;
    tg_scene scene;
} tg_stage;

void tg_stage_init(tg_stage *stage, double rate_hz);

/* Gives a source its input for the next chunk. */
static inline void tg_stage_feed(tg_stage *stage, int source, const float *samples, int frames)
{
    tg_scene *scene = &stage->scene;
    scene->arrivals[source].sounding =
        scene->kernels->admit(scene->chunks[source].samples, samples, frames);
}

/* Plays one chunk into exactly that many frames of each ear. The result is always finite. */
void tg_stage_render(tg_stage *stage, int frames, float *const ears[TG_EARS]);

/* Takes any one engine off the stage, for the caller to destroy; NULL when none is left. The audio
 * side must be at rest. */
tg_engine *tg_stage_evict(tg_stage *stage);

#endif
