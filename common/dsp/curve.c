#include "dsp/curve.h"

#include "base/maths.h"

#include <assert.h>

enum { POINTS_PER_OCTAVE = 48, POINT_AT_1_KHZ = 272, SMOOTHING_RADIUS = 12 };

static double frequency_at_hz(double point)
{
    return 1000.0 * exp2((point - POINT_AT_1_KHZ) / POINTS_PER_OCTAVE);
}

double tg_target_hz(int point)
{
    return frequency_at_hz(point);
}

double tg_curve_at_db(const tg_curve *curve, double frequency_hz)
{
    const double at = tg_clamp(POINT_AT_1_KHZ + POINTS_PER_OCTAVE * log2(frequency_hz / 1000.0),
                               0.0, TG_TARGET_POINTS - 1);
    const int below = tg_min_int((int)at, TG_TARGET_POINTS - 2);
    return (double)curve->db[below] +
           (at - below) * (double)(curve->db[below + 1] - curve->db[below]);
}

void tg_curve_from_points(tg_curve *curve, const double *frequency_hz, const double *level_db,
                          int count)
{
    assert(count > 0);
    *curve = (tg_curve){0};
    for (int k = 0, above = 0, first = 0; k < TG_TARGET_POINTS; k++) {
        const double hz = tg_target_hz(k);
        while (above < count - 1 && frequency_hz[above] < hz)
            above++;
        const int below = tg_max_int(above - 1, 0);
        const double span = log(frequency_hz[above] / frequency_hz[below]);
        const double share =
            span > 0.0 ? tg_clamp(log(hz / frequency_hz[below]) / span, 0.0, 1.0) : 0.0;
        double sum_db = 0.0;
        int around = 0;
        for (; first < count && frequency_hz[first] < frequency_at_hz(k + 0.5); first++) {
            const int is_around = frequency_hz[first] >= frequency_at_hz(k - 0.5);
            sum_db += is_around * level_db[first];
            around += is_around;
        }
        curve->db[k] =
            (float)(around > 2 ? sum_db / around
                               : level_db[below] + share * (level_db[above] - level_db[below]));
    }
}

void tg_curve_smooth(tg_curve *curve, int count)
{
    assert(count > 0 && count <= TG_TARGET_POINTS);
    /* The Gaussian's width is in proportion to frequency, so one set of weights serves all. */
    float gaussian[2 * SMOOTHING_RADIUS + 1];
    for (int i = -SMOOTHING_RADIUS; i <= SMOOTHING_RADIUS; i++)
        gaussian[i + SMOOTHING_RADIUS] = (float)exp(
            -0.5 * tg_square((exp2((double)i / POINTS_PER_OCTAVE) - 1.0) * TG_PI * 12.0));
    const tg_curve unsmoothed = *curve;
    for (int k = 0; k < TG_TARGET_POINTS; k++) {
        const int centre = tg_min_int(k, count - 1);
        float sum = 0.0F;
        float total = 0.0F;
        for (int j = tg_max_int(centre - SMOOTHING_RADIUS, 0);
             j <= tg_min_int(centre + SMOOTHING_RADIUS, count - 1); j++) {
            sum += gaussian[j - centre + SMOOTHING_RADIUS] * unsmoothed.db[j];
            total += gaussian[j - centre + SMOOTHING_RADIUS];
        }
        curve->db[k] = sum / total;
    }
}
