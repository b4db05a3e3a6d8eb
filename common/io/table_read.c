#include "io/table_file.h"

#include "head/hrirs.h"
#include "head/sphere_table.h"
#include "head/traits.h"
#include "io/reader.h"

#include <string.h>
#include <strings.h>

enum { MAX_FILE_BYTES = 128 << 20, LEAST_BYTES_PER_DIRECTION = 50 };

#define MAX_SECTION_DB 60.0
#define MAX_GAIN_DB 400.0

typedef struct {
    tg_table fields; /* without its arrays */
    int peak_count, common_peak_count;
} header;

static void read_accuracy(tg_reader *r, tg_accuracy *accuracy)
{
    accuracy->mean_lsd_db = tg_reader_number(r, "the mean LSD", 0.0, 1e3);
    accuracy->worst_lsd_db = tg_reader_number(r, "the worst LSD", 0.0, 1e3);
    accuracy->mean_itd_error_us = tg_reader_number(r, "the mean ITD error", 0.0, 1e7);
    accuracy->itd_error_95_us = tg_reader_number(r, "the 95 % ITD error", 0.0, 1e7);
}

static tg_method read_method(tg_reader *r)
{
    const char *name = tg_reader_words(r);
    for (tg_method method = 0; method < TG_METHODS; method++) {
        if (strcasecmp(name, tg_method_name(method)) == 0)
            return method;
    }
    tg_reader_fail(r, "the method must be one of " TG_METHOD_NAMES(", "));
    return TG_TRACKED;
}

static void read_sphere_param(tg_reader *r, tg_sphere *sphere)
{
    const char *name = tg_reader_word(r);
    const double value = tg_reader_number(r, "the parameter's value", -1e9, 1e9);
    tg_error error;
    if (!tg_sphere_set(sphere, name, value, &error))
        tg_reader_fail(r, "%.400s", error.text);
}

/* False at the first line that is not part of the header. */
static bool read_header_line(tg_reader *r, header *h)
{
    tg_table *t = &h->fields;
    if (tg_reader_is_at(r, "rate"))
        t->rate_hz = tg_reader_number(r, "the rate", TG_MIN_RATE_HZ, TG_MAX_RATE_HZ);
    else if (tg_reader_is_at(r, "method"))
        t->method = read_method(r);
    else if (t->method == TG_SPHERE && tg_reader_is_at(r, "sphere"))
        read_sphere_param(r, &t->sphere);
    else if (tg_reader_is_at(r, "title"))
        tg_credit_append(t->credit.title, tg_reader_words(r));
    else if (tg_reader_is_at(r, "source"))
        tg_credit_append(t->credit.source, tg_reader_words(r));
    else if (tg_reader_is_at(r, "licence"))
        tg_credit_append(t->credit.licence, tg_reader_words(r));
    else if (tg_reader_is_at(r, "notes"))
        tg_credit_append(t->credit.notes, tg_reader_words(r));
    else if (tg_reader_is_at(r, "radius"))
        t->radius_m = tg_reader_number(r, "the radius", TG_MIN_RADIUS_M, 100.0);
    else if (tg_reader_is_at(r, "accuracy"))
        read_accuracy(r, &t->accuracy);
    else if (tg_reader_is_at(r, "peaks"))
        h->peak_count = tg_reader_integer(r, "the number of peaks", 0, TG_MAX_PEAKS);
    else if (tg_reader_is_at(r, "common-peaks"))
        h->common_peak_count = tg_reader_integer(r, "the number of peaks", 0, TG_MAX_PEAKS);
    else if (tg_reader_is_at(r, "directions"))
        t->count = tg_reader_integer(r, "the number of directions", 4, TG_MAX_DIRECTIONS);
    else
        return false;
    return true;
}

static void read_header(tg_reader *r, header *h)
{
    do {
        tg_reader_next(r);
    } while (read_header_line(r, h));
    tg_reader_expect(r, "common-left");
    const bool has_directions = h->fields.radius_m > 0.0 && h->fields.count > 0;
    if (h->fields.rate_hz == 0.0 || (!has_directions && h->fields.method != TG_SPHERE))
        tg_reader_fail(r, "rate, radius and directions must come before this");
    if ((size_t)h->fields.count * LEAST_BYTES_PER_DIRECTION > strlen(r->text->next))
        tg_reader_fail(r, "the file is cut off: it is too short for %d directions",
                       h->fields.count);
}

