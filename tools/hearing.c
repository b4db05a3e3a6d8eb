#include "tools/hearing.h"

#include "base/memory.h"
#include "tools/console.h"

#include <stdio.h>

bool tg_hearing_call_init(tg_hearing_call *hearing, const tg_invocation *call, const tg_value *more,
                          tg_error *error)
{
    const int count = call->file_count + (more ? more->file_count : 0);
    const tg_value *polar = tg_given(call, "polar");
    *hearing = (tg_hearing_call){TG_DEFAULT_HEARING, TG_NEW(const char *, count),
                                 (void *)TG_NEW(char, (size_t)count *TG_PATH_BYTES)};
    if (!hearing->paths || !hearing->path_buffers)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < count; i++)
        hearing->paths[i] = tg_console_head_path(
            i < call->file_count ? call->files[i] : more->files[i - call->file_count],
            hearing->path_buffers[i]);
    hearing->settings.model = (tg_model)tg_given_number(call, "model", TG_BAUMGARTNER_2014);
    hearing->settings.is_raw = tg_given(call, "raw")->is_given;
    if (!polar->is_given)
        return true;
    hearing->settings.lowest_deg = polar->numbers[0];
    hearing->settings.highest_deg = polar->numbers[1];
    return polar->numbers[0] < polar->numbers[1] ||
           TG_FAIL(error, "--polar takes the lower angle first");
}

void tg_hearing_call_release(tg_hearing_call *hearing)
{
    tg_free(hearing->paths);
    tg_free(hearing->path_buffers);
}

void tg_name_bad_files(const tg_invocation *call, const tg_catalogue *catalogue)
{
    for (int i = 0; i < catalogue->bad_count; i++)
        fprintf(stderr, "tragus %s: left out %s\n", call->command->name,
                catalogue->members[catalogue->count + i].error.text);
}
