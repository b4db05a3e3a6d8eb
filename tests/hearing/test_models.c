/* The hearing models against the Auditory Modeling Toolbox's own results, and against formulas. */
#include "hearing/trial.h"
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#include <glob.h>

typedef struct {
    char words[3][32];
    double numbers[3];
} row;

static int read_rows(const char *name, int word_count, row *rows, int most)
{
    char *at = strchr(read_text(data_path(text_of("expected/%s", name))), '\n');
    int count = 0;
    for (; at && at[1] && count < most; at = strchr(at, '\n'), count++) {
        for (int i = 0; i < word_count; i++) {
            const int length = (int)strcspn(++at, "\t");
            snprintf(rows[count].words[i], sizeof rows[count].words[i], "%.*s", length, at);
            at += length;
        }
        for (int i = 0; *at == '\t'; i++)
            rows[count].numbers[i] = strtod(at, &at);
    }
    return count;
}

static double miss_of(const outcome *result, const row *expected)
{
    assert_int_equal(result->status, 0);
    return fmax(fabs(json_number(result->out, "qe_percent") - expected->numbers[0]),
                fabs(json_number(result->out, "pe_deg") - expected->numbers[1]));
}

static const char *head_in(const char *folder, const char *name)
{
    return strcmp(name, "KEMAR") == 0 ? kemar_sofa_path()
                                      : data_path(text_of("%s/%s.sofa", folder, name));
}

TEST(kemar_with_itself_gives_the_toolboxs_errors)
{
    const outcome newer = TRAGUS("score", kemar_sofa_path(), kemar_sofa_path(), "--json", "-o",
                                 scratch_path("p.svg"));
    const outcome older =
        TRAGUS("score", kemar_sofa_path(), kemar_sofa_path(), "--json", "--model", "2013");
    assert_at_most(miss_of(&newer, &(row){.numbers = {18.302268, 31.206832}}), 0.01);
    assert_at_most(miss_of(&older, &(row){.numbers = {22.423484, 34.095218}}), 0.01);
    assert_at_least(count_of(read_text(scratch_path("p.svg")), "<rect"), 26 * 72);
}

TEST(so_do_other_pairs)
{
    row rows[60];
    double worst = 0.0;
    assert_int_equal(read_rows("toolbox.tsv", 3, rows, 60), 6);
    for (const row *r = rows; r < rows + 6; r++) {
        const outcome result =
            TRAGUS("score", head_in("cipic-full", r->words[1]), head_in("cipic-full", r->words[2]),
                   "--json", "--model", r->words[0] + strlen("baumgartner"));
        worst = fmax(worst, miss_of(&result, r));
    }
    assert_figure(worst, 0.01, "against the toolbox");
    double from_paper_deg = 0.0;
    assert_int_equal(read_rows("geronazzo-table1.tsv", 2, rows, 60), 54);
    for (const row *r = rows; r < rows + 54; r++) {
        const outcome result =
            TRAGUS("score", head_in("cipic", r->words[0]), head_in("cipic", r->words[1]), "--json",
                   "--model", "2013", "--raw", "--polar", "-45", "45");
        worst = fmax(worst, miss_of(&result, r));
        from_paper_deg =
            fmax(from_paper_deg, fabs(json_number(result.out, "pe_deg") - r->numbers[2]));
    }
    assert_figure(worst, 0.01, "the same, with Geronazzo's Table 1");
    assert_figure(from_paper_deg, 1.5, "against the paper's Table 1 in degrees");
}

static outcome subset_of(const char *folder, const char *const *more)
{
    glob_t found;
    const char *words[100] = {command_path(), "subset"};
    assert_int_equal(glob(text_of("%s/*.sofa", data_path(folder)), 0, NULL, &found), 0);
    size_t count = 2;
    for (size_t i = 0; i < found.gl_pathc && count < 90; i++)
        words[count++] = found.gl_pathv[i];
    while (*more)
        words[count++] = *more++;
    const outcome result = run_program(words);
    globfree(&found);
    assert_int_equal(result.status, 0);
    return result;
}

