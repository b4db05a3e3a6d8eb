#include "system/disk.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __APPLE__
#define st_mtim st_mtimespec
#endif

tg_disk_entry tg_disk_look_up(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return (tg_disk_entry){0};
    return (tg_disk_entry){true, S_ISREG(status.st_mode), (uint64_t)status.st_size,
                           (uint64_t)status.st_mtim.tv_sec * 1000000000U +
                               (uint64_t)status.st_mtim.tv_nsec,
                           status.st_ino};
}

FILE *tg_disk_open(const char *path, const char *mode)
{
    return fopen(path, mode);
}

int tg_disk_duplicate(FILE *stream)
{
    return fcntl(fileno(stream), F_DUPFD_CLOEXEC, 0);
}

bool tg_disk_sync(FILE *stream)
{
    return fsync(fileno(stream)) == 0;
}

bool tg_disk_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool tg_disk_remove(const char *path)
{
    return unlink(path) == 0;
}

bool tg_disk_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

void tg_disk_use_slashes(char *path) /* NOLINT(readability-non-const-parameter) */
{
    (void)path;
}

bool tg_disk_real_path(const char *path, char *real)
{
    char *whole = realpath(path, NULL);
    if (!whole)
        return false;
    const bool fits = snprintf(real, TG_PATH_BYTES, "%s", whole) < TG_PATH_BYTES;
    free(whole);
    if (!fits)
        errno = ENAMETOOLONG;
    return fits;
}

bool tg_disk_native_path(const char *path, char *native)
{
    return tg_disk_real_path(path, native);
}
