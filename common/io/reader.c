#include "io/reader.h"

#include "base/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void tg_reader_fail(tg_reader *reader, const char *format, ...)
{
    if (reader->failed)
        return;
    char cause[TG_ERROR_BYTES / 2];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    tg_error_set(reader->error, "line %d: %s; %s", reader->text->line_number, cause,
                 reader->remedy);
    reader->failed = true;
}

static const char *take_word(tg_reader *reader)
{
    return reader->failed || !reader->rest ? NULL : tg_next_word(&reader->rest);
}

void tg_reader_next(tg_reader *reader)
{
    const char *extra = take_word(reader);
    if (extra && *extra != '#')
        tg_reader_fail(reader, "\"%.40s\" is one value too many", extra);
    if (reader->failed)
        return;
    do {
        reader->rest = tg_text_next_line(reader->text);
    } while (reader->rest && *reader->rest == '#');
    reader->key = reader->rest ? tg_next_word(&reader->rest) : NULL;
}

bool tg_reader_is_at(const tg_reader *reader, const char *key)
{
    return !reader->failed && tg_word_is(reader->key, key);
}

void tg_reader_expect(tg_reader *reader, const char *key)
{
    if (!reader->key)
        tg_reader_fail(reader, "the file is cut off here");
    else if (!tg_word_is(reader->key, key))
        tg_reader_fail(reader, "expected \"%s\" but found \"%.40s\"", key, reader->key);
}

double tg_reader_number(tg_reader *reader, const char *what, double low, double high)
{
    const char *word = take_word(reader);
    double value = low;
    if (!word)
        tg_reader_fail(
            reader, *reader->text->next ? "%s is missing" : "the file is cut off before %s", what);
    else if (!tg_number_parse(word, &value))
        tg_reader_fail(reader, "%s is \"%.40s\", which is not a number", what, word);
    else if (value < low || value > high)
        tg_reader_fail(reader, "%s is %.40s, outside %s to %s", what, word, TG_NUMBER(low, 6),
                       TG_NUMBER(high, 6));
    return reader->failed ? low : value;
}

int tg_reader_integer(tg_reader *reader, const char *what, int low, int high)
{
    const double value = tg_reader_number(reader, what, low, high);
    if (value != floor(value))
        tg_reader_fail(reader, "%s is not a whole number", what);
    return (int)value;
}

const char *tg_reader_words(tg_reader *reader)
{
    const char *words = reader->rest ? tg_trim(reader->rest) : "";
    reader->rest = NULL;
    return words;
}

const char *tg_reader_word(tg_reader *reader)
{
    const char *word = take_word(reader);
    return word ? word : "";
}
