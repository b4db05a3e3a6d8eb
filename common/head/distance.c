#include "head/distance.h"

#include "base/quotient.h"

#include <complex.h>

void tg_distance_release(tg_distance *distance)
{
    tg_rows_release(&distance->near);
    tg_rows_release(&distance->air);
}

/* Splits a position along `count` rows into the row before it and the fraction towards the next. */
static int row_before(double position, int count, float *share)
{
    const double inside = tg_clamp(position, 0.0, count - 1);
    const int row = tg_min_int((int)inside, count - 2);
    *share = (float)(inside - row);
    return row;
}

static tg_blend near_blend(const tg_rows *rows, double distance_m, double y)
{
    float inward = 0.0F;
    float leftward = 0.0F;
    const double nearness = (1.0 / distance_m - 1.0) / (1.0 / TG_NEAREST_M - 1.0);
    const int ring = row_before(nearness * (TG_NEAR_DISTANCES - 1), TG_NEAR_DISTANCES, &inward);
    const int side = row_before((y + 1.0) / 2.0 * (TG_NEAR_SIDES - 1), TG_NEAR_SIDES, &leftward);
    const int first = ring * TG_NEAR_SIDES + side;
    /* The half of the cell that the point is in. */
    const int corner = first + (inward > leftward ? TG_NEAR_SIDES : 1);
    const float most = inward > leftward ? inward : leftward;
    const float least = inward + leftward - most;
    return (tg_blend){{tg_rows_at(rows, first), tg_rows_at(rows, corner),
                       tg_rows_at(rows, first + TG_NEAR_SIDES + 1)},
                      {1.0F - most, most - least, least}};
}

int tg_distance_blend(const tg_distance *distance, double distance_m, double y, tg_blend *blend)
{
    if (tg_distance_is_flat(distance_m)) {
        *blend = tg_blend_of_one(tg_rows_at(&distance->air, 0));
        return 0;
    }
    if (distance_m < 1.0) {
        *blend = near_blend(&distance->near, distance_m, y);
        return 1;
    }
    float share = 0.0F;
    const int row = row_before((double)log2f((float)distance_m) * TG_AIR_ROWS_PER_OCTAVE,
                               TG_AIR_DISTANCES, &share);
    const tg_row *beyond = tg_rows_at(&distance->air, row + 1);
    *blend =
        (tg_blend){{tg_rows_at(&distance->air, row), beyond, beyond}, {1.0F - share, share, 0.0F}};
    return row + 1 < TG_SHORT_AIR ? 2 : TG_GROUP_SECTIONS;
}

double tg_air_db_per_m(double frequency_hz)
{
    /* The standard's eq. 3 to 5. At its reference temperature and pressure most factors are 1. */
    const double kelvin = 293.15;
    const double vapour_percent = 50.0 * pow(10.0, 4.6151 - 6.8346 * pow(273.16 / kelvin, 1.261));
    const double oxygen_hz =
        24.0 + 4.04e4 * vapour_percent * (0.02 + vapour_percent) / (0.391 + vapour_percent);
    const double nitrogen_hz = 9.0 + 280.0 * vapour_percent;
    const double f2 = tg_square(frequency_hz);
    return TG_DB_PER_NEPER * f2 *
           (1.84e-11 + 0.01275 * exp(-2239.1 / kelvin) / (oxygen_hz + f2 / oxygen_hz) +
            0.1068 * exp(-3352.0 / kelvin) / (nitrogen_hz + f2 / nitrogen_hz));
}

enum { MAX_TERMS = 80 };

/* Spherical Hankel functions of the first kind; h[m + 1] is of order m. */
static void hankel(double x, int count, double complex *h)
{
    h[0] = cexp(x * (double complex)I) / x;
    h[1] = -h[0] * (double complex)I;
    for (int m = 1; m < count; m++)
        h[m + 1] = (2 * m - 1) / x * h[m] - h[m - 1];
}

void tg_sphere_levels_db(double radius_m, double distance_m, double frequency_hz,
                         const double *cosines, int count, double *level_db)
{
    const double mu = 2.0 * TG_PI * frequency_hz * radius_m / TG_SOUND_M_PER_S;
    const double rho = distance_m / radius_m;
    const int term_count = tg_min_int((int)mu + 30, MAX_TERMS);
    double complex at_source[MAX_TERMS + 1];
    double complex at_surface[MAX_TERMS + 1];
    double complex terms[MAX_TERMS];
    hankel(mu * rho, term_count, at_source);
    hankel(mu, term_count, at_surface);
    for (int m = 0; m < term_count; m++)
        terms[m] = (2 * m + 1) *
                   tg_quotient(at_source[m + 1], at_surface[m] - (m + 1) / mu * at_surface[m + 1]);
    for (int i = 0; i < count; i++) {
        double complex sum = 0.0;
        double legendre = 1.0;
        double previous = 0.0;
        for (int m = 0; m < term_count; m++) {
            sum += terms[m] * legendre;
            const double next = ((2 * m + 1) * cosines[i] * legendre - m * previous) / (m + 1);
            previous = legendre;
            legendre = next;
        }
        level_db[i] = tg_power_to_db(tg_square(cabs(sum) * rho / mu));
    }
}
