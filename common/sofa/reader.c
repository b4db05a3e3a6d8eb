#include "sofa/reader.h"

#include "base/maths.h"
#include "base/memory.h"
#include "io/file.h"
#include "io/locate.h"
#include "sofa/send.h"
#include "task/pipe.h"
#include "task/thread.h"

#include <string.h>
#include <unistd.h>

/* The helper limits its own processor time. This is for one that waits for ever instead. */
#define HELPER_TIMEOUT_S 120.0

/* A thread is timed by the wall clock, so it gets more for a busy machine. */
#define THREAD_LIMIT_FACTOR 2.5

static bool is_helper_in(const char *folder, const char *below, char *path)
{
    return snprintf(path, TG_PATH_BYTES, "%s%s" TG_SOFA_HELPER_NAME, folder, below) <
               TG_PATH_BYTES &&
           tg_file_exists(path);
}

static bool find_helper(char *path)
{
    static const char *const places[] = {
        "",                            /* from an external, or a package's command */
        "../tragus/",                  /* a build's command */
        "../../tragus/",               /* its tests */
        "../lib/pd-externals/tragus/", /* an installed command */
        "../support/",                 /* a Max external */
        "../../../../support/",        /* one in a macOS bundle */
    };
    if (tg_environment_get("TRAGUS_SOFA_HELPER", path))
        return true;
    char folder[TG_PATH_BYTES];
    const bool has_folder = tg_own_folder(folder);
    for (int i = 0; has_folder && i < TG_COUNT(places); i++) {
        if (is_helper_in(folder, places[i], path))
            return true;
    }
    return is_helper_in(tg_installed_tables(), "/../", path);
}

static bool greets(const tg_sofa_reader *reader, const tg_work *work)
{
    char greeting[sizeof TG_SOFA_GREETING];
    return tg_pipe_read(reader->descriptor, greeting, sizeof greeting, reader->timeout_s, work) ==
               TG_PIPE_READ &&
           memcmp(greeting, TG_SOFA_GREETING, sizeof greeting) == 0;
}

bool tg_sofa_reader_start(tg_sofa_reader *reader, const char *library, const char *path,
                          const tg_work *work)
{
    char words[3][TG_PATH_BYTES];
    snprintf(words[1], TG_PATH_BYTES, "%s", library);
    *reader = (tg_sofa_reader){.is_process = true, .timeout_s = HELPER_TIMEOUT_S};
    if (snprintf(words[2], TG_PATH_BYTES, "%s", path) >= TG_PATH_BYTES || !find_helper(words[0]) ||
        !tg_process_start(&reader->process, (char *[]){words[0], words[1], words[2], NULL}))
        return false;
    reader->descriptor = reader->process.output;
    if (greets(reader, work)) {
        reader->timeout_s += 10.0 * tg_sofa_step_limit_s(tg_file_bytes(path), 0.0);
        return true;
    }
    tg_sofa_reader_stop(reader);
    return false;
}

typedef struct {
    tg_sofa_sender sender;
    char path[];
} thread_task;

static void *read_on_thread(void *context)
{
    thread_task *task = context;
    tg_pipe_outlive_reader(); /* for it may be abandoned */
    tg_thread_set_background();
    tg_sofa_send_dataset(&task->sender, tg_open_with_mysofa(task->path, false));
    close(task->sender.descriptor);
    tg_free(task);
    return NULL;
}

bool tg_sofa_reader_start_thread(tg_sofa_reader *reader, const char *path)
{
    int ends[2];
    if (!tg_pipe_open(ends))
        return false;
    *reader = (tg_sofa_reader){.descriptor = ends[TG_READING_END],
                               .timeout_s = THREAD_LIMIT_FACTOR *
                                            tg_sofa_step_limit_s(tg_file_bytes(path), 0.0)};
    thread_task *task = tg_allocate(1, sizeof *task + strlen(path) + 1);
    if (task) {
        task->sender.descriptor = ends[TG_WRITING_END];
        memcpy(task->path, path, strlen(path) + 1);
    }
    pthread_t thread;
    if (task && tg_thread_start(&thread, read_on_thread, task)) {
        pthread_detach(thread);
        return true;
    }
    tg_free(task);
    close(ends[TG_READING_END]);
    close(ends[TG_WRITING_END]);
    return false;
}

void tg_sofa_reader_stop(tg_sofa_reader *reader)
{
    if (reader->is_process)
        tg_process_stop(&reader->process);
    else
        close(reader->descriptor);
}
