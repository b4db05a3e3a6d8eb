/* The part of the world that a map shows, and its pixels. Seen from above, the front is at the top.
 * Seen from behind, the ceiling is. In both, left is left. */
#ifndef TG_SCREEN_VIEWPORT_H
#define TG_SCREEN_VIEWPORT_H

#include "geometry/vec3.h"
#include "screen/pixel.h"

/* The map is square, and its toolbar takes the bottom of it. */
enum { TG_TOOLBAR_PX = 18, TG_SMALLEST_MAP_PX = 180, TG_LARGEST_MAP_PX = 1200 };

#define TG_NARROWEST_VIEW_M 1.0
#define TG_WIDEST_VIEW_M 5000.0

typedef struct {
    int size_px;
    double width_m;
    tg_vec3 centre_m;
    bool is_from_behind;
} tg_viewport;

/* The bottom right corner of what lies above the toolbar. */
static inline tg_pixel tg_viewport_corner(const tg_viewport *view)
{
    return (tg_pixel){view->size_px, view->size_px - TG_TOOLBAR_PX};
}

static inline double tg_pixels_per_m(const tg_viewport *view)
{
    return view->size_px / view->width_m;
}

/* A direction on the screen. It is shorter by as much as it points into the screen. */
tg_pixel tg_project_direction(const tg_viewport *view, tg_vec3 direction);

tg_pixel tg_project(const tg_viewport *view, tg_vec3 place_m);

/* The place at a pixel that is as far into the screen as `depth_m` is. */
tg_vec3 tg_unproject(const tg_viewport *view, tg_pixel at, tg_vec3 depth_m);

/* The nearest pixel that is at least `margin_px` inside the view. */
tg_pixel tg_viewport_clamp(const tg_viewport *view, tg_pixel at, double margin_px);

/* Where the line from `from`, which is inside that margin, leaves it on the way to `to`; or `to`.
 */
tg_pixel tg_viewport_clip(const tg_viewport *view, tg_pixel from, tg_pixel to, double margin_px);

/* To the next round width. */
void tg_viewport_zoom(tg_viewport *view, bool is_inwards);

/* Centres a box, at the smallest round width that shows it from above and from behind. */
void tg_viewport_fit(tg_viewport *view, tg_vec3 low_m, tg_vec3 high_m, double margin_px);

#endif
