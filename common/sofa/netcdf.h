/* The netCDF library, loaded at run time where it is installed. The few functions and constants
 * that are needed are declared here, so that building needs nothing of it either. */
#ifndef TG_SOFA_NETCDF_H
#define TG_SOFA_NETCDF_H

#include <stdbool.h>
#include <stddef.h>

#ifdef _WIN32
#define TG_NETCDF_REMEDY "install netCDF, and put the folder of netcdf.dll on the PATH"
#else
#define TG_NETCDF_REMEDY "install netCDF (apt install libnetcdf-dev, or brew install netcdf)"
#endif

enum {
    TG_NC_OK = 0,
    TG_NC_OUT_OF_RANGE = -60,
    TG_NC_GLOBAL = -1,
    TG_NC_READ_ONLY = 0,
    TG_NC_VERSION_4 = 0x1000,
    TG_NC_CHUNKED = 0,
    TG_NC_CHAR = 2,
    TG_NC_DOUBLE = 6,
    TG_NC_STRING = 12,
    TG_NC_MAX_RANK = 1024,
};

/* Each member is the function whose name is "nc_" and the member's. */
typedef struct tg_netcdf {
    int (*open)(const char *path, int mode, int *file);
    int (*create)(const char *path, int mode, int *file);
    int (*close)(int file);
    const char *(*strerror)(int status);

    int (*inq_nvars)(int file, int *count);
    int (*inq_varid)(int file, const char *name, int *variable);
    int (*inq_var)(int file, int variable, char *name, int *type, int *rank, int *dimensions,
                   int *attribute_count);
    int (*inq_type)(int file, int type, char *name, size_t *size_bytes);
    int (*inq_dimlen)(int file, int dimension, size_t *size);
    int (*inq_var_chunking)(int file, int variable, int *storage, size_t *sizes);
    int (*set_var_chunk_cache)(int file, int variable, size_t bytes, size_t slots,
                               float preemption);
    int (*get_vara_float)(int file, int variable, const size_t *start, const size_t *count,
                          float *values);
    int (*get_vara_double)(int file, int variable, const size_t *start, const size_t *count,
                           double *values);
    int (*inq_att)(int file, int variable, const char *name, int *type, size_t *length);
    int (*get_att)(int file, int variable, const char *name, void *value);
    int (*get_att_float)(int file, int variable, const char *name, float *value);
    int (*free_string)(size_t count, char **strings);

    int (*def_dim)(int file, const char *name, size_t size, int *dimension);
    int (*def_var)(int file, const char *name, int type, int rank, const int *dimensions,
                   int *variable);
    int (*def_var_chunking)(int file, int variable, int storage, const size_t *sizes);
    int (*def_var_deflate)(int file, int variable, int shuffles, int deflates, int level);
    int (*put_att_text)(int file, int variable, const char *name, size_t length, const char *text);
    int (*put_vara_double)(int file, int variable, const size_t *start, const size_t *count,
                           const double *values);
} tg_netcdf;

/* False if it is not installed. TRAGUS_NETCDF in the environment names the library's file. It stays
 * loaded and is not safe for threads, so this is for programs of our own and never for a host. */
bool tg_netcdf_load(tg_netcdf *library);

#endif
