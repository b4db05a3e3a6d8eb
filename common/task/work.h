/* Slow work: spreading it over the cores, telling how far it is, and giving it up. */
#ifndef TG_TASK_WORK_H
#define TG_TASK_WORK_H

#include "base/error.h"

enum { TG_SPARE_A_CORE = -1 };

typedef struct {
    int threads; /* 0 for one per core, TG_SPARE_A_CORE for one fewer */
    /* Optional. Told the share done, on the calling thread; returns false to cancel. */
    bool (*progress)(void *context, double done);
    void *context;
} tg_work;

/* False, with the error set, if the caller has cancelled. */
bool tg_work_continues(const tg_work *work, double done, tg_error *error);

/* Calls body for each index below count, in no fixed order, and returns when all are done. */
void tg_work_each(const tg_work *work, int count, void (*body)(void *context, int index),
                  void *context);

#endif
