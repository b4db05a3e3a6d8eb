/* The help patches and the manual against the objects' own tables of messages. */
#include "objects/classes.h"
#include "objects/view.h"
#include "support/patch.h"
#include "support/patch_layout.h"

#include <ctype.h>
#include <glob.h>

static const tg_class *const classes[] = {TG_ALL_CLASSES};

/* Pd wraps long lines and escapes commas, so only letters and digits are compared. */
static char *letters_of(const char *text)
{
    char *letters = SCRATCH(char, strlen(text) + 1);
    for (char *out = letters; *text; text++) {
        if (isalnum((unsigned char)*text))
            *out++ = *text;
    }
    return letters;
}

static void assert_lists_table(const tg_message *table, const char *help, const char *manual)
{
    for (const tg_message *row = table; row->name; row++) {
        char usage[200];
        tg_message_usage(row, usage, sizeof usage);
        assert_contains(manual, text_of("| `%s` | %s |", usage, row->help));
        assert_contains(help, letters_of(usage));
        assert_contains(help, letters_of(row->help));
    }
}

TEST(every_message_is_in_the_help_and_the_manual)
{
    for (int i = 0; i < TG_COUNT(classes); i++) {
        const char *help = read_text(text_of("help-patches/%s-help.pd", classes[i]->name));
        assert_contains(help, "pd reference");
        assert_contains(help, "DESCRIPTION");
        assert_contains(read_text("docs/objects.md"),
                        text_of("`%s%s%s`", classes[i]->name, *classes[i]->arguments ? " " : "",
                                classes[i]->arguments));
        for (const tg_message *const *table = classes[i]->messages; *table; table++)
            assert_lists_table(*table, letters_of(help), read_text("docs/objects.md"));
    }
}

TEST(the_panners_messages_are_in_its_help_and_its_page)
{
    const char *help = letters_of(read_text("help-patches/tragus-panner-help.pd"));
    assert_lists_table(tg_view_messages, help, read_text("docs/panner.md"));
}

TEST(the_manual_has_no_message_that_the_objects_lack)
{
    const char *manual = read_text("docs/objects.md");
    for (const char *row = strstr(strstr(manual, "| Message |"), "\n| `"); row;
         row = strstr(row + 1, "\n| `")) {
        bool is_known = false;
        for (int i = 0; i < TG_COUNT(classes); i++) {
            for (const tg_message *const *table = classes[i]->messages; *table; table++) {
                for (const tg_message *message = *table; message->name; message++)
                    is_known =
                        is_known || strncmp(row + 4, message->name, strlen(message->name)) == 0;
            }
        }
        if (!is_known)
            fail_msg("no object takes %.40s", row + 4);
    }
}

TEST(every_part_gives_the_version_that_the_changelog_begins_with)
{
    char version[32] = "";
    assert_int_equal(sscanf(strstr(read_text("CHANGELOG.md"), "\n## "), "\n## %31s", version), 1);
    assert_contains(TRAGUS("--version").out, text_of("tragus %s", version));
    assert_contains(read_text("help-patches/tragus-meta.pd"), text_of("VERSION %s,", version));
    assert_contains(read_text("max-package/package-info.json"), text_of("\"%s\"", version));
    for (int i = 0; i < TG_COUNT(classes); i++) {
        const char *name = classes[i]->name;
        const char *console =
            send_and_quit(classes[i] == &tg_hrtfambi_class ? "hrtfambi~ -o 1" : name, "version")
                .err;
        assert_contains(console, text_of("%s: tragus %s\n", name, version));
        assert_contains(console, text_of("report: version %s\n", version));
    }
}

TEST(every_patch_opens_and_runs_without_an_error)
{
    glob_t found;
    assert_int_equal(glob(pd_library_path("*.pd"), 0, NULL, &found), 0);
    glob(pd_library_path("*/*.pd"), GLOB_APPEND, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = found.gl_pathv[i];
        const char *name = strrchr(path, '/') + 1;
        patch p;
        patch_begin_undeclared(&p);
        const int start = patch_object(&p, "loadbang");
        patch_chain(&p, start,
                    patch_message(&p, "\\; pd open %s %s \\; pd dsp 1", name,
                                  pd_word(text_of("%.*s", (int)(name - 1 - path), path))));
        patch_chain(&p, patch_chain(&p, start, patch_object(&p, "delay 1000")),
                    patch_message(&p, "\\; pd quit"));
        const char *console = run_pd(patch_save(&p, "opener.pd"), 48000.0).err;
        if (strstr(console, "error") || strstr(console, "couldn't") || strstr(console, "failed"))
            fail_msg("%s: %.600s", name, console);
    }
    globfree(&found);
}

static int count_overlaps(const char *path)
{
    drawn_box *boxes = NULL;
    const int count = boxes_of_patch(path, "help-patches", &boxes);
    assert_at_least(count, 1);
    int overlap_count = 0;
    for (const drawn_box *a = boxes; a < boxes + count; a++) {
        for (const drawn_box *b = boxes; b < a; b++) {
            if (a->canvas != b->canvas || a->left >= b->right || b->left >= a->right ||
                a->top >= b->bottom || b->top >= a->bottom)
                continue;
            print_error("%s: \"%.30s\" at %d %d overlaps \"%.30s\" at %d %d to %d %d\n", path,
                        a->text, a->left, a->top, b->text, b->left, b->top, b->right, b->bottom);
            overlap_count++;
        }
    }
    return overlap_count;
}

TEST(no_two_boxes_overlap_in_any_patch)
{
    glob_t found;
    assert_int_equal(glob("help-patches/*.pd", 0, NULL, &found), 0);
    glob("help-patches/*/*.pd", GLOB_APPEND, NULL, &found);
    int overlap_count = 0;
    for (size_t i = 0; i < found.gl_pathc; i++)
        overlap_count += count_overlaps(found.gl_pathv[i]);
    globfree(&found);
    assert_int_equal(overlap_count, 0);
}

RUN_TESTS(T(no_two_boxes_overlap_in_any_patch), T(every_message_is_in_the_help_and_the_manual),
          T(the_panners_messages_are_in_its_help_and_its_page),
          T(the_manual_has_no_message_that_the_objects_lack),
          T(every_part_gives_the_version_that_the_changelog_begins_with),
          T(every_patch_opens_and_runs_without_an_error))
