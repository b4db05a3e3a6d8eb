#include "base/number.h"
#include "engine/limits.h"
#include "head/pattern.h"
#include "io/file.h"
#include "io/text.h"
#include "objects/classes.h"
#include "room/presets.h"
#include "tools/json.h"
#include "tools/offline.h"
#include "tools/plot_room.h"

#include <stdio.h>
#include <string.h>

/* The options in the order in which they are sent, and the words that each message begins with. */
static const struct {
    const char *option;
    const char *message[4];
} settings[] = {
    {"preset", {"preset"}},
    {"room", {"room"}},
    {"origin", {"origin"}},
    {"weights", {"weights"}},
    {"match", {"match"}},
    {"t60", {"t60"}},
    {"t60-bands", {"t60"}},
    {"absorption", {"absorption"}},
    {"scatter", {"scatter"}},
    {"reverb", {"reverb"}},
    {"order", {"order"}},
    {"tail", {"tail"}},
    {"drr", {"drr"}},
    {"receiver", {"receiver"}},
    {"source", {"xyz"}},
    {"pattern", {"source", "1", "pattern"}},
    {"facing", {"source", "1", "facing"}},
    {"send", {"source", "1", "send"}},
    {"listener", {"listener"}},
    {"ypr", {"ypr"}},
    {"field", {"field"}},
};

/* A recording that cannot be matched is a bad file, and any other failure a bad call. */
static int send_settings(tg_offline *room, const tg_invocation *call)
{
    tg_error error;
    for (int i = 0; i < TG_COUNT(settings); i++) {
        if (!tg_offline_send_option(room, tg_given(call, settings[i].option), settings[i].message,
                                    &error))
            return (tg_word_is(settings[i].option, "match") ? tg_bad_file : tg_bad_call)(call,
                                                                                         &error);
    }
    return TG_EXIT_OK;
}

static bool finish_room(tg_offline *room, const tg_invocation *call, tg_error *error)
{
    if (tg_given(call, "seed")->is_given && !tg_given(call, "exact")->is_given)
        return TG_FAIL(error, "--seed displaces the images of an exact response; add --exact");
    const tg_value *materials = tg_given(call, "material");
    if (materials->file_count % 2)
        return TG_FAIL(error, "--material takes pairs of a wall and a material");
    for (int i = 0; i < materials->file_count; i += 2) {
        if (!tg_offline_send(
                room, 3, (const char *[]){"material", materials->files[i], materials->files[i + 1]},
                error))
            return false;
    }
    return tg_offline_send(room, 2, (const char *[]){"propagation", "1"}, error);
}

static void print_answer(void *json, const char *selector, int count, const tg_atom *atoms)
{
    if (json)
        tg_json_open(json, selector, '[');
    else
        printf("%-11s", selector);
    for (int i = 0; i < count; i++) {
        if (json)
            tg_json_number(json, NULL, atoms[i].number);
        else
            printf(" %s", TG_NUMBER(atoms[i].number, 3));
    }
    if (json)
        tg_json_close(json, ']');
    else
        putchar('\n');
}

static int write_response(tg_offline *room, const tg_invocation *call)
{
    tg_error error;
    const int status = send_settings(room, call);
    if (status != TG_EXIT_OK)
        return status;
    if (!finish_room(room, call, &error))
        return tg_bad_call(call, &error);
    const char *kind = tg_given(call, "no-direct")->is_given ? "room" : "all";
    const char *path = tg_given(call, "output")->text;
    const tg_value *seed = tg_given(call, "seed");
    const tg_value *plot = tg_given(call, "plot");
    const tg_numeral numeral = tg_number_format(seed->numbers[0], 0);
    const char *const words[] = {"write", path, tg_given(call, "exact")->is_given ? "exact" : kind,
                                 numeral.text};
    if (!tg_offline_send(room, seed->is_given ? 4 : 3, words, &error) ||
        (plot->is_given && !tg_plot_room(path, plot->text, &error)))
        return tg_bad_file(call, &error);
    tg_json json = {0};
    const bool as_json = tg_given(call, "json")->is_given;
    room->console->listener = print_answer;
    room->console->listener_context = as_json ? &json : NULL;
    if (as_json)
        tg_json_open(&json, NULL, '{');
    tg_object_send(room->object, "walls", 0, NULL);
    if (as_json)
        tg_json_close(&json, '}');
    return TG_EXIT_OK;
}

