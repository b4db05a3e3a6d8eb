/* The part of process.h that differs between systems. */
#ifndef TG_TASK_CHILD_H
#define TG_TASK_CHILD_H

#include <stdbool.h>
#include <sys/types.h>

#ifdef _WIN32
typedef void *tg_child;
#else
typedef pid_t tg_child;
#endif

/* `output` becomes its standard output. */
bool tg_child_spawn(tg_child *child, char *const *words, int output);

/* Kills it unless it has ended, and waits until it has gone. */
void tg_child_end(tg_child child);

#endif
