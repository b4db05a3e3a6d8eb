#include "task/work.h"

#include "base/denormals.h"
#include "base/maths.h"
#include "task/thread.h"

#include <stdatomic.h>

enum { MAX_THREADS = 64 };

typedef struct {
    void (*body)(void *context, int index);
    void *context;
    int count;
    atomic_int next;
} loop;

bool tg_work_continues(const tg_work *work, double done, tg_error *error)
{
    if (work->progress && !work->progress(work->context, done))
        return TG_FAIL(error, "cancelled");
    return true;
}

static void *run_iterations(void *context)
{
    loop *shared = context;
    /* Every thread rounds alike, so a result does not depend on which one took an index. */
    const uint64_t mode = tg_flush_denormals();
    for (int index = atomic_fetch_add(&shared->next, 1); index < shared->count;
         index = atomic_fetch_add(&shared->next, 1))
        shared->body(shared->context, index);
    tg_float_mode_set(mode);
    return NULL;
}

void tg_work_each(const tg_work *work, int count, void (*body)(void *context, int index),
                  void *context)
{
    loop shared = {.body = body, .context = context, .count = count};
    const int wanted = work->threads > 0 ? work->threads : tg_core_count() + work->threads;
    const int helpers = tg_min_int(tg_min_int(wanted, count), MAX_THREADS) - 1;
    pthread_t threads[MAX_THREADS];
    int started = 0;
    while (started < helpers && tg_thread_start(&threads[started], run_iterations, &shared))
        started++;
    run_iterations(&shared);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
}
