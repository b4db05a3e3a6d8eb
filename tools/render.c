#include "base/memory.h"
#include "base/number.h"
#include "io/score.h"
#include "objects/classes.h"
#include "render/scene.h"
#include "tools/json.h"
#include "tools/player.h"
#include "tools/render_chain.h"

#define RING_OUT_S 1.0
#define MAX_WAV_FRAMES 5e8

typedef struct {
    const tg_invocation *call;
    tg_score score;
    tg_console console;
    tg_render_chain chain;
    int source_count;
    tg_player *players;
    tg_chunk *chunks;
    const void **inputs;
    bool has_sound;
    long long frames;
    double peak;
} score_render;

/* The source that a cue names, counted from 1; 0 if it names none that can exist. */
static int source_of(const tg_cue *cue)
{
    double number = 0.0;
    if (cue->word_count < 3 || !tg_word_is(cue->words[0], "source") ||
        !tg_number_parse(cue->words[1], &number))
        return 0;
    return number >= 1.0 && number <= TG_MAX_SOURCES && number == (int)number ? (int)number : 0;
}

static bool play(score_render *p, int source, int count, const char *const *words, tg_error *error)
{
    p->has_sound = true;
    return tg_player_start(&p->players[source], &p->console.host, source, count, words, error);
}

static bool run_cue(score_render *p, const tg_cue *cue, tg_error *error)
{
    const int source = source_of(cue);
    const int at = source ? 2 : 0;
    const bool ok =
        tg_word_is(cue->words[at], "play")
            ? play(p, source ? source - 1 : 0, cue->word_count - at - 1, &cue->words[at + 1], error)
            : tg_render_chain_send(&p->chain, cue->word_count, cue->words, error);
    if (!ok)
        tg_error_prefix(error, "%s: line %d", p->call->files[0], cue->line_number);
    return ok;
}

static bool play_until(score_render *p, long long end, tg_sound_writer *writer, tg_error *error)
{
    if ((double)end > MAX_WAV_FRAMES)
        return TG_FAIL(error, "%s: is too long for a WAV file; cut it into parts",
                       p->call->files[0]);
    while (p->frames < end) {
        const int frames = (int)tg_min((double)(end - p->frames), TG_CHUNK);
        for (int i = 0; i < p->source_count; i++)
            tg_player_fill(&p->players[i], p->chunks[i].samples, frames);
        tg_stereo mix;
        tg_render_chain_process(&p->chain, p->inputs, frames, &mix);
        for (int n = 0; n < TG_EARS * frames; n++)
            p->peak = tg_max(p->peak, fabs((double)mix.ear[n % TG_EARS][n / TG_EARS]));
        tg_sound_writer_add(writer, mix.ear[TG_LEFT], mix.ear[TG_RIGHT], frames);
        p->frames += frames;
    }
    return true;
}

static bool render_score(score_render *p, tg_sound_writer *writer, tg_error *error)
{
    const double rate_hz = p->console.host.rate_hz;
    double end_s = tg_given_number(p->call, "length", (double)INFINITY);
    for (int i = 0; i < p->score.count && p->score.cues[i].time_s < end_s; i++) {
        const tg_cue *cue = &p->score.cues[i];
        if (tg_word_is(cue->words[0], "end"))
            end_s = cue->time_s;
        else if (!play_until(p, llround(cue->time_s * rate_hz), writer, error) ||
                 !run_cue(p, cue, error))
            return false;
    }
    if (!p->has_sound)
        return TG_FAIL(error,
                       "%s: plays nothing; add a line such as \"0 play noise\", or give --input",
                       p->call->files[0]);
    int frames_left = 0;
    for (int i = 0; i < p->source_count; i++)
        frames_left = tg_max_int(frames_left, tg_player_frames_left(&p->players[i]));
    if (isinf(end_s))
        end_s = (double)(p->frames + frames_left) / rate_hz + RING_OUT_S;
    return play_until(p, llround(end_s * rate_hz), writer, error);
}

