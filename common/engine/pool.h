/* What is behind a tragus_pool, for objects that run jobs without a scene. */
#ifndef TG_ENGINE_POOL_H
#define TG_ENGINE_POOL_H

#include "task/job_pool.h"
#include "tragus.h"

struct tragus_pool {
    tg_job_pool *jobs;
};

#endif
