/* A page of text, buttons and pictures, drawn anew for each frame. */
#ifndef TG_SCREEN_PAGE_H
#define TG_SCREEN_PAGE_H

#include "base/error.h"
#include "screen/figure.h"

/* Pd 0.53 tells which figures a click has hit, but not where. So white strips lie behind the page,
 * and a click hits one column and one row of them. */
enum {
    TG_PAGE_WIDTH_PX = 820,
    TG_PAGE_HEIGHT_PX = 480,
    TG_STRIP_PX = 5,
    TG_PAGE_COLUMNS = TG_PAGE_WIDTH_PX / TG_STRIP_PX,
    TG_PAGE_STRIPS = TG_PAGE_COLUMNS + TG_PAGE_HEIGHT_PX / TG_STRIP_PX,
    TG_PAGE_FIGURES = TG_PAGE_STRIPS + 160,
    TG_PAGE_BUTTONS = 24,
};

/* A picture takes the square at the left, and words and buttons the column beside it. */
enum { TG_PICTURE_PX = TG_PAGE_HEIGHT_PX, TG_COLUMN_LEFT_PX = 500, TG_COLUMN_WIDTH_PX = 308 };

enum {
    TG_INK = 0,
    TG_PALE_INK = 444,
    TG_RULE = 666,
    TG_PAPER = 999,
    TG_ACCENT = 852,
    TG_WARNING = 600
};

enum { TG_NO_ACTION = -1 };

typedef struct {
    tg_rectangle area;
    int action;
} tg_button;

typedef struct {
    tg_figure *figures;
    int figure_count;
    tg_button buttons[TG_PAGE_BUTTONS];
    int button_count;
    double column_y_px; /* where the column goes on */
    tg_figure overflow; /* takes what there is no room for */
} tg_page;

/* Empties it. There are TG_PAGE_FIGURES figures. */
void tg_page_begin(tg_page *page, tg_figure *figures);

/* The next figure, as zeros. */
tg_figure *tg_page_add(tg_page *page);

/* `anchor` is the share of its width that lies to the left of the pixel, which is at mid-height. */
void tg_page_text(tg_page *page, tg_pixel at, double anchor, tg_colour colour, const char *text);
void tg_page_line(tg_page *page, tg_pixel from, tg_pixel to, tg_colour colour, int line_px);
tg_figure *tg_page_box(tg_page *page, tg_rectangle box, tg_colour fill, tg_colour line);
void tg_page_ellipse(tg_page *page, tg_pixel centre, tg_pixel radii, tg_colour fill);
void tg_page_dot(tg_page *page, tg_pixel centre, double radius_px, tg_colour fill);

/* An area that takes clicks. */
void tg_page_add_area(tg_page *page, tg_rectangle area, int action);

/* These go on down the column. */
void tg_page_paragraph(tg_page *page, tg_colour colour, const char *format, ...) TG_PRINTF(3, 4);
void tg_page_button(tg_page *page, int action, bool stands_out, const char *text);
void tg_page_progress(tg_page *page, double share);

/* Of the last area that holds the pixel, or TG_NO_ACTION. */
int tg_page_action_at(const tg_page *page, tg_pixel at);

#endif
