/* The rest of a "Filter" line after ON, read as Equalizer APO reads it. */
#ifndef TG_IO_PRESET_FILTER_H
#define TG_IO_PRESET_FILTER_H

#include "dsp/cascade.h"
#include "io/text.h"

/* The words must be in lower case. */
bool tg_filter_parse(const char *code, char *rest, double rate_hz, tg_section *section,
                     tg_error *error);

/* A number, perhaps with "dB" or "Hz" stuck to it. */
bool tg_parse_quantity(char *word, double *value);

#endif
