#include "io/preset.h"

#include "io/file.h"

#include <stdlib.h>
#include <string.h>

const char *tg_section_code(tg_section_kind kind)
{
    static const char *const codes[] = {[TG_PEAK] = "PK",
                                        [TG_LOW_SHELF] = "LSC",
                                        [TG_HIGH_SHELF] = "HSC",
                                        [TG_STEEP_LOW_SHELF] = "LSC",
                                        [TG_STEEP_HIGH_SHELF] = "HSC",
                                        [TG_LOW_PASS] = "LPQ",
                                        [TG_HIGH_PASS] = "HPQ",
                                        [TG_BAND_PASS] = "BP",
                                        [TG_NOTCH] = "NO",
                                        [TG_ALL_PASS] = "AP"};
    return codes[kind];
}

tg_section tg_section_for_preset(const tg_section *section)
{
    if (section->kind != TG_LOW_SHELF && section->kind != TG_HIGH_SHELF)
        return *section;
    const double root = tg_db_to_gain((double)section->gain_db / 4.0);
    return (tg_section){section->kind == TG_LOW_SHELF ? TG_STEEP_LOW_SHELF : TG_STEEP_HIGH_SHELF,
                        section->frequency_hz, section->gain_db,
                        (float)(1.0 / (root + 1.0 / root))};
}

/* With a fixed number of decimals, and a point in every locale. */
static void put_number(FILE *out, const char *before, float value, int decimals, const char *after)
{
    const long scale = lround(pow(10.0, decimals));
    const long units = lround((double)value * (double)scale);
    fprintf(out, "%s%s%ld.%0*ld%s", before, units < 0 ? "-" : "", labs(units) / scale, decimals,
            labs(units) % scale, after);
}

static void put_cascade(FILE *out, const tg_cascade *cascade)
{
    put_number(out, "Preamp: ", cascade->gain_db, 3, " dB\n");
    for (int i = 0; i < cascade->count; i++) {
        const tg_section section = tg_section_for_preset(&cascade->sections[i]);
        fprintf(out, "Filter %d: ON %s", i + 1, tg_section_code(section.kind));
        /* Not three decimals, which Equalizer APO takes for thousands. */
        put_number(out, " Fc ", section.frequency_hz, 2, " Hz");
        if (section.kind <= TG_STEEP_HIGH_SHELF)
            put_number(out, " Gain ", section.gain_db, 3, " dB");
        put_number(out, " Q ", section.q, 4, "\n");
    }
}

void tg_preset_print(const tg_cascade cascades[TG_EARS], FILE *out)
{
    const bool is_one = tg_cascades_are_alike(&cascades[TG_LEFT], &cascades[TG_RIGHT]);
    for (int ear = 0; ear < (is_one ? 1 : TG_EARS); ear++) {
        if (!is_one)
            fputs(ear == TG_LEFT ? "Channel: L\n" : "Channel: R\n", out);
        put_cascade(out, &cascades[ear]);
    }
}

bool tg_preset_write(const tg_cascade cascades[TG_EARS], const char *path, tg_error *error)
{
    tg_output output;
    if (tg_output_begin(&output, path, error)) {
        tg_preset_print(cascades, output.stream);
        if (tg_output_commit(&output, error))
            return true;
    }
    tg_error_prefix(error, "%s", path);
    return false;
}
