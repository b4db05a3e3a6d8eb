#include "io/curve_file.h"

#include "base/memory.h"
#include "base/number.h"
#include "io/sheet.h"

#include <stdio.h>
#include <string.h>

typedef enum { UNUSED, FREQUENCY, LEVEL, TARGET, ERROR, EQUALISATION } role;

typedef struct {
    const tg_sheet *sheet;
    role roles[TG_MAX_COLUMNS];
    tg_headphone *headphone;
    double *frequency_hz, *level_db; /* scratch, a sheet's length */
} reader;

static bool has_any_label(const tg_sheet *sheet, int column, const char *const *words)
{
    for (; *words; words++) {
        if (tg_sheet_has_label(sheet, column, *words))
            return true;
    }
    return false;
}

#define HAS_LABEL(sheet, column, ...)                                                              \
    has_any_label(sheet, column, (const char *const[]){__VA_ARGS__, NULL})

static bool is_empty(const tg_sheet *sheet, int column)
{
    for (int row = 0; row < sheet->row_count; row++) {
        if (!isnan(tg_sheet_cell(sheet, row, column)))
            return false;
    }
    return true;
}

/* Rises or falls throughout, over at least a factor of ten, and is not a count of the rows. */
static bool looks_like_frequency(const tg_sheet *sheet, int column)
{
    const double first = tg_sheet_cell(sheet, 0, column);
    const double last = tg_sheet_cell(sheet, sheet->row_count - 1, column);
    for (int row = 1; row < sheet->row_count; row++) {
        if ((tg_sheet_cell(sheet, row, column) - tg_sheet_cell(sheet, row - 1, column)) *
                (last - first) <
            0.0)
            return false;
    }
    return fmin(first, last) >= 0.0 && fmax(first, last) >= fmax(10.0 * fmin(first, last), 400.0) &&
           last - first != sheet->row_count - 1;
}

static role role_of(const tg_sheet *sheet, int column, bool is_autoeq)
{
    const char *label = sheet->labels[0][column];
    if (is_empty(sheet, column) ||
        HAS_LABEL(sheet, column, "phase", "deg", "degrees", "delay", "coherence", "thd", "index"))
        return UNUSED;
    if (strcmp(label, "target") == 0 || strncmp(label, "target ", 7) == 0)
        return TARGET;
    if (strcmp(label, "equalization") == 0 || strcmp(label, "equalisation") == 0)
        return EQUALISATION;
    if (strcmp(label, "error") == 0)
        return ERROR;
    if (looks_like_frequency(sheet, column) ||
        (HAS_LABEL(sheet, column, "frequency", "freq", "hz", "khz") &&
         !HAS_LABEL(sheet, column, "db", "dbspl", "spl", "response")))
        return FREQUENCY;
    return !is_autoeq || strcmp(label, "raw") == 0 ? LEVEL : UNUSED;
}

static int count_of(const reader *r, role wanted)
{
    int count = 0;
    for (int column = 0; column < r->sheet->column_count; column++)
        count += r->roles[column] == wanted;
    return count;
}

static int column_of(const reader *r, role wanted)
{
    for (int column = 0; column < r->sheet->column_count; column++) {
        if (r->roles[column] == wanted)
            return column;
    }
    return -1;
}

/* A third column without a label is phase by FRD's and REW's custom, unless it follows the second
 * as closely as the other ear would. */
static bool resolve_unlabelled(reader *r, tg_error *error)
{
    const tg_sheet *sheet = r->sheet;
    const int line = sheet->line_numbers[0];
    if (count_of(r, FREQUENCY) == 2 && count_of(r, LEVEL) == 2)
        return true;
    if (sheet->column_count > 3 && count_of(r, LEVEL) > 1)
        return TG_FAIL(error,
                       "line %d: has %d columns and no labels; add a row such as "
                       "frequency,left,right, and use no decimal commas between commas",
                       line, sheet->column_count);
    if (count_of(r, LEVEL) != 2)
        return true;
    double apart = 0.0;
    double size = 0.0;
    for (int row = 0; row < sheet->row_count; row++) {
        apart +=
            fabs(tg_sheet_cell(sheet, row, 2) - tg_sheet_cell(sheet, row, 1)) / sheet->row_count;
        size += fabs(tg_sheet_cell(sheet, row, 2));
    }
    if (apart < 3.0 && size > 0.0)
        return TG_FAIL(error,
                       "line %d: the third column could be phase or the right ear; add a row of "
                       "labels: frequency,level,phase or frequency,left,right",
                       line);
    r->roles[2] = UNUSED;
    tg_credit_append(r->headphone->notes, "the third column is taken as phase");
    return true;
}

