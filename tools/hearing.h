/* What `score` and `subset` share. */
#ifndef TG_TOOLS_HEARING_H
#define TG_TOOLS_HEARING_H

#include "hearing/catalogue.h"
#include "tools/command.h"

typedef struct {
    tg_hearing_settings settings;
    const char **paths; /* with the names of shipped heads looked up */
    char (*path_buffers)[TG_PATH_BYTES];
} tg_hearing_call;

/* The call's files, then `more`, which may be NULL. Release it whether or not this fails. */
bool tg_hearing_call_init(tg_hearing_call *hearing, const tg_invocation *call, const tg_value *more,
                          tg_error *error);
void tg_hearing_call_release(tg_hearing_call *hearing);

void tg_name_bad_files(const tg_invocation *call, const tg_catalogue *catalogue);

/* clang-format off */
#define TG_HEARING_OPTIONS \
    {"model", TG_ONE_OF, "2014|2013", .help = "which of Baumgartner's models (2014)"}, \
    {"raw", TG_FLAG, .help = "leave in what all directions share"}, \
    {"polar", TG_NUMBERS, "LO HI", "the angles to use: 0 in front, 90 above (all)", .low = -90, \
     .high = 270}, \
    TG_THREADS_OPTION, TG_JSON_OPTION
/* clang-format on */

#endif
