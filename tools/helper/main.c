/* tragus-sofa LIBRARY FILE: reads a SOFA file for an external or the command, within limits of time
 * and memory, and writes what sofa/protocol.h describes. */
#include "io/file.h"
#include "sofa/netcdf.h"
#include "sofa/send.h"
#include "tools/helper/limits.h"
#include "tools/start/start.h"

#include <string.h>
#include <unistd.h>

#define MEMORY_BYTES 1.5e9
#define MEMORY_PER_FILE_BYTE 4.0

static void begin_step(void *file_bytes, double unpacking_bytes)
{
    tg_limit_time(tg_sofa_step_limit_s(*(const double *)file_bytes, unpacking_bytes));
}

/* libmysofa reads whole numbers, big-endian ones and unshuffled ones as zeros or as noise, with no
 * error. */
static tg_dataset *open_with_checked_mysofa(const tg_netcdf *netcdf, const char *path)
{
    tg_dataset *dataset = tg_open_with_mysofa(path, netcdf != NULL);
    tg_dataset *check = dataset && netcdf ? tg_open_with_netcdf(netcdf, path) : NULL;
    if (!check)
        return dataset;
    const bool is_right = tg_datasets_agree(dataset, check);
    check->close(check);
    if (!is_right)
        dataset->close(dataset);
    return is_right ? dataset : NULL;
}

int tg_main(int count, char **words)
{
    if (count != 3 || isatty(STDOUT_FILENO)) {
        fputs("tragus starts this program to read SOFA files. To look at one, use tragus info.\n",
              stderr);
        return 2;
    }
    const char *path = words[2];
    double file_bytes = tg_file_bytes(path);
    const tg_sofa_sender sender = {tg_take_output(), begin_step, &file_bytes};
    tg_sofa_send_greeting(&sender);
    tg_crash_quietly();

    tg_netcdf netcdf;
    const bool uses_netcdf = strcmp(words[1], TG_WITH_NETCDF) == 0;
    const bool has_netcdf = tg_netcdf_load(&netcdf);
    if (uses_netcdf && !has_netcdf) {
        tg_sofa_send_outcome(&sender, TG_SOFA_NO_LIBRARY);
        return 0;
    }
    tg_limit_memory(MEMORY_BYTES + MEMORY_PER_FILE_BYTE * file_bytes);
    begin_step(&file_bytes, 0.0);
    tg_sofa_send_dataset(&sender,
                         uses_netcdf ? tg_open_with_netcdf(&netcdf, path)
                                     : open_with_checked_mysofa(has_netcdf ? &netcdf : NULL, path));
    return 0;
}
