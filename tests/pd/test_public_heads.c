/* Heads fitted from public data, measured from sound rendered in Pd. */
#include "fit/survey.h"
#include "support/tour.h"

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

/* Inside the coarse grid, and not on one of its points. */
static bool is_between(const tg_spot *spot, int measured_count)
{
    for (int c = 0; c < 3; c++) {
        if (spot->weight[c] > 0.999F ||
            (spot->corner[c] >= measured_count && spot->weight[c] > 0.001F))
            return false;
    }
    return true;
}

static void mix_targets_db(const tg_hrirs *hrirs, const tg_spot *spot, int ear, double *mixed_db)
{
    memset(mixed_db, 0, TARGET_POINTS * sizeof *mixed_db);
    for (int c = 0; c < 3; c++) {
        double target_db[TARGET_POINTS];
        target_of_db(hrir_of(hrirs, tg_min_int(spot->corner[c], hrirs->count - 1), ear), target_db);
        for (int k = 0; k < TARGET_POINTS; k++)
            mixed_db[k] += (double)spot->weight[c] * target_db[k];
    }
}

TEST(is_good_between_directions)
{
    const tg_hrirs *coarse = read_hrirs(data_path("cipic/065.sofa"));
    const tg_hrirs *dense = read_hrirs(data_path("cipic-full/065.sofa"));
    const char *table = fitted(data_path("cipic/065.sofa"), "coarse.tragus", NULL, NULL);
    const tour t =
        tour_of(playing(table), "field free", dense->rate_hz, dense->directions, dense->count);
    tg_survey survey;
    tg_mesh mesh;
    tg_error error;
    assert_true(tg_survey_init(&survey, coarse->directions, coarse->count, &error));
    assert_true(
        tg_mesh_init(&mesh, survey.directions, survey.triangles, survey.triangle_count, &error));
    double ours_db = 0.0;
    double mixed_db = 0.0;
    int count = 0;
    for (int i = 0; i < dense->count * TG_EARS; i++) {
        const tg_spot spot = tg_mesh_locate(&mesh, dense->directions[i / TG_EARS], &(int){0});
        if (!is_between(&spot, coarse->count))
            continue;
        double truth_db[TARGET_POINTS];
        double level_db[TARGET_POINTS];
        target_of_db(hrir_of(dense, i / TG_EARS, i % TG_EARS), truth_db);
        levels_at_db(tour_response(&t, i / TG_EARS, i % TG_EARS), target_frequencies_hz(),
                     TARGET_POINTS, level_db);
        ours_db += rms_between_db(truth_db, level_db, TARGET_POINTS);
        mix_targets_db(coarse, &spot, i % TG_EARS, level_db);
        mixed_db += rms_between_db(truth_db, level_db, TARGET_POINTS);
        count++;
    }
    assert_at_least(count, 1500);
    assert_figure(ours_db / mixed_db, 1.1, "between directions");
    tg_mesh_release(&mesh);
    tg_survey_release(&survey);
}

RUN_TESTS(T(fits_a_dense_cipic_head), T(fits_five_hutubs_heads), T(is_good_between_directions))
