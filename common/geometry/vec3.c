#include "geometry/vec3.h"

typedef double pair __attribute__((vector_size(16)));

TG_INLINE pair half_sine_and_cosine(double half_rad)
{
    static const pair series[TG_SERIES_TERMS] = TG_SINE_SERIES;
    const pair x2 = (pair){half_rad, half_rad} * half_rad;
    const pair x4 = x2 * x2;
    const pair even =
        series[0] + x4 * (series[2] + x4 * (series[4] + x4 * (series[6] + x4 * series[8])));
    const pair odd = series[1] + x4 * (series[3] + x4 * (series[5] + x4 * series[7]));
    return even + x2 * odd;
}

tg_vec3 tg_from_polar(double azimuth_deg, double elevation_deg, double distance)
{
    const pair half_rad =
        (pair){tg_wrap_deg(azimuth_deg), tg_wrap_deg(elevation_deg)} * (TG_RAD_PER_DEG / 2.0);
    const pair azimuth = half_sine_and_cosine(half_rad[0]);
    const pair elevation = half_sine_and_cosine(half_rad[1]);
    const pair s = (pair){azimuth[0], elevation[0]} * half_rad;
    const pair c = {azimuth[1], elevation[1]};
    const pair sine = (s + s) * c;
    const pair cosine = (c - s) * (c + s);
    const double horizontal = distance * cosine[1];
    return (tg_vec3){horizontal * cosine[0], horizontal * sine[0], distance * sine[1]};
}

tg_vec3 tg_spiral_direction(int index, int count)
{
    return tg_from_polar(180.0 * (3.0 - sqrt(5.0)) * index,
                         asin(1.0 - (2.0 * index + 1.0) / count) / TG_RAD_PER_DEG, 1.0);
}

double tg_azimuth_deg(tg_vec3 a)
{
    return atan2(a.y, a.x) / TG_RAD_PER_DEG;
}

double tg_elevation_deg(tg_vec3 a)
{
    return atan2(a.z, hypot(a.x, a.y)) / TG_RAD_PER_DEG;
}

TG_NOINLINE tg_vec3 tg_polar_of(tg_vec3 a)
{
    return (tg_vec3){tg_azimuth_deg(a), tg_elevation_deg(a), tg_length(a)};
}
