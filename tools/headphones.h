/* What `eq` and `plot` share: from the command line to a correction. */
#ifndef TG_TOOLS_HEADPHONES_H
#define TG_TOOLS_HEADPHONES_H

#include "headphone/correction.h"
#include "tools/command.h"

/* Returns the exit status, having printed any error. Release the correction with tg_free. */
int tg_correction_from_call(const tg_invocation *call, tg_correction **correction);

bool tg_plot_correction(const tg_correction *correction, const char *title, const char *path,
                        tg_error *error);

/* clang-format off */
#define TG_CORRECTION_OPTIONS \
    {"left", TG_FILES, "FILE...", .help = "files for the left ear alone"}, \
    {"right", TG_FILES, "FILE...", .help = "files for the right ear alone"}, \
    {"correction", TG_FLAG, .help = "the curves or WAV files are a finished correction"}, \
    {"target", TG_TEXT, "FILE|flat", \
     .help = "a curve, or a table's diffuse field (the file's own, or flat)"}, \
    {"peaks", TG_INTEGER, "N", "peaks for each ear (10)", .low = 1, \
     .high = TG_MAX_CORRECTION_PEAKS}, \
    {"range", TG_NUMBERS, "LOW HIGH", "the frequencies to correct (55 16000)", .low = 10, \
     .high = 24000}, \
    {"shelves", TG_FLAG, .help = "a low and a high shelf as well"}, \
    {"boost", TG_NUMBERS, "DB", "the most that a dip is lifted (12)", .low = 0, .high = 40}, \
    TG_RATE_OPTION
/* clang-format on */

#endif
