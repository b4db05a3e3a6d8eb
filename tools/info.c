#include "sofa/head_file.h"
#include "tools/console.h"
#include "tools/describe.h"

static int run(const tg_invocation *call)
{
    const bool as_json = tg_given(call, "json")->is_given;
    tg_head_file file;
    tg_error error;
    if (!tg_console_read_head(call->files[0], &file, &error))
        return tg_bad_file(call, &error);
    if (file.table)
        tg_describe_table(file.table, as_json);
    else
        tg_describe_hrirs(file.hrirs, as_json);
    tg_head_file_release(&file);
    return TG_EXIT_OK;
}

const tg_command tg_info_command = {
    .name = "info",
    .usage = "FILE [--json]",
    .summary = "Describe a table, a shipped head or a SOFA file",
    .least_files = 1,
    .most_files = 1,
    .options = {TG_JSON_OPTION},
    .run = run,
};