static bool assign_roles(reader *r, tg_error *error)
{
    const tg_sheet *sheet = r->sheet;
    bool is_autoeq = false;
    bool has_labels = false;
    for (int column = 0; column < sheet->column_count; column++) {
        is_autoeq = is_autoeq || strcmp(sheet->labels[0][column], "raw") == 0;
        has_labels = has_labels || *sheet->labels[0][column];
    }
    for (int column = 0; column < sheet->column_count; column++)
        r->roles[column] = role_of(sheet, column, is_autoeq);
    if (count_of(r, FREQUENCY) == 0)
        r->roles[0] = FREQUENCY;
    for (int column = 0; column < column_of(r, FREQUENCY);
         column++) /* a spreadsheet's row numbers */
        r->roles[column] = *sheet->labels[0][column] ? r->roles[column] : UNUSED;
    return has_labels || resolve_unlabelled(r, error);
}

static int frequency_column_for(const reader *r, int column)
{
    while (column > 0 && r->roles[column] != FREQUENCY)
        column--;
    return r->roles[column] == FREQUENCY ? column : column_of(r, FREQUENCY);
}

static void reverse(double *values, int count)
{
    for (int i = 0; i < count / 2; i++) {
        const double value = values[i];
        values[i] = values[count - 1 - i];
        values[count - 1 - i] = value;
    }
}

/* Returns how many points it put in the scratch arrays, rising; 0 on failure. */
static int gather(const reader *r, int column, tg_error *error)
{
    const int frequencies = frequency_column_for(r, column);
    const double unit_hz = tg_sheet_has_label(r->sheet, frequencies, "khz") ? 1000.0 : 1.0;
    double *f = r->frequency_hz;
    int count = 0;
    for (int row = 0; row < r->sheet->row_count; row++) {
        const int line = r->sheet->line_numbers[row];
        const double hz = unit_hz * tg_sheet_cell(r->sheet, row, frequencies);
        const double db = tg_sheet_cell(r->sheet, row, column);
        if (isnan(db) || hz == 0.0 || (count > 0 && hz == f[count - 1]))
            continue;
        if (!(hz > 0.0 && hz < 1e7) || fabs(db) > 400.0)
            return TG_FAIL(error,
                           "line %d: %s Hz at %s dB is no frequency and level; check the columns",
                           line, TG_NUMBER(hz, 3), TG_NUMBER(db, 3));
        if (count > 1 && (hz > f[count - 1]) != (f[1] > f[0]))
            return TG_FAIL(error,
                           "line %d: %s Hz follows %s Hz, against the order before it; sort the "
                           "rows, and write thousands without a mark",
                           line, TG_NUMBER(hz, 3), TG_NUMBER(f[count - 1], 3));
        f[count] = hz;
        r->level_db[count++] = db;
    }
    if (count > 1 && f[1] < f[0]) {
        reverse(f, count);
        reverse(r->level_db, count);
    }
    if (count < 2 || f[0] > 2000.0 || f[count - 1] < 500.0)
        return TG_FAIL(error,
                       "line %d: the curve that starts here does not reach from below 2 kHz to "
                       "above 500 Hz; give frequencies in Hz, or label them kHz",
                       r->sheet->line_numbers[0]);
    return count;
}

static bool read_curve(const reader *r, int column, tg_curve *curve, tg_error *error)
{
    const int count = gather(r, column, error);
    if (count == 0)
        return false;
    tg_curve_from_points(curve, r->frequency_hz, r->level_db, count);
    r->headphone->lowest_hz = tg_max(r->headphone->lowest_hz, r->frequency_hz[0]);
    r->headphone->highest_hz = tg_min(r->headphone->highest_hz, r->frequency_hz[count - 1]);
    return true;
}

