#include "task/time_limit.h"

#include "base/memory.h"
#include "task/thread.h"

#include <string.h>
#include <time.h>

typedef struct {
    tg_limited how;
    pthread_mutex_t mutex;
    pthread_cond_t ended;
    bool has_returned, is_given_up;
    _Alignas(max_align_t) char data[];
} shared;

static void release(void *context)
{
    shared *s = context;
    pthread_mutex_destroy(&s->mutex);
    pthread_cond_destroy(&s->ended);
    tg_free(s);
}

static void *run(void *context)
{
    shared *s = context;
    s->how.call(s->data);
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &(int){0});
    pthread_mutex_lock(&s->mutex);
    const bool is_late = s->is_given_up;
    s->has_returned = true;
    pthread_cond_signal(&s->ended);
    pthread_mutex_unlock(&s->mutex);
    if (is_late) {
        s->how.discard(s->data);
        release(s);
    }
    return NULL;
}

/* In short waits, so that a machine that sleeps or sets its clock loses only one of them. */
static void await(shared *s)
{
    enum { WAIT_NS = 50000000, NS_PER_S = 1000000000 };
    for (long left = (long)(s->how.limit_s * NS_PER_S / WAIT_NS); left > 0 && !s->has_returned;
         left--) {
        struct timespec until;
        clock_gettime(CLOCK_REALTIME, &until);
        until.tv_sec += (until.tv_nsec + WAIT_NS) / NS_PER_S;
        until.tv_nsec = (until.tv_nsec + WAIT_NS) % NS_PER_S;
        pthread_cond_timedwait(&s->ended, &s->mutex, &until);
    }
}

tg_limit_outcome tg_call_with_limit(const tg_limited *how, void *data, size_t size_bytes)
{
    shared *s = tg_allocate(1, sizeof *s + size_bytes);
    if (!s)
        return TG_NOT_STARTED;
    s->how = *how;
    memcpy(s->data, data, size_bytes);
    pthread_mutex_init(&s->mutex, NULL);
    pthread_cond_init(&s->ended, NULL);
    pthread_t thread;
    if (!tg_thread_start(&thread, run, s)) {
        release(s);
        return TG_NOT_STARTED;
    }
    pthread_mutex_lock(&s->mutex);
    await(s);
    const bool is_given_up = s->is_given_up = !s->has_returned;
    if (is_given_up) {
        pthread_cancel(thread);
        pthread_detach(thread);
    }
    pthread_mutex_unlock(&s->mutex);
    if (is_given_up)
        return TG_GIVEN_UP;
    pthread_join(thread, NULL);
    memcpy(data, s->data, size_bytes);
    release(s);
    return TG_RETURNED;
}
