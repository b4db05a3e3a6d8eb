/* Writing Pd patches and running them in a real Pd: the one named by PD, or else `pd`. */
#ifndef TG_TESTS_SUPPORT_PATCH_H
#define TG_TESTS_SUPPORT_PATCH_H

#include "support/check.h"

typedef struct {
    char *text;
    size_t size;
    FILE *stream;
    int box_count[3]; /* in the patch, and in the subpatches that are open */
    int depth;
} patch;

/* The patch declares the built library folder, as a user's does. */
void patch_begin(patch *p);

/* With the externals in that folder. */
void patch_begin_with(patch *p, const char *folder);

/* The patch finds only Pd's own objects, and those that are named by their full paths. */
void patch_begin_undeclared(patch *p);

/* Each returns the box's number. */
int patch_object(patch *p, const char *format, ...) TG_PRINTF(2, 3);
int patch_message(patch *p, const char *format, ...) TG_PRINTF(2, 3);

void patch_connect(patch *p, int from, int outlet, int to, int inlet);

/* Connects the first outlet to the first inlet, and returns `to`. */
int patch_chain(patch *p, int from, int to);

/* For boxes that are made and deleted while Pd runs, by messages to pd-NAME. */
void patch_add_empty_subpatch(patch *p, const char *name);

void patch_open_subpatch(patch *p);
int patch_close_subpatch(patch *p);

/* For a patch that waits for something: Pd quits after so long by the wall clock. */
void patch_quit_within(patch *p, int wall_s);

/* Returns the path of the file. */
const char *patch_save(patch *p, const char *name);

/* With nothing on Pd's path. Fails unless Pd ends by itself; its console is in `err`. */
outcome run_pd(const char *patch_path, double rate_hz);

/* The same in real time. */
outcome run_live_pd(const char *patch_path, double rate_hz);

/* The same with its window open. It skips the test if there is no display. */
outcome run_pd_with_window(const char *patch_path, double rate_hz);

/* Sends messages, parted by commas, to one object in the subpatch "inner". What its last outlet
 * sends is printed after "report: ". */
outcome send_and_quit(const char *object, const char *messages);

bool pd_is_multichannel(void);

/* A path as one word of a Pd message. */
const char *pd_word(const char *path);

/* In the library folder that Pd loads: this build's, or PD_LIBRARY for a Pd of another system. */
const char *pd_library_path(const char *name);

/* Then it runs under wine, where this machine's files are on drive Z and no name has a quote. */
bool pd_is_for_windows(void);

/* An absolute path, which for Windows gets a drive and backslashes. */
const char *as_pds_system_spells(const char *path);

#endif
