/* A host may have set a locale with a decimal comma. Files are read and written as without it. */
#include "support/bare.h"
#include "support/measure.h"
#include "support/patch.h"

#include <locale.h>

static const char *test_file(const char *name)
{
    return pd_word(write_scratch(name, read_text(text_of("tests/files/%s", name))));
}

typedef struct {
    float sound[64];
    const char *written;
} result;

static result play_and_write(const char *box, const char *file, const char *writing)
{
    bare *b = bare_new(box);
    bare_send(b, "open %s, wait, %s out.txt, wait", test_file(file), writing);
    bare_prepare(b, 48000.0, 64);
    bare_process(b);
    assert_int_equal(b->error_count, 0);
    result r = {.written = read_text(scratch_path("out.txt"))};
    memcpy(r.sound, b->ears[TG_LEFT], sizeof r.sound);
    bare_free(b);
    return r;
}

TEST(curves_presets_and_tables_come_and_go_alike)
{
    const char *const cases[][3] = {{"hpeq~", "curve.csv", "write"},
                                    {"hpeq~", "preset.txt", "write"},
                                    {"hrtfpar~", "version-1-sphere.tragus", "sphere write"}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        const result plain = play_and_write(cases[i][0], cases[i][1], cases[i][2]);
        use_decimal_comma();
        const result local = play_and_write(cases[i][0], cases[i][1], cases[i][2]);
        setlocale(LC_ALL, "C");
        assert_at_least(peak_of((clip){plain.sound, 64, 48000.0}), 0.001);
        assert_memory_equal(local.sound, plain.sound, sizeof plain.sound);
        assert_string_equal(local.written, plain.written);
    }
}

RUN_TESTS(T(curves_presets_and_tables_come_and_go_alike))
