/* A subcommand of `tragus`: its options, its help and how it ends. */
#ifndef TG_TOOLS_COMMAND_H
#define TG_TOOLS_COMMAND_H

#include "task/work.h"

enum { TG_EXIT_OK, TG_EXIT_BAD_FILE, TG_EXIT_BAD_CALL };
enum { TG_MAX_OPTIONS = 32, TG_ANY_NUMBER_OF_FILES = 1 << 20 };

typedef enum {
    TG_FLAG,
    TG_TEXT,
    TG_ONE_OF,  /* the words of `values`, separated by "|" */
    TG_NUMBERS, /* as many as `values` has words */
    TG_INTEGER,
    TG_FILES, /* all up to the next option */
} tg_option_kind;

typedef struct {
    const char *name; /* without its dashes; "output" is also -o */
    tg_option_kind kind;
    const char *values; /* as the help shows them */
    const char *help;
    double low, high;
    bool is_required;
} tg_option;

typedef struct {
    bool is_given;
    const char *text;
    double numbers[6]; /* for TG_ONE_OF, the word's position */
    int number_count;
    char **files;
    int file_count;
} tg_value;

typedef struct tg_command tg_command;

typedef struct {
    const tg_command *command;
    char **files;
    int file_count;
    tg_value values[TG_MAX_OPTIONS];
} tg_invocation;

struct tg_command {
    const char *name;
    const char *usage; /* what follows the name */
    const char *summary;
    const char *details; /* optional */
    int least_files, most_files;
    tg_option options[TG_MAX_OPTIONS];
    int (*run)(const tg_invocation *call); /* returns the exit status */
};

/* Parses the words after the command's name and runs it. */
int tg_command_run(const tg_command *command, int count, char **words);

const tg_value *tg_given(const tg_invocation *call, const char *option);
double tg_given_number(const tg_invocation *call, const char *option, double otherwise);

/* Print the error and return the exit status. */
int tg_bad_file(const tg_invocation *call, const tg_error *error);
int tg_bad_call(const tg_invocation *call, const tg_error *error);

/* Shows progress on standard error, if that is a terminal, and takes --threads. */
tg_work tg_command_work(const tg_invocation *call);

extern const tg_command tg_fit_command, tg_info_command, tg_export_command, tg_render_command,
    tg_rir_command, tg_eq_command, tg_plot_command, tg_score_command, tg_subset_command,
    tg_speech_command;

/* clang-format off */
#define TG_JSON_OPTION {"json", TG_FLAG, .help = "print the result as JSON"}
#define TG_THREADS_OPTION {"threads", TG_INTEGER, "N", "use this many cores (all)", .low = 1, .high = 64}
#define TG_RATE_OPTION {"rate", TG_INTEGER, "HZ", "the sample rate (48000)", .low = 8000, .high = 768000}
/* clang-format on */

#endif
