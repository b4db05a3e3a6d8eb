#include "support/patch_layout.h"

#include <unistd.h>

enum { MOST_WORDS = 400, MOST_DEPTH = 8, DEFAULT_COLUMNS = 60 };

typedef struct {
    int count;
    char *words[MOST_WORDS];
    int columns; /* as given by ", f N", or 0 */
} record;

typedef struct {
    int width, height;
} size;

/* Up to the next semicolon that has no backslash. Words lose theirs. */
static const char *read_record(const char *at, record *r)
{
    *r = (record){0};
    while (*(at += strspn(at, " \n")) && *at != ';') {
        if (*at == ',') {
            r->columns = (int)strtol(at + strlen(", f"), NULL, 10);
            return at + strcspn(at, ";") + 1;
        }
        char word[256] = "";
        for (size_t i = 0; *at && !strchr(" \n;,", *at) && i + 1 < sizeof word; i++) {
            at += *at == '\\';
            word[i] = *at++;
        }
        assert_at_most(r->count, MOST_WORDS - 1);
        r->words[r->count++] = text_of("%s", word);
    }
    return at + (*at == ';');
}

static int number(const record *r, int at)
{
    return at < r->count ? (int)strtol(r->words[at], NULL, 10) : 0;
}

static bool is(const record *r, int at, const char *word)
{
    return at < r->count && strcmp(r->words[at], word) == 0;
}

/* A comma or a semicolon clings to the word before it, and a semicolon ends its line. */
static const char *text_in(const record *r)
{
    const char *text = "";
    for (int i = 4; i < r->count; i++) {
        const char *gap = i == 4 || is(r, i, ",") || is(r, i, ";") ? "" : " ";
        text = text_of("%s%s%s", text, i > 4 && is(r, i - 1, ";") ? "\n" : gap, r->words[i]);
    }
    return text;
}

static size size_of_text(const char *text, int given_columns, size letter)
{
    const int columns = given_columns ? given_columns : DEFAULT_COLUMNS;
    int widest = given_columns;
    int lines = 0;
    do {
        int length = (int)strcspn(text, "\n");
        if (length > columns) {
            length = columns;
            while (length > 0 && text[length] != ' ')
                length--;
            length = length ? length : columns;
        }
        widest = tg_max_int(widest, length);
        text += length + (text[length] == ' ' || text[length] == '\n');
        lines++;
    } while (*text);
    return (size){letter.width * widest, letter.height * lines};
}

/* The graph that an abstraction shows on its parent, or zeros. */
static size size_of_abstraction(const record *r, const char *library)
{
    const char *path = text_of("%s/%s.pd", library, r->words[4]);
    if (is(r, 4, "tragus-panner") && number(r, 6) > 0)
        return (size){number(r, 6), number(r, 6)};
    record last = {0};
    for (const char *at = access(path, R_OK) == 0 ? read_text(path) : ""; at[strspn(at, " \n")];)
        at = read_record(at, &last);
    return is(&last, 1, "coords") ? (size){number(&last, 6), number(&last, 7)} : (size){0};
}

static size size_of_control(const record *r)
{
    const int side = number(r, 5);
    if (is(r, 4, "bng") || is(r, 4, "tgl"))
        return (size){side, side};
    if (is(r, 4, "hsl") || is(r, 4, "vsl"))
        return (size){side, number(r, 6)};
    if (is(r, 4, "hradio") || is(r, 4, "vradio"))
        return (size){side * (is(r, 4, "hradio") ? number(r, 8) : 1),
                      side * (is(r, 4, "vradio") ? number(r, 8) : 1)};
    return (size){0};
}

/* `graph` is what the subpatch that a `restore` ends has shown on its parent. */
static size size_of_box(const record *r, size letter, size graph, const char *library)
{
    if (is(r, 1, "text"))
        return size_of_text(text_in(r), r->columns, letter);
    if (strstr(r->words[1], "atom") || is(r, 1, "listbox"))
        return (size){letter.width * number(r, 4) + 4, letter.height + 5};
    size s = is(r, 1, "restore") ? graph : is(r, 1, "obj") ? size_of_control(r) : (size){0};
    if (s.width == 0 && is(r, 1, "obj"))
        s = size_of_abstraction(r, library);
    if (s.width > 0)
        return s;
    s = size_of_text(text_in(r), r->columns, letter);
    return (size){tg_max_int(s.width, 3 * letter.width) + (is(r, 1, "msg") ? 8 : 4), s.height + 5};
}

static bool is_box(const record *r)
{
    return is(r, 0, "#X") && r->count > 3 && !(is(r, 1, "obj") && is(r, 4, "cnv")) &&
           strstr(" obj msg text restore floatatom symbolatom listbox ",
                  text_of(" %s ", r->words[1]));
}

int boxes_of_patch(const char *path, const char *library, drawn_box **boxes)
{
    const char *at = read_text(path);
    *boxes = SCRATCH(drawn_box, count_of(at, "#X"));
    int count = 0;
    int canvases[MOST_DEPTH] = {0};
    int depth = -1;
    int canvas_count = 0;
    size letter = {7, 16};
    size graph = {0};
    while (at[strspn(at, " \n")]) {
        record r;
        at = read_record(at, &r);
        if (is(&r, 1, "canvas") && depth + 1 < MOST_DEPTH) {
            canvases[++depth] = canvas_count++;
            letter = depth == 0 && number(&r, 6) == 10 ? (size){6, 13} : letter;
        }
        if (is(&r, 1, "coords"))
            graph = (size){number(&r, 6), number(&r, 7)};
        depth -= is(&r, 1, "restore");
        if (!is_box(&r) || depth < 0)
            continue;
        const size s = size_of_box(&r, letter, graph, library);
        const int x = number(&r, 2);
        const int y = number(&r, 3);
        (*boxes)[count++] =
            (drawn_box){canvases[depth], x, y, x + s.width, y + s.height, text_in(&r)};
        graph = (size){0};
    }
    return count;
}
