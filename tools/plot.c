#include "base/memory.h"
#include "fit/fit.h"
#include "io/file.h"
#include "sofa/contents.h"
#include "sofa/head.h"
#include "sofa/head_file.h"
#include "tools/console.h"
#include "tools/headphones.h"
#include "tools/plot_head.h"

static int plot_headphones(const tg_invocation *call)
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

/* A table, a SOFA file or one of each; measurements without a table are fitted. */
static bool read_heads(const tg_invocation *call, const tg_work *work, tg_head_file *both,
                       tg_error *error)
{
    for (int i = 0; i < call->file_count; i++) {
        char path[TG_PATH_BYTES];
        tg_head_file file;
        if (!tg_head_file_read(&file, tg_console_head_path(call->files[i], path), work, error))
            return false;
        if (file.table ? both->table != NULL : both->hrirs != NULL) {
            tg_head_file_release(&file);
            return TG_FAIL(error, "that is two heads; give a table, a SOFA file or one of each");
        }
        both->table = file.table ? file.table : both->table;
        both->hrirs = file.hrirs ? file.hrirs : both->hrirs;
    }
    if (!both->table)
        both->table = tg_fit(
            both->hrirs,
            &(tg_fit_settings){.method = (tg_method)tg_given_number(call, "method", TG_TRACKED)},
            work, error);
    return both->table != NULL;
}

static bool draw_pinna(const tg_invocation *call, tg_vec3 direction, int ear, tg_error *error)
{
    const tg_work work = tg_command_work(call);
    tg_hrirs *hrirs = tg_sofa_read(call->files[0], false, &work, error);
    tg_pinna *pinna = hrirs ? tg_pinna_of(hrirs, &work, error) : NULL;
    const bool ok = pinna && tg_plot_pinna(pinna, direction, ear, tg_file_name(call->files[0]),
                                           tg_given(call, "output")->text, error);
    tg_free(pinna);
    tg_hrirs_free(hrirs);
    return ok;
}

static bool draw_table(const tg_invocation *call, tg_vec3 direction, int ear, tg_error *error)
{
    const tg_work work = tg_command_work(call);
    tg_head_file both = {0};
    tg_fit_curves curves = {0};
    const bool ok = read_heads(call, &work, &both, error) &&
                    tg_fit_curves_init(&curves, both.table, both.hrirs, &work, error) &&
                    tg_plot_head(&curves, direction, ear, tg_file_name(call->files[0]),
                                 tg_given(call, "output")->text, error);
    tg_fit_curves_release(&curves);
    tg_head_file_release(&both);
    return ok;
}

static int plot_head(const tg_invocation *call)
{
    const double *at_deg = tg_given(call, "direction")->numbers;
    const bool is_pinna =
        call->file_count == 1 && tg_given_number(call, "method", TG_TRACKED) == TG_PINNA_MODEL;
    tg_error error;
    const bool ok =
        tg_output_is_possible(tg_given(call, "output")->text, call->files, call->file_count,
                              &error) &&
        (is_pinna ? draw_pinna : draw_table)(call, tg_from_polar(at_deg[0], at_deg[1], 1.0),
                                             (int)tg_given_number(call, "ear", TG_LEFT), &error);
    return ok ? TG_EXIT_OK : tg_bad_file(call, &error);
}

static bool is_head(const char *path)
{
    if (tg_is_sofa(path)) {
        tg_sofa_contents contents;
        tg_sofa_read_contents(&contents, path, &(tg_work){0}, &(tg_error){0});
        tg_hrirs_free(contents.hrirs);
        return !contents.is_headphone;
    }
    return tg_file_has_extension(path, ".tragus") || tg_file_starts_with(path, "tragus-");
}

static int run(const tg_invocation *call)
{
    char path[TG_PATH_BYTES];
    return call->file_count > 0 && is_head(tg_console_head_path(call->files[0], path))
               ? plot_head(call)
               : plot_headphones(call);
}

const tg_command tg_plot_command = {
    .name = "plot",
    .usage = "FILE... -o OUT.svg [options]",
    .summary = "Draw a head or a headphone correction",
    .details =
        "A head is a table, a SOFA file or both; the error is drawn if there is a SOFA file.\n"
        "--direction, --method and --ear are for heads, and the rest for headphones, as in tragus "
        "eq.",
    .most_files = TG_ANY_NUMBER_OF_FILES,
    .options = {{"output", TG_TEXT, "FILE", "the SVG file to write", .is_required = true},
                {"direction", TG_NUMBERS, "AZ EL", "the direction drawn with its sections (0 0)",
                 .low = -360, .high = 360},
                {"method", TG_ONE_OF, TG_METHOD_NAMES("|"),
                 .help =
                     "how a SOFA file alone is fitted; pinna draws the model's parts and tracks"},
                {"ear", TG_ONE_OF, "left|right", .help = "the ear (left)"},
                TG_CORRECTION_OPTIONS},
    .run = run,
};
