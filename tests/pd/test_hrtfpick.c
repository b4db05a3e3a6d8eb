/* hrtfpick and the patch find-my-ears in a real Pd. */
#include "support/direction_sweep.h"

TEST(it_scores_ranks_and_picks)
{
    const char *kemar = pd_word(kemar_sofa_path());
    const char *console =
        send_and_quit("hrtfpick",
                      text_of("score %s %s, wait, add hutubs89 %s kemar hutubs65 hutubs32, rank "
                              "%s, wait, subset, wait",
                              kemar, kemar, pd_word(write_scratch("bad.tragus", "no")), kemar))
            .err;
    assert_contains(console, "report: score 18.302");
    assert_contains(console, "report: rank 1 kemar");
    assert_contains(console, "report: rank 4 hutubs");
    assert_contains(console, "bad.tragus");
    assert_contains(console, "report: pick ");
    assert_int_equal(count_of(console, "report: ready"), 3);
}

/* This listener hears everything inside the head and too near the middle, and confuses front and
 * back with every head but one. */
static void add_listener(patch *p, int test)
{
    const int trial = patch_chain(p, test, patch_object(p, "route trial"));
    const int heads = patch_chain(p, trial, patch_object(p, "route hutubs62"));
    const int later = patch_object(p, "pipe 30");
    const int good = patch_chain(p, heads, patch_message(p, "\\$1"));
    patch_chain(
        p, patch_chain(p, good, patch_object(p, "expr if(abs($f1) == 60 \\, $f1 / 2 \\, $f1)")),
        later);
    const int bad = patch_message(p, "\\$1");
    patch_connect(p, heads, 1, bad, 0);
    patch_chain(p, patch_chain(p, bad, patch_object(p, "expr 180 - $f1")), later);
    patch_chain(p, patch_chain(p, later, patch_message(p, "answer \\$1 0")), test);
}

static double default_itd_us(const char *object)
{
    const recording r = response_to(object, "aed 90 0", 48000.0, 0.02);
    return itd_of_us(r.ears[TG_LEFT], r.ears[TG_RIGHT]);
}

TEST(a_scripted_listener_finds_their_ears_and_keeps_them)
{
    const double kemar_us = default_itd_us("hrtfpar~");
    patch p;
    patch_begin(&p);
    const int test = patch_object(&p, "find-my-ears");
    const int start = patch_object(&p, "loadbang");
    patch_chain(&p, patch_chain(&p, start, patch_message(&p, "start")), test);
    patch_chain(&p, test, patch_object(&p, "print report"));
    add_listener(&p, test);
    const int end = patch_chain(&p, start, patch_object(&p, "delay 3000"));
    patch_chain(&p, patch_chain(&p, end, patch_message(&p, "keep \\; pd quit")), test);
    const char *console = run_pd(patch_save(&p, "listener.pd"), 48000.0).err;
    assert_int_equal(count_of(console, "error"), 0);
    assert_int_equal(count_of(console, "report: trial"), 42);
    assert_contains(console, "report: result hutubs62 5 0 0");
    assert_contains(console, " 100 0");
    assert_contains(console, "report: best hutubs62 0.09");
    const double radius_m =
        strtod(strstr(console, "best hutubs62") + strlen("best hutubs62"), NULL);
    assert_at_least(radius_m, 0.093);

    const recording wanted =
        response_to("hrtfpar~ hutubs62", text_of("radius %g, aed 90 0", radius_m), 48000.0, 0.02);
    assert_near(default_itd_us("hrtfpar~"), itd_of_us(wanted.ears[0], wanted.ears[1]), 2.0);
    assert_at_least(fabs(default_itd_us("hrtfpar~") - kemar_us), 5.0);
    send_and_quit("hrtfpick", "forget");
    assert_near(default_itd_us("hrtfpar~"), kemar_us, 0.1);
}

RUN_TESTS(T(it_scores_ranks_and_picks), T(a_scripted_listener_finds_their_ears_and_keeps_them))
