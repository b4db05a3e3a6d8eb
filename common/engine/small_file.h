/* Writing a file of a few hundred bytes on the control side, so that whatever comes next in the
 * patch or the program finds it there. Only the slow part, the wait for the disk, is a worker's. */
#ifndef TG_ENGINE_SMALL_FILE_H
#define TG_ENGINE_SMALL_FILE_H

#include "task/job_pool.h"

#include <stdio.h>

bool tg_write_small_file(tg_job_pool *jobs, const char *path,
                         void (*print)(FILE *stream, const void *content), const void *content,
                         tg_error *error);

#endif
