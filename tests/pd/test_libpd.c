/* The static library in libpd, against the externals in Pd. */
#include "support/recording.h"

#include <unistd.h>

enum { LIVES = 3 };

#define MESSAGES "aed 60 10 2"

static void write_patch(void)
{
    const char *const others[] = {"hrtfpar~", "hrtfconv~", "ism~",           "hpeq~",
                                  "hrtffit",  "hrtfpick",  "hrtfambi~ -o 1", "tragus-osc"};
    patch p;
    patch_begin_undeclared(&p);
    for (int i = 0; i < TG_COUNT(others); i++)
        patch_object(&p, "%s", others[i]);
    const int object = patch_chain(&p, patch_object(&p, "adc~ 1"), patch_object(&p, "tragus~"));
    const int output = patch_chain(&p, object, patch_object(&p, "dac~"));
    patch_connect(&p, object, TG_RIGHT, output, TG_RIGHT);
    patch_chain(&p, patch_chain(&p, patch_object(&p, "loadbang"), patch_message(&p, MESSAGES)),
                object);
    patch_chain(&p,
                patch_chain(&p, patch_object(&p, "r save"),
                            patch_message(&p, "open sphere \\, sphere write \\$1.tragus")),
                object);
    patch_save(&p, "play.pd");
}

static void check_with_threads(int thread_count)
{
    if (access(built_path("libpd-host"), X_OK) != 0) {
        puts("  skipped: it needs libpd with several instances; run make test LIBPD=folder");
        skip();
    }
    write_patch();
    setenv("ASAN_OPTIONS", "fast_unwind_on_malloc=0",
           0); /* so that leaks.supp sees libpd's names */
    const outcome result =
        run_program((const char *[]){built_path("libpd-host"), built_path("libpd/tables"),
                                     scratch_path(""), text_of("%d", thread_count), NULL});
    if (result.status != 0 || strstr(result.err, "error"))
        fail_msg("it ended with %d: %.4000s", result.status, result.err);
    assert_contains(result.out, "threads left: 0");
    assert_int_equal(count_of(result.out, "right"), thread_count * LIVES + 1);
    const recording in_pd = response_to("tragus~", MESSAGES, 48000.0, 99 * 64 / 48000.0);
    for (const char *line = result.out; strstr(line, "right"); line = strchr(line, '\n') + 1) {
        assert_near(json_number(line, "left") / energy_of(in_pd.ears[TG_LEFT]), 1.0, 1e-3);
        assert_near(json_number(line, "right") / energy_of(in_pd.ears[TG_RIGHT]), 1.0, 1e-3);
    }
    for (int i = 0; i < thread_count * LIVES; i++)
        assert_contains(read_text(scratch_path(text_of("%d.tragus", i))), "tragus-table");
}

TEST(one_instance_plays_as_pd_does)
{
    check_with_threads(0);
}

TEST(instances_come_and_go_on_their_own_threads)
{
    check_with_threads(4);
}

RUN_TESTS(T(one_instance_plays_as_pd_does), T(instances_come_and_go_on_their_own_threads))
