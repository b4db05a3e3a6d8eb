#include "tools/helper/limits.h"

#include <math.h>
#include <stddef.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

enum { MOST_INHERITED_DESCRIPTORS = 1024 };

int tg_take_output(void)
{
    for (int descriptor = STDERR_FILENO + 1; descriptor < MOST_INHERITED_DESCRIPTORS; descriptor++)
        close(descriptor);
    const int output = dup(STDOUT_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    return output;
}

void tg_crash_quietly(void)
{
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
}

void tg_limit_memory(double bytes)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_DATA, &limit) != 0 || bytes >= (double)limit.rlim_cur)
        return;
    limit.rlim_cur = (rlim_t)bytes;
    /* A sanitizer has already mapped far more than this. */
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
    setrlimit(RLIMIT_DATA, &limit);
#endif
}

/* SIGPROF ends the process. */
void tg_limit_time(double limit_s)
{
    const struct timeval limit = {(time_t)limit_s, (suseconds_t)(1e6 * fmod(limit_s, 1.0))};
    setitimer(ITIMER_PROF, &(struct itimerval){.it_value = limit}, NULL);
}
