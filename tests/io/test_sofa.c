/* SOFA files as they really come: made here, and from other laboratories. */
#include "io/locate.h"
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#include <sys/stat.h>

static made_sofa small_head(double rate_hz)
{
    return simple_head(even_directions(30), 30, rate_hz, 0.09, true);
}

static void assert_refused(const char *path, const char *cause)
{
    const outcome result = TRAGUS("fit", path, "-o", scratch_path("refused.tragus"));
    assert_int_equal(result.status, 1);
    assert_contains(result.err, cause);
    assert_int_equal(count_of(result.err, "\n"), 1);
    assert_null(fopen(scratch_path("refused.tragus"), "r"));
}

/* Fits it, checks that it plays on the right sides, and returns the report. */
static const char *assert_plays(const char *path)
{
    const char *table = fitted(path, "played.tragus", NULL, NULL);
    const recording left = response_to(playing(table), "aed 90 0", 48000.0, 0.05);
    assert_between(recorded_itd_us(&left, 0.0), 400.0, 950.0);
    assert_at_least(level_of_db(left.ears[TG_LEFT]) - level_of_db(left.ears[TG_RIGHT]), 3.0);
    return TRAGUS("info", table).out;
}

TEST(places_may_be_cartesian)
{
    made_sofa sofa = small_head(44100.0);
    sofa.is_cartesian = true;
    sofa.conventions = "GeneralFIR";
    memcpy(sofa.places, even_directions(30), 30 * sizeof(tg_vec3));
    assert_plays(write_sofa(&sofa, "cartesian.sofa"));
}

TEST(any_rate_is_fitted_up_to_what_it_holds)
{
    const double rates_hz[] = {12000.0, 48828.0, 96000.0};
    for (int i = 0; i < TG_COUNT(rates_hz); i++) {
        const made_sofa sofa = small_head(rates_hz[i]);
        assert_plays(write_sofa(&sofa, "rate.sofa"));
        const recording r = response_to(
            playing(scratch_path("played.tragus")),
            text_of("field free, aed %f %f", sofa.places[0], sofa.places[1]), 48000.0, 0.1);
        const clip measured = hrir_of(read_hrirs(scratch_path("rate.sofa")), 0, TG_LEFT);
        for (int hz = 250; hz <= 4000; hz *= 2)
            assert_near(level_at_db(r.ears[TG_LEFT], hz), level_at_db(measured, hz), 0.7);
    }
}

TEST(the_itd_may_be_in_the_delays)
{
    made_sofa sofa = simple_head(even_directions(60), 60, 48000.0, 0.0, true);
    sofa.delays = SCRATCH(double, 60 * TG_EARS);
    for (int i = 0; i < 60 * TG_EARS; i++)
        sofa.delays[i] =
            300.0 + (i % TG_EARS ? 14.25 : -14.25) * even_directions(60)[i / TG_EARS].y;
    const char *path = write_sofa(&sofa, "delays.sofa");
    assert_plays(path);
    const recording r =
        response_to(text_of("hrtfconv~ %s", pd_word(path)), "aed 90 0", 48000.0, 0.05);
    assert_between(recorded_itd_us(&r, 0.0), 570.0, 720.0);
    assert_at_most(onset_of(r.ears[TG_LEFT]), 30);
}

TEST(silent_repeated_and_nearer_measurements_are_named)
{
    made_sofa sofa = small_head(48000.0);
    memset(made_response(&sofa, 0, TG_LEFT), 0, (size_t)sofa.taps * sizeof(double));
    made_response(&sofa, 1, TG_RIGHT)[9] = (double)NAN;
    memcpy(&sofa.places[6], &sofa.places[9], 3 * sizeof(double));
    sofa.places[14] = 0.5;
    const char *report = assert_plays(write_sofa(&sofa, "untidy.sofa"));
    assert_contains(report, "2 measurements dropped");
    assert_contains(report, "1 repeated directions merged");
    assert_contains(report, "the farthest shell, at 1 m");
    assert_contains(report, "26 measured");
}

