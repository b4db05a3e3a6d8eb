/* The variables and attributes are those that AES69-2022 (SOFA 2.1) requires of the two
 * conventions. */
#include "sofa/write.h"

#include "base/memory.h"
#include "base/version.h"
#include "io/file.h"
#include "sofa/netcdf.h"
#include "system/disk.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#ifdef _WIN32
#define gmtime_r(time, parts) gmtime(time) /* whose result belongs to the thread there */
#endif

/* libmysofa reads up to 64 chunks of fewer than 2^20 values, compressed only with shuffle. */
enum { CHUNK_VALUES = (1 << 20) - 1, DEFLATE_LEVEL = 1 };

#define DIMENSIONS "ICRENM"

/* After the first failure, nothing more is done. */
typedef struct {
    tg_netcdf nc;
    const tg_sofa_export *head;
    int file, status;
    int dimensions[sizeof DIMENSIONS];
    size_t sizes[sizeof DIMENSIONS];
} writer;

typedef struct {
    int id;
    size_t sizes[3];
} variable;

#define CALL(w, function, ...)                                                                     \
    ((w)->status = (w)->status == TG_NC_OK ? (w)->nc.function((w)->file, __VA_ARGS__) : (w)->status)

static void put_text(writer *w, int id, const char *name, const char *text)
{
    CALL(w, put_att_text, id, name, strlen(text), text);
}

static void put_attributes(writer *w)
{
    const tg_sofa_export *h = w->head;
    char now[32];
    strftime(now, sizeof now, "%Y-%m-%d %H:%M:%S",
             gmtime_r(&(time_t){time(NULL)}, &(struct tm){0}));
    const char *const attributes[][2] = {
        {"Conventions", "SOFA"},
        {"Version", "2.1"},
        {"SOFAConventions", h->has_sections ? "SimpleFreeFieldHRSOS" : "SimpleFreeFieldHRIR"},
        {"SOFAConventionsVersion", "1.0"},
        {"APIName", "tragus"},
        {"APIVersion", TG_VERSION},
        {"AuthorContact", ""},
        {"Comment", h->comment},
        {"DataType", h->has_sections ? "SOS" : "FIR"},
        {"License", *h->credit->licence ? h->credit->licence
                                        : "No license provided, ask the author for permission"},
        {"Organization", h->credit->source},
        {"RoomType", "free field"},
        {"DateCreated", now},
        {"DateModified", now},
        {"Title", h->credit->title},
        {"DatabaseName", ""},
        {"ListenerShortName", ""}};
    for (int i = 0; i < TG_COUNT(attributes); i++)
        put_text(w, TG_NC_GLOBAL, attributes[i][0], attributes[i][1]);
}

static void define_dimensions(writer *w)
{
    const int sizes[] = {1, 3, TG_EARS, 1, w->head->length, w->head->count};
    for (int i = 0; i < TG_COUNT(sizes); i++) {
        w->sizes[i] = (size_t)sizes[i];
        CALL(w, def_dim, (char[]){DIMENSIONS[i], '\0'}, w->sizes[i], &w->dimensions[i]);
    }
}

/* `shape` names the dimensions, a letter each. */
static variable define(writer *w, const char *name, const char *shape)
{
    variable v = {0};
    int dimensions[TG_COUNT(v.sizes)];
    for (int i = 0; shape[i]; i++) {
        const size_t index = strcspn(DIMENSIONS, (char[]){shape[i], '\0'});
        dimensions[i] = w->dimensions[index];
        v.sizes[i] = w->sizes[index];
    }
    CALL(w, def_var, name, TG_NC_DOUBLE, (int)strlen(shape), dimensions, &v.id);
    return v;
}

static void put_rows(writer *w, variable v, size_t first, size_t count, const double *values)
{
    v.sizes[0] = count;
    CALL(w, put_vara_double, v.id, (size_t[TG_COUNT(v.sizes)]){first}, v.sizes, values);
}

static variable put(writer *w, const char *name, const char *shape, const double *values)
{
    const variable v = define(w, name, shape);
    put_rows(w, v, 0, v.sizes[0], values);
    return v;
}

static void put_cartesian(writer *w, const char *name, const char *shape, const double *values)
{
    const int id = put(w, name, shape, values).id;
    put_text(w, id, "Type", "cartesian");
    put_text(w, id, "Units", "metre");
}

static double rounded_deg(double angle_deg)
{
    return round(angle_deg * 1e6) / 1e6 + 0.0;
}

