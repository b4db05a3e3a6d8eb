#include "base/memory.h"
#include "io/svg.h"
#include "tools/hearing.h"
#include "tools/json.h"

static bool plot_chances(const tg_ranking *ranking, const char *title, const char *path,
                         tg_error *error)
{
    const tg_catalogue_entry *best = ranking->catalogue->members;
    while (best->index != ranking->places[0].index)
        best++;
    const tg_profile *head = best->profile;
    double *chances = TG_NEW(double, TG_ANSWERS * head->count);
    if (!chances)
        return TG_FAIL_MEMORY(error);
    tg_localise(ranking->catalogue->members[0].profile, head, chances);
    double played_deg[TG_MAX_POLAR_ANGLES];
    double answers_deg[TG_ANSWERS];
    for (int i = 0; i < TG_ANSWERS * head->count; i++) {
        played_deg[i % head->count] = head->angles[i % head->count].polar_deg;
        answers_deg[i / head->count] = tg_answer_deg(i / head->count);
        chances[i] *= 10.0;
    }
    tg_svg svg;
    const bool ok = tg_svg_begin(&svg, path, title, 1, error);
    if (ok)
        tg_svg_matrix(
            &svg,
            "Predicted answer (up) to each polar angle (across); black is a chance of 10 % or more",
            played_deg, head->count, answers_deg, TG_ANSWERS, chances);
    tg_free(chances);
    return ok && tg_svg_commit(&svg, error);
}

static void score_as_json(tg_json *json, const tg_invocation *call,
                          const tg_place_in_ranking *place)
{
    tg_json_text(json, "hrtf", call->files[place->index]);
    tg_json_number(json, "qe_percent", place->score.qe_percent);
    tg_json_number(json, "pe_deg", place->score.pe_deg);
}

static void describe(const tg_invocation *call, const tg_ranking *ranking)
{
    const tg_place_in_ranking *places = ranking->places;
    if (!tg_given(call, "json")->is_given) {
        for (int i = 0; i < ranking->count; i++)
            printf("qe_percent %6.3f  pe_deg %6.3f  %s\n", places[i].score.qe_percent,
                   places[i].score.pe_deg, call->files[places[i].index]);
        return;
    }
    tg_json json = {0};
    tg_json_open(&json, NULL, '{');
    score_as_json(&json, call, &places[0]);
    tg_json_open(&json, "others", '[');
    for (int i = 1; i < ranking->count; i++) {
        tg_json_open(&json, NULL, '{');
        score_as_json(&json, call, &places[i]);
        tg_json_close(&json, '}');
    }
    tg_json_close(&json, ']');
    tg_json_close(&json, '}');
}

static int run_with(const tg_invocation *call, const tg_hearing_call *hearing)
{
    const tg_work work = tg_command_work(call);
    const char *output = tg_given(call, "output")->text;
    tg_error error;
    if (output && !tg_output_is_possible(output, call->files, call->file_count, &error))
        return tg_bad_file(call, &error);
    tg_ranking *ranking =
        tg_rank(hearing->paths, call->file_count, &hearing->settings, &work, &error);
    const bool ok =
        ranking &&
        (!output || plot_chances(ranking, tg_file_name(call->files[ranking->places[0].index]),
                                 output, &error));
    if (ok) {
        tg_name_bad_files(call, ranking->catalogue);
        describe(call, ranking);
    }
    tg_ranking_free(ranking);
    return ok ? TG_EXIT_OK : tg_bad_file(call, &error);
}

static int run(const tg_invocation *call)
{
    tg_hearing_call hearing;
    tg_error error;
    const int status = tg_hearing_call_init(&hearing, call, NULL, &error)
                           ? run_with(call, &hearing)
                           : tg_bad_call(call, &error);
    tg_hearing_call_release(&hearing);
    return status;
}

const tg_command tg_score_command = {
    .name = "score",
    .usage = "LISTENER HRTF... [options]",
    .summary = "Predict how well a listener localises through another head",
    .details = "Each is a SOFA file or a table. Several heads are ranked, best first.",
    .least_files = 2,
    .most_files = TG_MAX_CATALOGUE,
    .options = {{"output", TG_TEXT, "FILE", .help = "plot the chance of each answer, as SVG"},
                TG_HEARING_OPTIONS},
    .run = run,
};