TEST(what_is_no_head_is_refused_with_the_cause)
{
    made_sofa sofa = empty_sofa(even_directions(4), 4, TG_EARS, 30000, 48000.0);
    assert_refused(write_sofa(&sofa, "silent.sofa"), "silent");
    uint32_t seed = 1;
    for (int n = 0; n < 4 * TG_EARS * 30000; n++)
        sofa.samples[n] = random_signed(&seed) * exp(-(n % 30000) / 4000.0);
    assert_refused(write_sofa(&sofa, "room.sofa"), "room responses");
    sofa = small_head(48000.0);
    sofa.conventions = "SimpleHeadphoneIR";
    assert_refused(write_sofa(&sofa, "headphone.sofa"), "hpeq~");
    sofa = empty_sofa(even_directions(4), 4, 1, 64, 48000.0);
    assert_refused(write_sofa(&sofa, "mono.sofa"), "one receiver");
    assert_refused(write_scratch("page.sofa", "<html>"), "not a SOFA file");
    assert_refused(scratch_path("absent.sofa"), "cannot be opened");
    for (size_t size = 4; size < 1000000; size *= 3)
        assert_refused(write_scratch_bytes("cut.sofa", read_text(kemar_sofa_path()), size),
                       "cut off");
}

TEST(public_files_play_or_are_refused)
{
    assert_plays(data_path("sofa/buk_ed_corr.sofa"));
    assert_plays(data_path("sofa/derived_sadie2_D1.sofa"));
    assert_plays(data_path("sofa/derived_ita_MRT01.sofa"));
    assert_contains(assert_plays(data_path("sofa/sonicom_example2b.sofa")),
                    "repeated directions merged");
    assert_contains(assert_plays(data_path("sofa/thk_ku100_circ360_nf025.sofa")), "0.25 m");
    assert_refused(data_path("sofa/fabian_pyfar_ctf_inverse.sofa"), "one receiver");
    assert_contains(TRAGUS("info", data_path("sofa/berta_resampled.sofa")).out, "3775 measured");
    const tg_hrirs *mirrored = read_hrirs(data_path("sofa/thk_ku100_L2354.sofa"));
    for (int i = 0; i < mirrored->count; i++) {
        if (mirrored->directions[i].y > 0.9)
            assert_at_least(level_of_db(hrir_of(mirrored, i, TG_LEFT)),
                            level_of_db(hrir_of(mirrored, i, TG_RIGHT)));
    }
}

TEST(rings_play_smoothly_through_the_poles)
{
    const char *const names[] = {"sofa/thk_ku100_circ360.sofa", "sofa/fabian_pyfar_hrirs.sofa"};
    for (int i = 0; i < TG_COUNT(names); i++) {
        assert_contains(assert_plays(data_path(names[i])), "gap         nothing within");
        for (orbit kind = AROUND; kind <= BELOW_THE_GRID; kind++)
            assert_figure(orbit_splatter_db(playing(scratch_path("played.tragus")), "", kind, 64),
                          -80.0, "%s, splatter on orbit %d in dB", names[i], kind);
    }
}

TEST(stored_delays_give_the_same_itds)
{
    const tg_hrirs *plain = read_hrirs(data_path("cipic-full/003.sofa"));
    const char *table =
        fitted(data_path("sofa/cipic_003_itd_in_delay.sofa"), "delayed.tragus", "--peaks", "3");
    const direction_sweep sweep =
        sweep_of(playing(table), "field free", plain->rate_hz, plain->directions, plain->count);
    double sum_us = 0.0;
    for (int i = 0; i < plain->count; i++)
        sum_us += fabs(
            itd_of_us(sweep_response(&sweep, i, TG_LEFT), sweep_response(&sweep, i, TG_RIGHT)) -
            itd_of_us(hrir_of(plain, i, TG_LEFT), hrir_of(plain, i, TG_RIGHT)));
    assert_figure(sum_us / plain->count, 15.0, "ITDs from Data.Delay against cipic-full/003 in us");
}

TEST(a_package_has_a_kemar_of_its_own)
{
    const char *const folders[] = {"tables", "share", "share/libmysofa"};
    for (int i = 0; i < TG_COUNT(folders); i++)
        assert_int_equal(mkdir(scratch_path(folders[i]), 0700), 0);
    write_scratch("share/libmysofa/default.sofa", "the package's");
    char path[TG_PATH_BYTES];
    assert_true(tg_locate_sofa(&(tg_locator){.tables_folder = scratch_path("tables")}, "kemar",
                               path, &(tg_error){0}));
    assert_string_equal(read_text(path), "the package's");
    assert_true(tg_is_libmysofa_kemar(path));
}

RUN_TESTS(T(a_package_has_a_kemar_of_its_own), T(places_may_be_cartesian),
          T(any_rate_is_fitted_up_to_what_it_holds), T(the_itd_may_be_in_the_delays),
          T(silent_repeated_and_nearer_measurements_are_named),
          T(what_is_no_head_is_refused_with_the_cause), T(public_files_play_or_are_refused),
          T(rings_play_smoothly_through_the_poles), T(stored_delays_give_the_same_itds))
