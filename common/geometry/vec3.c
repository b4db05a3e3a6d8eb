#include "geometry/vec3.h"

typedef double pair __attribute__((vector_size(16)));

/* Sines and cosines of two angles in degrees. A moving source needs them for every chunk, and the
 * C library takes several times as long. The series are for half the angle, good to 1e-11. */
static void sines_and_cosines(pair angle_deg, pair *sine, pair *cosine)
{
    const double whole = 0x1.8p52; /* adding this rounds to a whole number */
    const pair turns = angle_deg * (1.0 / 360.0);
    const pair x = (turns - ((turns + whole) - whole)) * TG_PI;
    const pair x2 = x * x;
    const pair x4 = x2 * x2;
    const pair x8 = x4 * x4;
    const pair s = x * ((1.0 - x2 * (1.0 / 6)) + x4 * (1.0 / 120 - x2 * (1.0 / 5040)) +
                        x8 * ((1.0 / 362880 - x2 * (1.0 / 39916800)) +
                              x4 * (1.0 / 6227020800 - x2 * (1.0 / 1307674368000))));
    const pair c =
        (1.0 - x2 * 0.5) + x4 * (1.0 / 24 - x2 * (1.0 / 720)) +
        x8 * ((1.0 / 40320 - x2 * (1.0 / 3628800)) +
              x4 * (1.0 / 479001600 - x2 * (1.0 / 87178291200)) + x8 * (1.0 / 20922789888000));
    *sine = 2.0 * s * c;
    *cosine = (c - s) * (c + s);
}

tg_vec3 tg_from_polar(double azimuth_deg, double elevation_deg, double distance)
{
    pair sine;
    pair cosine;
    sines_and_cosines((pair){azimuth_deg, elevation_deg}, &sine, &cosine);
    const double level = distance * cosine[1];
    return (tg_vec3){level * cosine[0], level * sine[0], distance * sine[1]};
}

double tg_azimuth_deg(tg_vec3 a)
{
    return atan2(a.y, a.x) / TG_RAD_PER_DEG;
}

double tg_elevation_deg(tg_vec3 a)
{
    return atan2(a.z, hypot(a.x, a.y)) / TG_RAD_PER_DEG;
}
