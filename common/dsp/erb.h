/* The ERB scale of auditory filters (Glasberg and Moore 1990). */
#ifndef TG_DSP_ERB_H
#define TG_DSP_ERB_H

#include <math.h>

static inline double tg_erb_number(double frequency_hz)
{
    return 9.2645 * log(1.0 + 0.00437 * frequency_hz);
}

static inline double tg_erb_frequency_hz(double number)
{
    return (exp(number / 9.2645) - 1.0) / 0.00437;
}

/* The bandwidth of a fourth-order gammatone filter one ERB wide. */
static inline double tg_gammatone_width_hz(double centre_hz)
{
    return 1.0185916357881302 * (24.7 + centre_hz / 9.265);
}

/* That filter's power response. */
static inline double tg_gammatone_power(double centre_hz, double frequency_hz)
{
    const double off = (frequency_hz - centre_hz) / tg_gammatone_width_hz(centre_hz);
    const double one_pole = 1.0 / (1.0 + off * off);
    return one_pole * one_pole * one_pole * one_pole;
}

#endif
