#include "system/wide_windows.h"
#include "tools/helper/limits.h"

#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <stdio.h>

enum { WATCH_MS = 20 };

int tg_take_output(void)
{
    const int output = _dup(_fileno(stdout));
    _setmode(output, _O_BINARY);
    freopen("NUL", "w", stdout);
    return output;
}

static LONG WINAPI end_at_once(EXCEPTION_POINTERS *exception)
{
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

void tg_crash_quietly(void)
{
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(end_at_once);
}

void tg_limit_memory(double bytes)
{
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {.BasicLimitInformation.LimitFlags =
                                                       JOB_OBJECT_LIMIT_PROCESS_MEMORY,
                                                   .ProcessMemoryLimit = (SIZE_T)bytes};
    HANDLE job = CreateJobObjectW(NULL, NULL);
    if (job &&
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof limits))
        AssignProcessToJobObject(job, GetCurrentProcess());
}

static double seconds_of(FILETIME time)
{
    return 1e-7 * (0x1p32 * time.dwHighDateTime + time.dwLowDateTime);
}

static double processor_time_s(void)
{
    FILETIME times[4] = {0};
    GetProcessTimes(GetCurrentProcess(), &times[0], &times[1], &times[2], &times[3]);
    return seconds_of(times[2]) + seconds_of(times[3]);
}

static _Atomic double deadline_s;

static DWORD WINAPI watch(void *unused)
{
    (void)unused;
    while (processor_time_s() < atomic_load(&deadline_s))
        Sleep(WATCH_MS);
    TerminateProcess(GetCurrentProcess(), 1);
    return 0;
}

/* A job's own limit of time is checked only every few seconds, so a thread watches instead. */
void tg_limit_time(double limit_s)
{
    static HANDLE watcher;
    atomic_store(&deadline_s, processor_time_s() + limit_s);
    if (!watcher)
        watcher = CreateThread(NULL, 0, watch, NULL, 0, NULL);
}
