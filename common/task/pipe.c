#include "task/pipe.h"

#include <errno.h>
#include <unistd.h>

enum { POLL_MS = 20, LARGEST_PIECE_BYTES = 1 << 20 };

/* Windows counts in 32 bits. */
static unsigned piece_of(size_t size_bytes)
{
    return size_bytes < LARGEST_PIECE_BYTES ? (unsigned)size_bytes : LARGEST_PIECE_BYTES;
}

bool tg_pipe_write(int descriptor, const void *bytes, size_t size_bytes)
{
    for (size_t done = 0; done < size_bytes;) {
        const ssize_t written =
            write(descriptor, (const char *)bytes + done, piece_of(size_bytes - done));
        if (written < 0 && errno != EINTR)
            return false;
        done += written > 0 ? (size_t)written : 0;
    }
    return true;
}

/* Time is counted in short waits, so that a machine that sleeps loses only one of them. */
tg_pipe_status tg_pipe_read(int descriptor, void *bytes, size_t size_bytes, double timeout_s,
                            const tg_work *work)
{
    double waited_s = 0.0;
    for (size_t done = 0; done < size_bytes;) {
        tg_error ignored;
        if (!tg_work_continues(work, 0.0, &ignored))
            return TG_PIPE_CANCELLED;
        const int ready = tg_pipe_wait(descriptor, POLL_MS);
        waited_s = ready > 0 ? 0.0 : waited_s + (ready == 0 ? 1e-3 * POLL_MS : 0.0);
        if (waited_s > timeout_s)
            return TG_PIPE_TIMED_OUT;
        const ssize_t count =
            ready > 0 ? read(descriptor, (char *)bytes + done, piece_of(size_bytes - done)) : ready;
        if (count < 0 ? errno != EINTR : ready > 0 && count == 0)
            return TG_PIPE_ENDED;
        done += count > 0 ? (size_t)count : 0;
    }
    return TG_PIPE_READ;
}
