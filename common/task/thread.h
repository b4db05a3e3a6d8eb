/* Threads for background work, which must not get in the way of the sound. */
#ifndef TG_TASK_THREAD_H
#define TG_TASK_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* The new thread is never a real-time one, even if the caller is. */
bool tg_thread_start(pthread_t *thread, void *(*run)(void *), void *context);

/* Where the system allows, the calling thread and those that it starts give way to the host's. */
void tg_thread_set_background(void);

int tg_core_count(void);

/* Seconds on a clock that is never set back. */
double tg_wall_clock_s(void);

#endif
