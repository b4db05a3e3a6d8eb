#include "io/preset_filter.h"

#include "base/maths.h"
#include "base/number.h"

#include <stdio.h>
#include <string.h>

#define BUTTERWORTH_Q 0.70710678

typedef struct {
    const char *code;
    tg_section_kind kind;
    double default_q; /* if none is given; 0 if one must be */
} filter_type;

static const filter_type types[] = {{"pk", TG_PEAK, 0.0},
                                    {"peq", TG_PEAK, 0.0},
                                    {"modal", TG_PEAK, 0.0},
                                    {"lsc", TG_STEEP_LOW_SHELF, 0.0},
                                    {"ls", TG_STEEP_LOW_SHELF, 0.0},
                                    {"hsc", TG_STEEP_HIGH_SHELF, 0.0},
                                    {"hs", TG_STEEP_HIGH_SHELF, 0.0},
                                    {"lp", TG_LOW_PASS, BUTTERWORTH_Q},
                                    {"lpq", TG_LOW_PASS, BUTTERWORTH_Q},
                                    {"hp", TG_HIGH_PASS, BUTTERWORTH_Q},
                                    {"hpq", TG_HIGH_PASS, BUTTERWORTH_Q},
                                    {"bp", TG_BAND_PASS, BUTTERWORTH_Q},
                                    {"no", TG_NOTCH, 30.0},
                                    {"ap", TG_ALL_PASS, 0.0}};

/* NaN for what the line does not give. */
typedef struct {
    double frequency_hz, gain_db, q, octaves, slope_db;
} parameters;

bool tg_parse_quantity(char *word, double *value)
{
    const size_t length = word ? strlen(word) : 0;
    if (length > 2 &&
        (strcmp(word + length - 2, "db") == 0 || strcmp(word + length - 2, "hz") == 0))
        word[length - 2] = '\0';
    return word && tg_number_parse(word, value);
}

/* REW writes 1,250 or 1.250 for 1250 Hz, and Equalizer APO reads it so. */
static double with_thousands_hz(const char *word, double plain_hz)
{
    const char *mark = strpbrk(word, ".,");
    return mark && strlen(mark) == 4 && !strchr(word, 'e') && plain_hz <= 24.0 ? 1000.0 * plain_hz
                                                                               : plain_hz;
}

static bool read_parameters(char *rest, parameters *p, tg_error *error)
{
    for (char *word = tg_next_word(&rest); word && *word != '#'; word = tg_next_word(&rest)) {
        if (tg_word_is(word, "hz") || tg_word_is(word, "db") || tg_word_is(word, "bw"))
            continue;
        if (tg_word_is(word, "khz")) {
            p->frequency_hz *= 1000.0;
            continue;
        }
        if (tg_word_is(word, "t60")) /* REW's remark on a modal filter */
            break;
        if (isnan(p->frequency_hz) && tg_parse_quantity(word, &p->slope_db))
            continue;
        const char *const names[] = {"fc", "gain", "q", "oct"};
        double *const values[] = {&p->frequency_hz, &p->gain_db, &p->q, &p->octaves};
        int i = 0;
        while (i < TG_COUNT(names) && !tg_word_is(word, names[i]))
            i++;
        if (i == TG_COUNT(names))
            return TG_FAIL(error,
                           "\"%.40s\" is not part of a filter; write it as: Filter 1: ON PK Fc 100 "
                           "Hz Gain -3 dB Q 1.4",
                           word);
        char *number = tg_next_word(&rest);
        if (!tg_parse_quantity(number, values[i]))
            return TG_FAIL(error, "%s has no number after it; mend the line", word);
        if (i == 0 && strncmp(tg_trim(rest), "khz", 3) != 0)
            p->frequency_hz = with_thousands_hz(number, p->frequency_hz);
    }
    return true;
}

/* A shelf's width may be a Q or a slope, and is a slope of 0.9 if it is neither. Given one, LS and
 * HS mean their frequency as the corner, not as the middle. */
static void resolve_shelf(parameters *p, const filter_type *type)
{
    const double a = tg_db_to_gain(p->gain_db / 2.0);
    const bool has_width = !isnan(p->q) || !isnan(p->slope_db);
    double slope = isnan(p->slope_db) ? 0.9 : p->slope_db / 12.0;
    if (isnan(p->slope_db) && has_width)
        slope = 1.0 / ((1.0 / tg_square(p->q) - 2.0) / (a + 1.0 / a) + 1.0);
    else
        p->q = 1.0 / sqrt((a + 1.0 / a) * (1.0 / slope - 1.0) + 2.0);
    if (has_width && strlen(type->code) == 2)
        p->frequency_hz *= pow(10.0, (type->kind == TG_STEEP_LOW_SHELF ? 1.0 : -1.0) *
                                         fabs(p->gain_db) / 80.0 / slope);
}

static bool resolve_parameters(parameters *p, const filter_type *type, double rate_hz,
                               tg_error *error)
{
    const bool is_shelf = type->kind == TG_STEEP_LOW_SHELF || type->kind == TG_STEEP_HIGH_SHELF;
    if (isnan(p->frequency_hz))
        return TG_FAIL(error, "the filter has no Fc; add its frequency");
    if (!is_shelf && type->kind != TG_PEAK)
        p->gain_db = 0.0;
    if (isnan(p->gain_db))
        return TG_FAIL(error, "the filter has no Gain; add it");
    if (is_shelf ? !isnan(p->octaves) : !isnan(p->slope_db))
        return TG_FAIL(error, "this kind of filter takes no such width; give it a Q");
    if (is_shelf) {
        resolve_shelf(p, type);
    } else if (!isnan(p->octaves)) {
        const double w = 2.0 * TG_PI * tg_min(p->frequency_hz / rate_hz, 0.49);
        p->q = 0.5 / sinh(log(2.0) / 2.0 * p->octaves * w / sin(w));
    } else if (isnan(p->q)) {
        p->q = type->default_q;
    }
    if (!(p->frequency_hz >= 1.0 && p->frequency_hz <= 1e5 && fabs(p->gain_db) <= 60.0))
        return TG_FAIL(error,
                       "Fc must be from 1 to 100000 Hz and Gain within 60 dB; mend the line");
    return (p->q >= 0.001 && p->q <= 1000.0) ||
           TG_FAIL(error, "the filter needs a Q from 0.001 to 1000; mend the line");
}

bool tg_filter_parse(const char *code, char *rest, double rate_hz, tg_section *section,
                     tg_error *error)
{
    for (const filter_type *type = types; type < types + TG_COUNT(types); type++) {
        if (!tg_word_is(code, type->code))
            continue;
        parameters p = {(double)NAN, (double)NAN, (double)NAN, (double)NAN, (double)NAN};
        if (!read_parameters(rest, &p, error) || !resolve_parameters(&p, type, rate_hz, error))
            return false;
        *section = (tg_section){type->kind, (float)p.frequency_hz, (float)p.gain_db, (float)p.q};
        return true;
    }
    char name[24];
    snprintf(name, sizeof name, "%s", code ? code : "");
    for (char *c = name; *c; c++)
        *c = (char)(*c >= 'a' && *c <= 'z' ? *c - 'a' + 'A' : *c);
    return TG_FAIL(
        error,
        "there is no filter \"%s\" here; use PK, LSC, HSC, LS, HS, LP, HP, LPQ, HPQ, BP, NO or AP",
        name);
}
