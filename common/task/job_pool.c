#include "task/job_pool.h"

#include "base/hints.h"
#include "base/memory.h"
#include "task/thread.h"

#include <assert.h>
#include <stdatomic.h>
#include <string.h>
#include <unistd.h>

/* There may be more slow jobs than cores, so that one object's fit or damaged file does not hold up
 * another's table. */
enum { SLOW_WORKERS = 8, BRIEF_WORKERS = 2, MAX_WORKERS = SLOW_WORKERS + BRIEF_WORKERS };

struct tg_job {
    tg_job_pool *pool;
    const tg_job_ops *ops;
    tg_job *input;

    /* Under the pool's mutex. */
    tg_job *next_queued, *next_shared;
    int references;
    bool is_with_workers; /* queued or running */

    atomic_bool is_cancelled;
    _Atomic tg_job_state state;
    _Atomic float progress;

    /* The worker's until the state changes. */
    tg_work work;
    void (*free_result)(void *result);
    void *result;
    tg_error error;

    size_t request_bytes;
    _Alignas(TG_CACHE_LINE_BYTES) char request[]; /* it may hold vectors */
};

struct tg_job_pool {
    pthread_mutex_t mutex; /* never held while a job runs or is freed */
    pthread_cond_t work_queued, job_finished;
    tg_job *queued, **queued_end; /* to be run or, without references, to be freed */
    tg_job *shared;
    int busy_counts[2]; /* of workers; indexed by whether the work is brief */
    int worker_count;
    pthread_t workers[MAX_WORKERS];
    bool is_starting_worker;
    bool is_closing;
    atomic_int waiting_count; /* of threads in tg_job_wait */
};

static void enqueue(tg_job *job)
{
    job->is_with_workers = true;
    job->next_queued = NULL;
    *job->pool->queued_end = job;
    job->pool->queued_end = &job->next_queued;
}

static bool is_brief(const tg_job *job)
{
    return job->references == 0 || job->ops->is_brief;
}

static bool can_take(const tg_job_pool *pool, const tg_job *job)
{
    if (job->references > 0 && job->input && tg_job_check(job->input) == TG_JOB_UNFINISHED)
        return false;
    return pool->busy_counts[is_brief(job)] < (is_brief(job) ? BRIEF_WORKERS : SLOW_WORKERS);
}

static tg_job *dequeue(tg_job_pool *pool)
{
    tg_job **link = &pool->queued;
    while (*link && !can_take(pool, *link))
        link = &(*link)->next_queued;
    tg_job *job = *link;
    if (job)
        *link = job->next_queued;
    if (!*link)
        pool->queued_end = link;
    return job;
}

/* The sound keeps a core to itself, unless its host is only waiting for the work. */
static bool note_progress(void *context, double done)
{
    tg_job *job = context;
    job->work.threads = atomic_load(&job->pool->waiting_count) > 0 ? 0 : TG_SPARE_A_CORE;
    atomic_store(&job->progress, (float)done);
    return !atomic_load(&job->is_cancelled);
}

static void run(tg_job *job)
{
    job->work = (tg_work){.progress = note_progress, .context = job};
    if (job->input && tg_job_check(job->input) == TG_JOB_FAILED)
        job->error = job->input->error;
    else if (tg_work_continues(&job->work, 0.0, &job->error))
        job->result = job->ops->run(job->request, job->input ? job->input->result : NULL,
                                    &job->work, &job->error);
}

/* The result may point into the input's, so it goes first. */
static void destroy(tg_job *job)
{
    if (job->result && job->free_result)
        job->free_result(job->result);
    tg_job_release(job->input);
    tg_free(job);
}

static void finish(tg_job *job)
{
    job->is_with_workers = false;
    atomic_store(&job->state, job->result ? TG_JOB_DONE : TG_JOB_FAILED);
    if (job->references == 0)
        enqueue(job);
    pthread_cond_broadcast(&job->pool->job_finished);
}

static void *serve(void *context);

/* Workers start each other, because starting a thread takes too long for a host's audio thread.
 * This is called with the mutex held, and gives it up meanwhile. */
