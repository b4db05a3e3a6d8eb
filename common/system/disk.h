/* The system's calls on files. Paths are UTF-8 on every system, and results have TG_PATH_BYTES. A
 * call that fails sets errno. */
#ifndef TG_SYSTEM_DISK_H
#define TG_SYSTEM_DISK_H

#include "base/error.h"

#include <stdint.h>
#include <stdio.h>

typedef struct {
    bool exists;
    bool is_regular; /* not a folder or a device */
    uint64_t size_bytes;
    uint64_t modified; /* in the system's own units */
    uint64_t identity; /* tells it from the other files on its disk */
} tg_disk_entry;

tg_disk_entry tg_disk_look_up(const char *path);

/* As fopen, with the mode "rb", "wb" or "r+b". The file may be replaced or removed meanwhile. */
FILE *tg_disk_open(const char *path, const char *mode);

/* A second descriptor of the stream's file, or -1. */
int tg_disk_duplicate(FILE *stream);

/* Waits until what has been flushed is on the disk. */
bool tg_disk_sync(FILE *stream);

/* Over a file that may be there. It takes one step, but two on Windows if that file is open. */
bool tg_disk_rename(const char *from, const char *to);

/* A signal handler may call this. */
bool tg_disk_remove(const char *path);

bool tg_disk_make_folder(const char *path);

/* Where a backslash parts folders too, it becomes a slash, which is all that Pd understands. */
void tg_disk_use_slashes(char *path);

/* The absolute path of something that exists, with forward slashes. */
bool tg_disk_real_path(const char *path, char *real);

/* The same as a library's own fopen takes it, which on Windows is not UTF-8. */
bool tg_disk_native_path(const char *path, char *native);

#endif
