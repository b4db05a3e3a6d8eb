#include "base/memory.h"
#include "system/wide_windows.h"
#include "task/child.h"

#include <io.h>
#include <string.h>

enum { LINE_BYTES = 4 * TG_PATH_BYTES, DYING_MS = 5000 };

/* Each word stands in quotes. No file's path holds one, or ends in a backslash that would escape
 * one. */
static bool join_words(char *const *words, wchar_t line[LINE_BYTES])
{
    char text[LINE_BYTES] = "";
    int length = 0;
    for (; *words; words++) {
        if (!**words || strchr(*words, '"') || (*words)[strlen(*words) - 1] == '\\')
            return false;
        length += snprintf(text + length, (size_t)(LINE_BYTES - length), "\"%s\" ", *words);
        if (length >= LINE_BYTES)
            return false;
    }
    return MultiByteToWideChar(CP_UTF8, 0, text, -1, line, LINE_BYTES) > 0;
}

/* The child inherits its output alone, and none of the host's files, sockets and devices. */
static bool spawn(void **handle, const tg_wide *program, wchar_t *line, HANDLE output)
{
    SIZE_T list_bytes = 0;
    InitializeProcThreadAttributeList(NULL, 1, 0, &list_bytes);
    STARTUPINFOEXW start = {{.cb = sizeof start,
                             .dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK,
                             .hStdOutput = output},
                            tg_allocate(1, list_bytes)};
    PROCESS_INFORMATION child = {0};
    bool ok = start.lpAttributeList &&
              InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &list_bytes);
    if (ok) {
        ok = SetHandleInformation(output, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) &&
             UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST,
                                       &output, sizeof output, NULL, NULL) &&
             CreateProcessW(program->text, line, NULL, NULL, TRUE,
                            EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS |
                                BELOW_NORMAL_PRIORITY_CLASS,
                            NULL, NULL, &start.StartupInfo, &child);
        DeleteProcThreadAttributeList(start.lpAttributeList);
    }
    tg_free(start.lpAttributeList);
    if (ok)
        CloseHandle(child.hThread);
    *handle = child.hProcess;
    return ok;
}

bool tg_child_spawn(tg_child *child, char *const *words, int output)
{
    tg_wide program;
    wchar_t line[LINE_BYTES];
    HANDLE pipe = (HANDLE)_get_osfhandle(output); /* NOLINT(performance-no-int-to-ptr) */
    return tg_widen(words[0], &program) && join_words(words, line) &&
           spawn(child, &program, line, pipe);
}

/* Its file stays locked until it has gone. */
void tg_child_end(tg_child child)
{
    TerminateProcess(child, 1);
    WaitForSingleObject(child, DYING_MS);
    CloseHandle(child);
}
