/* Who may touch an object's audio state. The audio side only ever tries the gate, and plays silence
 * if it is shut; the control side shuts it for the rare changes of structure. */
#ifndef TG_TASK_TRY_LOCK_H
#define TG_TASK_TRY_LOCK_H

#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    atomic_bool is_taken;
} tg_gate;

static inline bool tg_gate_try(tg_gate *gate)
{
    return !atomic_exchange_explicit(&gate->is_taken, true, memory_order_acquire);
}

static inline void tg_gate_enter(tg_gate *gate)
{
    while (!tg_gate_try(gate))
        sched_yield();
}

static inline void tg_gate_leave(tg_gate *gate)
{
    atomic_store_explicit(&gate->is_taken, false, memory_order_release);
}

#endif
