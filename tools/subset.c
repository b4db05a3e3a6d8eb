#include "hearing/subset.h"
#include "tools/hearing.h"
#include "tools/json.h"

#include <stdio.h>

static const char *name_of(const tg_invocation *call, const tg_subset *s, int member)
{
    return call->files[s->heads->members[member].index];
}

static void matrix_as_json(tg_json *json, const tg_subset *s, bool of_pe)
{
    const int n = s->heads->count;
    tg_json_open(json, of_pe ? "pe_deg" : "qe_percent", '[');
    for (int i = 0; i < n; i++) {
        tg_json_open(json, NULL, '[');
        for (int j = 0; j < n; j++)
            tg_json_number(json, NULL,
                           of_pe ? s->scores[i * n + j].pe_deg : s->scores[i * n + j].qe_percent);
        tg_json_close(json, ']');
    }
    tg_json_close(json, ']');
}

static void as_json(const tg_invocation *call, const tg_subset *s)
{
    tg_json json = {0};
    tg_json_open(&json, NULL, '{');
    tg_json_number(&json, "listeners", s->heads->count);
    tg_json_number(&json, "covered", s->covered);
    tg_json_number(&json, "qe_tolerance", s->tolerance.qe_percent);
    tg_json_number(&json, "pe_tolerance", s->tolerance.pe_deg);
    for (tg_choice choice = 0; choice < TG_CHOICES; choice++) {
        tg_json_open(&json, choice == TG_GREEDY ? "subset" : tg_choice_name(choice), '[');
        for (int k = 0; k < s->count; k++)
            tg_json_text(&json, NULL, name_of(call, s, s->chosen[choice][k]));
        tg_json_close(&json, ']');
    }
    if (s->validators->count > 0) {
        tg_json_open(&json, "validation_percent", '{');
        for (tg_choice choice = 0; choice < TG_CHOICES; choice++)
            tg_json_number(&json, tg_choice_name(choice), s->checked_percent[choice]);
        tg_json_number(&json, "random", s->random_percent);
        tg_json_close(&json, '}');
    }
    tg_json_open(&json, "files", '[');
    for (int i = 0; i < s->heads->count; i++)
        tg_json_text(&json, NULL, name_of(call, s, i));
    tg_json_close(&json, ']');
    matrix_as_json(&json, s, false);
    matrix_as_json(&json, s, true);
    tg_json_close(&json, '}');
}

static void as_text(const tg_invocation *call, const tg_subset *s)
{
    printf("tolerances  %.5f on the quadrant error, %.5f on the polar error\n",
           s->tolerance.qe_percent, s->tolerance.pe_deg);
    for (int k = 0; k < s->count; k++)
        printf("+%-10d %s\n", s->gains[k], name_of(call, s, s->chosen[TG_GREEDY][k]));
    printf("covered     %d of %d listeners%s\n", s->covered, s->heads->count,
           s->is_short ? "; no head fits any of the rest" : "");
    if (s->validators->count == 0)
        return;
    printf("\nOf %d other listeners, each choice of %d heads covers\n", s->validators->count,
           s->count);
    for (tg_choice choice = 0; choice < TG_CHOICES; choice++)
        printf("%-13s %5.1f %%\n", tg_choice_name(choice), s->checked_percent[choice]);
    printf("%-13s %5.1f %%\n", "random", s->random_percent);
}

static int run(const tg_invocation *call)
{
    const tg_value *validators = tg_given(call, "validate");
    const tg_work work = tg_command_work(call);
    tg_hearing_call hearing;
    tg_error error;
    const bool is_good_call = tg_hearing_call_init(&hearing, call, validators, &error);
    tg_subset *subset = is_good_call
                            ? tg_subset_of(hearing.paths, call->file_count, validators->file_count,
                                           &hearing.settings, &work, &error)
                            : NULL;
    tg_hearing_call_release(&hearing);
    if (!subset)
        return is_good_call ? tg_bad_file(call, &error) : tg_bad_call(call, &error);
    tg_name_bad_files(call, subset->heads);
    tg_name_bad_files(call, subset->validators);
    (tg_given(call, "json")->is_given ? as_json : as_text)(call, subset);
    tg_subset_free(subset);
    return TG_EXIT_OK;
}

const tg_command tg_subset_command = {
    .name = "subset",
    .usage = "FILE... [--validate FILE...] [options]",
    .summary = "Reduce a catalogue to the few heads that suit nine listeners in ten",
    .details = "With --json it also gives the matrices, a row for each listener.",
    .least_files = 3,
    .most_files = TG_MAX_CATALOGUE,
    .options = {{"validate", TG_FILES, "FILE...",
                 .help = "other listeners, on whom the choice and four rivals are tried"},
                TG_HEARING_OPTIONS},
    .run = run,
};
