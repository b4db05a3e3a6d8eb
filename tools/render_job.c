#include "tools/render_job.h"

#include "base/memory.h"
#include "objects/classes.h"
#include "system/disk.h"

#include <signal.h>
#include <string.h>

#define MAX_WAV_FRAMES 5e8
enum { PROGRESS_FRAMES = 1 << 16 };

/* A signal that ends the program would leave the unfinished file behind, and that may be large. */
static char unfinished_path[sizeof(tg_output){0}.draft_path];

static void remove_and_end(int number)
{
    /* NOLINTNEXTLINE(bugprone-signal-handler,cert-sig30-c): it is unlink, which is safe here */
    tg_disk_remove(unfinished_path);
    signal(number, SIG_DFL);
    raise(number);
}

static void remove_on_signal(const tg_output *output)
{
    const int numbers[] = {SIGINT, SIGTERM};
    memcpy(unfinished_path, output->draft_path, sizeof unfinished_path);
    for (int i = 0; i < TG_COUNT(numbers); i++) {
        if (signal(numbers[i], remove_and_end) == SIG_IGN)
            signal(numbers[i], SIG_IGN);
    }
}

bool tg_render_job_init(tg_render_job *job, double rate_hz, tg_error *error)
{
    job->work = tg_command_work(job->call);
    return tg_console_init(&job->console, job->call->files[0],
                           tg_given_number(job->call, "rate", rate_hz), error);
}

static const tg_class *class_for(const tg_render_job *job)
{
    const tg_invocation *call = job->call;
    if (job->ambisonic_format)
        return &tg_hrtfambi_class;
    static const tg_class *const classes[] = {&tg_hrtfpar_class, &tg_hrtfconv_class, &tg_ism_class,
                                              &tg_tragus_class, &tg_tragus_class};
    if (tg_given(call, "object")->is_given)
        return classes[(int)tg_given_number(call, "object", 0.0)];
    const bool has_room = tg_given(call, "preset")->is_given || tg_given(call, "room")->is_given ||
                          tg_given(call, "t60")->is_given;
    return has_room ? &tg_tragus_class : &tg_hrtfpar_class;
}

bool tg_render_job_begin(tg_render_job *job, int source_count, tg_error *error)
{
    const tg_invocation *call = job->call;
    job->source_count = source_count;
    job->chunks = TG_NEW(tg_chunk, source_count);
    job->inputs = TG_NEW(const void *, source_count);
    if (!job->chunks || !job->inputs)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < source_count; i++)
        job->inputs[i] = job->chunks[i].samples;
    const tg_value *head = tg_given(call, "head");
    tg_offline *r = &job->renderer;
    job->is_writing =
        tg_offline_init(r, &job->console, class_for(job), source_count,
                        head->is_given ? head->text : "kemar", error) &&
        tg_offline_send_option(r, tg_given(call, "preset"), (const char *[]){"preset", NULL},
                               error) &&
        tg_offline_send_option(r, tg_given(call, "room"), (const char *[]){"room", NULL}, error) &&
        tg_offline_send_option(r, tg_given(call, "t60"), (const char *[]){"t60", NULL}, error) &&
        tg_sound_writer_begin(&job->writer, tg_given(call, "output")->text,
                              job->console.host.rate_hz, error);
    if (job->is_writing)
        remove_on_signal(&job->writer.output);
    return job->is_writing;
}

bool tg_render_job_play(tg_render_job *job, long long end_frame, long long total_frames,
                        tg_fill_chunks fill, void *context, tg_error *error)
{
    if ((double)end_frame > MAX_WAV_FRAMES)
        return TG_FAIL(error, "%s: is too long for a WAV file; cut it into parts",
                       job->call->files[0]);
    const float gain = (float)tg_db_to_gain(tg_given_number(job->call, "gain", 0.0));
    while (job->frames < end_frame) {
        const int frames = (int)tg_min((double)(end_frame - job->frames), TG_CHUNK);
        tg_stereo ears;
        fill(context, job->chunks, frames);
        tg_offline_process(&job->renderer, job->inputs, frames, &ears);
        for (int n = 0; n < TG_EARS * frames; n++) {
            float *sample = &ears.ear[n % TG_EARS][n / TG_EARS];
            *sample *= gain;
            job->peak = tg_max(job->peak, fabs((double)*sample));
        }
        tg_sound_writer_add(&job->writer, ears.ear[TG_LEFT], ears.ear[TG_RIGHT], frames);
        if (job->frames % PROGRESS_FRAMES < frames && job->frames < total_frames)
            tg_work_continues(&job->work, (double)job->frames / (double)total_frames, error);
        job->frames += frames;
    }
    return true;
}

bool tg_render_job_finish(tg_render_job *job, tg_error *error)
{
    job->is_writing = false;
    tg_work_continues(&job->work, 1.0, error);
    return tg_sound_writer_commit(&job->writer, error);
}

void tg_render_job_release(tg_render_job *job)
{
    if (job->is_writing)
        tg_sound_writer_abandon(&job->writer);
    tg_offline_release(&job->renderer);
    tg_free(job->chunks);
    tg_free(job->inputs);
    tg_console_release(&job->console);
}
