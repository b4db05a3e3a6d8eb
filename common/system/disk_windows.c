#include "system/disk.h"
#include "system/wide_windows.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <stdatomic.h>
#include <string.h>
#include <wchar.h>

enum { LONGEST_PLAIN_PATH = MAX_PATH - 13 }; /* of a folder, which is the stricter limit */

#define SHARE_ALL (FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE)

static bool fail_with(int number)
{
    errno = number;
    return false;
}

static bool fail_as_windows_says(void)
{
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        return fail_with(ENOENT);
    case ERROR_DISK_FULL:
        return fail_with(ENOSPC);
    default:
        return fail_with(EACCES);
    }
}

static bool make_full(const char *path, tg_wide *full)
{
    tg_wide given;
    if (!*path)
        return fail_with(ENOENT);
    return (tg_widen(path, &given) &&
            tg_has_filled(GetFullPathNameW(given.text, TG_PATH_BYTES, full->text, NULL))) ||
           fail_with(ENAMETOOLONG);
}

/* A long path needs a prefix, behind which Windows no longer resolves dots and forward slashes. */
static bool convert(const char *path, tg_wide *wide)
{
    if (!make_full(path, wide))
        return false;
    if (wcslen(wide->text) <= LONGEST_PLAIN_PATH || wcsncmp(wide->text, L"\\\\?\\", 4) == 0)
        return true;
    const tg_wide full = *wide;
    const bool is_share = full.text[1] == L'\\';
    const wchar_t *prefix = is_share ? L"\\\\?\\UNC" : L"\\\\?\\";
    if (wcslen(prefix) + wcslen(full.text) >= TG_PATH_BYTES)
        return fail_with(ENAMETOOLONG);
    wcscat(wcscpy(wide->text, prefix), full.text + is_share);
    return true;
}

static uint64_t joined(DWORD high, DWORD low)
{
    return (uint64_t)high << 32U | low;
}

/* stat gives no identity here, and only whole seconds. */
tg_disk_entry tg_disk_look_up(const char *path)
{
    tg_wide wide;
    if (!convert(path, &wide))
        return (tg_disk_entry){0};
    HANDLE file =
        CreateFileW(wide.text, 0, SHARE_ALL, NULL, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS, NULL);
    if (file == INVALID_HANDLE_VALUE)
        return (tg_disk_entry){0};
    BY_HANDLE_FILE_INFORMATION info = {0};
    const bool is_on_disk =
        GetFileType(file) == FILE_TYPE_DISK && GetFileInformationByHandle(file, &info);
    CloseHandle(file);
    return (tg_disk_entry){
        true, is_on_disk && !(info.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY),
        joined(info.nFileSizeHigh, info.nFileSizeLow),
        joined(info.ftLastWriteTime.dwHighDateTime, info.ftLastWriteTime.dwLowDateTime),
        joined(info.nFileIndexHigh, info.nFileIndexLow)};
}

/* A file that fopen has opened cannot be renamed or removed, and children would inherit it. */
FILE *tg_disk_open(const char *path, const char *mode)
{
    tg_wide wide;
    if (!convert(path, &wide))
        return NULL;
    const bool only_reads = strcmp(mode, "rb") == 0;
    HANDLE file = CreateFileW(wide.text, only_reads ? GENERIC_READ : GENERIC_READ | GENERIC_WRITE,
                              SHARE_ALL, NULL, *mode == 'w' ? CREATE_ALWAYS : OPEN_EXISTING,
                              FILE_ATTRIBUTE_NORMAL, NULL);
    if (file == INVALID_HANDLE_VALUE) {
        fail_as_windows_says();
        return NULL;
    }
    const int descriptor =
        _open_osfhandle((intptr_t)file, _O_NOINHERIT | (only_reads ? _O_RDONLY : _O_RDWR));
    FILE *stream = descriptor >= 0 ? _fdopen(descriptor, mode) : NULL;
    if (descriptor < 0)
        CloseHandle(file);
    else if (!stream)
        _close(descriptor);
    return stream;
}

int tg_disk_duplicate(FILE *stream)
{
    return _dup(_fileno(stream));
}

bool tg_disk_sync(FILE *stream)
{
    return _commit(_fileno(stream)) == 0;
}

/* A file that is open cannot be replaced, but it can be moved aside and removed. */
static bool replace_open_file(const char *from_path, const tg_wide *from, const tg_wide *to)
{
    static atomic_uint serial; /* a removed file keeps its name until it is closed */
    char name[TG_PATH_BYTES];
    tg_wide aside;
    if (snprintf(name, sizeof name, "%s.%u", from_path, atomic_fetch_add(&serial, 1)) >=
            (int)sizeof name ||
        !convert(name, &aside))
        return fail_with(ENAMETOOLONG);
    if (GetFileAttributesW(to->text) & (FILE_ATTRIBUTE_READONLY | FILE_ATTRIBUTE_DIRECTORY))
        return fail_with(EACCES);
    if (!MoveFileW(to->text, aside.text))
        return fail_as_windows_says();
    if (MoveFileW(from->text, to->text)) {
        DeleteFileW(aside.text);
        return true;
    }
    fail_as_windows_says();
    MoveFileW(aside.text, to->text);
    return false;
}

bool tg_disk_rename(const char *from, const char *to)
{
    tg_wide wide[2];
    return convert(from, &wide[0]) && convert(to, &wide[1]) &&
           (MoveFileExW(wide[0].text, wide[1].text, MOVEFILE_REPLACE_EXISTING) ||
            replace_open_file(from, &wide[0], &wide[1]));
}

bool tg_disk_remove(const char *path)
{
    tg_wide wide;
    return convert(path, &wide) && (DeleteFileW(wide.text) || fail_as_windows_says());
}

bool tg_disk_make_folder(const char *path)
{
    tg_wide wide;
    return convert(path, &wide) && (CreateDirectoryW(wide.text, NULL) || fail_as_windows_says());
}

void tg_disk_use_slashes(char *path)
{
    for (char *slash = strchr(path, '\\'); slash; slash = strchr(slash, '\\'))
        *slash = '/';
}

bool tg_disk_real_path(const char *path, char *real)
{
    tg_wide full;
    if (!tg_disk_look_up(path).exists)
        return fail_with(ENOENT);
    if (!make_full(path, &full) || !tg_narrow(full.text, real))
        return fail_with(ENAMETOOLONG);
    tg_disk_use_slashes(real);
    return true;
}

static bool fits_code_page(const tg_wide *wide, char *native)
{
    if (GetACP() == CP_UTF8)
        return tg_narrow(wide->text, native);
    BOOL has_lost = FALSE;
    return WideCharToMultiByte(CP_ACP, WC_NO_BEST_FIT_CHARS, wide->text, -1, native, TG_PATH_BYTES,
                               NULL, &has_lost) > 0 &&
           !has_lost;
}

/* Our programs' manifest makes the code page UTF-8, from Windows 10 on. In a host, a name that the
 * code page lacks may still have a short form. */
bool tg_disk_native_path(const char *path, char *native)
{
    tg_wide wide;
    tg_wide brief;
    return convert(path, &wide) &&
           (fits_code_page(&wide, native) ||
            (tg_has_filled(GetShortPathNameW(wide.text, brief.text, TG_PATH_BYTES)) &&
             fits_code_page(&brief, native)) ||
            fail_with(EILSEQ));
}
