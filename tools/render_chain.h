/* The objects that `tragus render` plays, side by side on the same sources. */
#ifndef TG_TOOLS_RENDER_CHAIN_H
#define TG_TOOLS_RENDER_CHAIN_H

#include "dsp/filter.h"
#include "tools/console.h"

enum { TG_MAX_CHAIN = 2 };

typedef struct {
    tg_console *console;
    int count;
    tg_object *objects[TG_MAX_CHAIN];
} tg_render_chain;

/* Makes and prepares an object of each class, with its head loaded. `head` may be NULL. Release the
 * chain whether or not it succeeds. */
bool tg_render_chain_init(tg_render_chain *chain, tg_console *console,
                          const tg_class *const classes[TG_MAX_CHAIN], int source_count,
                          const char *head, tg_error *error);
void tg_render_chain_release(tg_render_chain *chain);

/* Gives the message to every object that knows it, and waits for its work. */
bool tg_render_chain_send(tg_render_chain *chain, int count, const char *const *words,
                          tg_error *error);

void tg_render_chain_process(tg_render_chain *chain, const void *const *inputs, int frames,
                             tg_stereo *mix);

#endif
