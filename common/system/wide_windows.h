/* Between UTF-8 and the UTF-16 that Windows takes. False means that the text does not fit. */
#ifndef TG_SYSTEM_WIDE_WINDOWS_H
#define TG_SYSTEM_WIDE_WINDOWS_H

#include "base/error.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

typedef struct {
    wchar_t text[TG_PATH_BYTES];
} tg_wide;

static inline bool tg_widen(const char *text, tg_wide *wide)
{
    return MultiByteToWideChar(CP_UTF8, 0, text, -1, wide->text, TG_PATH_BYTES) > 0;
}

/* Into TG_PATH_BYTES. */
static inline bool tg_narrow(const wchar_t *wide, char *text)
{
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, TG_PATH_BYTES, NULL, NULL) > 0;
}

/* For the many calls that return the length of their result, or the room that it would need. */
static inline bool tg_has_filled(DWORD length)
{
    return length > 0 && length < TG_PATH_BYTES;
}

#endif
