/* A chain of shelves and peaks in the units that people read and that files hold. */
#ifndef TG_DSP_CASCADE_H
#define TG_DSP_CASCADE_H

#include <stdbool.h>

enum { TG_MAX_SECTIONS = 32 };

typedef enum {
    TG_PEAK,       /* as Equalizer APO's PK */
    TG_LOW_SHELF,  /* first order; half of its gain in dB is reached at frequency_hz */
    TG_HIGH_SHELF, /* likewise */
    /* The rest come from presets. They are Bristow-Johnson's, and are played but never fitted. */
    TG_STEEP_LOW_SHELF,
    TG_STEEP_HIGH_SHELF,
    TG_LOW_PASS,
    TG_HIGH_PASS,
    TG_BAND_PASS,
    TG_NOTCH,
    TG_ALL_PASS,
} tg_section_kind;

typedef struct {
    tg_section_kind kind;
    float frequency_hz;
    float gain_db;
    float q; /* not for the first-order shelves */
} tg_section;

typedef struct {
    float gain_db;
    int count;
    tg_section sections[TG_MAX_SECTIONS];
} tg_cascade;

/* An analogue filter: polynomials in s, lowest power first, with s in units of the section's own
 * frequency. */
typedef struct {
    double numerator[3], denominator[3];
} tg_prototype;

tg_prototype tg_section_prototype(const tg_section *section);

/* tan(pi f / rate), with f limited to just below the Nyquist frequency. */
double tg_section_tangent(const tg_section *section, double rate_hz);

/* The complex response at each frequency, when the cascade runs at rate_hz. */
void tg_cascade_response(const tg_cascade *cascade, double rate_hz, const double *frequency_hz,
                         int count, double _Complex *response);
double tg_cascade_level_db(const tg_cascade *cascade, double rate_hz, double frequency_hz);

bool tg_cascades_are_alike(const tg_cascade *a, const tg_cascade *b);

/* Shelves and peaks are minimum phase, so negating their gains undoes them exactly. */
void tg_cascade_invert(tg_cascade *cascade);

#endif
