#include "base/number.h"
#include "io/table_file.h"
#include "support/recording.h"

#include <locale.h>

#define VERSION_1 "tests/files/version-1.tragus"

/* As the file reads once it has been through the reader and the writer. */
static const char *rewritten(const char *path)
{
    tg_error error;
    tg_table *table = tg_table_read(path, &error);
    if (!table || !tg_table_write(table, scratch_path("again.tragus"), &error))
        fail_msg("%s", error.text);
    tg_table_free(table);
    return read_text(scratch_path("again.tragus"));
}

static char *replaced(const char *text, const char *old, const char *new)
{
    char *result = SCRATCH(char, strlen(text) + (size_t)count_of(text, old) * strlen(new) + 1);
    assert_contains(text, old);
    for (char *out = result; *text;) {
        const bool matches = strncmp(text, old, strlen(old)) == 0;
        out = matches ? stpcpy(out, new) : stpncpy(out, text, 1);
        text += matches ? strlen(old) : 1;
    }
    return result;
}

TEST(version_1_opens_whole)
{
    tg_error error;
    tg_table *table = tg_table_read(VERSION_1, &error);
    assert_non_null(table);
    assert_string_equal(table->credit.title, "Six directions, made up");
    assert_near(table->radius_m, 0.09, 1e-9);
    assert_int_equal(table->count, 6);
    assert_near(table->entries[1].delay_us[TG_RIGHT], 500.0, 1e-6);
    assert_near(table->entries[1].cascades[TG_LEFT].sections[2].q, 2.0, 1e-6);
    assert_false(table->entries[5].measured);
    tg_table_free(table);
    assert_string_equal(rewritten(write_scratch("copy", rewritten(VERSION_1))),
                        rewritten(VERSION_1));
}

TEST(version_1_sounds_as_its_numbers_say)
{
    const char *path = write_scratch("v1.tragus", read_text(VERSION_1));
    const recording r =
        response_to(text_of("hrtfpar~ %s", pd_word(path)), "aed 90 0", 48000.0, 0.1);
    assert_near(level_at_db(r.ears[TG_LEFT], 4000.0), 3.0 + 6.0, 0.01);
    assert_near(level_at_db(r.ears[TG_RIGHT], 2000.0), -12.0 / 2, 0.01);
    assert_int_equal(onset_of(r.ears[TG_RIGHT]) - onset_of(r.ears[TG_LEFT]), 24);
}

TEST(other_ways_of_saving_give_the_same_table)
{
    const char *text = read_text(VERSION_1);
    const char *clean = rewritten(VERSION_1);
    const char *const variants[] = {
        replaced(text, "\n", "\r\n"),         replaced(text, "\n", "\r"),
        replaced(text, "\n", "  \n\n"),       text_of("\xef\xbb\xbf%s", text),
        replaced(text, "0.09", "0,09"),       replaced(text, "left ", "LEFT\t"),
        replaced(text, " -", " \xe2\x88\x92")};
    for (int i = 0; i < TG_COUNT(variants); i++)
        assert_string_equal(rewritten(write_scratch("variant", variants[i])), clean);
    char *wide = SCRATCH(char, 2 * strlen(text) + 2);
    wide[0] = '\xff';
    wide[1] = '\xfe';
    for (size_t i = 0; text[i]; i++)
        wide[2 * i + 2] = text[i];
    assert_string_equal(rewritten(write_scratch_bytes("variant", wide, 2 * strlen(text) + 2)),
                        clean);
}

TEST(every_cut_is_refused)
{
    const char *text = read_text(VERSION_1);
    for (size_t size = 0; size < strlen(text) - 1; size++) {
        tg_error error;
        assert_null(tg_table_read(write_scratch_bytes("cut.tragus", text, size), &error));
        assert_contains(error.text, "cut.tragus");
    }
}

TEST(damage_is_named)
{
    const char *const cases[][3] = {{"tragus-table 1", "tragus-table 99", "update tragus"},
                                    {"rate 48000", "rate fast", "line 3: the rate is \"fast\""},
                                    {"4000 6 2", "40000 6 2", "a frequency is 40000"},
                                    {"4000 6 2", "4000 nan 2", "not a number"},
                                    {"4000 6 2", "4000 6 2 1", "one value too many"},
                                    {"triangle 1 2 5", "triangle 1 2 9", "a corner is 9"},
                                    {"triangle 1 2 5", "triangle 2 1 5", "do not cover the sphere"},
                                    {"directions 6", "directions 40000", "too short"}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        tg_error error;
        assert_null(tg_table_read(
            write_scratch("bad", replaced(read_text(VERSION_1), cases[i][0], cases[i][1])),
            &error));
        assert_contains(error.text, cases[i][2]);
    }
}

TEST(numbers_ignore_the_locale)
{
    const char *clean = rewritten(VERSION_1);
    use_decimal_comma();
    const char *local = rewritten(VERSION_1);
    setlocale(LC_ALL, "C");

    assert_string_equal(local, clean);
}

TEST(numbers_are_read_and_written_exactly)
{
    double value = 0.0;
    assert_true(tg_number_parse("-1.25e2", &value) && value == -125.0);
    assert_false(tg_number_parse("1e999", &value) || tg_number_parse("1.2.3", &value) ||
                 tg_number_parse("-", &value));
    assert_string_equal(TG_NUMBER(-0.0004, 3), "0");
    assert_string_equal(TG_NUMBER(-100.0504, 3), "-100.05");
    assert_string_equal(TG_NUMBER(100, 0), "100");
}

RUN_TESTS(T(version_1_opens_whole), T(version_1_sounds_as_its_numbers_say),
          T(other_ways_of_saving_give_the_same_table), T(every_cut_is_refused), T(damage_is_named),
          T(numbers_ignore_the_locale), T(numbers_are_read_and_written_exactly))
