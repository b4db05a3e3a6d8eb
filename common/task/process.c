#include "task/process.h"

#include "task/pipe.h"

#include <unistd.h>

bool tg_process_start(tg_process *process, char *const *words)
{
    int ends[2];
    if (!tg_pipe_open(ends))
        return false;
    const bool ok = tg_child_spawn(&process->child, words, ends[TG_WRITING_END]);
    close(ends[TG_WRITING_END]);
    if (!ok)
        close(ends[TG_READING_END]);
    process->output = ok ? ends[TG_READING_END] : -1;
    return ok;
}

void tg_process_stop(tg_process *process)
{
    tg_child_end(process->child);
    close(process->output);
}
