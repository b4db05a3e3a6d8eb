/* The sources and the listener. */
#include "screen/map.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

enum { TIP_PX = 16, POINTER_PX = 14, NOTE_GAP_PX = 13 };
enum { SOURCE = 852, LOCKED_SOURCE = 578, HEAD = 876, MUTED = 777, PALE_LINE = 444, WHITE = 999 };

/* A direction whose projection is shorter than this points into the screen. */
#define LEAST_SHOWN_LENGTH 0.2
#define LEAST_NOTED_HEIGHT_M 0.05

/* Of length 1, or else 0. */
static tg_pixel shown_direction(const tg_viewport *view, tg_vec3 direction)
{
    const tg_pixel flat = tg_project_direction(view, direction);
    const double length = hypot(flat.x, flat.y);
    return tg_pixel_scale(flat, length < LEAST_SHOWN_LENGTH ? 0.0 : 1.0 / length);
}

static bool is_direction(tg_pixel direction)
{
    return direction.x != 0.0 || direction.y != 0.0;
}

/* Half of a symmetric outline, from the front to the back. */
typedef struct {
    double angle_deg, radius_px;
} half_outline[TG_FIGURE_POINTS / 2 + 1];

static const half_outline disc = {{0, 8},     {22.5, 8}, {45, 8},    {67.5, 8}, {90, 8},
                                  {112.5, 8}, {135, 8},  {157.5, 8}, {180, 8}};
static const half_outline drop = {{0, TIP_PX}, {32, 8},  {54, 8},  {75, 8}, {96, 8},
                                  {117, 8},    {138, 8}, {159, 8}, {180, 8}};
static const half_outline head_with_nose = {{0, TIP_PX}, {22, 9.5}, {48, 9.5},  {72, 9},   {77, 12},
                                            {103, 12},   {108, 9},  {144, 9.5}, {180, 9.5}};
static const half_outline head_without_nose = {
    {0, 9.5}, {24, 9.5}, {48, 9.5}, {72, 9}, {77, 12}, {103, 12}, {108, 9}, {144, 9.5}, {180, 9.5}};

/* Its front lies along `forward`, which is upwards if it is 0. */
static void draw_outline(tg_figure *figure, const half_outline half, tg_pixel forward)
{
    const double front_rad = is_direction(forward) ? atan2(forward.y, forward.x) : -TG_PI / 2.0;
    for (int i = 0; i < TG_FIGURE_POINTS; i++) {
        const int at = tg_min_int(i, TG_FIGURE_POINTS - i);
        const double angle_rad =
            front_rad + (i == at ? 1.0 : -1.0) * half[at].angle_deg * TG_RAD_PER_DEG;
        figure->points[i] =
            tg_pixel_scale((tg_pixel){cos(angle_rad), sin(angle_rad)}, half[at].radius_px);
    }
    figure->outline = TG_FILLED_OUTLINE;
    figure->is_draggable = true;
}

/* One that is out of view waits at the edge, in the direction in which it lies from `seen_from`.
 * Returns whether it is in view. */
static bool set_origin(tg_figure *figure, const tg_viewport *view, tg_vec3 place_m,
                       tg_pixel seen_from)
{
    const tg_pixel at = tg_project(view, place_m);
    figure->origin = tg_viewport_clip(view, seen_from, at, TG_MARK_MARGIN_PX);
    return hypot(figure->origin.x - at.x, figure->origin.y - at.y) < 1.0;
}

/* A mark that waits is hollow. */
static void set_colours(tg_figure *figure, tg_colour colour, bool is_in_view)
{
    figure->fill_colour = is_in_view ? colour : WHITE;
    figure->line_colour = is_in_view ? 0 : colour;
    figure->line_px = is_in_view ? 1 : 2;
}