TEST(the_cipic_matrices_and_their_subset)
{
    enum { PAIRS = 35 * 35 };
    const outcome result =
        subset_of("cipic", (const char *[]){write_scratch("bad.sofa", "no"), "--json", NULL});
    assert_contains(result.err, "bad.sofa");
    row *rows = SCRATCH(row, PAIRS);
    assert_int_equal(read_rows("cipic-matrix.tsv", 2, rows, PAIRS), PAIRS);
    double worst = 0.0;
    for (int m = 0; m < 2; m++) {
        char *at = strstr(result.out, m ? "\"pe_deg\"" : "\"qe_percent\"");
        for (int i = 0; i < PAIRS; i++)
            worst = fmax(worst, fabs(strtod(strpbrk(at, "0123456789"), &at) - rows[i].numbers[m]));
    }
    assert_figure(worst, 0.01, "against the CIPIC matrices");
    assert_near(json_number(result.out, "qe_tolerance"), 1.21707, 1e-5);
    assert_near(json_number(result.out, "pe_tolerance"), 1.08457, 1e-5);
    assert_near(json_number(result.out, "covered"), 32, 0);
    const char *const order[] = {"010.sofa", "134.sofa", "065.sofa", "020.sofa"};
    const char *at = strstr(result.out, "\"subset\"");
    for (int i = 0; i < TG_COUNT(order); i++) {
        at = strstr(at + 4, ".sofa") - 3;
        assert_memory_equal(at, order[i], strlen(order[i]));
    }
}

TEST(the_shipped_heads_are_those_that_it_picks)
{
    const outcome result =
        subset_of("hutubs", (const char *[]){"--polar", "-30", "210", "--validate",
                                             data_path("hutubs/pp89.sofa"), NULL});
    assert_contains(result.out, "63 of 69");
    assert_int_equal(count_of(result.out, "/pp"), 6);
    for (const char *at = strstr(result.out, "/pp"); at; at = strstr(at + 1, "/pp"))
        assert_contains(TRAGUS("info", text_of("hutubs%.2s", at + 3)).out, "HUTUBS");
    /* Only its own head is near enough to this listener's best: a chance of 6 in 69. */
    assert_contains(result.out, "greedy        100.0");
    assert_contains(result.out, "random          8.7");
}

/* Ears that are plain delays have no better ear, and nothing to unmask with unless they differ. */
TEST(speech_is_released_by_delay_and_by_level)
{
    const tg_vec3 places[] = {{1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}, {0, 0, 1}};
    const made_sofa sofa = empty_sofa(places, 5, TG_EARS, 64, 48000.0);
    for (int i = 0; i < 5 * TG_EARS; i++)
        made_response(&sofa, i / TG_EARS, i % TG_EARS)[i == 3 ? 34 : 4] = i == 6 ? 0.5 : 1.0;
    const char *out = TRAGUS("speech", write_sofa(&sofa, "plain.sofa"), "--json").out;
    double release_db[4];
    for (int i = 0; i < 4; i++) {
        out = strstr(out + 1, "azimuth_deg");
        release_db[i] = json_number(out, "release_db");
    }
    assert_near(release_db[0], 6.02, 0.01);
    assert_near(release_db[1], 0.0, 1e-6);
    assert_between(release_db[2], 1.5, 4.0);
    assert_near(release_db[3], 0.0, 1e-6);
}

TEST(a_listening_test_is_judged_as_nowak_does)
{
    const tg_listening_test test = {.head_count = 1,
                                    .trial_count = 6,
                                    .answered = 6,
                                    .trials = {{0, 0, 15, 25, 1},
                                               {0, 0, 30, 150, 0},
                                               {0, 0, -60, -90, 1},
                                               {0, 0, 120, 120, 1},
                                               {0, 0, -150, -10, 0},
                                               {0, 0, 165, -195, 0}}};
    const tg_test_result v = tg_test_result_of(&test, 0);
    assert_near(v.error_deg, (10 + 0 + 30 + 0 + 20 + 0) / 6.0, 1e-6);
    assert_near(v.confusion_percent, 100.0 * 2 / 5, 1e-6);
    assert_near(v.externalisation, 0.5, 1e-9);
    assert_at_most(v.radius_m, TG_TEST_RADIUS_M); /* sounds were heard too far to the side */
}

RUN_TESTS(T(kemar_with_itself_gives_the_toolboxs_errors), T(so_do_other_pairs),
          T(the_cipic_matrices_and_their_subset), T(the_shipped_heads_are_those_that_it_picks),
          T(speech_is_released_by_delay_and_by_level), T(a_listening_test_is_judged_as_nowak_does))
