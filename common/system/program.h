/* The running program and its surroundings. Text is UTF-8, and results have TG_PATH_BYTES. */
#ifndef TG_SYSTEM_PROGRAM_H
#define TG_SYSTEM_PROGRAM_H

#include "base/error.h"

#ifdef _WIN32
#define TG_PROGRAM_EXTENSION ".exe"
#else
#define TG_PROGRAM_EXTENSION ""
#endif

/* False if the variable is unset, empty or too long. */
bool tg_environment_get(const char *name, char *value);
void tg_environment_set(const char *name, const char *value);

/* The folder of the file that this code is in, an external or a program, with a slash at its end.
 */
bool tg_own_folder(char *folder);

/* As atexit, for one function, and while the other threads still run. It may be called twice. */
bool tg_call_at_exit(void (*function)(void));

/* A shared library, which stays loaded; or NULL. */
void *tg_library_load(const char *name);

/* Sets a pointer to a function, of any type. False if the library has no such function. */
bool tg_library_bind(void *library, const char *name, void *function_pointer);

#endif
