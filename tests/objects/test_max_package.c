/* Max's help patches and reference pages against the objects. A help patch has a box or a cord on
 * each line. */
#include "objects/settings.h"
#include "support/bare.h"

static const tg_class *const classes[] = {TG_ALL_CLASSES};

enum { MOST_BOXES = 100 };

typedef struct {
    const char *id, *kind, *text, *attribute;
    double rectangle[4];
    const char *feeds; /* the text of a box that its cords lead to */
} help_box;

typedef struct {
    int count;
    help_box boxes[MOST_BOXES];
} help_patch;

/* The first string after the key in that line, or "". */
static const char *string_after(const char *line, const char *key)
{
    const char *at = strstr(line, text_of("\"%s\": ", key));
    const char *start = at ? strchr(at + strlen(key) + 2, '"') + 1 : "";
    return text_of("%.*s", (int)strcspn(start, "\""), start);
}

static help_box *box_with_id(help_patch *p, const char *id)
{
    int at = 0;
    while (at + 1 < p->count && strcmp(p->boxes[at].id, id) != 0)
        at++;
    assert_string_equal(p->boxes[at].id, id);
    return &p->boxes[at];
}

static help_box box_in(const char *line)
{
    help_box box = {string_after(line, "id"), string_after(line, "maxclass"),
                    string_after(line, "text"), string_after(line, "attr"), .feeds = ""};
    char *at = strchr(strstr(line, "patching_rect"), '[');
    for (int i = 0; i < TG_COUNT(box.rectangle); i++)
        box.rectangle[i] = strtod(at + 1, &at);
    return box;
}

static help_patch *help_of(const tg_class *type)
{
    help_patch *p = SCRATCH(help_patch, 1);
    char *text = read_text(text_of("max-package/help/%s.maxhelp", type->name));
    for (const char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n")) {
        assert_true(p->count < MOST_BOXES);
        if (strstr(line, "{\"box\""))
            p->boxes[p->count++] = box_in(line);
        else if (strstr(line, "{\"patchline\""))
            box_with_id(p, string_after(line, "source"))->feeds =
                box_with_id(p, string_after(line, "destination"))->text;
    }
    return p;
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

TEST(every_message_in_a_help_patch_works)
{
    kemar_sofa_path();
    for (int c = 0; c < TG_COUNT(classes); c++) {
        const help_patch *p = help_of(classes[c]);
        const help_box *const end = p->boxes + p->count;
        const help_box *object = p->boxes;
        while (object < end && !(starts_with(object->kind, "newobj") &&
                                 starts_with(object->text, classes[c]->name)))
            object++;
        assert_true(object < end);
        bare *b = bare_new(object->text);
        int sent_count = 0;
        for (const help_box *box = p->boxes; box < end; box++) {
            /* `learn` needs a tracker that moves, and `cancel` would leave nothing to report. */
            if (!starts_with(box->kind, "message") || !starts_with(box->feeds, "s ") ||
                starts_with(box->text, "learn") || starts_with(box->text, "cancel"))
                continue;
            bare_send(b, "%s, wait", box->text);
            if (b->error_count > 0)
                fail_msg("%s refuses %s", classes[c]->name, box->text);
            sent_count++;
        }
        assert_at_least(sent_count, 4);
        bare_free(b);
    }
}

TEST(every_attribute_in_a_help_patch_exists)
{
    int shown_count = 0;
    for (int c = 0; c < TG_COUNT(classes); c++) {
        const help_patch *p = help_of(classes[c]);
        tg_setting settings[TG_MAX_SETTINGS];
        const char *names = "";
        for (int i = tg_settings_of(classes[c], settings) - 1; i >= 0; i--)
            names = text_of("%s <%s>", names, settings[i].name);
        for (int i = 0; i < p->count; i++) {
            if (!*p->boxes[i].attribute)
                continue;
            assert_contains(names, text_of("<%s>", p->boxes[i].attribute));
            shown_count++;
        }
    }
    assert_at_least(shown_count, TG_COUNT(classes));
}

static bool overlap(const double a[4], const double b[4])
{
    return a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
}

TEST(no_boxes_overlap)
{
    for (int c = 0; c < TG_COUNT(classes); c++) {
        const help_patch *p = help_of(classes[c]);
        for (const help_box *a = p->boxes; a < p->boxes + p->count; a++) {
            for (const help_box *b = p->boxes; b < a; b++) {
                if (overlap(a->rectangle, b->rectangle))
                    fail_msg("%s: %s %s lies on %s", classes[c]->name, a->id, a->text, b->text);
            }
        }
    }
}

TEST(the_reference_pages_have_every_message_and_are_up_to_date)
{
    for (int c = 0; c < TG_COUNT(classes); c++) {
        const char *name = classes[c]->name;
        const char *page = read_text(text_of("max-package/docs/refpages/%s.maxref.xml", name));
        if (strcmp(page,
                   run_program((const char *[]){built_path("max-reference"), name, NULL}).out) != 0)
            fail_msg("the page of %s is out of date; run make max-reference", name);
        for (const tg_message *const *table = classes[c]->messages; *table; table++) {
            for (const tg_message *row = *table; row->name; row++) {
                assert_contains(page, text_of(" name=\"%s\"", row->name));
                assert_contains(page, text_of("</m>: %s<br/>", row->help));
            }
        }
    }
}

RUN_TESTS(T(every_message_in_a_help_patch_works), T(every_attribute_in_a_help_patch_exists),
          T(no_boxes_overlap), T(the_reference_pages_have_every_message_and_are_up_to_date))
