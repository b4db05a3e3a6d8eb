#ifndef TG_SCREEN_PIXEL_H
#define TG_SCREEN_PIXEL_H

/* To the right and down. */
typedef struct {
    double x, y;
} tg_pixel;

static inline tg_pixel tg_pixel_add(tg_pixel a, tg_pixel b)
{
    return (tg_pixel){a.x + b.x, a.y + b.y};
}

static inline tg_pixel tg_pixel_subtract(tg_pixel a, tg_pixel b)
{
    return (tg_pixel){a.x - b.x, a.y - b.y};
}

static inline tg_pixel tg_pixel_scale(tg_pixel a, double factor)
{
    return (tg_pixel){a.x * factor, a.y * factor};
}

#endif
