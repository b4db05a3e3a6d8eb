/* The four virtual experiments of Geronazzo et al. on their 18 subjects. */
#include "support/methods.h"
#include "support/speed.h"

TEST(table_1)
{
    const int subjects[] = {3, 8, 9, 10, 11, 12, 15, 17, 19, 20, 27, 28, 33, 40, 44, 48, 50, 134};
    const int count = TG_COUNT(subjects);
    double means_deg[4] = {0};
    int wins = 0;
    for (int i = 0; i < count; i++) {
        const char *sofa = data_path(text_of("cipic/%03d.sofa", subjects[i]));
        const char *heads[] = {sofa, data_path("cipic/021.sofa"), data_path("cipic/165.sofa"),
                               fitted(sofa, "pinna.tragus", "--method", "pinna")};
        double deg[4];
        for (int h = 0; h < 4; h++) {
            deg[h] = frontal_polar_error_deg(sofa, heads[h]);
            means_deg[h] += deg[h] / count;
        }
        wins += deg[3] < fmin(deg[1], deg[2]);
    }
    printf("  polar error: own ears %.1f, KEMAR 021 %.1f, KEMAR 165 %.1f, the model %.1f degrees\n",
           means_deg[0], means_deg[1], means_deg[2], means_deg[3]);
    const bool ok =
        print_result("the pinna model adds", means_deg[3] - means_deg[0], "degrees", "<=", 4.0);
    assert_true(print_result("it beats both KEMARs for", wins, "of 18", ">=", 15.0) && ok);
}

RUN_TESTS(T(table_1))