static void read_cascade(tg_reader *r, double rate_hz, int peak_count, tg_cascade *cascade)
{
    cascade->gain_db = (float)tg_reader_number(r, "the gain", -MAX_GAIN_DB, MAX_GAIN_DB);
    cascade->count = TG_SHELVES + peak_count;
    for (int i = 0; i < cascade->count; i++) {
        tg_section *section = &cascade->sections[i];
        section->frequency_hz = (float)tg_reader_number(r, "a frequency", 1.0, 0.4999 * rate_hz);
        section->gain_db =
            (float)tg_reader_number(r, "a section's gain", -MAX_SECTION_DB, MAX_SECTION_DB);
        if (i < TG_SHELVES)
            section->kind = i == 0 ? TG_LOW_SHELF : TG_HIGH_SHELF;
        else
            section->q = (float)tg_reader_number(r, "a Q", 1e-4, 1e3);
    }
    tg_reader_next(r);
}

static void read_direction(tg_reader *r, const header *h, tg_vec3 *direction, tg_entry *entry)
{
    entry->measured = !tg_reader_is_at(r, "filled");
    tg_reader_expect(r, entry->measured ? "measured" : "filled");
    const double azimuth_deg = tg_reader_number(r, "the azimuth", -360.0, 360.0);
    *direction = tg_from_polar(azimuth_deg, tg_reader_number(r, "the elevation", -90.0, 90.0), 1.0);
    entry->itd_us =
        (float)tg_reader_number(r, "the ITD", -4.0 * TG_MAX_DELAY_US, 4.0 * TG_MAX_DELAY_US);
    tg_reader_next(r);
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_reader_expect(r, ear == TG_LEFT ? "left" : "right");
        entry->delay_us[ear] = (float)tg_reader_number(r, "the delay", 0.0, TG_MAX_DELAY_US);
        read_cascade(r, h->fields.rate_hz, h->peak_count, &entry->cascades[ear]);
    }
}

static void read_body(tg_reader *r, const header *h, tg_table *table)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_reader_expect(r, ear == TG_LEFT ? "common-left" : "common-right");
        read_cascade(r, table->rate_hz, h->common_peak_count, &table->common[ear]);
    }
    for (int i = 0; i < table->count && !r->failed; i++)
        read_direction(r, h, &table->directions[i], &table->entries[i]);
    for (int i = 0; i < table->triangle_count && !r->failed; i++) {
        tg_reader_expect(r, "triangle");
        for (int c = 0; c < 3; c++)
            table->triangles[i].corner[c] = tg_reader_integer(r, "a corner", 1, table->count) - 1;
        tg_reader_next(r);
    }
    tg_reader_expect(r, "end");
    tg_reader_next(r);
    if (r->key)
        tg_reader_fail(r, "there is more after \"end\"");
}

static bool covers_sphere(const tg_table *table, tg_error *error)
{
    tg_mesh mesh;
    if (!tg_mesh_init(&mesh, table->directions, table->triangles, table->triangle_count, error))
        return false;
    tg_mesh_release(&mesh);
    return true;
}

tg_table *tg_table_parse(tg_text *text, tg_error *error)
{
    tg_reader r = {.text = text,
                   .error = error,
                   .remedy = "copy the table again, or make it anew with tragus fit"};
    tg_reader_next(&r);
    if (!tg_reader_is_at(&r, TG_TABLE_SIGNATURE))
        return TG_FAIL_NULL(error,
                            "is neither a table nor a SOFA file; open a .tragus or a .sofa file");
    const int version = tg_reader_integer(&r, "the format version", 1, 1000000);
    if (version > TG_TABLE_VERSION)
        return TG_FAIL_NULL(
            error, "is a table of format %d, and this tragus reads up to %d; update tragus",
            version, TG_TABLE_VERSION);
    header h = {.fields.sphere = tg_published_sphere(true)};
    read_header(&r, &h);
    if (!r.failed && h.fields.method == TG_SPHERE) {
        h.fields.count = 0;
        read_body(&r, &h, &h.fields);
        return r.failed ? NULL : tg_sphere_table(&h.fields, &h.fields.sphere, error);
    }
    if (r.failed)
        return NULL;
    tg_table *table = tg_table_new(h.fields.rate_hz, h.fields.count);
    if (!table)
        return TG_NO_MEMORY(error);
    table->radius_m = h.fields.radius_m;
    table->method = h.fields.method;
    table->credit = h.fields.credit;
    table->accuracy = h.fields.accuracy;
    read_body(&r, &h, table);
    if (!r.failed && covers_sphere(table, error))
        return table;
    tg_table_free(table);
    return NULL;
}

tg_table *tg_table_read(const char *path, tg_error *error)
{
    tg_text text;
    tg_table *table =
        tg_text_load(&text, path, MAX_FILE_BYTES, error) ? tg_table_parse(&text, error) : NULL;
    tg_text_release(&text);
    if (!table)
        tg_error_prefix(error, "%s", path);
    return table;
}
