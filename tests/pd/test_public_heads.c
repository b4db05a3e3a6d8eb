/* Heads fitted from public data, measured from sound rendered in Pd. */
#include "support/methods.h"

static double check_head(const char *name)
{
    const tg_hrirs *hrirs = read_hrirs(data_path(name));
    const char *table = fitted(data_path(name), "head.tragus", NULL, NULL);
    const fidelity f = fidelity_of(table, hrirs);
    assert_figure(f.worst_lsd_db, 2.0, "%s, worst LSD in dB", name);
    assert_figure(f.mean_itd_error_us, 15.0, "%s, mean ITD error in us", name);
    assert_figure(f.itd_error_95_us, 40.0, "%s, 95 %% ITD error in us", name);
    assert_figure(f.latest_onset_ms, 1.0, "%s, delay to the nearer ear in ms", name);
    assert_figure(orbit_splatter_db(playing(table), "", AROUND, 64), -80.0, "%s, splatter in dB",
                  name);
    return f.mean_lsd_db;
}

TEST(fits_a_dense_cipic_head)
{
    assert_figure(check_head("cipic-full/065.sofa"), 0.5, "cipic-full/065, mean LSD in dB");
    assert_figure(diffuse_error_db(playing(scratch_path("head.tragus")), even_directions(300), 300),
                  1.0, "cipic-full/065, diffuse field in dB");
}

TEST(fits_five_hutubs_heads)
{
    const int people[] = {2, 4, 5, 6, 8};
    double sum_db = 0.0;
    for (int i = 0; i < TG_COUNT(people); i++)
        sum_db += check_head(text_of("hutubs/pp%02d.sofa", people[i]));
    assert_figure(sum_db / TG_COUNT(people), 0.5, "five HUTUBS heads, mean LSD in dB");
    const char *last = playing(scratch_path("head.tragus"));
    assert_figure(diffuse_error_db(last, even_directions(300), 300), 1.0,
                  "hutubs/pp08, diffuse field in dB");
    assert_figure(rate_error_db(last, 44100.0, 96000.0), 0.2,
                  "hutubs/pp08, rate error at 96 kHz in dB");
}

TEST(is_good_between_directions)
{
    const tg_hrirs *coarse = read_hrirs(data_path("cipic/065.sofa"));
    const tg_hrirs *dense = read_hrirs(data_path("cipic-full/065.sofa"));
    const char *table = fitted(data_path("cipic/065.sofa"), "coarse.tragus", NULL, NULL);
    assert_figure(between_directions(table, coarse, dense), 1.1, "between directions");
}

RUN_TESTS(T(fits_a_dense_cipic_head), T(fits_five_hutubs_heads), T(is_good_between_directions))
