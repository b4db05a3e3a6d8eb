/* What a table costs its own listener, and the time that a large catalogue takes. */
#include "support/speed.h"

#include <glob.h>

static double largest_release_error_db(const char *sofa, const char *table)
{
    const char *a = TRAGUS("speech", sofa, "--json").out;
    const char *b = TRAGUS("speech", table, "--json").out;
    double worst_db = 0.0;
    while ((a = strstr(a + 1, "azimuth_deg")) && (b = strstr(b + 1, "azimuth_deg")))
        worst_db =
            fmax(worst_db, fabs(json_number(a, "release_db") - json_number(b, "release_db")));
    return worst_db;
}

TEST(what_a_table_costs)
{
    const char *const folders[] = {"cipic", "hutubs"};
    const char *table = scratch_path("own.tragus");
    double costs[2] = {0};
    double worst_db = 0.0;
    for (int f = 0; f < TG_COUNT(folders); f++) {
        glob_t found;
        double sums[2] = {0};
        assert_int_equal(glob(text_of("%s/*.sofa", data_path(folders[f])), 0, NULL, &found), 0);
        for (int i = 0; i < 10; i++) {
            const char *sofa = found.gl_pathv[i];
            assert_int_equal(TRAGUS("fit", sofa, "-o", table).status, 0);
            const char *own = TRAGUS("score", sofa, sofa, "--json").out;
            const char *ours = TRAGUS("score", sofa, table, "--json").out;
            sums[0] += json_number(ours, "qe_percent") - json_number(own, "qe_percent");
            sums[1] += json_number(ours, "pe_deg") - json_number(own, "pe_deg");
            worst_db = fmax(worst_db, largest_release_error_db(sofa, table));
        }
        printf("  the first ten of %s: %.2f points, %.2f degrees\n", folders[f], sums[0] / 10,
               sums[1] / 10);
        costs[0] += sums[0] / 20;
        costs[1] += sums[1] / 20;
        globfree(&found);
    }
    bool ok = print_result("quadrant error added", costs[0], "points", "<=", 2.0);
    ok &= print_result("polar error added", costs[1], "degrees", "<=", 1.0);
    ok &= print_result("release from masking, largest error", worst_db, "dB", "<=", 1.0);
    assert_true(ok);
}

TEST(four_hundred_sets)
{
    glob_t found;
    const char *words[403] = {command_path(), "subset"};
    assert_int_equal(glob(text_of("%s/*.sofa", data_path("hutubs")), 0, NULL, &found), 0);
    for (size_t i = 0; i < 400; i++)
        words[2 + i] = found.gl_pathv[i % found.gl_pathc];
    const outcome result = run_program(words);
    globfree(&found);
    assert_int_equal(result.status, 0);
    assert_true(print_result("a subset of 400", result.wall_s, "s", "<=", 60.0));
}

RUN_TESTS(T(what_a_table_costs), T(four_hundred_sets))
