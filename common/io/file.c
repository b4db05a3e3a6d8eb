#include "io/file.h"

#include "base/memory.h"
#include "system/disk.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

static bool is_folder_or_device(const char *path)
{
    const tg_disk_entry entry = tg_disk_look_up(path);
    return entry.exists && !entry.is_regular;
}

FILE *tg_file_open(const char *path, tg_error *error)
{
    if (is_folder_or_device(path))
        return TG_FAIL_NULL(error, "is a folder or a device; name a file");
    FILE *stream = tg_disk_open(path, "rb");
    if (!stream)
        tg_error_set(error, "cannot be opened (%s); check the name and the folder",
                     strerror(errno));
    return stream;
}

static char *read_stream(FILE *stream, size_t limit_bytes, size_t *size_bytes, tg_error *error)
{
    const off_t end = fseeko(stream, 0, SEEK_END) == 0 ? ftello(stream) : -1;
    rewind(stream);
    if ((uint64_t)end > limit_bytes)
        return TG_FAIL_NULL(
            error,
            "is larger than the %d MB that such a file can be; check that it is the right one",
            (int)(limit_bytes >> 20));
    *size_bytes = (size_t)end;
    char *bytes = TG_NEW(char, *size_bytes + 1);
    if (!bytes)
        return TG_NO_MEMORY(error);
    if (fread(bytes, 1, *size_bytes, stream) == *size_bytes)
        return bytes;
    tg_error_set(error, "cannot be read to its end; check the disk, or copy the file again");
    tg_free(bytes);
    return NULL;
}

char *tg_file_read(const char *path, size_t limit_bytes, size_t *size_bytes, tg_error *error)
{
    FILE *stream = tg_file_open(path, error);
    if (!stream)
        return NULL;
    char *bytes = read_stream(stream, limit_bytes, size_bytes, error);
    fclose(stream);
    return bytes;
}

bool tg_file_exists(const char *path)
{
    return tg_disk_look_up(path).is_regular;
}

double tg_file_bytes(const char *path)
{
    return (double)tg_disk_look_up(path).size_bytes;
}

bool tg_file_starts_with(const char *path, const char *signature)
{
    tg_error ignored;
    FILE *stream = tg_file_open(path, &ignored);
    if (!stream)
        return false;
    while (*signature && fgetc(stream) == (unsigned char)*signature)
        signature++;
    fclose(stream);
    return !*signature;
}

tg_file_stamp tg_file_stamp_of(const char *path)
{
    tg_file_stamp stamp = {""};
    const tg_disk_entry entry = tg_disk_look_up(path);
    if (entry.exists)
        snprintf(stamp.text, sizeof stamp.text, "%" PRIu64 " %" PRIu64 " %" PRIu64, entry.modified,
                 entry.size_bytes, entry.identity);
    return stamp;
}

const char *tg_file_name(const char *path)
{
    const char *name = path;
    for (const char *c = path; *c; c++) {
        if (*c == '/' || *c == '\\')
            name = c + 1;
    }
    return name;
}

bool tg_file_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(tg_file_name(path), '.');
    return dot && strcasecmp(dot, extension) == 0;
}

static bool fail_to_write(tg_error *error)
{
    return TG_FAIL_AS(error, TG_ERROR_CANNOT_WRITE,
                      "cannot be written (%s); check the folder and the free space",
                      strerror(errno));
}

bool tg_output_begin(tg_output *output, const char *path, tg_error *error)
{
    if (is_folder_or_device(path))
        return TG_FAIL_AS(error, TG_ERROR_CANNOT_WRITE, "is a folder or a device; name a file");
    if (snprintf(output->path, sizeof output->path, "%s", path) >= (int)sizeof output->path)
        return TG_FAIL_AS(error, TG_ERROR_CANNOT_WRITE,
                          "the path is too long; choose a shorter one");
    /* The address tells two threads of one process apart. */
    snprintf(output->draft_path, sizeof output->draft_path, "%s.%ld-%p.part", path, (long)getpid(),
             (void *)output);
    output->stream = tg_disk_open(output->draft_path, "wb");
    return output->stream || fail_to_write(error);
}

static bool commit(tg_output *output, bool syncs, tg_error *error)
{
    const bool written = fflush(output->stream) == 0 && !ferror(output->stream) &&
                         (!syncs || tg_disk_sync(output->stream));
    if (fclose(output->stream) == 0 && written && tg_disk_rename(output->draft_path, output->path))
        return true;
    fail_to_write(error);
    tg_disk_remove(output->draft_path);
    return false;
}

bool tg_output_commit(tg_output *output, tg_error *error)
{
    return commit(output, true, error);
}

bool tg_output_commit_unsynced(tg_output *output, tg_error *error)
{
    return commit(output, false, error);
}

void tg_file_sync(const char *path)
{
    FILE *stream = tg_disk_open(path, "r+b");
    if (!stream)
        return;
    tg_disk_sync(stream);
    fclose(stream);
}

bool tg_are_one_file(const char *path, const char *other)
{
    const tg_file_stamp stamp = tg_file_stamp_of(path);
    return other && *stamp.text && strcmp(stamp.text, tg_file_stamp_of(other).text) == 0;
}

bool tg_output_is_possible(const char *path, char *const *inputs, int input_count, tg_error *error)
{
    for (int i = 0; i < input_count; i++) {
        if (tg_are_one_file(path, inputs[i]))
            return TG_FAIL(error, "%s: is an input and would be lost; write to another file", path);
    }
    tg_output output;
    if (!tg_output_begin(&output, path, error)) {
        tg_error_prefix(error, "%s", path);
        return false;
    }
    tg_output_abandon(&output);
    return true;
}

void tg_output_abandon(tg_output *output)
{
    fclose(output->stream);
    tg_disk_remove(output->draft_path);
}

void tg_file_make_folders(const char *path)
{
    char folder[TG_PATH_BYTES];
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/')) {
        snprintf(folder, sizeof folder, "%.*s", (int)(slash - path), path);
        tg_disk_make_folder(folder);
    }
}
