/* Nowak's methods, the tables that they make, and hrtffit in a real Pd. */
#include "base/memory.h"
#include "head/matched.h"
#include "support/made_sofa.h"
#include "support/methods.h"

#include <unistd.h>

static tally tally_of(const char *sofa, const char *method, const char *option, const char *value)
{
    const char *table = scratch_path("method.tragus");
    tally t = {0};
    assert_int_equal(
        TRAGUS("fit", sofa, "-o", table, "--no-common", "--method", method, option, value).status,
        0);
    add_to_tally(&t, table, read_hrirs(sofa));
    assert_int_equal(t.unstable, 0);
    return t;
}

TEST(each_method_fits_a_cipic_subject)
{
    const char *sofa = nowaks_directions(data_path("cipic/008.sofa"));
    const tally peaks = tally_of(sofa, "peaks", NULL, NULL);
    assert_figure(peaks.sum_lsd_db / peaks.count, 0.33, "ten peaks, mean LSD in dB");
    assert_figure(peaks.worst_lsd_db, 1.0, "ten peaks, worst LSD in dB");
    const tally within = tally_of(sofa, "peaks", "--tolerance", "2");
    assert_at_least(within.within_2_db, 0.98 * within.count);
    assert_at_least(within.sum_lsd_db, peaks.sum_lsd_db); /* it has stopped early */
    const tally backprop = tally_of(sofa, "backprop", NULL, NULL);
    assert_figure(backprop.sum_lsd_db / backprop.count, 0.7, "backpropagation, mean LSD in dB");
    assert_at_most(tally_of(sofa, "backprop", "--start", "tracked").sum_lsd_db,
                   0.95 * tally_of(sofa, "tracked", NULL, NULL).sum_lsd_db);
}

/* All of KEMAR takes too long for the short run. */
TEST(an_untracked_table_moves_smoothly)
{
    const char *sofa = has_data() ? kemar_sofa_path() : every_fifth_direction(kemar_sofa_path());
    const char *table = playing(fitted(sofa, "peaks.tragus", "--method", "peaks"));
    assert_figure(orbit_splatter_db(table, "", AROUND, 64), -60.0, "untracked, splatter in dB");
    assert_figure(orbit_splatter_db(table, "", OVER_THE_POLE, 64), -60.0, "over the pole in dB");
}

static const char *small_head(void)
{
    const made_sofa sofa = simple_head(even_directions(30), 30, 48000.0, 0.09, true);
    return write_sofa(&sofa, "small.sofa");
}

/* Direction 0 has peaks at 1 and 4 kHz. Its neighbour has only one, at 4.4 kHz, in the other slot.
 */
TEST(peaks_are_matched_and_unmatched_ones_fade)
{
    tg_rows rows;
    assert_true(tg_rows_init(&rows, 3, 4));
    const tg_section own[3][2] = {{{TG_PEAK, 1000, 6, 2}, {TG_PEAK, 4000, -8, 2}},
                                  {{TG_PEAK, 4400, -4, 2}, {TG_PEAK, 1000, -6, 2}}};
    for (int i = 0; i < 2; i++) {
        const tg_cascade cascade = {
            0, 4, {{TG_LOW_SHELF, 100, 0, 0}, {TG_HIGH_SHELF, 5000, 0, 0}, own[i][0], own[i][1]}};
        const tg_shape shape = tg_shape_from_cascade(&cascade, 48000.0);
        tg_row_set(tg_rows_at(&rows, i), TG_LEFT, &shape);
    }
    tg_matches *matches = tg_match_peaks(&(tg_mesh){&(tg_face){.triangle = {{0, 1, 2}}}, 1}, &rows);
    tg_row_storage storage;
    assert_int_equal(tg_matched_row(&rows, matches,
                                    &(tg_barycentric){{0, 1, 2}, {0.75F, 0.25F, 0.0F}}, -1,
                                    tg_row_in(&storage)),
                     0);
    const tg_blend blend = tg_blend_of_one(tg_row_in(&storage));
    const tg_shape shape = tg_blend_shape(&blend, TG_LEFT, 4);
    const tg_cascade mixed = tg_shape_to_cascade(&shape, 48000.0);
    assert_near(mixed.sections[2].frequency_hz, 1000.0, 0.1);
    assert_near(mixed.sections[2].gain_db, 6.0 * (2 * 0.75 - 1) / 0.75, 1e-3);
    assert_near(mixed.sections[3].frequency_hz, 4000.0 * pow(1.1, 0.25), 1.0);
    assert_near(mixed.sections[3].gain_db, -7.0, 1e-3);
    tg_free(matches);
    tg_rows_release(&rows);
}

