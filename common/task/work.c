#include "task/work.h"

#include "base/denormals.h"
#include "base/maths.h"

#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

/* The optimiser keeps its Jacobian on the stack, and macOS gives a thread only 512 kB. */
enum { MAX_THREADS = 64, STACK_BYTES = 4 << 20 };

typedef struct {
    void (*task)(void *context, int index);
    void *context;
    int count;
    atomic_int next;
} task_list;

bool tg_work_continues(const tg_work *work, double done, tg_error *error)
{
    if (work->progress && !work->progress(work->context, done))
        return TG_FAIL(error, "cancelled");
    return true;
}

bool tg_thread_start(pthread_t *thread, void *(*run)(void *), void *context)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    const struct sched_param priority = {
        .sched_priority =
            (sched_get_priority_min(SCHED_OTHER) + sched_get_priority_max(SCHED_OTHER)) / 2};
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    pthread_attr_setinheritsched(&attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(&attributes, SCHED_OTHER);
    pthread_attr_setschedparam(&attributes, &priority);
    bool started = pthread_create(thread, &attributes, run, context) == 0;
    if (!started) { /* some sandboxes forbid choosing a policy */
        pthread_attr_setinheritsched(&attributes, PTHREAD_INHERIT_SCHED);
        started = pthread_create(thread, &attributes, run, context) == 0;
    }
    pthread_attr_destroy(&attributes);
    return started;
}

void tg_thread_defer(void)
{
#ifdef SCHED_BATCH
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &(struct sched_param){0});
#endif
}

static int core_count(void)
{
#ifdef _WIN32
    return pthread_num_processors_np();
#else
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

static void *take_tasks(void *context)
{
    task_list *list = context;
    /* Every thread rounds alike, so a result does not depend on which one took a task. */
    const uint64_t mode = tg_flush_denormals();
    for (int index = atomic_fetch_add(&list->next, 1); index < list->count;
         index = atomic_fetch_add(&list->next, 1))
        list->task(list->context, index);
    tg_float_mode_set(mode);
    return NULL;
}

void tg_work_each(const tg_work *work, int count, void (*task)(void *context, int index),
                  void *context)
{
    task_list list = {.task = task, .context = context, .count = count};
    const int wanted = work->threads > 0 ? work->threads : core_count() + work->threads;
    const int helpers = tg_min_int(tg_min_int(wanted, count), MAX_THREADS) - 1;
    pthread_t threads[MAX_THREADS];
    int started = 0;
    while (started < helpers && tg_thread_start(&threads[started], take_tasks, &list))
        started++;
    take_tasks(&list);
    for (int i = 0; i < started; i++)
        pthread_join(threads[i], NULL);
}