static void draw_source(tg_figure *figure, const tg_viewport *view, const tg_map_source *source,
                        int number, tg_pixel listener)
{
    const bool is_in_view = set_origin(figure, view, source->place_m, listener);
    const tg_pixel forward =
        is_in_view && !source->is_lfe ? shown_direction(view, source->facing) : (tg_pixel){0};
    draw_outline(figure, is_direction(forward) ? drop : disc, forward);
    figure->pointer = tg_pixel_scale(forward, view->is_from_behind ? 0.0 : POINTER_PX);
    set_colours(figure, source->is_locked ? LOCKED_SOURCE : SOURCE, is_in_view);
    if (source->is_muted) {
        figure->fill_colour = is_in_view ? MUTED : WHITE;
        figure->line_colour = figure->text_colour = PALE_LINE;
    }
    tg_figure_set_text(figure, TG_SMALL_LETTER, (tg_pixel){0}, TG_NUMBER(number, 0));
}

static void draw_listener(tg_figure *figure, const tg_viewport *view, const tg_map_scene *scene)
{
    const bool is_in_view =
        set_origin(figure, view, scene->listener_m, tg_project(view, view->centre_m));
    const tg_pixel left = shown_direction(view, scene->head.left);
    const tg_pixel nose = shown_direction(view, scene->head.front);
    const bool shows_nose = !view->is_from_behind && is_direction(nose);
    if (shows_nose)
        draw_outline(figure, head_with_nose, nose);
    else
        draw_outline(figure, is_direction(left) ? head_without_nose : disc,
                     (tg_pixel){-left.y, left.x});
    figure->pointer = tg_pixel_scale(nose, shows_nose ? POINTER_PX : 0.0);
    set_colours(figure, HEAD, is_in_view);
}

/* Beside its mark: on the side that has room, and if both have, away from the pointer. */
static void draw_note(tg_figure *figure, const tg_viewport *view, const tg_figure *mark,
                      const char *text)
{
    const double width_px = TG_SMALL_LETTER.x * (double)strlen(text);
    const bool fits_left = mark->origin.x - NOTE_GAP_PX - width_px > 0.0;
    const bool fits_right = mark->origin.x + NOTE_GAP_PX + width_px < view->size_px;
    const bool is_left = !fits_right || (fits_left && mark->pointer.x > POINTER_PX / 2.0);
    const double offset_px = NOTE_GAP_PX + width_px / 2.0;
    figure->origin = mark->origin;
    figure->text_colour = mark->text_colour;
    tg_figure_set_text(figure, TG_SMALL_LETTER, (tg_pixel){is_left ? -offset_px : offset_px, 0.0},
                       text);
}

static void note_height(tg_figure *figure, const tg_viewport *view, const tg_figure *mark,
                        double z_m)
{
    if (view->is_from_behind || fabs(z_m) < LEAST_NOTED_HEIGHT_M)
        return;
    char text[sizeof figure->text];
    snprintf(text, sizeof text, "%s%.8s", z_m > 0.0 ? "+" : "",
             TG_NUMBER(z_m, fabs(z_m) < 10.0 ? 1 : 0));
    draw_note(figure, view, mark, text);
}

void tg_map_draw_marks(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures)
{
    const int count = scene->source_count;
    tg_figure *sources = &figures[TG_FIRST_SOURCE];
    tg_figure *listener = &figures[TG_LISTENER_MARK];
    tg_figure *notes = &sources[count];
    draw_listener(listener, view, scene);
    note_height(&notes[count], view, listener, scene->listener_m.z);
    /* From the very edge, every line that leads outwards would end on the listener. */
    const tg_pixel seen_from = tg_viewport_clamp(view, listener->origin, 3.0 * TG_MARK_MARGIN_PX);
    for (int i = 0; i < count; i++) {
        const tg_map_source *source = &scene->sources[i];
        draw_source(&sources[i], view, source, i + 1, seen_from);
        if (source->is_lfe)
            draw_note(&notes[i], view, &sources[i], "LFE");
        else
            note_height(&notes[i], view, &sources[i], source->place_m.z);
    }
}
