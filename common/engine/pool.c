#include "engine/pool.h"

#include "base/memory.h"

tragus_pool *tragus_pool_new(void)
{
    tragus_pool *pool = TG_NEW(tragus_pool, 1);
    if (pool)
        pool->jobs = tg_job_pool_new();
    if (pool && pool->jobs)
        return pool;
    tg_free(pool);
    return NULL;
}

void tragus_pool_free(tragus_pool *pool)
{
    if (pool)
        tg_job_pool_free(pool->jobs);
    tg_free(pool);
}
