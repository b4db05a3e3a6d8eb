#include "base/memory.h"
#include "base/number.h"
#include "engine/snapshot.h"
#include "io/file.h"
#include "prepare/adapt.h"
#include "sofa/sections.h"
#include "sofa/write.h"
#include "tools/console.h"
#include "tools/export_responses.h"
#include "tools/export_sections.h"

#define AUDIBLE_ERROR_DB 0.1

enum { FREE_FIELD, DIFFUSE_FIELD };

typedef struct {
    const tg_invocation *call;
    tragus *scene;
    const tg_table *table;
    bool is_free_field;
    tg_sofa_export file;
} export_job;

static void print_note(void *context, const tragus_event *event)
{
    (void)context;
    if (event->kind == TRAGUS_NOTE)
        fprintf(stderr, "%s\n", event->text);
}

static bool open_head(export_job *job, const char *path, tg_error *error)
{
    const tg_value *rate = tg_given(job->call, "rate");
    tragus_format format = {rate->is_given ? rate->numbers[0] : TG_DEFAULT_RATE_HZ, 1, 0};
    job->scene = tragus_new(
        &(tragus_config){.parts = TRAGUS_DIRECT, .format = format, .on_event = print_note}, NULL);
    if (!job->scene)
        return TG_FAIL_MEMORY(error);
    tragus_set(job->scene, TRAGUS_FREE_FIELD, job->is_free_field);
    tragus_set(job->scene, TRAGUS_GLIDE_MS, 0.0);
    bool ok =
        tragus_open_head(job->scene, path) == TRAGUS_OK && tragus_wait(job->scene) == TRAGUS_OK;
    if (ok) {
        job->table = tg_engine_table(job->scene);
        format.rate_hz = job->file.rate_hz = rate->is_given ? format.rate_hz : job->table->rate_hz;
        ok = tragus_set_format(job->scene, &format) == TRAGUS_OK &&
             tragus_wait(job->scene) == TRAGUS_OK;
    }
    return ok || TG_FAIL(error, "%s", tragus_last_error(job->scene));
}

/* Rings of equal steps from pole to pole, with one direction at each pole. */
static tg_vec3 *regular_grid(int step_deg, int *count)
{
    tg_vec3 *directions = TG_NEW(tg_vec3, 360 / step_deg * (180 / step_deg - 1) + 2);
    *count = 0;
    for (int elevation_deg = -90; directions && elevation_deg <= 90; elevation_deg += step_deg) {
        const int end_deg = elevation_deg == -90 || elevation_deg == 90 ? 1 : 360;
        for (int azimuth_deg = 0; azimuth_deg < end_deg; azimuth_deg += step_deg)
            directions[(*count)++] = tg_from_polar(azimuth_deg, elevation_deg, 1.0);
    }
    return directions;
}

static bool write_file(const export_job *job, const char *what, int how_many, tg_error *error)
{
    const char *path = tg_given(job->call, "output")->text;
    const tg_work work = tg_command_work(job->call);
    const tg_sofa_export *file = &job->file;
    if (!tg_sofa_write(file, path, &work, error))
        return false;
    printf("%s: %d directions, %d %s, %s Hz, field %s\n", path, file->count, how_many, what,
           TG_NUMBER(file->rate_hz, 3), job->is_free_field ? "free" : "diffuse");
    if ((double)file->count * TG_EARS * file->length * sizeof(double) > TG_MYSOFA_MOST_BYTES)
        fputs("warning: that is too much for programs that read with libmysofa; for them, give a "
              "coarser --grid or fewer --taps\n",
              stderr);
    return true;
}

static bool export_sections(export_job *job, tg_error *error)
{
    tg_head *head = tg_head_adapt(job->table, job->file.rate_hz, &(tg_work){0}, error);
    if (!head)
        return false;
    tg_section_source source = {head, job->is_free_field};
    job->file.length = TG_SOS_COEFFICIENTS * tg_exported_section_count(&source);
    job->file.fill = tg_fill_sections;
    job->file.context = &source;
    const bool ok = write_file(job, "sections", tg_exported_section_count(&source), error);
    job->file.context = NULL;
    tg_head_free(head);
    return ok;
}

