/* Why a call failed, in words for the user: the cause, then the remedy. */
#ifndef TG_BASE_ERROR_H
#define TG_BASE_ERROR_H

#include <stdbool.h>
#include <stdio.h>

/* On Windows, `printf` would stand for Microsoft's, which is not the one that is linked. */
#ifdef __MINGW32__
#define TG_PRINTF(format_at, rest_at)                                                              \
    __attribute__((format(__MINGW_PRINTF_FORMAT, format_at, rest_at)))
#else
#define TG_PRINTF(format_at, rest_at) __attribute__((format(printf, format_at, rest_at)))
#endif

enum { TG_ERROR_BYTES = 1024, TG_PATH_BYTES = 1024 };

/* For programs, which cannot read the words. */
typedef enum {
    TG_ERROR_BAD_FILE,
    TG_ERROR_BAD_VALUE,
    TG_ERROR_WRONG_STATE,
    TG_ERROR_NOT_FOUND,
    TG_ERROR_CANNOT_WRITE,
    TG_ERROR_NO_MEMORY,
    TG_ERROR_BUSY,
    TG_ERROR_NO_SOURCE,
} tg_error_kind;

typedef struct {
    char text[TG_ERROR_BYTES];
    tg_error_kind kind;
} tg_error;

/* The kind is TG_ERROR_BAD_FILE, since most of what can fail is a reader. */
void tg_error_set(tg_error *error, const char *format, ...) TG_PRINTF(2, 3);

/* Puts "context: " before the text, to say which file or line it is about. */
void tg_error_prefix(tg_error *error, const char *format, ...) TG_PRINTF(2, 3);

/* Sets the error and is false, so that a function can end with `return TG_FAIL(...)`. */
#define TG_FAIL(error, ...) (tg_error_set(error, __VA_ARGS__), false)
#define TG_FAIL_AS(error, its_kind, ...)                                                           \
    (tg_error_set(error, __VA_ARGS__), (error)->kind = (its_kind), false)
#define TG_FAIL_MEMORY(error)                                                                      \
    TG_FAIL_AS(error, TG_ERROR_NO_MEMORY, "out of memory; close something or ask for less")

/* The same for a function that returns a pointer. */
#define TG_FAIL_NULL(error, ...) (tg_error_set(error, __VA_ARGS__), NULL)
#define TG_NO_MEMORY(error) ((void)TG_FAIL_MEMORY(error), NULL)

/* Replaces control characters, so that words from a file stay on one line wherever they go. */
void tg_make_printable(char *text);

#endif
