/* From libmysofa's arrays to ours. mysofa_check is not used: it refuses good files and passes bad
 * ones. ReceiverPosition is often wrong and is ignored: the first receiver is the left ear. */
#include "io/sofa.h"

#include "io/file.h"
#include "task/time_limit.h"

#include <mysofa.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

/* Stands for a radius of 0, so that the angles are not lost. */
#define NO_DISTANCE_M 1e-6

/* A wrong count in a damaged file can keep libmysofa reading past its end for hours. An undamaged
 * file takes a hundredth of this. */
#define TIME_LIMIT_S 10.0
#define TIME_LIMIT_S_PER_BYTE 2e-6

bool tg_is_sofa(const char *path)
{
    return tg_file_starts_with(path, TG_SOFA_SIGNATURE);
}

static const char *attribute(const struct MYSOFA_ATTRIBUTE *list, const char *name)
{
    for (; list; list = list->next) {
        if (list->name && list->value && strcmp(list->name, name) == 0)
            return list->value;
    }
    return "";
}

static bool has_rows(const struct MYSOFA_ARRAY *array, size_t rows, size_t columns)
{
    return array->values && array->elements == rows * columns;
}

static bool check(const struct MYSOFA_HRTF *file, tg_error *error)
{
    const char *type = attribute(file->attributes, "DataType");
    if (*type && strncmp(type, "FIR", 3) != 0)
        return TG_FAIL(error,
                       "holds data of the type %.20s, not impulse responses; convert it to "
                       "SimpleFreeFieldHRIR",
                       type);
    if (file->R < 1 || file->R > TG_EARS)
        return TG_FAIL(error,
                       "has %u receivers, as a microphone array has; use a file with two ears",
                       file->R);
    if (file->M < 1 || file->N < 1 || file->M > 1000000 || file->N > 10000000 ||
        !has_rows(&file->DataIR, (size_t)file->M * file->R, file->N))
        return TG_FAIL(error, "Data.IR is missing or is not one response for each measurement and "
                              "ear; convert it to SimpleFreeFieldHRIR");
    const struct MYSOFA_ARRAY *rate = &file->DataSamplingRate;
    if (!rate->values || rate->elements < 1 ||
        !((double)rate->values[0] >= TG_MIN_RATE_HZ && (double)rate->values[0] <= TG_MAX_RATE_HZ))
        return TG_FAIL(error, "Data.SamplingRate is missing or is no audio rate; give it in hertz");
    if (!has_rows(&file->SourcePosition, file->M, 3) && !has_rows(&file->SourcePosition, 1, 3))
        return TG_FAIL(error, "SourcePosition is missing or is not one place for each measurement; "
                              "export the file again");
    return true;
}

static tg_vec3 place_in(const struct MYSOFA_ARRAY *array, int row)
{
    const float *v = array->values + (array->elements > 3 ? 3 * row : 0);
    if (strcasecmp(attribute(array->attributes, "Type"), "cartesian") == 0)
        return (tg_vec3){(double)v[0], (double)v[1], (double)v[2]};
    return tg_from_polar((double)v[0], (double)v[1], tg_max((double)v[2], NO_DISTANCE_M));
}

/* ListenerView counts only where a head was turned before one fixed loudspeaker. Elsewhere it is
 * too often wrong or not a number, and the sources' places are relative to the head anyway. */
static tg_vec3 place_of(const struct MYSOFA_HRTF *file, int measurement)
{
    const tg_vec3 source = place_in(&file->SourcePosition, measurement);
    if (file->M == 1 || file->SourcePosition.elements > 3 ||
        !has_rows(&file->ListenerView, file->M, 3))
        return source;
    const double turn_deg = tg_azimuth_deg(place_in(&file->ListenerView, measurement));
    return tg_from_polar(tg_azimuth_deg(source) - turn_deg, tg_elevation_deg(source),
                         tg_length(source));
}

