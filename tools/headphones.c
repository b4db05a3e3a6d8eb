#include "tools/headphones.h"

#include "base/memory.h"
#include "headphone/files.h"
#include "io/svg.h"
#include "tools/console.h"

#include <string.h>

static bool list_files(const tg_invocation *call, tg_headphone_file *files, int *count,
                       tg_error *error)
{
    const tg_value both = {.files = call->files, .file_count = call->file_count};
    const tg_value *const lists[] = {&both, tg_given(call, "left"), tg_given(call, "right")};
    for (unsigned ears = 0; ears <= TG_RIGHT_EAR; ears++) {
        tg_headphone_file next = {.ears = ears,
                                  .use = tg_given(call, "correction")->is_given ? TG_SAID_CORRECTION
                                                                                : TG_UNSAID};
        for (int i = 0; i < lists[ears]->file_count; i++) {
            if (tg_headphone_keyword(lists[ears]->files[i], &next))
                continue;
            if (*count == TG_MAX_HEADPHONE_FILES)
                return TG_FAIL(error, "it takes at most %d files", TG_MAX_HEADPHONE_FILES);
            snprintf(next.path, sizeof next.path, "%s", lists[ears]->files[i]);
            files[(*count)++] = next;
        }
    }
    return *count > 0 || TG_FAIL(error, "a file is missing");
}

static bool read_settings(const tg_invocation *call, tg_correction_settings *settings,
                          tg_error *error)
{
    const tg_value *range = tg_given(call, "range");
    const char *target = tg_given(call, "target")->text;
    settings->peak_count = (int)tg_given_number(call, "peaks", settings->peak_count);
    settings->boost_db = tg_given_number(call, "boost", settings->boost_db);
    settings->has_shelves = tg_given(call, "shelves")->is_given;
    settings->low_hz = range->numbers[0];
    settings->high_hz = range->numbers[1];
    if (target && strcmp(target, "auto") != 0)
        settings->target_kind = strcmp(target, "flat") == 0 ? TG_FLAT_TARGET : TG_GIVEN_TARGET;
    return settings->high_hz >= 2.0 * settings->low_hz ||
           TG_FAIL(error, "--range must be at least an octave wide, with the low frequency first");
}

static bool read_target(const tg_invocation *call, const tg_work *work, tg_curve target[TG_EARS],
                        tg_error *error)
{
    char path[TG_PATH_BYTES];
    return tg_target_read(tg_console_head_path(tg_given(call, "target")->text, path), work, target,
                          error);
}

int tg_correction_from_call(const tg_invocation *call, tg_correction **correction)
{
    const double rate_hz = tg_given_number(call, "rate", TG_DEFAULT_RATE_HZ);
    const tg_work work = tg_command_work(call);
    tg_headphone_file files[TG_MAX_HEADPHONE_FILES];
    tg_correction_settings settings = TG_DEFAULT_CORRECTION;
    tg_curve target[TG_EARS] = {0};
    tg_error error;
    int count = 0;
    if (!list_files(call, files, &count, &error) || !read_settings(call, &settings, &error))
        return tg_bad_call(call, &error);
    for (int i = 0; i < count && tg_given(call, "output")->is_given; i++) {
        if (!tg_output_is_possible(tg_given(call, "output")->text, (char *[]){files[i].path}, 1,
                                   &error))
            return tg_bad_file(call, &error);
    }
    if (settings.target_kind == TG_GIVEN_TARGET && !read_target(call, &work, target, &error))
        return tg_bad_file(call, &error);
    tg_headphone *headphone = tg_headphone_read(files, count, rate_hz, &work, &error);
    *correction =
        headphone ? tg_correct(headphone, &settings, target, rate_hz, &work, &error) : NULL;
    tg_free(headphone);
    return *correction ? TG_EXIT_OK : tg_bad_file(call, &error);
}

/* A sum of an ear's curves, each with a sign or left out. */
typedef struct {
    const tg_correction *correction;
    int ear;
    double measured, target, wanted, cascade;
} sum_of_curves;

static double sum_db(const void *context, double frequency_hz)
{
    const sum_of_curves *s = context;
    const tg_correction *c = s->correction;
    const double cascade_db = tg_cascade_level_db(&c->cascades[s->ear], c->rate_hz,
                                                  tg_min(frequency_hz, 0.499 * c->rate_hz)) -
                              c->preamp_db;
    return s->measured * tg_curve_at_db(&c->measured[s->ear], frequency_hz) +
           s->target * tg_curve_at_db(&c->target[s->ear], frequency_hz) +
           s->wanted * tg_curve_at_db(&c->wanted[s->ear], frequency_hz) + s->cascade * cascade_db;
}

bool tg_plot_correction(const tg_correction *c, const char *title, const char *path,
                        tg_error *error)
{
    tg_svg svg;
    if (!tg_svg_begin(&svg, path, title, TG_EARS, error))
        return false;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_svg_panel(&svg, ear == TG_LEFT ? "Left" : "Right", "dB", -20.0, 20.0, 5.0);
        if (c->is_measured) {
            tg_svg_curve(&svg, &(tg_pen){"measurement", "#2150a0", 1.5, false}, sum_db,
                         &(sum_of_curves){c, ear, .measured = 1.0});
            tg_svg_curve(&svg, &(tg_pen){"target", "#777", 1.5, true}, sum_db,
                         &(sum_of_curves){c, ear, .target = 1.0});
            tg_svg_curve(&svg, &(tg_pen){"what remains", "#000", 1.5, false}, sum_db,
                         &(sum_of_curves){c, ear, 1.0, -1.0, 0.0, 1.0});
        } else if (c->is_fitted) {
            tg_svg_curve(&svg, &(tg_pen){"the file's curve", "#777", 1.5, true}, sum_db,
                         &(sum_of_curves){c, ear, .wanted = 1.0});
        }
        tg_svg_curve(&svg, &(tg_pen){"correction", "#d9730d", 2.0, false}, sum_db,
                     &(sum_of_curves){c, ear, .cascade = 1.0});
    }
    return tg_svg_commit(&svg, error);
}