static bool export_responses(export_job *job, tg_error *error)
{
    const int taps = (int)tg_given_number(job->call, "taps", 0);
    tg_response_recorder recorder;
    bool ok = tg_response_recorder_init(&recorder, job->scene, job->file.rate_hz) ||
              TG_FAIL_MEMORY(error);
    if (ok && taps > recorder.most_taps)
        ok = TG_FAIL(error, "a head's response has at most %d taps at this rate; ask for fewer",
                     recorder.most_taps);
    if (ok) {
        tg_response_recorder_choose_length(&recorder, job->file.directions, job->file.count, taps);
        job->file.length = recorder.taps;
        job->file.fill = tg_fill_responses;
        job->file.context = &recorder;
        ok = write_file(job, "taps", recorder.taps, error);
        job->file.context = NULL;
    }
    if (ok && recorder.error_db > AUDIBLE_ERROR_DB)
        fprintf(stderr,
                "note: cut to %d taps, the responses are up to %s dB off, mostly in the bass\n",
                recorder.taps, TG_NUMBER(recorder.error_db, 2));
    tg_response_recorder_release(&recorder);
    return ok;
}

static bool export_head(export_job *job, tg_error *error)
{
    const int step_deg = (int)tg_given_number(job->call, "grid", 0);
    tg_sofa_export *file = &job->file;
    file->credit = &job->table->credit;
    file->comment =
        job->is_free_field
            ? "Parametric filters from tragus, not measurements. Free field."
            : "Parametric filters from tragus, not measurements. Diffuse-field equalised.";
    file->radius_m = job->table->radius_m;
    file->count = job->table->count;
    tg_vec3 *grid = step_deg ? regular_grid(step_deg, &file->count) : NULL;
    if (step_deg && !grid)
        return TG_FAIL_MEMORY(error);
    file->directions = grid ? grid : job->table->directions;
    const bool ok = file->has_sections ? export_sections(job, error) : export_responses(job, error);
    tg_free(grid);
    return ok;
}

static bool check_options(const tg_invocation *call, tg_error *error)
{
    const int step_deg = (int)tg_given_number(call, "grid", 90);
    if (90 % step_deg != 0)
        return TG_FAIL(error, "--grid takes a step that divides 90 degrees, such as 5, 10 or 15");
    return !(tg_given(call, "sections")->is_given && tg_given(call, "taps")->is_given) ||
           TG_FAIL(error, "sections have no taps; give either --sections or --taps");
}

static int run(const tg_invocation *call)
{
    tg_error error;
    if (!check_options(call, &error))
        return tg_bad_call(call, &error);
    char found[TG_PATH_BYTES];
    char path[TG_PATH_BYTES];
    snprintf(path, sizeof path, "%s", tg_console_head_path(call->files[0], found));
    export_job job = {.call = call,
                      .is_free_field = tg_given_number(call, "field", FREE_FIELD) == FREE_FIELD,
                      .file = {.has_sections = tg_given(call, "sections")->is_given}};
    const bool ok =
        tg_output_is_possible(tg_given(call, "output")->text, (char *[]){path}, 1, &error) &&
        open_head(&job, path, &error) && export_head(&job, &error);
    tragus_free(job.scene);
    return ok ? TG_EXIT_OK : tg_bad_file(call, &error);
}

const tg_command tg_export_command = {
    .name = "export",
    .usage = "HEAD -o OUT.sofa [options]",
    .summary = "Write a head as a SOFA file, for other programs",
    .details =
        "HEAD is a table, a shipped head such as kemar or sphere, or a SOFA file to fit first.",
    .least_files = 1,
    .most_files = 1,
    .options =
        {
            {"output", TG_TEXT, "FILE", "the SOFA file to write", .is_required = true},
            {"sections", TG_FLAG, .help = "second-order sections in place of impulse responses"},
            {"field", TG_ONE_OF, "free|diffuse", .help = "as measured, or flat on average (free)"},
            {"grid", TG_INTEGER, "DEG",
             "a regular grid, by a step that divides 90 (the head's own)", .low = 1, .high = 90},
            {"taps", TG_INTEGER, "N", "the responses' length (what keeps them within 0.1 dB)",
             .low = 64, .high = 1 << 18},
            {"rate", TG_INTEGER, "HZ", "the sample rate (the head's own)", .low = 8000,
             .high = 768000},
        },
    .run = run,
};
