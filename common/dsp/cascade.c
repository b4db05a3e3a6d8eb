#include "dsp/cascade.h"

#include "base/maths.h"
#include "base/quotient.h"

#include <complex.h>

tg_prototype tg_section_prototype(const tg_section *section)
{
    const double a = tg_db_to_gain((double)section->gain_db / 2.0);
    const double k = section->q > 0.0F ? 1.0 / (double)section->q : 0.0;
    const double r = sqrt(a) * k;
    const tg_prototype kinds[] = {
        [TG_PEAK] = {{1.0, a * k, 1.0}, {1.0, k / a, 1.0}},
        [TG_LOW_SHELF] = {{a, 1.0, 0.0}, {1.0 / a, 1.0, 0.0}},
        [TG_HIGH_SHELF] = {{1.0, a, 0.0}, {1.0, 1.0 / a, 0.0}},
        [TG_STEEP_LOW_SHELF] = {{a * a, a * r, a}, {1.0, r, a}},
        [TG_STEEP_HIGH_SHELF] = {{a, a * r, a * a}, {a, r, 1.0}},
        [TG_LOW_PASS] = {{1.0, 0.0, 0.0}, {1.0, k, 1.0}},
        [TG_HIGH_PASS] = {{0.0, 0.0, 1.0}, {1.0, k, 1.0}},
        [TG_BAND_PASS] = {{0.0, k, 0.0}, {1.0, k, 1.0}},
        [TG_NOTCH] = {{1.0, 0.0, 1.0}, {1.0, k, 1.0}},
        [TG_ALL_PASS] = {{1.0, -k, 1.0}, {1.0, k, 1.0}},
    };
    return kinds[section->kind];
}

double tg_section_tangent(const tg_section *section, double rate_hz)
{
    return tan(TG_PI * tg_min((double)section->frequency_hz / rate_hz, 0.4975));
}

static double complex at_frequency(const double c[3], double w)
{
    return c[0] - c[2] * w * w + c[1] * w * (double complex)I;
}

void tg_cascade_response(const tg_cascade *cascade, double rate_hz, const double *frequency_hz,
                         int count, double complex *response)
{
    tg_prototype prototypes[TG_MAX_SECTIONS];
    double tangents[TG_MAX_SECTIONS];
    for (int i = 0; i < cascade->count; i++) {
        prototypes[i] = tg_section_prototype(&cascade->sections[i]);
        tangents[i] = tg_section_tangent(&cascade->sections[i], rate_hz);
    }
    const double gain = tg_db_to_gain((double)cascade->gain_db);
    for (int k = 0; k < count; k++) {
        const double warped = tan(TG_PI * frequency_hz[k] / rate_hz);
        double complex numerator = gain;
        double complex denominator = 1.0;
        for (int i = 0; i < cascade->count; i++) {
            numerator *= at_frequency(prototypes[i].numerator, warped / tangents[i]);
            denominator *= at_frequency(prototypes[i].denominator, warped / tangents[i]);
        }
        response[k] = tg_quotient(numerator, denominator);
    }
}

double tg_cascade_level_db(const tg_cascade *cascade, double rate_hz, double frequency_hz)
{
    double complex response = 0.0;
    tg_cascade_response(cascade, rate_hz, &frequency_hz, 1, &response);
    return tg_power_to_db(tg_square(cabs(response)));
}

bool tg_cascades_are_alike(const tg_cascade *a, const tg_cascade *b)
{
    bool alike = a->gain_db == b->gain_db && a->count == b->count;
    for (int i = 0; alike && i < a->count; i++) {
        const tg_section *s = &a->sections[i];
        const tg_section *t = &b->sections[i];
        alike = s->kind == t->kind && s->frequency_hz == t->frequency_hz &&
                s->gain_db == t->gain_db && s->q == t->q;
    }
    return alike;
}

void tg_cascade_invert(tg_cascade *cascade)
{
    cascade->gain_db = -cascade->gain_db;
    for (int i = 0; i < cascade->count; i++)
        cascade->sections[i].gain_db = -cascade->sections[i].gain_db;
}