static bool check_outputs(const tg_invocation *call, tg_error *error)
{
    const char *path = tg_given(call, "output")->text;
    const char *plot = tg_given(call, "plot")->text;
    const char *recording = tg_given(call, "match")->text;
    if (plot && !tg_file_has_extension(plot, ".svg"))
        return TG_FAIL(error, "%s: --plot writes SVG; end the name with .svg", plot);
    if (tg_are_one_file(path, recording) ||
        (plot && (tg_are_one_file(plot, recording) || strcmp(plot, path) == 0)))
        return TG_FAIL(error, "one file is named twice, and would be lost; give each its own name");
    return !plot || tg_output_is_possible(plot, NULL, 0, error);
}

static int run(const tg_invocation *call)
{
    tg_console console;
    tg_offline room = {0};
    tg_error error;
    if (!check_outputs(call, &error))
        return tg_bad_file(call, &error);
    const bool ok =
        tg_console_init(&console, NULL, tg_given_number(call, "rate", TG_DEFAULT_RATE_HZ),
                        &error) &&
        tg_offline_init(&room, &console, &tg_ism_class, 1, tg_given(call, "head")->text, &error);
    const int status = ok ? write_response(&room, call) : tg_bad_file(call, &error);
    tg_offline_release(&room);
    tg_console_release(&console);
    return status;
}

#define ANY .low = -1e5, .high = 1e5 /* ism~ checks the ranges */

const tg_command tg_rir_command = {
    .name = "rir",
    .usage = "-o OUT.wav [options]",
    .summary = "Write a room's impulse response",
    .details =
        "The options are ism~'s messages. Six numbers are for the back, front, right and "
        "left\nwalls, the floor and the ceiling. The response begins when the sound sets out.",
    .options =
        {
            {"output", TG_TEXT, "FILE", "the WAV file to write", .is_required = true},
            {"exact", TG_FLAG,
             .help = "every image out to the decay time, at the pair of microphones"},
            {"seed", TG_INTEGER, "N",
             "with --exact: displace the images by up to 8 cm, against chirps", .low = 1,
             .high = TG_LARGEST_SEED},
            {"plot", TG_TEXT, "FILE", .help = "draw the echogram and the decay as SVG"},
            {"preset", TG_TEXT, "NAME", .help = TG_PRESET_NAMES},
            {"match", TG_TEXT, "FILE",
             .help = "take the decay times from a recorded response or clap"},
            {"no-direct", TG_FLAG,
             .help = "leave the direct sound out, as ism~ does (not with --exact)"},
            {"room", TG_NUMBERS, "X Y Z", "its size in metres (6.3 4.9 3.1)", ANY},
            {"origin", TG_NUMBERS, "X Y Z", "the world's 0 0 0, from the back right floor corner",
             ANY},
            {"source", TG_NUMBERS, "X Y Z", "its place in the world (1 0 0)", ANY},
            {"listener", TG_NUMBERS, "X Y Z", "its place in the world (0 0 0)", ANY},
            {"ypr", TG_NUMBERS, "Y P R", "the head's yaw, pitch and roll (0 0 0)", ANY},
            {"t60", TG_NUMBERS, "S", "the decay time; --t60-bands takes three", ANY},
            {"t60-bands", TG_NUMBERS, "LOW MID HIGH", "or one for each band (0.45 0.4 0.28)", ANY},
            {"weights", TG_NUMBERS, "W W W W W W", "how the walls share the absorption", ANY},
            {"absorption", TG_NUMBERS, "A A A A A A", "each wall's, instead of a decay time", ANY},
            {"material", TG_FILES, "WALL NAME...", .help = TG_MATERIAL_NAMES},
            {"scatter", TG_NUMBERS, "SHARE",
             "of a reflection that is diffuse (0.35; not with --exact)", ANY},
            {"reverb", TG_TEXT, "DB|off", .help = "the room's level against the physical one (0)"},
            {"send", TG_NUMBERS, "DB", "the source's level into the room (0)", ANY},
            {"pattern", TG_TEXT, "NAME", .help = TG_PATTERN_NAMES " (not with --exact)"},
            {"facing", TG_NUMBERS, "AZ EL", "where the source points (at the listener)", ANY},
            {"order", TG_INTEGER, "N", "of the early reflections (2)", .low = 0,
             .high = TG_MAX_ORDER},
            {"tail", TG_INTEGER, "0|1", "the late reverberation (1)", .low = 0, .high = 1},
            {"drr", TG_NUMBERS, "DB",
             "hold a ratio of direct to reverberant sound (not with --exact)", ANY},
            {"receiver", TG_ONE_OF, "head|pair", .help = "(head)"},
            {"field", TG_ONE_OF, "diffuse|free", .help = "(diffuse)"},
            {"head", TG_TEXT, "NAME", .help = "a table, a SOFA file or a shipped head (kemar)"},
            TG_RATE_OPTION,
            TG_JSON_OPTION,
        },
    .run = run,
};
