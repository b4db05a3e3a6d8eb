#include "dsp/cascade.h"

#include "base/maths.h"

#include <complex.h>

/* A polynomial in s, lowest power first. */
typedef struct {
    double c[3];
} quadratic;

/* An analogue filter, with s in units of the section's own frequency. */
typedef struct {
    quadratic above, below;
} prototype;

static prototype prototype_of(const tg_section *section)
{
    const double a = tg_db_to_gain((double)section->gain_db / 2.0);
    const double q = (double)section->q;
    switch (section->kind) {
    case TG_LOW_SHELF:
        return (prototype){{{a, 1.0, 0.0}}, {{1.0 / a, 1.0, 0.0}}};
    case TG_HIGH_SHELF:
        return (prototype){{{1.0, a, 0.0}}, {{1.0, 1.0 / a, 0.0}}};
    case TG_PEAK:
        break;
    }
    return (prototype){{{1.0, a / q, 1.0}}, {{1.0, 1.0 / (a * q), 1.0}}};
}

static double complex at_frequency(const quadratic *p, double w)
{
    return p->c[0] - p->c[2] * w * w + p->c[1] * w * (double complex)I;
}

void tg_cascade_response(const tg_cascade *cascade, double rate_hz, const double *frequency_hz,
                         int count, double complex *response)
{
    prototype prototypes[TG_MAX_SECTIONS];
    double unit[TG_MAX_SECTIONS];
    for (int i = 0; i < cascade->count; i++) {
        prototypes[i] = prototype_of(&cascade->sections[i]);
        unit[i] = tan(TG_PI * (double)cascade->sections[i].frequency_hz / rate_hz);
    }
    const double gain = tg_db_to_gain((double)cascade->gain_db);
    for (int k = 0; k < count; k++) {
        const double warped = tan(TG_PI * frequency_hz[k] / rate_hz);
        double complex above = gain;
        double complex below = 1.0;
        for (int i = 0; i < cascade->count; i++) {
            above *= at_frequency(&prototypes[i].above, warped / unit[i]);
            below *= at_frequency(&prototypes[i].below, warped / unit[i]);
        }
        response[k] = above / below;
    }
}

double tg_cascade_level_db(const tg_cascade *cascade, double rate_hz, double frequency_hz)
{
    double complex response = 0.0;
    tg_cascade_response(cascade, rate_hz, &frequency_hz, 1, &response);
    return tg_power_to_db(tg_square(cabs(response)));
}

void tg_cascade_invert(tg_cascade *cascade)
{
    cascade->gain_db = -cascade->gain_db;
    for (int i = 0; i < cascade->count; i++)
        cascade->sections[i].gain_db = -cascade->sections[i].gain_db;
}
