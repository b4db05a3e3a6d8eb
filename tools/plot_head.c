#include "tools/plot_head.h"

#include "base/number.h"
#include "io/svg.h"

enum { MAP_STEP_DEG = 5 };

static void draw_direction(tg_svg *svg, const tg_fit_curves *curves, tg_vec3 direction, int ear)
{
    char title[160];
    snprintf(title, sizeof title, "%s ear, azimuth %s, elevation %s",
             ear == TG_LEFT ? "Left" : "Right", TG_NUMBER(tg_azimuth_deg(direction), 1),
             TG_NUMBER(tg_elevation_deg(direction), 1));
    tg_direction_curves view;
    tg_fit_curves_view(curves, direction, ear, &view);
    const double middle_db = 10.0 * round(tg_direction_fit_db(&view, 500.0) / 10.0);
    tg_svg_panel(svg, title, "dB", middle_db - 30.0, middle_db + 30.0, 10.0);
    if (curves->analysis)
        tg_svg_curve(svg, &(tg_pen){"target", "#2150a0", 2.5, false}, tg_direction_target_db,
                     &view);
    tg_svg_curve(svg, &(tg_pen){"fit", "#d9730d", 1.5, false}, tg_direction_fit_db, &view);

    tg_svg_panel(svg, "Its sections", "dB", -30.0, 30.0, 10.0);
    tg_direction_curves part = {.rate_hz = view.rate_hz, .common = view.common};
    tg_svg_curve(svg, &(tg_pen){"common part", "#777", 1.5, true}, tg_direction_fit_db, &part);
    for (int i = 0; i < view.own.count; i++) {
        const bool is_shelf = view.own.sections[i].kind != TG_PEAK;
        const char *label = is_shelf ? "shelves" : "peaks";
        part.common = (tg_cascade){.count = 1, .sections = {view.own.sections[i]}};
        tg_svg_curve(svg,
                     &(tg_pen){i == 0 || i == TG_SHELVES ? label : NULL,
                               is_shelf ? "#2150a0" : "#d9730d", 1.0, false},
                     tg_direction_fit_db, &part);
    }
}

static void draw_map(tg_svg *svg, const tg_fit_curves *curves, int ear, bool is_median,
                     bool is_error)
{
    const int first_deg = is_median ? -90 : -180;
    const double range_db = is_error ? 4.0 : 20.0;
    char title[160];
    snprintf(title, sizeof title, "%s over %s",
             is_error ? "Fit less target" : "Level without the common part",
             is_median ? "the median plane (0 in front, 90 above)"
                       : "the horizontal plane (0 in front, 90 to the left)");
    tg_svg_panel(svg, title, "degrees", first_deg, first_deg + 360.0, 90.0);
    for (int deg = first_deg; deg <= first_deg + 360; deg += MAP_STEP_DEG) {
        tg_direction_curves view;
        tg_fit_curves_view(curves,
                           is_median ? tg_from_polar(0.0, deg, 1.0) : tg_from_polar(deg, 0.0, 1.0),
                           ear, &view);
        if (!is_error)
            view.common = (tg_cascade){0};
        tg_svg_band(svg, deg - MAP_STEP_DEG / 2.0, deg + MAP_STEP_DEG / 2.0, range_db,
                    is_error ? tg_direction_error_db : tg_direction_fit_db, &view);
    }
    tg_svg_colour_key(svg, range_db);
}

bool tg_plot_head(const tg_fit_curves *curves, tg_vec3 direction, int ear, const char *title,
                  const char *path, tg_error *error)
{
    const int map_count = curves->analysis ? 4 : 2;
    tg_svg svg;
    if (!tg_svg_begin(&svg, path, title, 2 + map_count, error))
        return false;
    draw_direction(&svg, curves, direction, ear);
    for (int i = 0; i < map_count; i++)
        draw_map(&svg, curves, ear, i % 2 == 1, i >= 2);
    return tg_svg_commit(&svg, error);
}
