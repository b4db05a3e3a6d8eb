/* What a host shows and saves as an object's properties. */
#include "objects/settings.h"
#include "support/bare.h"

static const tg_class *const classes[] = {TG_ALL_CLASSES};

static const char *value_of(bare *b, const char *name)
{
    tg_setting_value value;
    tg_settings_read(b->object, 1, &(tg_setting){.name = name}, &value);
    const char *text = "";
    for (const tg_atom *atom = value.atoms; atom < value.atoms + value.count; atom++)
        text =
            atom->word ? text_of("%s %s", text, atom->word) : text_of("%s %g", text, atom->number);
    return text + (value.count > 0);
}

TEST(a_new_object_has_the_defaults_and_takes_them_back)
{
    int total = 0;
    for (int i = 0; i < TG_COUNT(classes); i++) {
        tg_setting settings[TG_MAX_SETTINGS];
        const int count = tg_settings_of(classes[i], settings);
        bare *b = bare_new(classes[i]->name);
        for (const tg_setting *s = settings; s < settings + count; s++) {
            assert_string_equal(value_of(b, s->name), s->initial);
            bare_send(b, "%s %s, wait", s->name, s->initial);
        }
        assert_int_equal(b->error_count, 0);
        bare_free(b);
        total += count;
    }
    assert_at_least(total, 48);
}

TEST(a_setting_follows_whatever_changes_it)
{
    static const char *const cases[][4] = {{"tragus~", "preset hall", "room", "44 24 17"},
                                           {"ism~", "preset hall", "t60", "2.3 2 1.1"},
                                           {"ism~", "reverb off", "reverb", "off"},
                                           {"hrtfpar~", "glide 80, glide head 5", "glide", "80"},
                                           {"hrtfpar~", "radius 0.1, radius 7", "radius", "0.1"},
                                           {"hrtfambi~", "format n3d", "format", "n3d"},
                                           {"hpeq~", "peaks 4", "peaks", "4"},
                                           {"hpeq~", "bypass 1", "bypass", "1"},
                                           {"hrtffit", "peaks 7", "peaks", "7"},
                                           {"hrtfpick", "model 2013", "model", "2013"}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        bare *b = bare_new(cases[i][0]);
        bare_send(b, "%s, wait", cases[i][1]);
        assert_string_equal(value_of(b, cases[i][2]), cases[i][3]);
        bare_free(b);
    }
}

TEST(t60_is_what_the_walls_come_to)
{
    bare *b = bare_new("ism~");
    bare_send(b, "material all concrete, walls");
    assert_near(strtod(value_of(b, "t60"), NULL), strtod(b->answers + strlen("t60"), NULL), 1e-3);
    assert_at_least(strtod(value_of(b, "t60"), NULL), 5.0);
    bare_free(b);
}

RUN_TESTS(T(t60_is_what_the_walls_come_to), T(a_new_object_has_the_defaults_and_takes_them_back),
          T(a_setting_follows_whatever_changes_it))
