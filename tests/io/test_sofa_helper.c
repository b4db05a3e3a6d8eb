/* The program that reads SOFA files, and what happens where it is missing or misbehaves. make bench
 * has the times and the memory. */
#include "sofa/head.h"
#include "support/direction_sweep.h"
#include "task/thread.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const char *error_of(const char *path, const tg_work *work)
{
    tg_error error;
    tg_hrirs *head = tg_sofa_read(path, false, work, &error);
    tg_hrirs_free(head);
    return head ? "" : text_of("%s", error.text);
}

static int lowest_free_descriptor(void)
{
    const int descriptor = open("/dev/null", O_RDONLY);
    close(descriptor);
    return descriptor;
}

static void assert_no_child(void)
{
    assert_int_equal(waitpid(-1, NULL, WNOHANG), -1);
    assert_int_equal(errno, ECHILD);
}

TEST(a_file_without_an_end_is_refused_and_leaves_nothing_behind)
{
    const int descriptor = lowest_free_descriptor();
    assert_contains(error_of(case_path("one_byte_damaged.sofa"), &(tg_work){0}), "is damaged");
    assert_no_child();
    assert_int_equal(lowest_free_descriptor(), descriptor);
    const clock_t before = clock();
    usleep(200000);
    assert_at_most((double)(clock() - before) / CLOCKS_PER_SEC, 0.02);
}

static bool goes_on(void *calls_left, double done)
{
    (void)done;
    return --*(int *)calls_left > 0;
}

TEST(cancelling_ends_the_helper)
{
    const tg_work work = {.progress = goes_on, .context = &(int){10}};
    assert_contains(error_of(case_path("one_byte_damaged.sofa"), &work), "cancelled");
    assert_no_child();
}

TEST(a_host_may_ignore_or_block_signals)
{
    sigset_t profiling;
    sigemptyset(&profiling);
    sigaddset(&profiling, SIGPROF);
    pthread_sigmask(SIG_BLOCK, &profiling, NULL);
    signal(SIGPROF, SIG_IGN);
    signal(SIGCHLD, SIG_IGN);
    alarm(60);
    const char *good = error_of(case_path("float32.sofa"), &(tg_work){0});
    const char *damaged = error_of(case_path("one_byte_damaged.sofa"), &(tg_work){0});
    alarm(0);
    signal(SIGCHLD, SIG_DFL);
    assert_string_equal(good, "");
    assert_contains(damaged, "is damaged");
}

static void use_script(const char *commands)
{
    const char *path = write_scratch("helper", text_of("#!/bin/sh\n%s\n", commands));
    assert_int_equal(chmod(path, 0700), 0);
    setenv("TRAGUS_SOFA_HELPER", path, 1);
}

TEST(a_helper_that_crashes_or_sends_nonsense_harms_nothing)
{
    const char *real = built_path("tragus/tragus-sofa");
    use_script(text_of(
        "[ $1 = netcdf ] && exec '%s' \"$@\"; '%s' \"$@\" | head -c 9000; kill -9 $$", real, real));
    assert_string_equal(error_of(case_path("good.sofa"), &(tg_work){0}), "");
    use_script(text_of("'%s' \"$@\" | head -c 19; yes", real));
    assert_contains(error_of(case_path("good.sofa"), &(tg_work){0}), "is damaged");
    use_script("echo another version of the helper");
    assert_string_equal(error_of(case_path("good.sofa"), &(tg_work){0}), "");
    unsetenv("TRAGUS_SOFA_HELPER");
    assert_no_child();
}

TEST(without_the_helper_a_thread_reads_and_the_queue_goes_on)
{
    setenv("TRAGUS_SOFA_HELPER", scratch_path("absent"), 1);
    const char *console =
        send_and_quit("hrtfconv~",
                      text_of("open %s, open %s, open %s, wait", pd_word(case_path("float32.sofa")),
                              pd_word(case_path("one_byte_damaged.sofa")),
                              pd_word(case_path("good.sofa"))))
            .err;
    unsetenv("TRAGUS_SOFA_HELPER");
    assert_contains(console, pd_is_for_windows() ? "tragus-sofa.exe, which could not be started"
                                                 : "tragus-sofa, which could not be started");
    assert_contains(console, "one_byte_damaged.sofa: is damaged");
    assert_contains(strstr(console, "one_byte_damaged.sofa: is damaged"), "report: ready");
}

TEST(an_external_finds_the_helper_in_a_folder_that_has_moved)
{
    const char *folder = scratch_path("moved");
    assert_int_equal(
        run_program((const char *[]){"cp", "-R", pd_library_path(""), folder, NULL}).status, 0);
    recording r = {.object = pd_word(text_of("%s/hrtfconv~", folder)), .length_s = 0.05};
    cue(&r, 0.0, "open %s, wait", pd_word(case_path("float32.sofa")));
    record_cleanly(&r);
    assert_contains(r.console, "report: ready");
}

RUN_TESTS(T(a_file_without_an_end_is_refused_and_leaves_nothing_behind),
          T(cancelling_ends_the_helper), T(a_host_may_ignore_or_block_signals),
          T(a_helper_that_crashes_or_sends_nonsense_harms_nothing),
          T(without_the_helper_a_thread_reads_and_the_queue_goes_on),
          T(an_external_finds_the_helper_in_a_folder_that_has_moved))
