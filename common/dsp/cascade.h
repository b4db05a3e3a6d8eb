/* A chain of shelves and peaks in the units that people read and that files hold. */
#ifndef TG_DSP_CASCADE_H
#define TG_DSP_CASCADE_H

enum { TG_MAX_SECTIONS = 32 };

typedef enum {
    TG_PEAK,       /* as Equalizer APO's PK */
    TG_LOW_SHELF,  /* first order; half of its gain in dB is reached at frequency_hz */
    TG_HIGH_SHELF, /* likewise */
} tg_section_kind;

typedef struct {
    tg_section_kind kind;
    float frequency_hz;
    float gain_db;
    float q; /* peaks only */
} tg_section;

typedef struct {
    float gain_db;
    int count;
    tg_section sections[TG_MAX_SECTIONS];
} tg_cascade;

/* The complex response at each frequency, when the cascade runs at rate_hz. */
void tg_cascade_response(const tg_cascade *cascade, double rate_hz, const double *frequency_hz,
                         int count, double _Complex *response);
double tg_cascade_level_db(const tg_cascade *cascade, double rate_hz, double frequency_hz);

/* Every section is minimum phase, so negating the gains undoes the cascade exactly. */
void tg_cascade_invert(tg_cascade *cascade);

#endif
