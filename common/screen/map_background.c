/* The distance rings, the walls and their captions. */
#include "screen/map.h"

#include "base/number.h"

#include <stdio.h>

#define UP_ARROW "\xe2\x86\x91"

enum { RING = 666, WALL = 222, CAPTION = 444 };

/* The first of 1, 2, 5, 10 and so on that is a tenth of the view or more. */
static double ring_step_m(const tg_viewport *view)
{
    const double least_m = 0.0999 * view->width_m;
    const double decade_m = pow(10.0, floor(log10(least_m)));
    return decade_m * (least_m <= 2.0 * decade_m ? 2.0 : least_m <= 5.0 * decade_m ? 5.0 : 10.0);
}

/* The shares of the radius, from 0 to 1, at which centre + share * radius is between 0 and `end`.
 */
static void visible_shares(double centre, double radius, double end, double shares[2])
{
    const double at_start = -centre / radius;
    const double at_end = (end - centre) / radius;
    shares[0] = tg_clamp(tg_min(at_start, at_end), 0.0, 1.0);
    shares[1] = tg_clamp(tg_max(at_start, at_end), 0.0, 1.0);
}

/* A quarter of a circle is monotonic in x and in y, so a rectangle cuts one piece out of it. The
 * signs of `radius` choose the quarter. */
static void draw_arc(tg_figure *figure, const tg_viewport *view, tg_pixel centre, tg_pixel radius)
{
    const tg_pixel corner = tg_viewport_corner(view);
    double cosines[2];
    double sines[2];
    visible_shares(centre.x, radius.x, corner.x, cosines);
    visible_shares(centre.y, radius.y, corner.y, sines);
    const double first_rad = tg_max(acos(cosines[1]), asin(sines[0]));
    const double last_rad = tg_min(acos(cosines[0]), asin(sines[1]));
    if (first_rad >= last_rad)
        return;
    *figure = (tg_figure){{1.0, 1.0}, TG_OPEN_OUTLINE, .line_px = 1, .line_colour = RING};
    for (int i = 0; i < TG_FIGURE_POINTS; i++) {
        const double angle_rad = first_rad + (last_rad - first_rad) * i / (TG_FIGURE_POINTS - 1);
        const tg_pixel offset = {radius.x * cos(angle_rad), radius.y * sin(angle_rad)};
        figure->points[i] = tg_pixel_subtract(tg_pixel_add(centre, offset), figure->origin);
    }
}

/* It is left out where it would leave the view, or take the clicks that are meant for a mark. */
static void draw_caption(tg_figure *figures, int index, const tg_viewport *view, int source_count,
                         tg_pixel centre, const char *text)
{
    tg_figure caption = {centre, .text_colour = CAPTION};
    tg_figure_set_text(&caption, TG_SMALL_LETTER, (tg_pixel){0}, text);
    const tg_rectangle bounds = tg_figure_bounds(&caption);
    const tg_pixel corner = tg_viewport_corner(view);
    if (bounds.low.x < 0.0 || bounds.low.y < 0.0 || bounds.high.x > corner.x ||
        bounds.high.y > corner.y)
        return;
    for (int i = TG_LISTENER_MARK; i < tg_map_figure_count(source_count); i++) {
        if (tg_rectangles_overlap(bounds, tg_figure_bounds(&figures[i])))
            return;
    }
    figures[index] = caption;
}

static void draw_rings(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures)
{
    const tg_pixel centre = tg_project(view, scene->listener_m);
    for (int ring = 0; ring < TG_MAP_RINGS; ring++) {
        const double radius_m = (ring + 1) * ring_step_m(view);
        const double r = radius_m * tg_pixels_per_m(view);
        const tg_pixel quarters[TG_ARCS_OF_A_RING] = {{r, r}, {-r, r}, {-r, -r}, {r, -r}};
        for (int i = 0; i < TG_ARCS_OF_A_RING; i++)
            draw_arc(&figures[TG_FIRST_ARC + ring * TG_ARCS_OF_A_RING + i], view, centre,
                     quarters[i]);
        char text[sizeof figures->text];
        snprintf(text, sizeof text, "%.8s m", TG_NUMBER(radius_m, 1));
        const tg_pixel at = {centre.x, centre.y + r + TG_SMALL_LETTER.y / 2.0};
        draw_caption(figures, TG_FIRST_RING_CAPTION + ring, view, scene->source_count, at, text);
    }
}

/* A wall is level or upright, so its ends can be moved into the view along it. */
static void draw_wall(tg_figure *figure, const tg_viewport *view, tg_pixel from, tg_pixel to)
{
    const tg_rectangle wall =
        tg_rectangle_union((tg_rectangle){from, from}, (tg_rectangle){to, to});
    if (!tg_rectangles_overlap(wall, (tg_rectangle){{0.0, 0.0}, tg_viewport_corner(view)}))
        return;
    *figure = (tg_figure){tg_viewport_clamp(view, from, 1.0), TG_OPEN_OUTLINE, .line_px = 2,
                          .line_colour = WALL};
    figure->points[0] = tg_pixel_subtract(tg_viewport_clamp(view, to, 1.0), figure->origin);
}

static void draw_walls(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures)
{
    const tg_pixel a = tg_project(view, scene->room_low_m);
    const tg_pixel b = tg_project(view, scene->room_high_m);
    const tg_pixel corners[TG_MAP_WALLS] = {a, {a.x, b.y}, b, {b.x, a.y}};
    for (int i = 0; i < TG_MAP_WALLS; i++)
        draw_wall(&figures[TG_FIRST_WALL + i], view, corners[i], corners[(i + 1) % TG_MAP_WALLS]);
}

void tg_map_draw_background(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures)
{
    draw_rings(view, scene, figures);
    if (scene->has_walls)
        draw_walls(view, scene, figures);
    /* Pd writes the box's own text in the other corner. */
    const tg_pixel top = {view->size_px - 4.0 * TG_SMALL_LETTER.x, 1.0 + TG_SMALL_LETTER.y / 2.0};
    draw_caption(figures, TG_TOP_CAPTION, view, scene->source_count, top,
                 view->is_from_behind ? UP_ARROW " up" : UP_ARROW " front");
}