static void keep_a_worker_idle(tg_job_pool *pool)
{
    while (!pool->is_starting_worker && pool->worker_count < MAX_WORKERS &&
           pool->worker_count == pool->busy_counts[0] + pool->busy_counts[1]) {
        pool->is_starting_worker = true;
        pthread_t *thread = &pool->workers[pool->worker_count];
        pthread_mutex_unlock(&pool->mutex);
        const bool has_started = tg_thread_start(thread, serve, pool);
        pthread_mutex_lock(&pool->mutex);
        pool->is_starting_worker = false;
        if (!has_started)
            return;
        pool->worker_count++;
    }
}

static void work_on(tg_job_pool *pool, tg_job *job)
{
    const bool is_garbage = job->references == 0;
    int *busy_count = &pool->busy_counts[is_brief(job)];
    ++*busy_count;
    keep_a_worker_idle(pool);
    const bool has_more = pool->queued != NULL;
    pthread_mutex_unlock(&pool->mutex);
    if (has_more)
        pthread_cond_signal(&pool->work_queued);
    (is_garbage ? destroy : run)(job);
    pthread_mutex_lock(&pool->mutex);
    --*busy_count;
    if (!is_garbage)
        finish(job);
}

static bool is_drained(const tg_job_pool *pool)
{
    return !pool->queued && pool->busy_counts[0] + pool->busy_counts[1] == 0;
}

static void *serve(void *context)
{
    tg_job_pool *pool = context;
    tg_thread_set_background();
    pthread_mutex_lock(&pool->mutex);
    while (!pool->is_closing || !is_drained(pool)) {
        tg_job *job = dequeue(pool);
        if (job)
            work_on(pool, job);
        else
            pthread_cond_wait(&pool->work_queued, &pool->mutex);
    }
    pthread_cond_broadcast(&pool->work_queued);
    pthread_mutex_unlock(&pool->mutex);
    return NULL;
}

/* In Pd the audio thread takes this mutex, and must not wait for a worker that is not running. */
static void init_mutex(pthread_mutex_t *mutex)
{
    pthread_mutexattr_t attributes;
    pthread_mutexattr_init(&attributes);
#if defined(_POSIX_THREAD_PRIO_INHERIT) && _POSIX_THREAD_PRIO_INHERIT > 0
    pthread_mutexattr_setprotocol(&attributes, PTHREAD_PRIO_INHERIT);
#endif
    if (pthread_mutex_init(mutex, &attributes) != 0)
        pthread_mutex_init(mutex, NULL);
    pthread_mutexattr_destroy(&attributes);
}

tg_job_pool *tg_job_pool_new(void)
{
    tg_job_pool *pool = TG_NEW(tg_job_pool, 1);
    if (!pool)
        return NULL;
    init_mutex(&pool->mutex);
    pthread_cond_init(&pool->work_queued, NULL);
    pthread_cond_init(&pool->job_finished, NULL);
    pool->queued_end = &pool->queued;
    pool->worker_count = 1;
    if (tg_thread_start(&pool->workers[0], serve, pool))
        return pool;
    pool->worker_count = 0;
    tg_job_pool_free(pool);
    return NULL;
}

void tg_job_pool_free(tg_job_pool *pool)
{
    if (!pool)
        return;
    pthread_mutex_lock(&pool->mutex);
    pool->is_closing = true;
    const bool has_workers = pool->worker_count > 0;
    pthread_mutex_unlock(&pool->mutex);
    pthread_cond_broadcast(&pool->work_queued);
    if (has_workers) /* it ends only when all are idle, and after that no more are started */
        pthread_join(pool->workers[0], NULL);
    for (int i = 1; i < pool->worker_count; i++)
        pthread_join(pool->workers[i], NULL);
    assert(!pool->shared);
    pthread_mutex_destroy(&pool->mutex);
    pthread_cond_destroy(&pool->work_queued);
    pthread_cond_destroy(&pool->job_finished);
    tg_free(pool);
}

/* It is queued as a job that nobody refers to, whose result has still to be freed. */
void tg_job_pool_post(tg_job_pool *pool, void (*function)(void *), void *pointer)
{
    if (!pointer)
        return;
    tg_job *job = TG_NEW(tg_job, 1);
    if (!job) {
        function(pointer);
        return;
    }
    job->pool = pool;
    job->free_result = function;
    job->result = pointer;
    pthread_mutex_lock(&pool->mutex);
    enqueue(job);
    pthread_mutex_unlock(&pool->mutex);
    pthread_cond_signal(&pool->work_queued);
}