/* Where each ear has a column of frequencies, the label may stand above that. */
static unsigned ears_of(const reader *r, int column, unsigned otherwise)
{
    const bool is_paired = count_of(r, FREQUENCY) > 1;
    const int columns[] = {column, frequency_column_for(r, column)};
    for (int i = 0; i < 1 + is_paired; i++) {
        if (HAS_LABEL(r->sheet, columns[i], "left", "l", "links", "gauche"))
            return TG_LEFT_EAR;
        if (HAS_LABEL(r->sheet, columns[i], "right", "r", "rechts", "droite"))
            return TG_RIGHT_EAR;
    }
    if (otherwise == TG_BOTH_EARS && count_of(r, LEVEL) == 2 && is_paired)
        return column == column_of(r, LEVEL) ? TG_LEFT_EAR : TG_RIGHT_EAR;
    return otherwise;
}

/* AutoEq's columns: the target, or the error against it, and the correction that it suggests. */
static bool read_extras(const reader *r, unsigned ears, const tg_curve *raw, tg_error *error)
{
    const int target = column_of(r, TARGET);
    const int error_column = column_of(r, ERROR);
    const int suggestion = column_of(r, EQUALISATION);
    for (int i = 0; i < TG_EARS; i++) {
        tg_headphone_ear *ear = &r->headphone->ears[i];
        if (!(ears >> i & 1U))
            continue;
        if ((target >= 0 || error_column >= 0) &&
            !read_curve(r, target >= 0 ? target : error_column, &ear->target, error))
            return false;
        for (int k = 0; k < TG_TARGET_POINTS && target < 0 && error_column >= 0; k++)
            ear->target.db[k] = raw->db[k] - ear->target.db[k];
        ear->has_target = ear->has_target || target >= 0 || error_column >= 0;
        ear->has_suggestion = suggestion >= 0;
        if (suggestion >= 0 && !read_curve(r, suggestion, &ear->suggestion, error))
            return false;
    }
    return true;
}

static bool read_columns(const reader *r, tg_curve_use use, unsigned ears, tg_error *error)
{
    role wanted = LEVEL;
    if (count_of(r, TARGET) > 0 && use == TG_AS_TARGET)
        wanted = TARGET;
    if (count_of(r, EQUALISATION) > 0 &&
        (use == TG_AS_CORRECTION || (use == TG_AS_MEASUREMENT && count_of(r, LEVEL) == 0)))
        wanted = EQUALISATION;
    if (count_of(r, wanted) == 0)
        return TG_FAIL(error, "line %d: no column holds a level; label one raw, level or SPL",
                       r->sheet->line_numbers[0]);
    for (int column = 0; column < r->sheet->column_count; column++) {
        tg_curve curve;
        if (r->roles[column] != wanted)
            continue;
        if (!read_curve(r, column, &curve, error))
            return false;
        const unsigned own = ears_of(r, column, ears);
        if (use == TG_AS_CORRECTION || wanted == EQUALISATION) {
            tg_headphone_add_correction(r->headphone, own, &curve);
            continue;
        }
        if (use == TG_AS_MEASUREMENT && !read_extras(r, own, &curve, error))
            return false;
        tg_curve_smooth(&curve, TG_TARGET_POINTS);
        tg_headphone_add_placement(r->headphone, own, &curve);
    }
    return true;
}

bool tg_curve_file_parse(tg_text *text, tg_curve_use use, unsigned ears, tg_headphone *headphone,
                         tg_error *error)
{
    tg_sheet *sheet = tg_sheet_parse(text, error);
    if (!sheet)
        return false;
    reader r = {.sheet = sheet,
                .headphone = headphone,
                .frequency_hz = TG_NEW(double, sheet->row_count),
                .level_db = TG_NEW(double, sheet->row_count)};
    const bool ok = ((r.frequency_hz && r.level_db) || TG_FAIL_MEMORY(error)) &&
                    assign_roles(&r, error) && read_columns(&r, use, ears, error);
    char note[80];
    snprintf(note, sizeof note, "%d lines of words after the numbers are left out",
             sheet->footer_count);
    tg_credit_append(headphone->notes, sheet->footer_count ? note : "");
    tg_free(r.frequency_hz);
    tg_free(r.level_db);
    tg_sheet_free(sheet);
    return ok;
}
