#include "screen/page.h"

#include "base/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { MARGIN_PX = 12, GAP_PX = 8, BUTTON_HEIGHT_PX = 26, BAR_HEIGHT_PX = 10, BUTTON_FILL = 777 };

void tg_page_begin(tg_page *page, tg_figure *figures)
{
    memset(figures, 0, TG_PAGE_FIGURES * sizeof *figures);
    *page = (tg_page){figures, .column_y_px = MARGIN_PX};
    const tg_rectangle inside = {{1.0, 1.0}, {TG_PAGE_WIDTH_PX - 1.0, TG_PAGE_HEIGHT_PX - 1.0}};
    for (int i = 0; i < TG_PAGE_STRIPS; i++) {
        const bool is_column = i < TG_PAGE_COLUMNS;
        const double start = TG_STRIP_PX * (is_column ? i : i - TG_PAGE_COLUMNS);
        const tg_rectangle strip =
            is_column ? (tg_rectangle){{start, 0.0}, {start + TG_STRIP_PX, TG_PAGE_HEIGHT_PX}}
                      : (tg_rectangle){{0.0, start}, {TG_PAGE_WIDTH_PX, start + TG_STRIP_PX}};
        tg_figure_confine(tg_page_box(page, strip, TG_PAPER, TG_PAPER), inside);
    }
}

tg_figure *tg_page_add(tg_page *page)
{
    return page->figure_count < TG_PAGE_FIGURES ? &page->figures[page->figure_count++]
                                                : &page->overflow;
}

void tg_page_text(tg_page *page, tg_pixel at, double anchor, tg_colour colour, const char *text)
{
    tg_figure *figure = tg_page_add(page);
    *figure = (tg_figure){at, .text_colour = colour};
    const double width_px = TG_LARGE_LETTER.x * tg_letter_count(text);
    tg_figure_set_text(figure, TG_LARGE_LETTER, (tg_pixel){(0.5 - anchor) * width_px, 0.0}, text);
}

void tg_page_line(tg_page *page, tg_pixel from, tg_pixel to, tg_colour colour, int line_px)
{
    *tg_page_add(page) = (tg_figure){from,
                                     TG_OPEN_OUTLINE,
                                     {tg_pixel_subtract(to, from)},
                                     .line_px = line_px,
                                     .line_colour = colour};
}

tg_figure *tg_page_box(tg_page *page, tg_rectangle box, tg_colour fill, tg_colour line)
{
    const tg_pixel size = tg_pixel_subtract(box.high, box.low);
    tg_figure *figure = tg_page_add(page);
    *figure = (tg_figure){box.low,      TG_FILLED_OUTLINE,   {{size.x, 0.0}, size, {0.0, size.y}},
                          .line_px = 1, .line_colour = line, .fill_colour = fill};
    return figure;
}

/* In quarters, for a figure has too few points for a large one. The last point is the centre. */
void tg_page_ellipse(tg_page *page, tg_pixel centre, tg_pixel radii, tg_colour fill)
{
    for (int quarter = 0; quarter < 4; quarter++) {
        tg_figure *figure = tg_page_add(page);
        *figure = (tg_figure){centre, TG_FILLED_OUTLINE, .line_px = 1, .line_colour = fill,
                              .fill_colour = fill};
        for (int i = 0; i < TG_FIGURE_POINTS - 1; i++) {
            const double angle_rad = TG_PI / 2.0 * (quarter + i / (TG_FIGURE_POINTS - 2.0));
            figure->points[i] =
                (tg_pixel){round(radii.x * cos(angle_rad)), round(radii.y * sin(angle_rad))};
        }
    }
}

void tg_page_dot(tg_page *page, tg_pixel centre, double radius_px, tg_colour fill)
{
    tg_figure *figure = tg_page_add(page);
    *figure = (tg_figure){
        {round(centre.x), round(centre.y)}, TG_FILLED_OUTLINE, .line_px = 1, .fill_colour = fill};
    for (int i = 0; i < TG_FIGURE_POINTS; i++) {
        const double angle_rad = 2.0 * TG_PI * i / TG_FIGURE_POINTS;
        figure->points[i] =
            (tg_pixel){round(radius_px * cos(angle_rad)), round(radius_px * sin(angle_rad))};
    }
}

void tg_page_add_area(tg_page *page, tg_rectangle area, int action)
{
    if (page->button_count < TG_PAGE_BUTTONS)
        page->buttons[page->button_count++] = (tg_button){area, action};
}

static void draw_button(tg_page *page, tg_rectangle area, int action, bool stands_out,
                        const char *text)
{
    tg_figure *figure = tg_page_box(page, area, stands_out ? TG_ACCENT : BUTTON_FILL, TG_PALE_INK);
    const tg_pixel middle = tg_pixel_scale(tg_pixel_subtract(area.high, area.low), 0.5);
    tg_figure_set_text(figure, TG_LARGE_LETTER, middle, text);
    tg_page_add_area(page, area, action);
}

/* The bytes that fit a line. It ends before a space if it can, and never within a letter. */
static size_t line_bytes(const char *text, int most_letters)
{
    const char *end = text;
    const char *last_space = NULL;
    for (int letters = 0; *end && letters < most_letters; letters++) {
        tg_next_character(&end);
        last_space = *end == ' ' ? end : last_space;
    }
    return (size_t)((*end && last_space ? last_space : end) - text);
}

void tg_page_paragraph(tg_page *page, tg_colour colour, const char *format, ...)
{
    char text[400];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    const double height_px = TG_LARGE_LETTER.y;
    for (const char *rest = text; *rest && page->column_y_px + height_px < TG_PAGE_HEIGHT_PX;
         rest += *rest == ' ') {
        const size_t bytes = line_bytes(rest, (int)(TG_COLUMN_WIDTH_PX / TG_LARGE_LETTER.x));
        char line[sizeof text];
        snprintf(line, sizeof line, "%.*s", (int)bytes, rest);
        tg_page_text(page, (tg_pixel){TG_COLUMN_LEFT_PX, page->column_y_px + height_px / 2.0}, 0.0,
                     colour, line);
        page->column_y_px += height_px;
        rest += bytes;
    }
    page->column_y_px += *text ? GAP_PX : 0;
}

static tg_rectangle take_row(tg_page *page, double height_px)
{
    const double top = page->column_y_px;
    page->column_y_px += height_px + GAP_PX;
    return (tg_rectangle){{TG_COLUMN_LEFT_PX, top},
                          {TG_COLUMN_LEFT_PX + TG_COLUMN_WIDTH_PX, top + height_px}};
}

void tg_page_button(tg_page *page, int action, bool stands_out, const char *text)
{
    if (page->column_y_px + BUTTON_HEIGHT_PX < TG_PAGE_HEIGHT_PX)
        draw_button(page, take_row(page, BUTTON_HEIGHT_PX), action, stands_out, text);
}

void tg_page_progress(tg_page *page, double share)
{
    tg_rectangle bar = take_row(page, BAR_HEIGHT_PX);
    tg_page_box(page, bar, TG_PAPER, TG_PALE_INK);
    bar.high.x = bar.low.x + round(tg_clamp(share, 0.0, 1.0) * TG_COLUMN_WIDTH_PX);
    tg_page_box(page, bar, TG_ACCENT, TG_PALE_INK);
}

int tg_page_action_at(const tg_page *page, tg_pixel at)
{
    for (int i = page->button_count - 1; i >= 0; i--) {
        if (tg_rectangles_overlap(page->buttons[i].area, (tg_rectangle){at, at}))
            return page->buttons[i].action;
    }
    return TG_NO_ACTION;
}
