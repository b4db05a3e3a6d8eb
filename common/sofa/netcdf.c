#include "sofa/netcdf.h"

#include "base/maths.h"
#include "system/program.h"

static void *open_library(void)
{
    static const char *const names[] = {
#ifdef __APPLE__
        "libnetcdf.dylib",
        "/opt/homebrew/lib/libnetcdf.dylib",
        "/usr/local/lib/libnetcdf.dylib",
        "/opt/local/lib/libnetcdf.dylib",
#elif defined(_WIN32)
        "netcdf.dll",
        "libnetcdf.dll",
        "libnetcdf-22.dll",
        "libnetcdf-19.dll",
#else
        "libnetcdf.so",    "libnetcdf.so.22", "libnetcdf.so.19",
        "libnetcdf.so.18", "libnetcdf.so.15", "libnetcdf.so.13",
#endif
    };
    char chosen[TG_PATH_BYTES];
    if (tg_environment_get("TRAGUS_NETCDF", chosen))
        return tg_library_load(chosen);
    void *handle = NULL;
    for (int i = 0; !handle && i < TG_COUNT(names); i++)
        handle = tg_library_load(names[i]);
    return handle;
}

#define BIND(name) tg_library_bind(handle, "nc_" #name, &library->name)

bool tg_netcdf_load(tg_netcdf *library)
{
    /* HDF5's locks fail on network drives, and on a file that another program has open. */
    tg_environment_set("HDF5_USE_FILE_LOCKING", "FALSE");
    void *handle = open_library();
    /* At exit HDF5 closes again a file that it failed to close, as on a full disk, and crashes. */
    int (*skip_closing_at_exit)(void) = NULL;
    if (handle && tg_library_bind(handle, "H5dont_atexit", &skip_closing_at_exit))
        skip_closing_at_exit();
    return handle && BIND(open) && BIND(create) && BIND(close) && BIND(strerror) &&
           BIND(inq_nvars) && BIND(inq_varid) && BIND(inq_var) && BIND(inq_type) &&
           BIND(inq_dimlen) && BIND(inq_var_chunking) && BIND(set_var_chunk_cache) &&
           BIND(get_vara_float) && BIND(get_vara_double) && BIND(inq_att) && BIND(get_att) &&
           BIND(get_att_float) && BIND(free_string) && BIND(def_dim) && BIND(def_var) &&
           BIND(def_var_chunking) && BIND(def_var_deflate) && BIND(put_att_text) &&
           BIND(put_vara_double);
}
