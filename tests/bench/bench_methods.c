/* The dissertation's figures on all 35 CIPIC subjects, and the methods side by side. */
#include "support/methods.h"
#include "support/speed.h"

#include <glob.h>

static void tally_method(tally *t, const char *sofa, const char *method, const char *option,
                         const char *value)
{
    const char *table = scratch_path("method.tragus");
    assert_int_equal(TRAGUS("fit", sofa, "-o", table, "--no-common", "--method", method, "--peaks",
                            "10", option, value)
                         .status,
                     0);
    add_to_tally(t, table, read_hrirs(sofa));
}

TEST(nowaks_figures)
{
    glob_t found;
    tally peaks = {0};
    tally within = {0};
    tally backprop = {0};
    assert_int_equal(glob(text_of("%s/*.sofa", data_path("cipic")), 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *sofa = nowaks_directions(found.gl_pathv[i]);
        tally_method(&peaks, sofa, "peaks", NULL, NULL);
        tally_method(&within, sofa, "peaks", "--tolerance", "2");
        tally_method(&backprop, sofa, "backprop", "--peaks", "26");
    }
    globfree(&found);
    bool ok = print_result("ten peaks, mean LSD", peaks.sum_lsd_db / peaks.count, "dB", "<=", 0.33);
    ok &= print_result("ten peaks, worst LSD", peaks.worst_lsd_db, "dB", "<=", 1.0);
    ok &= print_result("ten peaks, within 2 dB", 100.0 * peaks.within_2_db / peaks.count, "%",
                       ">=", 90.0);
    ok &= print_result("tolerance 2, with ten peaks or fewer",
                       100.0 * within.within_2_db / within.count, "%", ">=", 90.0);
    ok &= print_result("backpropagation, mean LSD", backprop.sum_lsd_db / backprop.count, "dB",
                       "<=", 0.7);
    ok &= print_result("unstable", peaks.unstable + within.unstable + backprop.unstable, "",
                       "<=", 0.0);
    assert_true(ok);
}

TEST(methods_side_by_side)
{
    const char *const ways[][3] = {{"tracked"},
                                   {"peaks"},
                                   {"peaks", "--tolerance", "2"},
                                   {"backprop"},
                                   {"backprop", "--start", "peaks"}};
    const char *sofa = data_path("cipic/065.sofa");
    const char *table = scratch_path("method.tragus");
    for (int i = 0; i < TG_COUNT(ways); i++) {
        const outcome fit =
            TRAGUS("fit", sofa, "-o", table, "--method", ways[i][0], ways[i][1], ways[i][2]);
        speed_case both[] = {{"earplug~", "earplug~", NULL, 16, 1, .block_frames = 64},
                             {"ours", "hrtfpar~", text_of("open %s \\, wait", pd_word(table)), 1,
                              64, .block_frames = 64}};
        measure_interleaved(both, 2, 3);
        printf("  %s %s: LSD %.2f dB, between %.2f, splatter %.0f dB, fit %.1f s, %.1f times "
               "earplug~\n",
               ways[i][0], ways[i][1] ? ways[i][1] : "",
               fidelity_of(table, read_hrirs(sofa)).mean_lsd_db,
               between_directions(table, read_hrirs(sofa),
                                  read_hrirs(data_path("cipic-full/065.sofa"))),
               orbit_splatter_db(playing(table), "", AROUND, 64), fit.wall_s,
               times_faster(&both[1], &both[0], 3));
    }
}

RUN_TESTS(T(nowaks_figures), T(methods_side_by_side))
