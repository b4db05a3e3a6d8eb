/* max-reference OBJECT: prints an object's reference page for Max, from its table of messages. */
#include "base/maths.h"
#include "objects/classes.h"
#include "objects/settings.h"

#include <ctype.h>
#include <string.h>

static const tg_class *const classes[] = {TG_ALL_CLASSES};

static void put_escaped(const char *text)
{
    for (; *text; text++) {
        if (strchr("<>&\"", *text))
            printf("&#%d;", *text);
        else
            putchar(*text);
    }
}

static void put_digest(const char *text, bool is_partial)
{
    printf("<digest>%c", toupper((unsigned char)*text));
    put_escaped(text + 1);
    puts(is_partial ? "; and other forms</digest>" : "</digest>");
}

typedef struct {
    const tg_message *const *table;
    const tg_message *row; /* NULL after the last */
} row_cursor;

static row_cursor first_row(const tg_message *const *tables)
{
    return (row_cursor){tables, *tables};
}

static row_cursor next_row(row_cursor at)
{
    return at.row[1].name ? (row_cursor){at.table, at.row + 1} : first_row(at.table + 1);
}

/* Every form of a message, a line each. */
static void put_forms(const tg_class *type, const char *name)
{
    puts("      <description>");
    for (row_cursor at = first_row(type->messages); at.row; at = next_row(at)) {
        if (strcmp(at.row->name, name) != 0)
            continue;
        char usage[200];
        tg_message_usage(at.row, usage, sizeof usage);
        printf("        <m>");
        put_escaped(usage);
        printf("</m>: ");
        put_escaped(at.row->help);
        puts("<br/>");
    }
    puts("      </description>");
}

static const char *type_name(tg_argument_kind kind)
{
    if (kind == TG_REAL || kind == TG_WHOLE)
        return kind == TG_REAL ? "float" : "int";
    return kind == TG_NAME || kind == TG_CHOICE ? "symbol" : "atom";
}

static bool has_other_forms(const tg_class *type, const tg_message *row)
{
    return tg_message_find(type->messages, row->name).count > 1;
}

/* Max's format has one list of arguments for a message, so several forms become "list". */
static void put_arguments(const tg_class *type, const tg_message *row)
{
    const int count = has_other_forms(type, row) ? 0 : tg_message_argument_count(row);
    printf("      <arglist>");
    if (has_other_forms(type, row))
        printf("<arg name=\"arguments\" optional=\"0\" type=\"list\"/>");
    for (int i = 0; i < count; i++) {
        printf("<arg name=\"");
        put_escaped(row->arguments[i].name);
        printf("\" optional=\"%d\" type=\"%s\"/>", i >= count - row->optional_count,
               row->repeat_count ? "list" : type_name(row->arguments[i].kind));
    }
    puts("</arglist>");
}

static void put_methods(const tg_class *type, const tg_setting *settings, int setting_count)
{
    puts("  <methodlist>");
    for (row_cursor at = first_row(type->messages); at.row; at = next_row(at)) {
        bool is_listed = at.row != tg_message_find(type->messages, at.row->name).first;
        for (int i = 0; i < setting_count; i++)
            is_listed = is_listed || at.row == settings[i].row;
        if (is_listed)
            continue;
        printf("    <method name=\"%s\">\n", at.row->name);
        put_arguments(type, at.row);
        printf("      ");
        put_digest(at.row->help, has_other_forms(type, at.row));
        put_forms(type, at.row->name);
        puts("    </method>");
    }
    puts("  </methodlist>");
}

static void put_attribute(const tg_class *type, const tg_setting *setting)
{
    const char *kind = type_name(tg_setting_kind(setting));
    printf("    <attribute name=\"%s\" get=\"1\" set=\"1\" type=\"%s\" size=\"%d\">\n      ",
           setting->name, kind, setting->atom_count);
    put_digest(setting->row->help, false);
    put_forms(type, setting->name);
    printf("      <attributelist><attribute name=\"default\" get=\"1\" set=\"1\" type=\"%s\" "
           "size=\"%d\" value=\"%s\"/></attributelist>\n    </attribute>\n",
           kind, setting->atom_count, setting->initial);
}

static void put_page(const tg_class *type)
{
    printf("<?xml version=\"1.0\" encoding=\"utf-8\" standalone=\"yes\"?>\n"
           "<!-- Written by make max-reference. -->\n"
           "<c74object name=\"%s\" module=\"tragus\" category=\"tragus\">\n  ",
           type->name);
    put_digest(type->summary, false);
    printf("  <description>Make it as <m>%s%s%s</m>. %sThe last outlet reports <m>ready</m>, "
           "<m>progress</m>, <m>error</m> and answers. Defaults are in brackets, and an array is a "
           "<o>buffer~</o>.</description>\n",
           type->name, *type->arguments ? " " : "", type->arguments,
           type->steer
               ? "The inlets are for the sound, azimuth, elevation and distance, or with -n "
                 "for that many sounds. An mc cord makes a source of each channel. "
               : "");
    tg_setting settings[TG_MAX_SETTINGS];
    const int setting_count = tg_settings_of(type, settings);
    put_methods(type, settings, setting_count);
    puts("  <attributelist>");
    for (int i = 0; i < setting_count; i++)
        put_attribute(type, &settings[i]);
    puts("  </attributelist>\n  <seealsolist>");
    for (int i = 0; i < TG_COUNT(classes); i++) {
        if (classes[i] != type)
            printf("    <seealso name=\"%s\"/>\n", classes[i]->name);
    }
    puts("  </seealsolist>\n</c74object>");
}

int main(int count, char **words)
{
    for (int i = 0; count == 2 && i < TG_COUNT(classes); i++) {
        if (strcmp(words[1], classes[i]->name) != 0)
            continue;
        put_page(classes[i]);
        return fflush(stdout) != 0;
    }
    fputs("usage: max-reference OBJECT, such as max-reference tragus~\n", stderr);
    return 2;
}
