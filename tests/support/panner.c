#include "support/panner.h"

/* Where the first panner's box is. */
enum { CORNER_PX = 100 };

#define FIELDS "id x y open filled draggable width line fill ink left top px py"
enum { FIELD_COUNT = 14, NUMBER_COUNT = FIELD_COUNT + 2 * TG_FIGURE_POINTS };

static int add_panner(patch *p, char name, int x_px, int size_px)
{
    fprintf(p->stream, "#X obj %d %d tragus-panner %d %d;\n", x_px, CORNER_PX, PANNER_SOURCES,
            size_px);
    const int panner = p->box_count[p->depth]++;
    patch_chain(p, patch_object(p, "r %c", name), panner);
    patch_chain(p, panner, patch_object(p, "print %c", name));
    return patch_chain(p, panner, patch_object(p, "tragus~ -n %d sphere", PANNER_SOURCES));
}

/* Takes pointers, and prints each scalar after the name in `label`. */
static int add_scalar_printer(patch *p)
{
    const char *fields = FIELDS;
    const char *floats = "";
    for (int i = 1; i <= TG_FIGURE_POINTS; i++)
        fields = text_of("%s x%d y%d", fields, i, i);
    for (int i = 0; i < NUMBER_COUNT; i++)
        floats = text_of("%s f", floats);
    const int get = patch_object(p, "get - %s word", fields);
    const int pack = patch_object(p, "pack%s s", floats);
    for (int i = 0; i <= NUMBER_COUNT; i++)
        patch_connect(p, get, i, pack, i);
    const int label = patch_chain(p, pack, patch_object(p, "list prepend"));
    patch_connect(p, patch_object(p, "r label"), 0, label, 1);
    patch_chain(p, patch_chain(p, label, patch_object(p, "list trim")),
                patch_object(p, "print -n"));
    return get;
}

/* `look` takes how many abstractions were made after the patch, up to the panner, for that gives
 * its $0. */
static void add_scalar_reader(patch *p)
{
    const int id = patch_chain(p, patch_object(p, "r look"), patch_object(p, "+ \\$0"));
    const int order = patch_chain(p, id, patch_object(p, "t b f"));
    const int loop = patch_chain(p, order, patch_object(p, "until"));
    const int pointer = patch_object(p, "pointer");
    const int rewind = patch_message(p, "traverse pd-\\$1-map");
    patch_connect(p, order, 1, rewind, 0);
    patch_chain(p, rewind, pointer);
    patch_chain(p, patch_chain(p, loop, patch_message(p, "next")), pointer);
    patch_connect(p, pointer, 1, loop, 1);
    patch_chain(p, pointer, add_scalar_printer(p));
}

const char *write_panner_patch(void)
{
    patch p;
    patch_begin(&p);
    patch_object(&p, "declare -path %s", pd_word(pd_library_path(""))); /* so that it is saved */
    const int renderer = add_panner(&p, 'a', CORNER_PX, 0);
    patch_chain(&p, patch_object(&p, "r renderer"), renderer);
    patch_connect(&p, renderer, TG_EARS, patch_object(&p, "print report"), 0);
    add_panner(&p, 'b', 4 * CORNER_PX, 400);
    patch_object(&p, "namecanvas window");
    patch_object(&p, "r nobody");
    patch_open_subpatch(&p);
    add_scalar_reader(&p);
    patch_close_subpatch(&p);
    const int start = patch_object(&p, "loadbang");
    const int read = patch_chain(&p, start, patch_message(&p, "read cues.txt \\, bang"));
    patch_chain(&p, read, patch_object(&p, "qlist"));
    return patch_save(&p, "panners.pd");
}

/* Without a GUI, nothing else tells Pd that its window is there. */
const char *run_panner_patch(const char *path, const char *cues)
{
    write_scratch("cues.txt", text_of("window map 1;\n%s\npd quit;\n", cues));
    const char *console = run_pd(path, 48000.0).err;
    if (strstr(console, "tragus-view") || strstr(console, "couldn't create") ||
        strstr(console, "pointer"))
        fail_msg("%.900s", console);
    return console;
}

const char *look_at(char panner, const char *name)
{
    return text_of("50 label symbol %s;\nlook %d;\n", name, 1 + 2 * (panner - 'a'));
}

static const char *mouse(const char *event, tg_pixel at, const char *buttons)
{
    return text_of("50 window %s %g %g %s;\n", event, CORNER_PX + at.x, CORNER_PX + at.y, buttons);
}

const char *drag_through(const tg_pixel *way, int count)
{
    /* Pd takes a second press at the same pixel for a double click. */
    const char *cues = text_of("window mouseup 0 0 1;\n%s", mouse("mouse", way[0], "1 0"));
    for (int i = 1; i < count; i++)
        cues = text_of("%s%s", cues, mouse("motion", way[i], "0"));
    return text_of("%s%s", cues, mouse("mouseup", way[count - 1], "1"));
}

const char *click_at(double x, double y)
{
    return DRAG({x, y});
}

tg_figure figure_in(const char *console, const char *name, int index)
{
    const char *start = text_of("\n%s %d ", name, index);
    assert_contains(console, start);
    char *at = strstr(console, start) + strlen(start);
    double n[NUMBER_COUNT] = {0};
    for (int i = 1; i < NUMBER_COUNT; i++)
        n[i] = strtod(at, &at);
    const tg_pixel origin = {n[1], n[2]};
    tg_figure figure = {origin,
                        n[4] != 0.0 ? TG_FILLED_OUTLINE : (tg_outline_kind)n[3],
                        .is_draggable = n[5] != 0.0,
                        .line_px = (int)n[6],
                        .line_colour = (int)n[7],
                        .fill_colour = (int)n[8],
                        .text_colour = (int)n[9],
                        .text_corner = tg_pixel_add(origin, (tg_pixel){n[10], n[11]}),
                        .pointer = tg_pixel_add(origin, (tg_pixel){n[12], n[13]})};
    for (int i = 0; i < TG_FIGURE_POINTS; i++)
        figure.points[i] =
            tg_pixel_add(origin, (tg_pixel){n[FIELD_COUNT + 2 * i], n[FIELD_COUNT + 2 * i + 1]});
    size_t length = 0;
    for (at += *at == ' '; *at != '\n' && length + 1 < sizeof figure.text; at++) {
        if (*at != '\\')
            figure.text[length++] = *at;
    }
    if (strcmp(figure.text, "symbol") == 0) /* as a scalar starts */
        *figure.text = '\0';
    return figure;
}
