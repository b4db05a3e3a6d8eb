#include "task/thread.h"

#include <sched.h>
#include <time.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/resource.h>
#elif defined(_WIN32)
#include "system/wide_windows.h"
#endif

/* The optimiser keeps its Jacobian on the stack, and macOS gives a thread only 512 kB. */
enum { STACK_BYTES = 4 << 20 };

static bool is_real_time(void)
{
    int policy = SCHED_OTHER;
    pthread_getschedparam(pthread_self(), &policy, &(struct sched_param){0});
    return policy == SCHED_FIFO || policy == SCHED_RR;
}

static void ask_for_ordinary_priority(pthread_attr_t *attributes)
{
    const struct sched_param priority = {
        .sched_priority =
            (sched_get_priority_min(SCHED_OTHER) + sched_get_priority_max(SCHED_OTHER)) / 2};
    pthread_attr_setinheritsched(attributes, PTHREAD_EXPLICIT_SCHED);
    pthread_attr_setschedpolicy(attributes, SCHED_OTHER);
    pthread_attr_setschedparam(attributes, &priority);
}

bool tg_thread_start(pthread_t *thread, void *(*run)(void *), void *context)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    if (is_real_time())
        ask_for_ordinary_priority(&attributes);
    bool started = pthread_create(thread, &attributes, run, context) == 0;
    if (!started) { /* some sandboxes forbid choosing a policy */
        pthread_attr_setinheritsched(&attributes, PTHREAD_INHERIT_SCHED);
        started = pthread_create(thread, &attributes, run, context) == 0;
    }
    pthread_attr_destroy(&attributes);
    return started;
}

/* A batch thread never preempts the thread that wakes it. The lower priority, which Linux keeps for
 * each thread, lets a host that is not real-time itself run first when every core is busy. An idle
 * priority would do that better, but then other programs could keep a head from ever loading. */
void tg_thread_set_background(void)
{
#ifdef __linux__
    enum { NICER_BY = 10 };
    pthread_setschedparam(pthread_self(), SCHED_BATCH, &(struct sched_param){0});
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, (id_t)getpid()) + NICER_BY);
#elif defined(_WIN32)
    SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
#endif
}

int tg_core_count(void)
{
#ifdef _WIN32
    return pthread_num_processors_np();
#else
    return (int)sysconf(_SC_NPROCESSORS_ONLN);
#endif
}

double tg_wall_clock_s(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}
