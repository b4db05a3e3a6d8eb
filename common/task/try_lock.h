/* A lock that the audio side only ever tries, and so never waits for. The control side spins on it,
 * which suits sections of a few microseconds. */
#ifndef TG_TASK_TRY_LOCK_H
#define TG_TASK_TRY_LOCK_H

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool is_taken;
} tg_try_lock;

static inline bool tg_try_acquire(tg_try_lock *lock)
{
    return !atomic_exchange_explicit(&lock->is_taken, true, memory_order_acquire);
}

static inline void tg_spin_acquire(tg_try_lock *lock)
{
    while (!tg_try_acquire(lock))
        sched_yield();
}

static inline void tg_lock_release(tg_try_lock *lock)
{
    atomic_store_explicit(&lock->is_taken, false, memory_order_release);
}

#endif