static void read_credit(const struct MYSOFA_HRTF *file, const char *path, tg_credit *credit)
{
    const struct MYSOFA_ATTRIBUTE *list = file->attributes;
    tg_credit_append(credit->title, attribute(list, "Title"));
    tg_credit_append(credit->title, attribute(list, "DatabaseName"));
    tg_credit_append(credit->title, attribute(list, "ListenerShortName"));
    tg_credit_append(credit->source, tg_file_name(path));
    tg_credit_append(credit->source, attribute(list, "Organization"));
    tg_credit_append(credit->licence, attribute(list, "License"));
}

static tg_hrirs *copy(const struct MYSOFA_HRTF *file, const char *path, tg_error *error)
{
    tg_hrirs *all =
        tg_hrirs_new((double)file->DataSamplingRate.values[0], (int)file->M, (int)file->N);
    if (!all)
        return TG_NO_MEMORY(error);
    read_credit(file, path, &all->credit);
    const struct MYSOFA_ARRAY *delay = &file->DataDelay;
    for (int i = 0; i < all->count; i++) {
        all->directions[i] = place_of(file, i);
        for (int ear = 0; ear < TG_EARS; ear++) {
            const size_t receiver = (size_t)ear % file->R;
            const size_t row = (size_t)i * file->R + receiver;
            memcpy(tg_hrirs_at(all, i, ear), file->DataIR.values + row * file->N,
                   file->N * sizeof(float));
            if (has_rows(delay, file->M, file->R))
                all->delay_frames[i * TG_EARS + ear] = delay->values[row];
            else if (has_rows(delay, 1, file->R))
                all->delay_frames[i * TG_EARS + ear] = delay->values[receiver];
        }
    }
    return all;
}

typedef struct {
    char path[TG_PATH_BYTES];
    struct MYSOFA_HRTF *file;
    int status;
} loading;

static void call_library(void *data)
{
    loading *l = data;
    l->file = mysofa_load(l->path, &l->status);
}

static void discard(void *data)
{
    mysofa_free(((loading *)data)->file);
}

static struct MYSOFA_HRTF *load(const char *path, tg_error *error)
{
    FILE *stream = tg_file_open(path, error);
    if (!stream)
        return NULL;
    struct stat info = {0};
    fstat(fileno(stream), &info);
    fclose(stream);
    if (!tg_is_sofa(path))
        return TG_FAIL_NULL(error, "is not a SOFA file; if it was downloaded, check that it is the "
                                   "file itself and not a web page");
    loading l = {.status = MYSOFA_OK};
    snprintf(l.path, sizeof l.path, "%s", path);
    const double limit_s = TIME_LIMIT_S + TIME_LIMIT_S_PER_BYTE * (double)info.st_size;
    const tg_limit_outcome outcome =
        tg_call_with_limit(&(tg_limited){call_library, discard, limit_s}, &l, sizeof l);
    if (outcome == TG_NOT_STARTED)
        return TG_NO_MEMORY(error);
    if (outcome == TG_GIVEN_UP)
        return TG_FAIL_NULL(
            error,
            "libmysofa has found no end to it in %d s, so it is probably damaged; fetch it again",
            (int)limit_s);
    if (l.file && l.status == MYSOFA_OK)
        return l.file;
    discard(&l);
    return TG_FAIL_NULL(
        error,
        "libmysofa cannot read it (error %d). It may be cut off, hold spectra instead of impulse "
        "responses, or be stored in very large chunks; fetch it again, or save it anew as "
        "SimpleFreeFieldHRIR, with fewer directions if it has tens of thousands",
        l.status);
}

tg_hrirs *tg_sofa_read_all(const char *path, int *receiver_count, bool *is_headphone,
                           tg_error *error)
{
    struct MYSOFA_HRTF *file = load(path, error);
    if (!file)
        return NULL;
    *receiver_count = (int)file->R;
    *is_headphone = strstr(attribute(file->attributes, "SOFAConventions"), "Headphone") != NULL;
    tg_hrirs *all = check(file, error) ? copy(file, path, error) : NULL;
    mysofa_free(file);
    return all;
}
