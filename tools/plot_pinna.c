#include "io/svg.h"
#include "tools/plot_head.h"

static double curve_db(const void *curve, double frequency_hz)
{
    return tg_curve_at_db(curve, frequency_hz);
}

static void draw_part(tg_svg *svg, const tg_pinna *pinna, int ear, bool is_reflective)
{
    const double half_deg = 180.0 / TG_PINNA_ANGLES;
    const tg_pinna_slice *slices = pinna->slices[ear];
    tg_svg_panel(
        svg,
        is_reflective
            ? "Reflections over the median plane, with the three notches' tracks"
            : "Resonances over the median plane (0 in front, 90 above), with their two tracks",
        "degrees", -90.0, 270.0, 90.0);
    for (int i = 0; i < TG_PINNA_ANGLES; i++) {
        tg_curve part = is_reflective ? slices[i].reflective : slices[i].resonant;
        for (int k = 0; !is_reflective && k < TG_TARGET_POINTS; k++)
            part.db[k] -= (float)tg_curve_at_db(&slices[i].resonant, 500.0);
        tg_svg_band(svg, tg_pinna_polar_deg(i) - half_deg, tg_pinna_polar_deg(i) + half_deg, 20.0,
                    curve_db, &part);
    }
    static const char *const colours[TG_PINNA_FILTERS] = {"#000", "#1b7837", "#000", "#d9730d",
                                                          "#1b7837"};
    for (int i = 0; i < TG_PINNA_ANGLES * TG_PINNA_FILTERS; i++) {
        const int filter = i % TG_PINNA_FILTERS;
        if ((filter >= TG_RESONANCES) == is_reflective)
            tg_svg_dot(svg, colours[filter],
                       exp(slices[i / TG_PINNA_FILTERS].point.filters[filter].log_hz),
                       tg_pinna_polar_deg(i / TG_PINNA_FILTERS));
    }
    tg_svg_colour_key(svg, 20.0);
}

bool tg_plot_pinna(const tg_pinna *pinna, tg_vec3 direction, int ear, const char *title,
                   const char *path, tg_error *error)
{
    const long angle = lround(tg_pinna_angle_of(direction));
    const tg_pinna_slice *slice = &pinna->slices[ear][angle % TG_PINNA_ANGLES];
    tg_curve whole = slice->resonant;
    tg_curve model = slice->model;
    for (int k = 0; k < TG_TARGET_POINTS; k++) {
        whole.db[k] += slice->reflective.db[k];
        model.db[k] += pinna->residual[ear].db[k];
    }
    tg_svg svg;
    if (!tg_svg_begin(&svg, path, title, 3, error))
        return false;
    tg_svg_panel(&svg,
                 "The pinna at the direction's polar angle: the response less the spherical head's",
                 "dB", -30.0, 30.0, 10.0);
    tg_svg_curve(&svg, &(tg_pen){"measured", "#2150a0", 2.5, false}, curve_db, &whole);
    tg_svg_curve(&svg, &(tg_pen){"resonances", "#b2182b", 1.0, true}, curve_db, &slice->resonant);
    tg_svg_curve(&svg, &(tg_pen){"reflections", "#777", 1.0, true}, curve_db, &slice->reflective);
    tg_svg_curve(&svg, &(tg_pen){"model", "#d9730d", 1.5, false}, curve_db, &model);
    draw_part(&svg, pinna, ear, false);
    draw_part(&svg, pinna, ear, true);
    return tg_svg_commit(&svg, error);
}
