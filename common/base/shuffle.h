/* Seeded random choices, for the order of a listening test. */
#ifndef TG_BASE_SHUFFLE_H
#define TG_BASE_SHUFFLE_H

#include <stdint.h>
#include <time.h>

/* Another each time. */
static inline uint32_t tg_fresh_seed(void)
{
    return (uint32_t)time(NULL) + (uint32_t)clock();
}

/* The low bits of a linear congruential generator have short periods, so it takes the high ones. */
static inline int tg_random_below(uint32_t *seed, int limit)
{
    *seed = *seed * 1664525U + 1013904223U;
    return (int)(((uint64_t)*seed * (uint64_t)limit) >> 32U);
}

/* The numbers from 0 to count - 1, by Fisher and Yates. */
static inline void tg_shuffle(uint32_t *seed, int count, int *order)
{
    for (int i = 0; i < count; i++) {
        const int place = tg_random_below(seed, i + 1);
        order[i] = i;
        order[i] = order[place];
        order[place] = i;
    }
}

#endif
