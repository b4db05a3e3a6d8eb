#include "base/memory.h"
#include "io/file.h"
#include "tools/headphones.h"

static int run(const tg_invocation *call)
{
    tg_correction *correction = NULL;
    int status = tg_correction_from_call(call, &correction);
    tg_error error;
    const char *title = call->file_count ? tg_file_name(call->files[0]) : "Headphone correction";
    if (correction &&
        !tg_plot_correction(correction, title, tg_given(call, "output")->text, &error))
        status = tg_bad_file(call, &error);
    tg_free(correction);
    return status;
}

const tg_command tg_plot_command = {
    .name = "plot",
    .usage = "FILE... -o OUT.svg [options]",
    .summary = "Draw a head or a headphone correction",
    .most_files = TG_ANY_NUMBER_OF_FILES,
    .options = {{"output", TG_TEXT, "FILE", "the SVG file to write", .is_required = true},
                TG_CORRECTION_OPTIONS},
    .run = run,
};
