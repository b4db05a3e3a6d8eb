#include "system/disk.h"
#include "system/program.h"
#include "system/wide_windows.h"

#include <stdlib.h>
#include <string.h>

bool tg_environment_get(const char *name, char *value)
{
    tg_wide wide_name;
    tg_wide wide_value;
    return tg_widen(name, &wide_name) &&
           tg_has_filled(GetEnvironmentVariableW(wide_name.text, wide_value.text, TG_PATH_BYTES)) &&
           tg_narrow(wide_value.text, value);
}

void tg_environment_set(const char *name, const char *value)
{
    tg_wide wide[2];
    if (tg_widen(name, &wide[0]) && tg_widen(value, &wide[1]))
        _wputenv_s(wide[0].text, wide[1].text);
}

bool tg_own_folder(char *folder)
{
    static const wchar_t marker = 0;
    HMODULE module = NULL;
    tg_wide wide;
    char path[TG_PATH_BYTES];
    if (!GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS |
                                GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                            &marker, &module) ||
        !tg_has_filled(GetModuleFileNameW(module, wide.text, TG_PATH_BYTES)) ||
        !tg_narrow(wide.text, path) || !tg_disk_real_path(path, folder))
        return false;
    strrchr(folder, '/')[1] = '\0';
    return true;
}

static void (*exit_function)(void);

static void call_if_threads_run(void)
{
    BOOLEAN(WINAPI * is_shutting_down)(void) = NULL;
    if (!tg_library_bind(GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress",
                         &is_shutting_down) ||
        !is_shutting_down())
        exit_function();
}

static bool add_to_exit_of(const wchar_t *c_library, const char *name)
{
    HMODULE module = GetModuleHandleW(c_library);
    int (*add)(void (*)(void)) = NULL;
    return module && tg_library_bind(module, name, &add) && add(call_if_threads_run) == 0;
}

/* A DLL's own atexit is for its unloading, when Windows has killed the other threads. So this goes
 * to the host's C library, which may be either of two. That cannot be undone, so the DLL must stay
 * loaded. */
bool tg_call_at_exit(void (*function)(void))
{
    const DWORD flags = GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS;
    if (!GetModuleHandleExW(flags, (const wchar_t *)(const void *)&exit_function, &(HMODULE){0}))
        return false;
    exit_function = function;
    const bool has_old = add_to_exit_of(L"msvcrt.dll", "atexit");
    return add_to_exit_of(L"ucrtbase.dll", "_crt_atexit") || has_old;
}

/* A library that is given by its path finds those that it needs in its own folder. */
void *tg_library_load(const char *name)
{
    tg_wide wide;
    tg_wide full;
    if (!tg_widen(name, &wide))
        return NULL;
    if (!strpbrk(name, "/\\"))
        return LoadLibraryW(wide.text);
    return tg_has_filled(GetFullPathNameW(wide.text, TG_PATH_BYTES, full.text, NULL))
               ? LoadLibraryExW(full.text, NULL, LOAD_WITH_ALTERED_SEARCH_PATH)
               : NULL;
}

bool tg_library_bind(void *library, const char *name, void *function_pointer)
{
    const FARPROC address = GetProcAddress(library, name);
    memcpy(function_pointer, &address, sizeof address);
    return address != NULL;
}
