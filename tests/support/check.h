/* cmocka, and assertions that say what they measured. */
#ifndef TG_TESTS_SUPPORT_CHECK_H
#define TG_TESTS_SUPPORT_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/error.h"
#include "base/maths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

#define RUN_TESTS(...)                                                                             \
    int main(void)                                                                                 \
    {                                                                                              \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        setvbuf(stdout, NULL, _IOLBF, 0);                                                          \
        return cmocka_run_group_tests_name(__FILE__, tests, NULL, remove_scratch);                 \
    }
#define T(name) cmocka_unit_test(name)

/* NaN fails every one of these. */
#define assert_between(value, low, high)                                                           \
    check_between(#value, (double)(value), (double)(low), (double)(high), __FILE__, __LINE__)
#define assert_at_most(value, limit) assert_between(value, -INFINITY, limit)
#define assert_at_least(value, limit) assert_between(value, limit, INFINITY)
#define assert_near(value, expected, tolerance)                                                    \
    check_near(#value, (double)(value), (double)(expected), (double)(tolerance), __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

/* Prints a figure beside its goal, and fails if it is above. */
#define assert_figure(value, limit, ...)                                                           \
    check_figure((double)(value), limit, __FILE__, __LINE__, __VA_ARGS__)

void check_near(const char *what, double value, double expected, double tolerance, const char *file,
                int line);
void check_between(const char *what, double value, double low, double high, const char *file,
                   int line);
void check_contains(const char *text, const char *part, const char *file, int line);
void check_figure(double value, double limit, const char *file, int line, const char *format, ...)
    TG_PRINTF(5, 6);

int count_of(const char *text, const char *part);

/* Zeroed memory and formatted text that last until the program ends. */
void *scratch_memory(size_t count, size_t size_bytes);
char *text_of(const char *format, ...) TG_PRINTF(1, 2);
#define SCRATCH(type, count) ((type *)scratch_memory((size_t)(count), sizeof(type)))

/* A path in a folder of this program's own, whose name has a space and an accent in it. */
const char *scratch_path(const char *name);
const char *write_scratch(const char *name, const char *text);
const char *write_scratch_bytes(const char *name, const void *bytes, size_t size_bytes);
char *read_text(const char *path);
int remove_scratch(void **state);

/* Whether this is the long run, with public data. */
bool has_data(void);

/* These skip the test, saying why, if the file is not there. */
const char *data_path(const char *name);
const char *kemar_sofa_path(void);

/* A file of tests/cases, by its full path. */
const char *case_path(const char *name);

/* Sets a German locale, or skips the test if there is none. */
void use_decimal_comma(void);

const char *built_path(const char *name);

/* This build's tragus command, or COMMAND for that of another system. */
const char *command_path(void);

/* Runs a program and returns its exit status. The list of words ends with NULL. */
typedef struct {
    int status;
    char *out, *err;
    double cpu_s, wall_s, peak_mb;
} outcome;

outcome run_program(const char *const *words);
#define TRAGUS(...) run_program((const char *[]){command_path(), __VA_ARGS__, NULL})

/* The number after "key": in JSON. */
double json_number(const char *json, const char *key);

/* Seeded, so that a failure can be replayed: evenly from -1 to 1. */
double random_signed(uint32_t *seed);

#endif
