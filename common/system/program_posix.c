#include "system/disk.h"
#include "system/program.h"

#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

bool tg_environment_get(const char *name, char *value)
{
    const char *found = getenv(name);
    return found && *found && snprintf(value, TG_PATH_BYTES, "%s", found) < TG_PATH_BYTES;
}

void tg_environment_set(const char *name, const char *value)
{
    setenv(name, value, 1);
}

bool tg_own_folder(char *folder)
{
    static const char marker = 0;
    Dl_info info;
    const char *path = dladdr(&marker, &info) ? info.dli_fname : NULL;
#ifdef __linux__
    /* For a program, dladdr gives only the name that it was called by. */
    if (!path || strcmp(path, program_invocation_name) == 0)
        path = "/proc/self/exe";
#endif
    if (!path || !tg_disk_real_path(path, folder))
        return false;
    strrchr(folder, '/')[1] = '\0';
    return true;
}

bool tg_call_at_exit(void (*function)(void))
{
    return atexit(function) == 0;
}

void *tg_library_load(const char *name)
{
    return dlopen(name, RTLD_LAZY | RTLD_LOCAL);
}

/* ISO C has no cast from dlsym's result to a pointer to a function. */
bool tg_library_bind(void *library, const char *name, void *function_pointer)
{
    void *address = dlsym(library, name);
    memcpy(function_pointer, &address, sizeof address);
    return address != NULL;
}
