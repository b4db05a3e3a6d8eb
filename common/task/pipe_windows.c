#include "system/wide_windows.h"
#include "task/pipe.h"

#include <fcntl.h>
#include <io.h>

/* The reader may sleep for a tick of 16 ms whenever the pipe is empty, so much must fit in. */
enum { BUFFER_BYTES = 4 << 20 };

bool tg_pipe_open(int ends[2])
{
    return _pipe(ends, BUFFER_BYTES, _O_BINARY | _O_NOINHERIT) == 0;
}

/* Windows has no signal for that. */
void tg_pipe_outlive_reader(void)
{
}

/* An anonymous pipe cannot be waited for. */
int tg_pipe_wait(int descriptor, int longest_ms)
{
    HANDLE pipe = (HANDLE)_get_osfhandle(descriptor); /* NOLINT(performance-no-int-to-ptr) */
    const ULONGLONG end_ms = GetTickCount64() + (ULONGLONG)longest_ms;
    DWORD waiting_bytes = 0;
    while (PeekNamedPipe(pipe, NULL, 0, NULL, &waiting_bytes, NULL) && waiting_bytes == 0) {
        if (GetTickCount64() >= end_ms)
            return 0;
        Sleep(1);
    }
    return 1;
}
