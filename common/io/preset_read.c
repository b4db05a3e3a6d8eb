#include "io/preset.h"

#include "base/memory.h"
#include "io/preset_filter.h"

#include <stdio.h>
#include <string.h>

enum { MAX_GRAPHIC_POINTS = 8192 };

typedef enum { FILTER, PREAMP, CHANNEL, GRAPHIC, DEVICE, UNSUPPORTED, NO_COMMAND } command;

typedef struct {
    tg_headphone *headphone;
    unsigned allowed_ears, ears;
    double rate_hz;
    bool has_begun;
} reader;

/* What stands before the colon, without the filter's number. */
static command command_of(const char *line)
{
    static const char *const names[] = {"filter",
                                        "preamp",
                                        "channel",
                                        "graphiceq",
                                        "device",
                                        "include",
                                        "convolution",
                                        "copy",
                                        "delay",
                                        "stage",
                                        "if",
                                        "elseif",
                                        "else",
                                        "endif",
                                        "eval",
                                        "vstplugin",
                                        "loudnesscorrection"};
    char word[24];
    line += strspn(line, " \t\"");
    const size_t length = strcspn(line, ": \t0123456789\r\n");
    if (length >= sizeof word || line[length + strspn(line + length, " \t0123456789")] != ':')
        return NO_COMMAND;
    snprintf(word, sizeof word, "%.*s", (int)length, line);
    for (int i = 0; i < TG_COUNT(names); i++) {
        if (tg_word_is(word, names[i]))
            return (command)tg_min_int(i, UNSUPPORTED);
    }
    return NO_COMMAND;
}

bool tg_is_preset(const tg_text *text)
{
    for (const char *line = text->next; *line; line += strspn(line, "\r\n")) {
        const command found = command_of(line);
        if (found == FILTER || found == PREAMP || found == GRAPHIC)
            return true;
        line += strcspn(line, "\r\n");
    }
    return false;
}

static bool read_filter(const reader *r, char *rest, tg_error *error)
{
    const char *state = tg_next_word(&rest);
    const char *code = tg_next_word(&rest);
    if (tg_word_is(state, "off") || (tg_word_is(state, "on") && tg_word_is(code, "none")))
        return true;
    if (!tg_word_is(state, "on"))
        return TG_FAIL(error, "a filter must be ON or OFF; mend the line");
    tg_section section;
    if (!tg_filter_parse(code, rest, r->rate_hz, &section, error))
        return false;
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_cascade *filters = &r->headphone->ears[ear].filters;
        if (!(r->ears >> ear & 1U))
            continue;
        if (filters->count == TG_MAX_SECTIONS)
            return TG_FAIL(error,
                           "is one more than the %d filters that an ear can have; share them "
                           "between two hpeq~",
                           TG_MAX_SECTIONS);
        filters->sections[filters->count++] = section;
    }
    return true;
}

static bool read_preamp(const reader *r, char *rest, tg_error *error)
{
    double gain_db = 0.0;
    const bool is_number = tg_parse_quantity(tg_next_word(&rest), &gain_db);
    const char *unit = tg_next_word(&rest);
    if (!is_number || fabs(gain_db) > 120.0 || (unit && *unit != '#' && !tg_word_is(unit, "db")))
        return TG_FAIL(error, "the preamp is no gain within 120 dB; write it as: Preamp: -6 dB");
    for (int ear = 0; ear < TG_EARS; ear++)
        r->headphone->ears[ear].filters.gain_db += r->ears >> ear & 1U ? (float)gain_db : 0.0F;
    return true;
}

static bool read_channel(reader *r, char *rest, tg_error *error)
{
    unsigned ears = 0;
    for (char *comma = strchr(rest, ','); comma; comma = strchr(comma, ','))
        *comma = ' ';
    for (const char *word = tg_next_word(&rest); word && *word != '#'; word = tg_next_word(&rest)) {
        if (tg_word_is(word, "l") || tg_word_is(word, "1"))
            ears |= TG_LEFT_EAR;
        else if (tg_word_is(word, "r") || tg_word_is(word, "2"))
            ears |= TG_RIGHT_EAR;
        else if (tg_word_is(word, "all"))
            ears |= TG_BOTH_EARS;
        else
            return TG_FAIL(error, "headphones have no channel \"%.20s\"; use L, R or all", word);
    }
    r->ears = ears & r->allowed_ears;
    return ears != 0 || TG_FAIL(error, "no channel is named; use L, R or all");
}

