/* Another program, for work that may crash or never end. */
#ifndef TG_TASK_PROCESS_H
#define TG_TASK_PROCESS_H

#include "task/child.h"

typedef struct {
    tg_child child;
    int output; /* a pipe from its standard output */
} tg_process;

/* words[0] is the program's path, and NULL ends them. It gets no input, and its errors are lost. */
bool tg_process_start(tg_process *process, char *const *words);

/* Kills it unless it has ended, and leaves nothing of it behind. */
void tg_process_stop(tg_process *process);

#endif