static void put_geometry(writer *w, double *places)
{
    const tg_sofa_export *h = w->head;
    for (int i = 0; i < h->count; i++) {
        places[3 * i] = fmod(rounded_deg(tg_azimuth_deg(h->directions[i]) + 360.0), 360.0);
        places[3 * i + 1] = rounded_deg(tg_elevation_deg(h->directions[i]));
        places[3 * i + 2] = 1.0;
    }
    const int id = put(w, "SourcePosition", "MC", places).id;
    put_text(w, id, "Type", "spherical");
    put_text(w, id, "Units", "degree, degree, metre");
    put_cartesian(w, "ListenerPosition", "IC", (double[]){0, 0, 0});
    put_cartesian(w, "ListenerView", "IC", (double[]){1, 0, 0});
    put(w, "ListenerUp", "IC", (double[]){0, 0, 1});
    put_cartesian(w, "ReceiverPosition", "RCI", (double[]){0, h->radius_m, 0, 0, -h->radius_m, 0});
    put_cartesian(w, "EmitterPosition", "ECI", (double[]){0, 0, 0});
}

static int chunk_rows(const tg_sofa_export *h)
{
    return tg_min_int(tg_max_int(CHUNK_VALUES / (TG_EARS * h->length), 1), h->count);
}

static bool put_data(writer *w, double *chunk, double *delay_frames, const tg_work *work,
                     tg_error *error)
{
    const tg_sofa_export *h = w->head;
    put_text(w, put(w, "Data.SamplingRate", "I", &h->rate_hz).id, "Units", "hertz");
    const variable delays = define(w, "Data.Delay", h->has_sections ? "MR" : "IR");
    put_rows(w, delays, 0, delays.sizes[0], delay_frames);
    const variable data = define(w, h->has_sections ? "Data.SOS" : "Data.IR", "MRN");
    const int rows = chunk_rows(h);
    CALL(w, def_var_chunking, data.id, TG_NC_CHUNKED,
         (size_t[]){(size_t)rows, data.sizes[1], data.sizes[2]});
    CALL(w, def_var_deflate, data.id, true, true, DEFLATE_LEVEL);
    for (int first = 0; first < h->count && w->status == TG_NC_OK; first += rows) {
        const int count = tg_min_int(rows, h->count - first);
        for (int i = 0; i < count; i++)
            h->fill(h->context, h->directions[first + i], chunk + i * TG_EARS * h->length,
                    delay_frames + (first + i) * TG_EARS);
        put_rows(w, data, (size_t)first, (size_t)count, chunk);
        if (!tg_work_continues(work, (double)(first + count) / h->count, error))
            return false;
    }
    put_rows(w, delays, 0, delays.sizes[0], delay_frames);
    return true;
}

static bool put_all(writer *w, const tg_work *work, tg_error *error)
{
    const tg_sofa_export *h = w->head;
    double *places = TG_NEW(double, 3 * h->count);
    double *delay_frames = TG_NEW(double, TG_EARS * h->count);
    double *chunk = TG_NEW(double, chunk_rows(h) * TG_EARS * h->length);
    bool ok = (places && delay_frames && chunk) || TG_FAIL_MEMORY(error);
    if (ok) {
        put_attributes(w);
        define_dimensions(w);
        put_geometry(w, places);
        ok = put_data(w, chunk, delay_frames, work, error);
    }
    tg_free(places);
    tg_free(delay_frames);
    tg_free(chunk);
    return ok;
}

static bool write_draft(writer *w, const char *draft_path, const tg_work *work, tg_error *error)
{
    /* The library would take a path that looks like a URL for one. An absolute path never does. */
    char absolute[TG_PATH_BYTES];
    if (!tg_disk_native_path(draft_path, absolute))
        return TG_FAIL_AS(error, TG_ERROR_CANNOT_WRITE,
                          "netCDF cannot take this path; choose a short one in plain letters");
    w->status = w->nc.create(absolute, TG_NC_VERSION_4, &w->file);
    bool ok = true;
    if (w->status == TG_NC_OK) {
        ok = put_all(w, work, error);
        const int closing = w->nc.close(w->file);
        w->status = w->status == TG_NC_OK ? closing : w->status;
    }
    return ok && (w->status == TG_NC_OK ||
                  TG_FAIL_AS(error, TG_ERROR_CANNOT_WRITE,
                             "cannot be written (%s); check the folder and the free space",
                             w->nc.strerror(w->status)));
}

bool tg_sofa_write(const tg_sofa_export *head, const char *path, const tg_work *work,
                   tg_error *error)
{
    writer w = {.head = head};
    if (!tg_netcdf_load(&w.nc))
        return TG_FAIL(error, "writing SOFA files takes another library; " TG_NETCDF_REMEDY);
    tg_output output;
    bool ok = tg_output_begin(&output, path, error);
    if (ok && !write_draft(&w, output.draft_path, work, error)) {
        tg_output_abandon(&output);
        ok = false;
    }
    ok = ok && tg_output_commit(&output, error);
    if (!ok)
        tg_error_prefix(error, "%s", path);
    return ok;
}
