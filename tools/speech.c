#include "hearing/speech.h"
#include "hearing/catalogue.h"
#include "tools/console.h"
#include "tools/json.h"

#include <stdio.h>

static void as_json(const tg_releases *releases)
{
    tg_json json = {0};
    tg_json_open(&json, NULL, '[');
    for (int i = 0; i < releases->count; i++) {
        tg_json_open(&json, NULL, '{');
        tg_json_number(&json, "azimuth_deg", releases->at[i].azimuth_deg);
        tg_json_number(&json, "release_db", releases->at[i].release_db);
        tg_json_close(&json, '}');
    }
    tg_json_close(&json, ']');
}

static int run(const tg_invocation *call)
{
    char path[TG_PATH_BYTES];
    tg_releases releases;
    tg_error error;
    tg_hrirs *hrirs = tg_responses_read(tg_console_head_path(call->files[0], path),
                                        &(tg_framing){0.02, 1e-3}, &error);
    if (!hrirs)
        return tg_bad_file(call, &error);
    const bool ok = tg_release_from_masking(hrirs, &releases, &error);
    tg_hrirs_free(hrirs);
    if (!ok) {
        tg_error_prefix(&error, "%s", call->files[0]);
        return tg_bad_file(call, &error);
    }
    if (tg_given(call, "json")->is_given) {
        as_json(&releases);
        return TG_EXIT_OK;
    }
    puts("azimuth_deg  release_db");
    for (int i = 0; i < releases.count; i++)
        printf("%11.1f  %10.2f\n", releases.at[i].azimuth_deg, releases.at[i].release_db);
    return TG_EXIT_OK;
}

const tg_command tg_speech_command = {
    .name = "speech",
    .usage = "HEAD [options]",
    .summary = "Predict how much easier speech in front gets with the noise at each azimuth",
    .details = "The model is that of Jelfs, Culling and Lavandier (2011). It is not FADE.",
    .least_files = 1,
    .most_files = 1,
    .options = {TG_JSON_OPTION},
    .run = run,
};
