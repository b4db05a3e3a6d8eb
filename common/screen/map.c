#include "screen/map.h"

#include "base/number.h"

#include <stdio.h>
#include <string.h>

enum { BUTTON_GAP_PX = 2, BUTTON_FILL = 777, BUTTON_EDGE = 444 };

/* Returns where the next one begins. */
static double draw_button(tg_figure *figure, tg_pixel corner, double width_px, const char *text)
{
    const double height_px = TG_TOOLBAR_PX - 2 * BUTTON_GAP_PX;
    *figure = (tg_figure){corner,
                          TG_FILLED_OUTLINE,
                          {{width_px, 0.0}, {width_px, height_px}, {0.0, height_px}},
                          .line_px = 1,
                          .line_colour = BUTTON_EDGE,
                          .fill_colour = BUTTON_FILL};
    tg_figure_set_text(figure, TG_SMALL_LETTER, (tg_pixel){width_px / 2.0, height_px / 2.0}, text);
    return corner.x + width_px + BUTTON_GAP_PX;
}

static void draw_toolbar(const tg_viewport *view, tg_figure *figures)
{
    const tg_pixel corner = tg_viewport_corner(view);
    figures[TG_TOOLBAR_EDGE] =
        (tg_figure){{0.0, corner.y}, TG_OPEN_OUTLINE, {{corner.x, 0.0}}, .line_px = 1};
    tg_pixel at = {BUTTON_GAP_PX, corner.y + BUTTON_GAP_PX};
    at.x = draw_button(&figures[TG_ZOOM_OUT_BUTTON], at, 16.0, "-");
    at.x = draw_button(&figures[TG_ZOOM_IN_BUTTON], at, 16.0, "+");
    at.x = draw_button(&figures[TG_FIT_BUTTON], at, 24.0, "fit");
    draw_button(&figures[TG_SIDE_BUTTON], at, 42.0, view->is_from_behind ? "behind" : "above");

    char text[sizeof figures->text];
    snprintf(text, sizeof text, "%.6s m wide",
             TG_NUMBER(view->width_m, view->width_m < 100.0 ? 1 : 0));
    tg_figure *caption = &figures[TG_WIDTH_CAPTION];
    caption->origin = (tg_pixel){corner.x, corner.y + TG_TOOLBAR_PX / 2.0};
    tg_figure_set_text(caption, TG_SMALL_LETTER, (tg_pixel){0}, text);
}

void tg_map_draw(const tg_viewport *view, const tg_map_scene *scene, tg_figure *figures)
{
    const int count = tg_map_figure_count(scene->source_count);
    memset(figures, 0, (size_t)count * sizeof *figures);
    draw_toolbar(view, figures);
    tg_map_draw_marks(view, scene, figures);
    tg_map_draw_background(view, scene, figures);

    const tg_pixel corner = tg_viewport_corner(view);
    const tg_rectangle toolbar = {{0.0, corner.y}, {corner.x - BUTTON_GAP_PX, view->size_px}};
    const tg_rectangle above = {{1.0, 1.0}, {corner.x - 1.0, corner.y - 1.0}};
    for (int i = 0; i < count; i++) {
        if (i != TG_TOOLBAR_EDGE)
            tg_figure_confine(&figures[i], i < TG_TOOLBAR_EDGE ? toolbar : above);
    }
}

static void include(tg_vec3 *low_m, tg_vec3 *high_m, tg_vec3 m)
{
    *low_m = (tg_vec3){tg_min(low_m->x, m.x), tg_min(low_m->y, m.y), tg_min(low_m->z, m.z)};
    *high_m = (tg_vec3){tg_max(high_m->x, m.x), tg_max(high_m->y, m.y), tg_max(high_m->z, m.z)};
}

void tg_map_fit(tg_viewport *view, const tg_map_scene *scene)
{
    tg_vec3 low_m = scene->listener_m;
    tg_vec3 high_m = low_m;
    for (int i = 0; i < scene->source_count; i++)
        include(&low_m, &high_m, scene->sources[i].place_m);
    if (scene->has_walls) {
        include(&low_m, &high_m, scene->room_low_m);
        include(&low_m, &high_m, scene->room_high_m);
    }
    tg_viewport_fit(view, low_m, high_m, TG_MARK_MARGIN_PX + 1.0);
}