/* Returns how many points there are, rising; 0 on failure. */
static int read_points(char *rest, double *frequency_hz, double *level_db, tg_error *error)
{
    for (char *semicolon = strchr(rest, ';'); semicolon; semicolon = strchr(semicolon, ';'))
        *semicolon = ' ';
    int count = 0;
    for (char *word = tg_next_word(&rest); word && *word != '#';
         word = tg_next_word(&rest), count++) {
        double hz = 0.0;
        double db = 0.0;
        if (count == MAX_GRAPHIC_POINTS || !tg_parse_quantity(word, &hz) ||
            !tg_parse_quantity(tg_next_word(&rest), &db) || hz <= 0.0 || fabs(db) > 120.0)
            return TG_FAIL(error,
                           "point %d, at \"%.20s\", is no frequency and gain; write them as: "
                           "GraphicEQ: 20 -1.5; 40 0",
                           count + 1, word);
        int at = count;
        for (; at > 0 && frequency_hz[at - 1] > hz; at--) {
            frequency_hz[at] = frequency_hz[at - 1];
            level_db[at] = level_db[at - 1];
        }
        frequency_hz[at] = hz;
        level_db[at] = db;
    }
    return count > 0 ? count
                     : TG_FAIL(error, "GraphicEQ has no points; add some, or remove the line");
}

static bool read_graphic(const reader *r, char *rest, tg_error *error)
{
    double *points = TG_NEW(double, 2 * MAX_GRAPHIC_POINTS);
    const int count = points ? read_points(rest, points, points + MAX_GRAPHIC_POINTS, error)
                             : TG_FAIL_MEMORY(error);
    if (count > 0) {
        tg_curve curve;
        tg_curve_from_points(&curve, points, points + MAX_GRAPHIC_POINTS, count);
        tg_headphone_add_correction(r->headphone, r->ears, &curve);
    }
    tg_free(points);
    return count > 0;
}

static bool read_line(reader *r, char *line, int line_number, tg_error *error)
{
    char note[80];
    const command found = command_of(line);
    if (found == UNSUPPORTED)
        return TG_FAIL(error,
                       "\"%.60s\" is a command that hpeq~ lacks; remove the line, and open any "
                       "file that it names as well",
                       line);
    tg_make_lower_case(line);
    if (found == NO_COMMAND && strstr(line, "fc ") && strstr(line, "hz"))
        return TG_FAIL(
            error,
            "\"%.60s\" is not a filter as Equalizer APO writes them; begin it with Filter: ON",
            line);
    if (found == NO_COMMAND || found == DEVICE) {
        snprintf(note, sizeof note, "line %d is no filter and is left out", line_number);
        tg_credit_append(r->headphone->notes, r->has_begun || found == DEVICE ? note : "");
        return true;
    }
    r->has_begun = true;
    for (char *quote = strchr(line, '"'); quote; quote = strchr(quote, '"'))
        *quote = ' ';
    char *rest = strchr(line, ':') + 1;
    if (found == CHANNEL)
        return read_channel(r, rest, error);
    if (found == GRAPHIC)
        return read_graphic(r, rest, error);
    return found == FILTER ? read_filter(r, rest, error) : read_preamp(r, rest, error);
}

bool tg_preset_parse(tg_text *text, unsigned ears, double rate_hz, tg_headphone *headphone,
                     tg_error *error)
{
    reader r = {headphone, ears, ears, rate_hz, false};
    for (int ear = 0; ear < TG_EARS; ear++)
        headphone->ears[ear].is_finished = headphone->ears[ear].is_finished || (ears >> ear & 1U);
    for (char *line = tg_text_next_line(text); line; line = tg_text_next_line(text)) {
        if (*line != '#' && !read_line(&r, line, text->line_number, error)) {
            tg_error_prefix(error, "line %d", text->line_number);
            return false;
        }
    }
    return true;
}
