/* A dataset read by the netCDF library. Dimensions go by their order, since plain HDF5 files do not
 * name them. */
#include "sofa/dataset.h"

#include "base/maths.h"
#include "base/memory.h"
#include "io/file.h"
#include "sofa/netcdf.h"
#include "system/disk.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_FILL 9.9692099683868690e+36F

enum { MAX_RANK = 4, MAX_ATTRIBUTE_BYTES = 1 << 20, CACHE_SLOTS = 10007 };

typedef struct {
    tg_dataset base;
    const tg_netcdf *nc;
    int file;
} dataset;

typedef struct {
    int id, rank;
    size_t sizes[MAX_RANK]; /* 1 beyond the rank */
    size_t value_bytes;
} layout;

static bool layout_of(const dataset *d, int id, layout *l)
{
    int type = 0;
    int dimensions[TG_NC_MAX_RANK];
    *l = (layout){.id = id, .sizes = {1, 1, 1, 1}};
    bool ok = d->nc->inq_var(d->file, id, NULL, &type, &l->rank, dimensions, NULL) == TG_NC_OK &&
              l->rank <= MAX_RANK &&
              d->nc->inq_type(d->file, type, NULL, &l->value_bytes) == TG_NC_OK;
    for (int i = 0; ok && i < l->rank; i++)
        ok = d->nc->inq_dimlen(d->file, dimensions[i], &l->sizes[i]) == TG_NC_OK;
    return ok;
}

static bool find(const dataset *d, const char *name, layout *l)
{
    int id = 0;
    return d->nc->inq_varid(d->file, name, &id) == TG_NC_OK && layout_of(d, id, l);
}

/* As a double, which a damaged file's sizes cannot overflow. */
static double row_values(const layout *l)
{
    return (double)l->sizes[1] * (double)l->sizes[2] * (double)l->sizes[3];
}

/* Of all the chunks that one row lies in; 0 if there are none. */
static size_t chunk_row_bytes(const dataset *d, const layout *l)
{
    int storage = 0;
    size_t chunk[MAX_RANK] = {1, 1, 1, 1};
    if (d->nc->inq_var_chunking(d->file, l->id, &storage, chunk) != TG_NC_OK ||
        storage != TG_NC_CHUNKED)
        return 0;
    double bytes = (double)chunk[0] * (double)l->value_bytes;
    for (int i = 1; i < MAX_RANK; i++)
        bytes *= ceil((double)l->sizes[i] / tg_max((double)chunk[i], 1.0)) * (double)chunk[i];
    return (size_t)tg_min(bytes, 2e9);
}

static tg_variable describe(const tg_dataset *self, const char *variable)
{
    const dataset *d = (const dataset *)self;
    layout l;
    if (!find(d, variable, &l) || row_values(&l) > 1e9 || row_values(&l) == 0.0)
        return (tg_variable){0};
    const size_t cache_bytes = chunk_row_bytes(d, &l);
    /* With a smaller cache, a chunk would be decompressed again for every few rows. */
    if (cache_bytes > 0)
        d->nc->set_var_chunk_cache(d->file, l.id, cache_bytes + 1024, CACHE_SLOTS, 1.0F);
    const bool is_matrix = l.sizes[2] == 1 || l.sizes[3] == 1;
    return (tg_variable){l.sizes[0], (size_t)row_values(&l), is_matrix ? l.sizes[1] : 0,
                         cache_bytes};
}

static float number_or(const dataset *d, int id, const char *name, float otherwise)
{
    int type = 0;
    size_t length = 0;
    float value = 0.0F;
    return d->nc->inq_att(d->file, id, name, &type, &length) == TG_NC_OK && length == 1 &&
                   d->nc->get_att_float(d->file, id, name, &value) == TG_NC_OK
               ? value
               : otherwise;
}

