/* Reading SOFA files (AES69) as laboratories really write them. docs/heads.md lists the cases. */
#ifndef TG_IO_SOFA_H
#define TG_IO_SOFA_H

#include "base/error.h"
#include "head/hrirs.h"

#define TG_SOFA_SIGNATURE "\x89HDF"

/* By its first bytes, whatever its name. */
bool tg_is_sofa(const char *path);

/* The head in the file: one shell of different directions, none of them silent. */
tg_hrirs *tg_sofa_read(const char *path, tg_error *error);

/* Every measurement in the file, unchecked and with its place in `directions`, in metres. A file
 * with one receiver gives the same response for both ears. */
tg_hrirs *tg_sofa_read_all(const char *path, int *receiver_count, bool *is_headphone,
                           tg_error *error);

#endif
