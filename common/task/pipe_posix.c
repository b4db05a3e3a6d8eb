#include "task/pipe.h"

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <unistd.h>

bool tg_pipe_open(int ends[2])
{
#ifdef __APPLE__
    if (pipe(ends) != 0)
        return false;
    fcntl(ends[TG_READING_END], F_SETFD, FD_CLOEXEC);
    fcntl(ends[TG_WRITING_END], F_SETFD, FD_CLOEXEC);
    fcntl(ends[TG_WRITING_END], F_SETNOSIGPIPE, 1);
    return true;
#else
    return pipe2(ends, O_CLOEXEC) == 0;
#endif
}

void tg_pipe_outlive_reader(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
}

int tg_pipe_wait(int descriptor, int longest_ms)
{
    return poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, longest_ms);
}
