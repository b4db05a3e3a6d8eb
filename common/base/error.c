#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void tg_make_printable(char *text)
{
    for (char *c = text; *c; c++) {
        if ((unsigned char)*c < ' ' || *c == '\x7f')
            *c = ' ';
    }
}

void tg_error_set(tg_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->text, sizeof error->text, format, arguments);
    va_end(arguments);
    tg_make_printable(error->text);
    error->kind = TG_ERROR_BAD_FILE;
}

void tg_error_prefix(tg_error *error, const char *format, ...)
{
    const tg_error cause = *error;
    char context[TG_ERROR_BYTES / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(context, sizeof context, format, arguments);
    va_end(arguments);
    tg_error_set(error, "%s: %s", context, cause.text);
    error->kind = cause.kind;
}
