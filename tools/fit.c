#include "fit/fit.h"
#include "io/file.h"
#include "io/locate.h"
#include "io/table_file.h"
#include "sofa/head.h"
#include "tools/command.h"
#include "tools/console.h"
#include "tools/describe.h"

#include <string.h>

static void take_credit(const tg_invocation *call, const char *option, char *field)
{
    if (tg_given(call, option)->is_given)
        tg_credit_set(field, tg_given(call, option)->text);
}

static int run(const tg_invocation *call)
{
    const char *output = tg_given(call, "output")->text;
    const tg_work work = tg_command_work(call);
    const tg_fit_settings settings = {
        .method = (tg_method)tg_given_number(call, "method", TG_TRACKED),
        .start = (tg_start)tg_given_number(call, "start", TG_FROM_FEATURES),
        .peak_count = (int)tg_given_number(call, "peaks", 0),
        .tolerance_db = tg_given_number(call, "tolerance", 0.0),
        .has_no_common = tg_given(call, "no-common")->is_given};

    tg_error error;
    if (!tg_fit_settings_check(&settings, &error))
        return tg_bad_call(call, &error);
    char tables[TG_PATH_BYTES];
    tg_console_find_tables(tables);
    char found[TG_PATH_BYTES];
    char *path = strcmp(call->files[0], "kemar") == 0 ? found : call->files[0];
    if ((path == found &&
         !tg_locate_sofa(&(tg_locator){.tables_folder = tables}, "kemar", found, &error)) ||
        !tg_output_is_possible(output, &path, 1, &error))
        return tg_bad_file(call, &error);
    tg_hrirs *hrirs = tg_sofa_read(path, tg_given(call, "mirror")->is_given, &(tg_work){0}, &error);
    if (!hrirs)
        return tg_bad_file(call, &error);
    take_credit(call, "title", hrirs->credit.title);
    take_credit(call, "source", hrirs->credit.source);
    take_credit(call, "licence", hrirs->credit.licence);
    tg_table *table = tg_fit(hrirs, &settings, &work, &error);
    const bool ok = table && tg_table_write(table, output, &error);
    if (ok)
        tg_describe_table(table, tg_given(call, "json")->is_given);
    tg_table_free(table);
    tg_hrirs_free(hrirs);
    return ok ? TG_EXIT_OK : tg_bad_file(call, &error);
}

const tg_command tg_fit_command = {
    .name = "fit",
    .usage = "IN.sofa -o OUT.tragus [options]",
    .summary = "Fit a measured head and write its table",
    .details = "IN.sofa may be kemar, the measurements that come with libmysofa.",
    .least_files = 1,
    .most_files = 1,
    .options =
        {
            {"output", TG_TEXT, "FILE", "the table to write", .is_required = true},
            {"method", TG_ONE_OF, TG_METHOD_NAMES("|"), .help = "how to fit (tracked)"},
            {"start", TG_ONE_OF, "features|peaks|tracked",
             .help = "where backprop starts (features)"},
            {"tolerance", TG_NUMBERS, "DB", "for peaks: as few as keep the error within this",
             .low = 0.05, .high = 40},
            {"no-common", TG_FLAG, .help = "fit the raw responses, with no part in common"},
            {"mirror", TG_FLAG,
             .help = "take the file's left for right, if it is reported as mirrored"},
            {"peaks", TG_INTEGER, "N",
             "peaks for each direction and ear (10; up to 26 if the method decides)", .low = 1,
             .high = TG_MAX_PEAKS},
            {"title", TG_TEXT, "TEXT", .help = "the table's title (the SOFA file's)"},
            {"source", TG_TEXT, "TEXT",
             .help = "who measured it (the SOFA file's name and organisation)"},
            {"licence", TG_TEXT, "TEXT", .help = "its terms (the SOFA file's)"},
            TG_THREADS_OPTION,
            TG_JSON_OPTION,
        },
    .run = run,
};