static bool set_up(score_render *p, tg_error *error)
{
    static const tg_class *const chains[][TG_MAX_CHAIN] = {{&tg_hrtfpar_class},
                                                           {&tg_hrtfconv_class},
                                                           {&tg_ism_class},
                                                           {&tg_hrtfpar_class, &tg_ism_class}};
    const tg_value *inputs = tg_given(p->call, "input");
    p->source_count = tg_max_int(tg_min_int(inputs->file_count, TG_MAX_SOURCES), 1);
    for (int i = 0; i < p->score.count; i++)
        p->source_count = tg_max_int(p->source_count, source_of(&p->score.cues[i]));
    p->players = TG_NEW(tg_player, p->source_count);
    p->chunks = TG_NEW(tg_chunk, p->source_count);
    p->inputs = TG_NEW(const void *, p->source_count);
    if (!p->players || !p->chunks || !p->inputs)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < p->source_count; i++) {
        p->inputs[i] = p->chunks[i].samples;
        if (i < inputs->file_count && !play(p, i, 1, (const char *const *)&inputs->files[i], error))
            return false;
    }
    const tg_value *head = tg_given(p->call, "head");
    return tg_render_chain_init(&p->chain, &p->console,
                                chains[(int)tg_given_number(p->call, "object", 0)], p->source_count,
                                head->is_given ? head->text : "kemar", error);
}

static bool write_render(score_render *p, const char *path, tg_error *error)
{
    tg_sound_writer writer;
    if (!tg_sound_writer_begin(&writer, path, p->console.host.rate_hz, error))
        return false;
    if (render_score(p, &writer, error))
        return tg_sound_writer_commit(&writer, error);
    tg_sound_writer_abandon(&writer);
    return false;
}

static void describe(const score_render *p, const char *path)
{
    const double length_s = (double)p->frames / p->console.host.rate_hz;
    const double peak_db = tg_power_to_db(tg_square(p->peak));
    if (!tg_given(p->call, "json")->is_given) {
        printf("%s: %.3f s, peak %.1f dB%s\n", path, length_s, peak_db,
               p->peak > 1.0 ? " (over full scale: lower the gain before playing it)" : "");
        return;
    }
    tg_json json = {0};
    tg_json_open(&json, NULL, '{');
    tg_json_number(&json, "length_s", length_s);
    tg_json_number(&json, "sources", p->source_count);
    tg_json_number(&json, "peak_db", peak_db);
    tg_json_close(&json, '}');
}

static int run(const tg_invocation *call)
{
    const char *path = tg_given(call, "output")->text;
    score_render p = {.call = call};
    tg_error error;
    const bool ok = tg_output_is_possible(path, call->files, 1, &error) &&
                    tg_score_read(&p.score, call->files[0], &error) &&
                    tg_console_init(&p.console, call, call->files[0],
                                    tg_given_number(call, "rate", TG_DEFAULT_RATE_HZ), &error) &&
                    set_up(&p, &error) && write_render(&p, path, &error);
    if (ok)
        describe(&p, path);
    tg_render_chain_release(&p.chain);
    for (int i = 0; p.players && i < p.source_count; i++)
        tg_player_release(&p.players[i]);
    tg_free(p.players);
    tg_free(p.chunks);
    tg_free(p.inputs);
    tg_console_release(&p.console);
    tg_score_release(&p.score);
    return ok ? TG_EXIT_OK : tg_bad_file(call, &error);
}

const tg_command tg_render_command = {
    .name = "render",
    .usage = "SCORE -o OUT.wav [options]",
    .summary = "Render a score of timed messages to a sound file",
    .details = "Each line of a score is a time in seconds and a message:\n\n"
               "  0    play voice.wav      # or noise, sine HZ, click, nothing\n"
               "  0    source 2 play noise\n"
               "  0.5  glide 2000\n"
               "  0.5  aed 90 0 1\n"
               "  3    end                 # else a second after the last message or file",
    .least_files = 1,
    .most_files = 1,
    .options =
        {
            {"output", TG_TEXT, "FILE", "the WAV file to write", .is_required = true},
            {"head", TG_TEXT, "NAME", .help = "a table, a SOFA file or a shipped head (kemar)"},
            {"object", TG_ONE_OF, "hrtfpar~|hrtfconv~|ism~|binaural~",
             .help = "what renders (hrtfpar~)"},
            {"input", TG_FILES, "FILE...",
             .help = "a sound for each source to play from the start"},
            {"length", TG_NUMBERS, "SECONDS", "stop here", .low = 0.001,
             .high = TG_LONGEST_SCORE_S},
            TG_RATE_OPTION,
            TG_JSON_OPTION,
        },
    .run = run,
};
