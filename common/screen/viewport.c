#include "screen/viewport.h"

static const double round_widths_m[] = {1,   1.5, 2,   3,    4,    5,    7,    10,   15,
                                        20,  30,  40,  50,   70,   100,  150,  200,  300,
                                        400, 500, 700, 1000, 1500, 2000, 3000, 4000, 5000};

static tg_pixel middle_of(const tg_viewport *view)
{
    return tg_pixel_scale(tg_viewport_corner(view), 0.5);
}

tg_pixel tg_project_direction(const tg_viewport *view, tg_vec3 direction)
{
    return (tg_pixel){-direction.y, view->is_from_behind ? -direction.z : -direction.x};
}

tg_pixel tg_project(const tg_viewport *view, tg_vec3 place_m)
{
    const tg_pixel offset_m = tg_project_direction(view, tg_subtract(place_m, view->centre_m));
    return tg_pixel_add(middle_of(view), tg_pixel_scale(offset_m, tg_pixels_per_m(view)));
}

tg_vec3 tg_unproject(const tg_viewport *view, tg_pixel at, tg_vec3 depth_m)
{
    const tg_pixel offset_m =
        tg_pixel_scale(tg_pixel_subtract(at, middle_of(view)), 1.0 / tg_pixels_per_m(view));
    const tg_vec3 centre_m = view->centre_m;
    return view->is_from_behind
               ? (tg_vec3){depth_m.x, centre_m.y - offset_m.x, centre_m.z - offset_m.y}
               : (tg_vec3){centre_m.x - offset_m.y, centre_m.y - offset_m.x, depth_m.z};
}

tg_pixel tg_viewport_clamp(const tg_viewport *view, tg_pixel at, double margin_px)
{
    const tg_pixel corner = tg_viewport_corner(view);
    return (tg_pixel){tg_clamp(at.x, margin_px, corner.x - margin_px),
                      tg_clamp(at.y, margin_px, corner.y - margin_px)};
}

tg_pixel tg_viewport_clip(const tg_viewport *view, tg_pixel from, tg_pixel to, double margin_px)
{
    const tg_pixel way = tg_pixel_subtract(to, from);
    const tg_pixel free = tg_pixel_subtract(tg_viewport_clamp(view, to, margin_px), from);
    const double share =
        tg_min(way.x != 0.0 ? free.x / way.x : 1.0, way.y != 0.0 ? free.y / way.y : 1.0);
    return tg_pixel_add(from, tg_pixel_scale(way, share));
}

/* The position of the first round width that is at least as wide, or else of the last. */
static int round_up(double width_m)
{
    int i = 0;
    while (i + 1 < TG_COUNT(round_widths_m) && round_widths_m[i] < width_m)
        i++;
    return i;
}

void tg_viewport_zoom(tg_viewport *view, bool is_inwards)
{
    const int next = is_inwards ? round_up(view->width_m) - 1 : round_up(1.001 * view->width_m);
    view->width_m = round_widths_m[tg_max_int(next, 0)];
}

void tg_viewport_fit(tg_viewport *view, tg_vec3 low_m, tg_vec3 high_m, double margin_px)
{
    const tg_vec3 size_m = tg_subtract(high_m, low_m);
    const tg_pixel corner = tg_viewport_corner(view);
    const double m_per_px = tg_max(size_m.y / (corner.x - 2.0 * margin_px),
                                   tg_max(size_m.x, size_m.z) / (corner.y - 2.0 * margin_px));
    view->centre_m = tg_between(low_m, high_m, 0.5);
    view->width_m = round_widths_m[round_up(m_per_px * view->size_px)];
}
