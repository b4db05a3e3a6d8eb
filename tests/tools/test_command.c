#include "io/sound_file.h"
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

static const char *small_sofa(void)
{
    made_sofa sofa = simple_head(even_directions(60), 60, 48000.0, 0.09, true);
    sofa.title = "a \"made\"\nhead \\ \xc3\xa9";
    return write_sofa(&sofa, "small.sofa");
}

static void assert_ends(outcome result, int status, const char *words)
{
    assert_int_equal(result.status, status);
    assert_contains(status ? result.err : result.out, words);
}

TEST(a_fit_is_the_same_on_any_number_of_threads)
{
    const char *one = read_text(fitted(small_sofa(), "one.tragus", "--threads", "1"));
    assert_string_equal(read_text(fitted(small_sofa(), "five.tragus", "--threads", "5")), one);
}

TEST(the_report_agrees_with_the_sound)
{
    const char *table = scratch_path("few.tragus");
    const outcome fit = TRAGUS("fit", small_sofa(), "-o", table, "--peaks=2", "--json");
    const fidelity f = fidelity_of(table, read_hrirs(small_sofa()));
    assert_near(json_number(fit.out, "mean_lsd_db"), f.mean_lsd_db, 0.03);
    assert_near(json_number(fit.out, "worst_lsd_db"), f.worst_lsd_db, 0.08);
    assert_near(json_number(fit.out, "mean_itd_error_us"), f.mean_itd_error_us, 2.0);
    const outcome info = TRAGUS("info", table, "--json");
    assert_near(json_number(info.out, "peaks"), 2, 0);
    assert_contains(info.out, "\"title\": \"a \\\"made\\\" head \\\\ \\u00e9\"");
    assert_string_equal(fit.err, "");
}

/* At a low rate the delays miss the ITD that they were set for by enough to measure. */
TEST(the_reported_itd_error_is_that_of_the_sound)
{
    const double rate_hz = 8000.0;
    const double resolution_us = 1e6 / (16.0 * rate_hz); /* of one rendered ITD */
    const made_sofa head = simple_head(even_directions(60), 60, rate_hz, 0.09, true);
    const char *sofa = write_sofa(&head, "low rate.sofa");
    const char *table = scratch_path("low rate.tragus");
    const outcome fit = TRAGUS("fit", sofa, "-o", table, "--peaks=2", "--json");
    const fidelity f = fidelity_of(table, read_hrirs(sofa));
    assert_at_least(f.mean_itd_error_us, 1.0);
    assert_near(json_number(fit.out, "mean_itd_error_us"), f.mean_itd_error_us, 0.5);
    assert_near(json_number(fit.out, "itd_error_95_us"), f.itd_error_95_us, resolution_us);
}

TEST(info_knows_shipped_heads_and_sofa_files)
{
    assert_ends(TRAGUS("info", "kemar"), 0,
                "nothing within 50 degrees of azimuth 0, elevation -90");
    assert_ends(TRAGUS("info", small_sofa()), 0, "60 measured");
}

TEST(bad_calls_and_bad_files_end_differently)
{
    const char *out = write_scratch("kept.tragus", "precious");
    assert_ends(TRAGUS("fit", "--help"), 0, "--peaks N");
    assert_ends(TRAGUS("fitt"), 2, "no command");
    assert_ends(TRAGUS("fit", small_sofa()), 2, "--output FILE is missing");
    assert_ends(TRAGUS("fit", small_sofa(), "-o", out, "--peaks", "2.5"), 2, "whole number");
    assert_ends(TRAGUS("fit", small_sofa(), "-o", out, "--fast"), 2, "no option --fast");
    assert_ends(TRAGUS("fit", small_sofa(), "-o", scratch_path("no/folder.tragus")), 1,
                "cannot be written");
    assert_ends(TRAGUS("fit", small_sofa(), "-o", small_sofa()), 1, "would be lost");
    assert_ends(TRAGUS("fit", "absent.sofa", "-o", out), 1, "absent.sofa");
    assert_string_equal(read_text(out), "precious");
}

static outcome render(const char *score)
{
    return TRAGUS("render", write_scratch("score.txt", score), "-o", scratch_path("score.wav"));
}

static clip rendered(const char *score, int ear)
{
    tg_sound *sound = SCRATCH(tg_sound, 1);
    tg_error error;
    assert_ends(render(score), 0, "score.wav");
    assert_true(tg_sound_read(sound, scratch_path("score.wav"), &error));
    return (clip){tg_sound_channel(sound, ear), sound->frames, sound->rate_hz};
}

TEST(a_score_sounds_as_pd_does)
{
    const recording r = response_to("hrtfpar~", "aed 50 20 2, field free", 48000.0, 0.1);
    const clip heard = rendered("# a click\r\n0.1 end\r\n0 Source 2 AED 50 20 2,0;\r\n0 field free "
                                "# why not\r\n0 source 2 play click",
                                TG_RIGHT);
    assert_int_equal(heard.frames, 4800);
    assert_at_most(difference_db(heard, r.ears[TG_RIGHT]), -100.0);
}

TEST(a_score_plays_files_of_any_rate_on_time)
{
    tg_sound_writer writer;
    tg_error error;
    const float *tone = make_sine(1000.0, 22050.0, 0.5);
    assert_true(tg_sound_writer_begin(&writer, scratch_path("a tone.wav"), 22050.0, &error));
    tg_sound_writer_add(&writer, tone, tone, 11025);
    assert_true(tg_sound_writer_commit(&writer, &error));
    const clip heard = rendered("0.25 play \"a tone.wav\"", TG_LEFT);
    assert_int_equal(heard.frames, 84000);
    assert_between(onset_of(heard), 12000, 12048);
    assert_near(pitch_of_hz(part_of(heard, 0.3, 0.4)), 1000.0, 0.01);
    assert_at_most(splatter_db(part_of(heard, 0.35, 0.3), 1000.0), -80.0);
}

TEST(a_bad_score_names_its_line_and_writes_nothing)
{
    write_scratch("score.wav", "precious");
    assert_ends(render("0 play noise\n\n1 aed left 0"), 1,
                "line 3: hrtfpar~: aed: az must be a number");
    assert_ends(render("0 play noise\nsoon aed 0 0"), 1, "line 2: \"soon\" is not a time");
    assert_ends(render("0 play absent.wav"), 1, "cannot find \"absent.wav\"");
    assert_ends(render("0 play noise\n1 open absent"), 1, "cannot find \"absent\"");
    assert_ends(render("0 play noise\n1 dance"), 1, "no message \"dance\"");
    assert_ends(render("0 aed 0 0"), 1, "plays nothing");
    assert_string_equal(read_text(scratch_path("score.wav")), "precious");
}

RUN_TESTS(T(a_fit_is_the_same_on_any_number_of_threads), T(the_report_agrees_with_the_sound),
          T(the_reported_itd_error_is_that_of_the_sound),
          T(info_knows_shipped_heads_and_sofa_files), T(bad_calls_and_bad_files_end_differently),
          T(a_score_sounds_as_pd_does), T(a_score_plays_files_of_any_rate_on_time),
          T(a_bad_score_names_its_line_and_writes_nothing))
