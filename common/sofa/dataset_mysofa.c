/* A dataset read by libmysofa. mysofa_check is not used: it refuses good files and passes bad
 * ones. */
#include "sofa/dataset.h"

#include "base/maths.h"
#include "base/memory.h"
#include "sofa/diagnose.h"
#include "system/disk.h"

#include <mysofa.h>
#include <stdio.h>
#include <string.h>

#define LARGEST_SAMPLE 1e12F /* whole numbers of 32 bits are well below this */

typedef struct {
    tg_dataset base;
    struct MYSOFA_HRTF *file;
} dataset;

typedef struct {
    const struct MYSOFA_ARRAY *array;
    size_t second_size, rows; /* libmysofa keeps no shapes; one of these follows from the name */
} found;

static found find(const tg_dataset *self, const char *name)
{
    const struct MYSOFA_HRTF *f = ((const dataset *)self)->file;
    const struct {
        const char *name;
        found variable;
    } known[] = {{"SourcePosition", {&f->SourcePosition, 3, 0}},
                 {"ListenerPosition", {&f->ListenerPosition, 3, 0}},
                 {"ListenerView", {&f->ListenerView, 3, 0}},
                 {"ListenerUp", {&f->ListenerUp, 3, 0}},
                 {"ReceiverPosition", {&f->ReceiverPosition, 3, f->R}},
                 {"Data.IR", {&f->DataIR, f->R, f->M}},
                 {"Data.Delay", {&f->DataDelay, f->R, 0}},
                 {"Data.SamplingRate", {&f->DataSamplingRate, 1, 0}}};
    for (int i = 0; i < TG_COUNT(known); i++) {
        if (strcmp(name, known[i].name) == 0)
            return known[i].variable;
    }
    for (const struct MYSOFA_VARIABLE *v = f->variables; v; v = v->next) {
        if (v->name && strcmp(v->name, name) == 0)
            return strcmp(name, "N") == 0 ? (found){v->value, 1, 0} : (found){v->value, f->R, f->M};
    }
    return (found){0};
}

static tg_attribute attribute(const tg_dataset *self, const char *variable, const char *name)
{
    const struct MYSOFA_ATTRIBUTE *list = ((const dataset *)self)->file->attributes;
    if (variable) {
        const struct MYSOFA_ARRAY *array = find(self, variable).array;
        list = array ? array->attributes : NULL;
    }
    tg_attribute result = {""};
    for (; list; list = list->next) {
        if (list->name && list->value && strcmp(list->name, name) == 0)
            snprintf(result.text, sizeof result.text, "%s", list->value);
    }
    return result;
}

static tg_variable describe(const tg_dataset *self, const char *variable)
{
    const found v = find(self, variable);
    if (!v.array || !v.array->values || v.second_size == 0)
        return (tg_variable){0};
    const size_t count = v.array->elements;
    const size_t rows = v.rows ? v.rows : count / v.second_size;
    if (rows == 0 || count % rows != 0 || count / rows % v.second_size != 0)
        return (tg_variable){0};
    return (tg_variable){rows, count / rows, v.second_size, 0};
}

static bool read_rows(const tg_dataset *self, const char *variable, size_t first_row, size_t rows,
                      float *values)
{
    const size_t columns = describe(self, variable).columns;
    const struct MYSOFA_ARRAY *array = find(self, variable).array;
    if (array)
        memcpy(values, array->values + first_row * columns, rows * columns * sizeof(float));
    return array != NULL;
}

/* libmysofa keeps single precision only. */
static bool read_precisely(const tg_dataset *self, const char *variable, size_t row, double *values)
{
    const size_t columns = describe(self, variable).columns;
    const struct MYSOFA_ARRAY *array = find(self, variable).array;
    for (size_t i = 0; array && i < columns; i++)
        values[i] = (double)array->values[row * columns + i];
    return array != NULL;
}

static void close_dataset(tg_dataset *self)
{
    mysofa_free(((dataset *)self)->file);
    tg_free(self);
}

typedef struct {
    size_t rows, empty_rows, wild_rows;
} census;

/* What libmysofa fails to decompress it leaves as zeros, and it unshuffles bytes that were never
 * shuffled. */
static census count_rows(const struct MYSOFA_ARRAY *array, size_t columns)
{
    census c = {.rows = array->values && columns ? array->elements / columns : 0};
    for (size_t row = 0; row < c.rows; row++) {
        bool is_empty = true;
        bool is_wild = false;
        for (const float *v = array->values + row * columns, *end = v + columns; v < end; v++) {
            is_empty = is_empty && fabsf(*v) < 1.0F / LARGEST_SAMPLE;
            is_wild = is_wild || !(fabsf(*v) < LARGEST_SAMPLE);
        }
        c.empty_rows += is_empty;
        c.wild_rows += is_wild;
    }
    return c;
}

static bool has_odd_rows(const tg_dataset *self)
{
    const struct MYSOFA_HRTF *f = ((const dataset *)self)->file;
    const census c = count_rows(&f->DataIR, f->N);
    return c.rows == 0 || c.empty_rows + c.wild_rows > 0;
}

/* It leaves out one that it cannot read, as if the file had none. */
static bool has_lost_a_variable(const tg_dataset *self, const char *path)
{
    static const char *const names[] = {"Data.Delay", "ListenerPosition", "ListenerView",
                                        "ListenerUp"};
    for (int i = 0; i < TG_COUNT(names); i++) {
        if (!find(self, names[i]).array->values && tg_sofa_mentions(path, names[i]))
            return true;
    }
    return false;
}

static bool is_misread(const tg_dataset *self)
{
    const struct MYSOFA_HRTF *f = ((const dataset *)self)->file;
    const census responses = count_rows(&f->DataIR, f->N);
    const bool has_responses = responses.wild_rows <= responses.rows / 4 &&
                               responses.empty_rows < responses.rows &&
                               describe(self, "Data.IR").columns == (size_t)f->R * f->N;
    return (!has_responses && !describe(self, "Data.SOS").rows) || !f->SourcePosition.values ||
           !f->DataSamplingRate.values;
}

tg_dataset *tg_open_with_mysofa(const char *path, bool has_second_opinion)
{
    char native[TG_PATH_BYTES];
    dataset *d = tg_disk_native_path(path, native) ? TG_NEW(dataset, 1) : NULL;
    if (!d)
        return NULL;
    int status = MYSOFA_OK;
    *d = (dataset){{attribute, describe, read_rows, read_precisely, close_dataset},
                   mysofa_load(native, &status)};
    if (d->file && status == MYSOFA_OK && !is_misread(&d->base) &&
        !has_lost_a_variable(&d->base, path) && !(has_second_opinion && has_odd_rows(&d->base)))
        return &d->base;
    close_dataset(&d->base);
    return NULL;
}