TEST(it_fits_writes_hands_over_and_draws)
{
    const char *sofa = small_head();
    const char *table = scratch_path("from pd.tragus");
    patch p;
    patch_begin(&p);
    patch_object(&p, "array define target 61");
    patch_object(&p, "array define fit 61");
    const int start = patch_object(&p, "loadbang");
    const int object = patch_object(&p, "hrtffit");
    const int player = patch_object(&p, "hrtfpar~");
    patch_chain(&p,
                patch_chain(&p, start,
                            patch_message(&p,
                                          "method peaks \\, fit %s \\, write %s \\, wait \\, "
                                          "curves 70 10 right target fit \\; probe 50 \\; pd quit",
                                          pd_word(sofa), pd_word(table))),
                object);
    patch_chain(&p, object, patch_object(&p, "print fitter"));
    patch_chain(
        &p,
        patch_chain(&p,
                    patch_chain(&p, patch_chain(&p, object, patch_object(&p, "route table")),
                                patch_object(&p, "list")),
                    patch_message(&p, "open \\$1 \\, wait")),
        player);
    patch_connect(&p, player, 2, patch_object(&p, "print player"), 0);
    for (int i = 0; i < 2; i++)
        patch_chain(&p,
                    patch_chain(&p, patch_object(&p, "r probe"),
                                patch_object(&p, "tabread %s", i ? "fit" : "target")),
                    patch_object(&p, "print %s", i ? "\"fit\"" : "\"target\""));
    const char *console = run_pd(patch_save(&p, "fit.pd"), 48000.0).err;
    assert_contains(console, "fitter: directions 30");
    assert_contains(console, "fitter: ready");
    assert_contains(console, "player: ready");
    if (strstr(console, "error"))
        fail_msg("%s", console);
    assert_string_equal(read_text(table),
                        read_text(fitted(sofa, "from the shell.tragus", "--method", "peaks")));
    const recording heard = response_to(playing(table), "field free, aed 70 10", 48000.0, 0.05);
    const double heard_db = level_at_db(heard.ears[TG_RIGHT], 20.0 * pow(1000.0, 50.0 / 60.0));
    assert_at_most(heard_db, -2.0);
    assert_near(json_number(console, "fit"), heard_db, 0.1);
    assert_near(json_number(console, "target"), heard_db, 3.0);
}

TEST(a_fit_can_be_given_up)
{
    const char *table = scratch_path("never.tragus");
    const outcome cancelled = send_and_quit(
        "hrtffit kemar", text_of("fit, write %s, cancel, wait, report", pd_word(table)));
    assert_contains(cancelled.err, "nothing has been fitted");
    assert_int_not_equal(access(table, F_OK), 0);
    assert_int_equal(count_of(send_and_quit("hrtffit kemar", "fit; pd-inner clear").err, "ready"),
                     0);
}

TEST(failures_lose_nothing)
{
    const char *sofa = small_head();
    const char *old = write_scratch("old.tragus", "the old table");
    const outcome damaged = send_and_quit(
        "hrtffit kemar",
        text_of("fit %s, write %s, wait",
                pd_word(write_scratch("bad.sofa", "\x89HDF\r\n\x1a\n cut off")), pd_word(old)));
    assert_contains(damaged.err, "report: error");
    assert_string_equal(read_text(old), "the old table");
    assert_contains(send_and_quit("hrtffit kemar",
                                  text_of("fit %s, write %s, wait", pd_word(sofa), pd_word(sofa)))
                        .err,
                    "report: error");
    assert_int_equal(read_hrirs(sofa)->count, 30);
}

TEST(the_plot_has_its_panels)
{
    const char *path = scratch_path("head.svg");
    assert_int_equal(
        TRAGUS("plot", small_head(), "--direction", "30", "-10", "--ear", "right", "-o", path)
            .status,
        0);
    assert_contains(read_text(path), "Right ear, azimuth 30, elevation -10");
    assert_int_equal(count_of(read_text(path), "Fit less target"), 2);
    assert_int_equal(TRAGUS("plot", "kemar", "-o", path).status, 0);
    assert_int_equal(count_of(read_text(path), "Level without"), 2);
}

RUN_TESTS(T(each_method_fits_a_cipic_subject), T(an_untracked_table_moves_smoothly),
          T(peaks_are_matched_and_unmatched_ones_fade), T(it_fits_writes_hands_over_and_draws),
          T(a_fit_can_be_given_up), T(failures_lose_nothing), T(the_plot_has_its_panels))
