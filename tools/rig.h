/* The objects that `tragus render` plays, side by side on the same sources. */
#ifndef TG_TOOLS_RIG_H
#define TG_TOOLS_RIG_H

#include "dsp/filter.h"
#include "tools/console.h"

enum { TG_MAX_RIG = 2 };

typedef struct {
    tg_console *console;
    int count;
    tg_object *objects[TG_MAX_RIG];
} tg_rig;

/* Makes and prepares an object of each class, with its head loaded. `head` may be NULL. Release the
 * rig whether or not it succeeds. */
bool tg_rig_init(tg_rig *rig, tg_console *console, const tg_class *const classes[TG_MAX_RIG],
                 int source_count, const char *head, tg_error *error);
void tg_rig_release(tg_rig *rig);

/* Gives the message to every object that knows it, and waits for its work. */
bool tg_rig_send(tg_rig *rig, int count, const char *const *words, tg_error *error);

void tg_rig_process(tg_rig *rig, const void *const *inputs, int frames, tg_stereo *mix);

#endif
