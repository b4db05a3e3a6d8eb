/* The room renderer: early reflections through the head, and one tail. No direct sound. */
#ifndef TG_ROOM_ROOM_H
#define TG_ROOM_ROOM_H

#include "head/basis.h"
#include "render/engine.h"
#include "room/plan.h"

/* The basis must outlive the engine. NULL if memory runs out. */
tg_engine *tg_room_new(const tg_basis *basis, const tg_room_plan *plan, int source_count);

/* The control side of an engine made by tg_room_new. */

/* The sound fades to the new plan. False, with nothing changed, if memory runs out. */
bool tg_room_change(tg_engine *engine, const tg_room_plan *plan);

/* Frees what the audio side has finished with. Returns whether more is to come. */
bool tg_room_tend(tg_engine *engine);

/* Whether a source or the listener has been outside since the last time of asking. */
bool tg_room_was_left(tg_engine *engine);

#endif
