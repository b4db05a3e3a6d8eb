/* One thing on a screen: an outline, a line of text, or both. Every figure has the same fields, so
 * that a host needs only one way to draw them. */
#ifndef TG_SCREEN_FIGURE_H
#define TG_SCREEN_FIGURE_H

#include "base/maths.h"
#include "screen/pixel.h"

enum { TG_FIGURE_POINTS = 16, TG_FIGURE_TEXT_BYTES = 128 };

/* The size of a letter in Pd's fonts of 10 and 12. */
#define TG_SMALL_LETTER ((tg_pixel){6.0, 13.0})
#define TG_LARGE_LETTER ((tg_pixel){7.0, 16.0})

typedef enum {
    TG_NO_OUTLINE,
    TG_OPEN_OUTLINE,
    TG_FILLED_OUTLINE,
} tg_outline_kind;

/* A digit each for red, green and blue, from 0 to 9. */
typedef int tg_colour;

/* It starts as zeros, which draw nothing. */
typedef struct {
    tg_pixel origin; /* the other pixels count from it */
    tg_outline_kind outline;
    tg_pixel points[TG_FIGURE_POINTS];
    int line_px;
    tg_colour line_colour, fill_colour, text_colour;
    bool is_draggable; /* by its origin, and by its pointer */
    tg_pixel pointer;
    tg_pixel text_corner; /* the top left one */
    tg_pixel text_size;
    char text[TG_FIGURE_TEXT_BYTES];
} tg_figure;

typedef struct {
    tg_pixel low, high;
} tg_rectangle;

/* Of UTF-8. */
int tg_letter_count(const char *text);

/* Centres the text on a pixel that counts from the origin. */
void tg_figure_set_text(tg_figure *figure, tg_pixel letter, tg_pixel centre, const char *text);

/* Rounds it to whole pixels, and presses what lies outside against the rectangle's edge. */
void tg_figure_confine(tg_figure *figure, tg_rectangle limits);

bool tg_figures_are_equal(const tg_figure *a, const tg_figure *b);

/* Around all that it draws. For a figure that draws nothing, it overlaps no other. */
tg_rectangle tg_figure_bounds(const tg_figure *figure);

tg_rectangle tg_rectangle_union(tg_rectangle a, tg_rectangle b);
bool tg_rectangles_overlap(tg_rectangle a, tg_rectangle b);

#define TG_NO_RECTANGLE ((tg_rectangle){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}})

#endif
