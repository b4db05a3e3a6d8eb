#include "screen/figure.h"

#include "base/utf8.h"

#include <stdio.h>
#include <string.h>

int tg_letter_count(const char *text)
{
    int count = 0;
    for (; *text; count++)
        tg_next_character(&text);
    return count;
}

void tg_figure_set_text(tg_figure *figure, tg_pixel letter, tg_pixel centre, const char *text)
{
    snprintf(figure->text, sizeof figure->text, "%s", text);
    figure->text_size = (tg_pixel){letter.x * tg_letter_count(figure->text), letter.y};
    figure->text_corner = tg_pixel_subtract(centre, tg_pixel_scale(figure->text_size, 0.5));
}

static tg_pixel confined(tg_pixel at, tg_rectangle limits)
{
    return (tg_pixel){floor(0.5 + tg_clamp(at.x, limits.low.x, limits.high.x)),
                      floor(0.5 + tg_clamp(at.y, limits.low.y, limits.high.y))};
}

void tg_figure_confine(tg_figure *figure, tg_rectangle limits)
{
    figure->origin = confined(figure->origin, limits);
    tg_rectangle own = {tg_pixel_subtract(limits.low, figure->origin),
                        tg_pixel_subtract(limits.high, figure->origin)};
    for (int i = 0; i < TG_FIGURE_POINTS; i++)
        figure->points[i] = confined(figure->points[i], own);
    figure->pointer = confined(figure->pointer, own);
    own.high = tg_pixel_subtract(own.high, figure->text_size);
    figure->text_corner = confined(figure->text_corner, own);
}

static bool are_one_pixel(tg_pixel a, tg_pixel b)
{
    return a.x == b.x && a.y == b.y;
}

bool tg_figures_are_equal(const tg_figure *a, const tg_figure *b)
{
    for (int i = 0; i < TG_FIGURE_POINTS; i++) {
        if (!are_one_pixel(a->points[i], b->points[i]))
            return false;
    }
    return are_one_pixel(a->origin, b->origin) && a->outline == b->outline &&
           a->line_px == b->line_px && a->line_colour == b->line_colour &&
           a->fill_colour == b->fill_colour && a->text_colour == b->text_colour &&
           a->is_draggable == b->is_draggable && are_one_pixel(a->pointer, b->pointer) &&
           are_one_pixel(a->text_corner, b->text_corner) && strcmp(a->text, b->text) == 0;
}

tg_rectangle tg_rectangle_union(tg_rectangle a, tg_rectangle b)
{
    return (tg_rectangle){{tg_min(a.low.x, b.low.x), tg_min(a.low.y, b.low.y)},
                          {tg_max(a.high.x, b.high.x), tg_max(a.high.y, b.high.y)}};
}

bool tg_rectangles_overlap(tg_rectangle a, tg_rectangle b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

tg_rectangle tg_figure_bounds(const tg_figure *figure)
{
    tg_rectangle own = TG_NO_RECTANGLE;
    if (*figure->text)
        own = (tg_rectangle){figure->text_corner,
                             tg_pixel_add(figure->text_corner, figure->text_size)};
    for (int i = 0; i < TG_FIGURE_POINTS && figure->outline != TG_NO_OUTLINE; i++)
        own = tg_rectangle_union(own, (tg_rectangle){figure->points[i], figure->points[i]});
    return (tg_rectangle){tg_pixel_add(figure->origin, own.low),
                          tg_pixel_add(figure->origin, own.high)};
}
