/* The listener from above, on a page: a head, what is just outside it, and the room. */
#ifndef TG_SCREEN_HEAD_PICTURE_H
#define TG_SCREEN_HEAD_PICTURE_H

#include "screen/page.h"

void tg_draw_head_picture(tg_page *page);

/* Externalisation is 0 inside the head, 0.5 just outside, and 1 in the room. */
tg_pixel tg_head_picture_pixel(double azimuth_deg, double externalisation);
double tg_head_picture_azimuth_deg(tg_pixel at);
double tg_head_picture_externalisation(tg_pixel at);

#endif
