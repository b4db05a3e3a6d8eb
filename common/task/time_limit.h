/* A time limit on a library's function that may never return. */
#ifndef TG_TASK_TIME_LIMIT_H
#define TG_TASK_TIME_LIMIT_H

#include <stddef.h>

typedef struct {
    void (*call)(void *data);
    void (*discard)(void *data); /* of a call that returns after it has been given up */
    double limit_s;
} tg_limited;

typedef enum { TG_RETURNED, TG_GIVEN_UP, TG_NOT_STARTED } tg_limit_outcome;

/* Makes the call on a thread of its own, with a copy of the data, which comes back if it returns in
 * time. Otherwise the thread is cancelled at its next reading of a file, and what it has allocated
 * is lost. */
tg_limit_outcome tg_call_with_limit(const tg_limited *how, void *data, size_t size_bytes);

#endif
