/* Passing something to the audio thread and getting its predecessor back, without a lock, so that
 * both are made and freed elsewhere. */
#ifndef TG_TASK_HANDOVER_H
#define TG_TASK_HANDOVER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    _Atomic(void *) offered;
    _Atomic(void *) retired;
} tg_handover;

/* Control side. Returns an earlier offer that was never taken, for the caller to free. */
static inline void *tg_handover_offer(tg_handover *handover, void *next)
{
    return atomic_exchange(&handover->offered, next);
}

/* Control side. What the audio thread has finished with, or NULL. */
static inline void *tg_handover_collect(tg_handover *handover)
{
    return atomic_load(&handover->retired) ? atomic_exchange(&handover->retired, NULL) : NULL;
}

static inline bool tg_handover_is_offering(tg_handover *handover)
{
    return atomic_load(&handover->offered) != NULL;
}

/* Audio side. */
static inline bool tg_handover_can_retire(tg_handover *handover)
{
    return atomic_load(&handover->retired) == NULL;
}

/* Audio side. Gives nothing until there is room to retire what it replaces. */
static inline void *tg_handover_take(tg_handover *handover)
{
    if (!tg_handover_is_offering(handover) || !tg_handover_can_retire(handover))
        return NULL;
    return atomic_exchange(&handover->offered, NULL);
}

/* Audio side, once after each take. */
static inline void tg_handover_retire(tg_handover *handover, void *old)
{
    atomic_store(&handover->retired, old);
}

#endif
