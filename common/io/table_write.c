#include "io/table_file.h"

#include "base/number.h"
#include "io/file.h"

/* Five figures keep every section within about 0.001 dB. */
static void put_positive(FILE *out, float value)
{
    const int decimals = 4 - (int)floorf(log10f(value));
    fprintf(out, " %s", TG_NUMBER(value, tg_max_int(tg_min_int(decimals, 9), 1)));
}

static void put_cascade(FILE *out, const tg_cascade *cascade)
{
    fprintf(out, " %s", TG_NUMBER(cascade->gain_db, 3));
    for (int i = 0; i < cascade->count; i++) {
        const tg_section *section = &cascade->sections[i];
        fputc(' ', out);
        put_positive(out, section->frequency_hz);
        fprintf(out, " %s", TG_NUMBER(section->gain_db, 3));
        if (section->kind == TG_PEAK)
            put_positive(out, section->q);
    }
    fputc('\n', out);
}

static void put_words(FILE *out, const char *key, const char *words)
{
    if (*words)
        fprintf(out, "%s %s\n", key, words);
}

static void put_header(FILE *out, const tg_table *table)
{
    const tg_accuracy *accuracy = &table->accuracy;
    fprintf(out, TG_TABLE_SIGNATURE " %d\nrate %s\n", TG_TABLE_VERSION,
            TG_NUMBER(table->rate_hz, 4));
    put_words(out, "method", tg_method_name(table->method));
    put_words(out, "title", table->credit.title);
    put_words(out, "source", table->credit.source);
    put_words(out, "licence", table->credit.licence);
    put_words(out, "notes", table->credit.notes);
    if (table->method != TG_SPHERE)
        fprintf(out, "radius %s\n", TG_NUMBER(table->radius_m, 5));
    fprintf(out, "accuracy %s %s %s %s\n", TG_NUMBER(accuracy->mean_lsd_db, 3),
            TG_NUMBER(accuracy->worst_lsd_db, 3), TG_NUMBER(accuracy->mean_itd_error_us, 1),
            TG_NUMBER(accuracy->itd_error_95_us, 1));
    fprintf(out, "common-peaks %d\n", table->common[TG_LEFT].count - TG_SHELVES);
    if (table->method != TG_SPHERE)
        fprintf(out, "peaks %d\ndirections %d\n", tg_table_section_count(table) - TG_SHELVES,
                table->count);
    for (int i = 0; table->method == TG_SPHERE && i < TG_SPHERE_PARAMS; i++)
        fprintf(out, "sphere %s %s\n", tg_sphere_params[i].name, TG_NUMBER(table->sphere.x[i], 6));
}

static const char *const ears[TG_EARS] = {"left", "right"};

static void put_directions(FILE *out, const tg_table *table)
{
    for (int i = 0; i < table->count; i++) {
        const tg_entry *entry = &table->entries[i];
        fprintf(out, "%s %s %s %s\n", entry->measured ? "measured" : "filled",
                TG_NUMBER(tg_azimuth_deg(table->directions[i]), 6),
                TG_NUMBER(tg_elevation_deg(table->directions[i]), 6), TG_NUMBER(entry->itd_us, 2));
        for (int ear = 0; ear < TG_EARS; ear++) {
            fprintf(out, "%s %s", ears[ear], TG_NUMBER(entry->delay_us[ear], 2));
            put_cascade(out, &entry->cascades[ear]);
        }
    }
    for (int i = 0; i < table->triangle_count; i++) {
        const int *corner = table->triangles[i].corner;
        fprintf(out, "triangle %d %d %d\n", corner[0] + 1, corner[1] + 1, corner[2] + 1);
    }
}

void tg_table_print(const tg_table *table, FILE *out)
{
    put_header(out, table);
    for (int ear = 0; ear < TG_EARS; ear++) {
        fprintf(out, "common-%s", ears[ear]);
        put_cascade(out, &table->common[ear]);
    }
    if (table->method != TG_SPHERE)
        put_directions(out, table);
    fputs("end\n", out);
}

bool tg_table_write(const tg_table *table, const char *path, tg_error *error)
{
    tg_output output;
    if (tg_output_begin(&output, path, error)) {
        tg_table_print(table, output.stream);
        if (tg_output_commit(&output, error))
            return true;
    }
    tg_error_prefix(error, "%s", path);
    return false;
}
