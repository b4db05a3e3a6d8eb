/* A pool of worker threads and the jobs that run on it. A job's result lives for as long as anyone
 * holds a reference to the job. Any thread may call these, but not on the audio path. */
#ifndef TG_TASK_JOB_POOL_H
#define TG_TASK_JOB_POOL_H

#include "task/work.h"

#include <stddef.h>

typedef struct tg_job_pool tg_job_pool;
typedef struct tg_job tg_job;

typedef struct {
    /* Runs on a worker. Returns the result, or NULL with the error set. */
    void *(*run)(const void *request, const void *input, const tg_work *work, tg_error *error);
    void (*free_result)(void *result); /* optional */

    /* Jobs with one name, one input and the same bytes in their request are one job. It is a name
     * and not an address because each external is a binary of its own. NULL never shares. */
    const char *shared_name;

    /* It only makes memory. Such jobs have workers of their own, and never wait for a load. */
    bool is_brief;
} tg_job_ops;

typedef struct {
    const tg_job_ops *ops;
    const void *request; /* is copied */
    size_t request_bytes;
    tg_job *input; /* optional: this job runs on its result, or fails with its error */
} tg_job_spec;

typedef enum { TG_JOB_UNFINISHED, TG_JOB_DONE, TG_JOB_FAILED } tg_job_state;

/* NULL if there is no memory or no thread for it. */
tg_job_pool *tg_job_pool_new(void);

/* Waits for the workers. Every job must have been released, or be released by a posted call. */
void tg_job_pool_free(tg_job_pool *pool);

/* Has a worker call function(pointer), as for freeing what may be large. NULL is passed over. */
void tg_job_pool_post(tg_job_pool *pool, void (*function)(void *), void *pointer);

/* Returns a reference to the job, or NULL. */
tg_job *tg_job_start(tg_job_pool *pool, const tg_job_spec *spec, tg_error *error);
tg_job *tg_job_retain(tg_job *job);

/* The last release cancels the work or has the result freed, and waits for neither. Both of these
 * pass over NULL. */
void tg_job_release(tg_job *job);

tg_job_state tg_job_check(const tg_job *job);
tg_job_state tg_job_wait(tg_job *job);

/* From 0 to 1, of whichever job in the chain of inputs is running. */
double tg_job_progress(const tg_job *job);

tg_job *tg_job_input(const tg_job *job);
const void *tg_job_request(const tg_job *job);

/* Once it has finished. The result of a shared job must not be changed. */
void *tg_job_result(const tg_job *job);
const tg_error *tg_job_error(const tg_job *job);

/* Of a job that is not shared. The result is then the caller's to free. */
void *tg_job_take_result(tg_job *job);

/* What `run` returns if it makes nothing but a file. */
void *tg_job_empty_result(bool has_succeeded, tg_error *error);

#endif
