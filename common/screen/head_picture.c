#include "screen/head_picture.h"

enum { HEAD_PX = 72, NEAR_PX = 142, ROOM_PX = 218 };
enum { SKIN = 876, NEAR_FILL = 678, ROOM_FILL = 777 };

static const tg_pixel centre = {TG_PICTURE_PX / 2.0, TG_PICTURE_PX / 2.0};

static tg_pixel from_centre(double right_px, double down_px)
{
    return tg_pixel_add(centre, (tg_pixel){right_px, down_px});
}

static void draw_head(tg_page *page)
{
    enum { SHADED_SKIN = 765 };
    for (int side = -1; side <= 1; side += 2)
        tg_page_ellipse(page, from_centre(side * HEAD_PX, 0.0), (tg_pixel){10.0, 21.0},
                        SHADED_SKIN);
    *tg_page_add(page) = (tg_figure){from_centre(0.0, -HEAD_PX - 20.0), TG_FILLED_OUTLINE,
                                     {{-15.0, 26.0}, {15.0, 26.0}},     .line_px = 1,
                                     .line_colour = SHADED_SKIN,        .fill_colour = SHADED_SKIN};
    tg_page_ellipse(page, centre, (tg_pixel){HEAD_PX, HEAD_PX}, SKIN);
}

void tg_draw_head_picture(tg_page *page)
{
    tg_page_ellipse(page, centre, (tg_pixel){ROOM_PX, ROOM_PX}, ROOM_FILL);
    tg_page_ellipse(page, centre, (tg_pixel){NEAR_PX, NEAR_PX}, NEAR_FILL);
    draw_head(page);
    tg_page_text(page, centre, 0.5, TG_PALE_INK, "inside my head");
    tg_page_text(page, from_centre(0.0, (HEAD_PX + NEAR_PX) / 2.0), 0.5, TG_PALE_INK,
                 "just outside");
    tg_page_text(page, from_centre(0.0, (NEAR_PX + ROOM_PX) / 2.0), 0.5, TG_PALE_INK,
                 "out in the room");
    tg_page_text(page, from_centre(0.0, -ROOM_PX - 10.0), 0.5, TG_INK, "front");
    tg_page_text(page, from_centre(0.0, ROOM_PX + 10.0), 0.5, TG_INK, "behind");
    tg_page_text(page, from_centre(-ROOM_PX + 6.0, 0.0), 0.0, TG_INK, "left");
    tg_page_text(page, from_centre(ROOM_PX - 6.0, 0.0), 1.0, TG_INK, "right");
}

tg_pixel tg_head_picture_pixel(double azimuth_deg, double externalisation)
{
    const double radius_px = externalisation < 0.25   ? HEAD_PX * 0.6
                             : externalisation < 0.75 ? (HEAD_PX + NEAR_PX) / 2.0
                                                      : NEAR_PX + 22.0;
    const double angle_rad = azimuth_deg * TG_RAD_PER_DEG;
    return from_centre(-radius_px * sin(angle_rad), -radius_px * cos(angle_rad));
}

double tg_head_picture_azimuth_deg(tg_pixel at)
{
    return round(atan2(centre.x - at.x, centre.y - at.y) / TG_RAD_PER_DEG);
}

double tg_head_picture_externalisation(tg_pixel at)
{
    const double radius_px = hypot(at.x - centre.x, at.y - centre.y);
    return radius_px <= HEAD_PX ? 0.0 : radius_px <= NEAR_PX ? 0.5 : 1.0;
}
