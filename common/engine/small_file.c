#include "engine/small_file.h"

#include "base/memory.h"
#include "io/file.h"

#include <string.h>

static void sync_and_free(void *path)
{
    tg_file_sync(path);
    tg_free(path);
}

bool tg_write_small_file(tg_job_pool *jobs, const char *path,
                         void (*print)(FILE *stream, const void *content), const void *content,
                         tg_error *error)
{
    tg_output output;
    bool ok = tg_output_begin(&output, path, error);
    if (ok) {
        print(output.stream, content);
        ok = tg_output_commit_unsynced(&output, error);
    }
    if (!ok) {
        tg_error_prefix(error, "%s", path);
        return false;
    }
    char *copy = TG_NEW(char, sizeof output.path);
    if (copy)
        tg_job_pool_post(jobs, sync_and_free, memcpy(copy, output.path, strlen(output.path)));
    return true;
}