static bool read_rows(const tg_dataset *self, const char *variable, size_t first_row, size_t rows,
                      float *values)
{
    const dataset *d = (const dataset *)self;
    layout l;
    if (!find(d, variable, &l))
        return false;
    l.sizes[0] = rows;
    const int status =
        d->nc->get_vara_float(d->file, l.id, (size_t[MAX_RANK]){first_row}, l.sizes, values);
    if (status != TG_NC_OK && status != TG_NC_OUT_OF_RANGE)
        return false;
    const float fill = number_or(d, l.id, "_FillValue", DEFAULT_FILL);
    const float scale = number_or(d, l.id, "scale_factor", 1.0F);
    const float offset = number_or(d, l.id, "add_offset", 0.0F);
    const size_t count = rows * (size_t)row_values(&l);
    for (size_t i = 0; i < count; i++)
        values[i] = values[i] == fill && fill != 0.0F ? NAN : values[i] * scale + offset;
    return true;
}

static bool read_precisely(const tg_dataset *self, const char *variable, size_t row, double *values)
{
    const dataset *d = (const dataset *)self;
    layout l;
    if (!find(d, variable, &l))
        return false;
    l.sizes[0] = 1;
    return d->nc->get_vara_double(d->file, l.id, (size_t[MAX_RANK]){row}, l.sizes, values) ==
           TG_NC_OK;
}

static tg_attribute attribute(const tg_dataset *self, const char *variable, const char *name)
{
    const dataset *d = (const dataset *)self;
    tg_attribute result = {""};
    int id = TG_NC_GLOBAL;
    int type = 0;
    size_t length = 0;
    if ((variable && d->nc->inq_varid(d->file, variable, &id) != TG_NC_OK) ||
        d->nc->inq_att(d->file, id, name, &type, &length) != TG_NC_OK || length == 0 ||
        length > MAX_ATTRIBUTE_BYTES || (type != TG_NC_CHAR && type != TG_NC_STRING))
        return result;
    void *value = tg_allocate(length + 1, type == TG_NC_CHAR ? 1 : sizeof(char *));
    if (value && d->nc->get_att(d->file, id, name, value) == TG_NC_OK) {
        const char *text = type == TG_NC_CHAR ? value : *(char **)value;
        snprintf(result.text, sizeof result.text, "%s", text ? text : "");
        if (type == TG_NC_STRING)
            d->nc->free_string(length, value);
    }
    tg_free(value);
    return result;
}

static void close_dataset(tg_dataset *self)
{
    const dataset *d = (const dataset *)self;
    d->nc->close(d->file);
    tg_free(self);
}

/* Past the end of a netCDF-3 file the library reads zeros, with no error. */
static bool is_cut_off(const dataset *d, const char *path)
{
    int count = 0;
    if (!tg_file_starts_with(path, "CDF") || d->nc->inq_nvars(d->file, &count) != TG_NC_OK)
        return false;
    double bytes = 0.0;
    for (int id = 0; id < count; id++) {
        layout l;
        if (layout_of(d, id, &l))
            bytes += (double)l.sizes[0] * row_values(&l) * (double)l.value_bytes;
    }
    return bytes > tg_file_bytes(path);
}

/* So that a variable that cannot be unpacked is not taken for a missing one. */
static bool has_unreadable_variable(const tg_dataset *self)
{
    static const char *const names[] = {"SourcePosition", "Data.SamplingRate", "Data.Delay"};
    bool is_found = false;
    for (int i = 0; !is_found && i < TG_COUNT(names); i++) {
        const tg_array array = tg_dataset_array(self, names[i]);
        is_found = !array.values && describe(self, names[i]).rows > 0;
        tg_free(array.values);
    }
    return is_found;
}

tg_dataset *tg_open_with_netcdf(const tg_netcdf *library, const char *path)
{
    /* The library would take a path that looks like a URL for one. An absolute path never does. */
    char absolute[TG_PATH_BYTES];
    dataset *d = tg_disk_native_path(path, absolute) ? TG_NEW(dataset, 1) : NULL;
    const bool is_open = d && library->open(absolute, TG_NC_READ_ONLY, &d->file) == TG_NC_OK;
    if (!is_open) {
        tg_free(d);
        return NULL;
    }
    d->base = (tg_dataset){attribute, describe, read_rows, read_precisely, close_dataset};
    d->nc = library;
    if (!is_cut_off(d, path) && !has_unreadable_variable(&d->base))
        return &d->base;
    close_dataset(&d->base);
    return NULL;
}