static tg_job *find_equal(const tg_job_pool *pool, const tg_job *job)
{
    for (tg_job *other = pool->shared; other && job->ops->shared_name; other = other->next_shared) {
        if (other->input == job->input && other->request_bytes == job->request_bytes &&
            strcmp(other->ops->shared_name, job->ops->shared_name) == 0 &&
            memcmp(other->request, job->request, job->request_bytes) == 0 &&
            tg_job_check(other) != TG_JOB_FAILED)
            return other;
    }
    return NULL;
}

static void add(tg_job_pool *pool, tg_job *job)
{
    job->references = 1;
    if (job->input)
        job->input->references++;
    if (job->ops->shared_name) {
        job->next_shared = pool->shared;
        pool->shared = job;
    }
    enqueue(job);
}

tg_job *tg_job_start(tg_job_pool *pool, const tg_job_spec *spec, tg_error *error)
{
    tg_job *job = tg_allocate(1, sizeof *job + spec->request_bytes);
    if (!job)
        return TG_NO_MEMORY(error);
    job->pool = pool;
    job->ops = spec->ops;
    job->input = spec->input;
    job->free_result = spec->ops->free_result;
    job->request_bytes = spec->request_bytes;
    if (spec->request_bytes > 0)
        memcpy(job->request, spec->request, spec->request_bytes);

    pthread_mutex_lock(&pool->mutex);
    tg_job *equal = find_equal(pool, job);
    if (equal)
        equal->references++;
    else
        add(pool, job);
    /* Waking a worker is a system call. One that finishes a job looks for the next by itself. */
    const bool needs_worker = !equal && can_take(pool, job);
    pthread_mutex_unlock(&pool->mutex);
    if (equal) {
        tg_free(job);
        return equal;
    }
    if (needs_worker)
        pthread_cond_signal(&pool->work_queued);
    return job;
}

tg_job *tg_job_retain(tg_job *job)
{
    if (!job)
        return NULL;
    pthread_mutex_lock(&job->pool->mutex);
    assert(job->references > 0);
    job->references++;
    pthread_mutex_unlock(&job->pool->mutex);
    return job;
}

static void abandon(tg_job *job)
{
    atomic_store(&job->is_cancelled, true);
    if (job->ops->shared_name) {
        tg_job **link = &job->pool->shared;
        while (*link != job)
            link = &(*link)->next_shared;
        *link = job->next_shared;
    }
    if (!job->is_with_workers)
        enqueue(job);
}

void tg_job_release(tg_job *job)
{
    if (!job)
        return;
    tg_job_pool *pool = job->pool;
    pthread_mutex_lock(&pool->mutex);
    assert(job->references > 0);
    const bool is_last = --job->references == 0;
    if (is_last)
        abandon(job);
    pthread_mutex_unlock(&pool->mutex);
    if (is_last)
        pthread_cond_signal(&pool->work_queued);
}

tg_job_state tg_job_check(const tg_job *job)
{
    return atomic_load(&job->state);
}

tg_job_state tg_job_wait(tg_job *job)
{
    tg_job_pool *pool = job->pool;
    atomic_fetch_add(&pool->waiting_count, 1);
    pthread_mutex_lock(&pool->mutex);
    while (tg_job_check(job) == TG_JOB_UNFINISHED)
        pthread_cond_wait(&pool->job_finished, &pool->mutex);
    pthread_mutex_unlock(&pool->mutex);
    atomic_fetch_sub(&pool->waiting_count, 1);
    return tg_job_check(job);
}

double tg_job_progress(const tg_job *job)
{
    while (job->input && tg_job_check(job->input) == TG_JOB_UNFINISHED)
        job = job->input;
    return (double)atomic_load(&job->progress);
}

tg_job *tg_job_input(const tg_job *job)
{
    return job->input;
}

const void *tg_job_request(const tg_job *job)
{
    return job->request;
}

void *tg_job_result(const tg_job *job)
{
    assert(tg_job_check(job) == TG_JOB_DONE);
    return job->result;
}

const tg_error *tg_job_error(const tg_job *job)
{
    assert(tg_job_check(job) == TG_JOB_FAILED);
    return &job->error;
}

void *tg_job_take_result(tg_job *job)
{
    assert(!job->ops->shared_name);
    void *result = tg_job_result(job);
    job->result = NULL;
    return result;
}

/* Any address will do that is not NULL, for nothing reads or frees it. */
void *tg_job_empty_result(bool has_succeeded, tg_error *error)
{
    return has_succeeded ? error : NULL;
}
