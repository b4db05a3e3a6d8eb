/* What a reader of SOFA files sends through a pipe, in the machine's own byte order:
 *
 *     greeting, header, and if the outcome is TG_SOFA_READ: places, delays, samples
 *
 * Places are laid out as sofa/places.h says, and the last two as in a tg_hrirs. A reader that fails
 * among them just stops. */
#ifndef TG_SOFA_PROTOCOL_H
#define TG_SOFA_PROTOCOL_H

#include "head/credit.h"
#include "system/program.h"

#include <stdint.h>

#define TG_SOFA_HELPER_NAME "tragus-sofa" TG_PROGRAM_EXTENSION

/* The number changes with anything in this file, for a helper of another version may be found. */
#define TG_SOFA_GREETING "tragus-sofa 2\n"

#define TG_WITH_MYSOFA "libmysofa"
#define TG_WITH_NETCDF "netcdf"

enum { TG_MAX_MEASUREMENTS = 1000000, TG_MAX_SOFA_SAMPLES = 1 << 28 };

typedef enum {
    TG_SOFA_UNREADABLE, /* by this library */
    TG_SOFA_NO_LIBRARY,
    TG_SOFA_REFUSED, /* for what it holds */
    TG_SOFA_READ,
} tg_sofa_outcome;

typedef struct {
    int32_t outcome;
    int32_t count, receiver_count, taps;
    int32_t is_headphone, says_right_is_first, is_from_spectra;
    double rate_hz;
    tg_credit credit;
    char refusal[TG_ERROR_BYTES];
} tg_sofa_header;

/* The processor time that opening a file, or reading a few more responses, may take. A damaged file
 * can keep either library busy for hours. An ordinary one takes less than a tenth of this. */
static inline double tg_sofa_step_limit_s(double file_bytes, double unpacking_bytes)
{
    return 1.5 + 0.5e-6 * file_bytes + 0.1e-6 * unpacking_bytes;
}

#endif
