/* The copy that `make install` makes, as a program's author meets it. */
#include "support/recording.h"

static outcome shell(const char *command)
{
    setenv("PKG_CONFIG_PATH", built_path("installed/lib/pkgconfig"), 1);
    setenv("OUT", scratch_path("out"), 1);
    const outcome result = run_program((const char *[]){"sh", "-ec", command, NULL});
    if (result.status != 0)
        fail_msg("%s: %.900s", command, result.err);
    return result;
}

/* Through eval, so that a path may have a space in it. */
static void compile(const char *compiler_and_source)
{
    shell(text_of("eval \"%s -Wall -Wextra -Wpedantic -Werror $(pkg-config --cflags --libs tragus)"
                  " -o \\\"\\$OUT\\\"\"",
                  compiler_and_source));
}

TEST(the_example_gives_the_samples_of_pd)
{
    enum { BLOCKS = 3000, FRAMES = 64 * BLOCKS };
    assert_at_most(count_of(read_text("examples/orbit.c"), "\n"), 59);
    compile("${CC:-cc} -std=c11 examples/orbit.c");
    const float *ears = (const float *)shell("cd /; \"$OUT\"").out;

    float *tone = SCRATCH(float, FRAMES);
    for (int n = 0; n < FRAMES; n++)
        tone[n] = (float)(n % 256 - 128) / 1024.0F;
    recording r = {.object = "binaural~", .length_s = FRAMES / 48000.0, .inputs = {tone}};
    cue(&r, 0.0, "room 8 6 3, aed 0 0 1.5");
    for (int block = 1; block < BLOCKS; block++)
        cue(&r, (block + 0.5) * 64 / 48000.0, "aed %g 0 1.5", 0.125 * block);
    record_cleanly(&r);
    for (int ear = 0; ear < TG_EARS; ear++) {
        float *own = SCRATCH(float, FRAMES);
        for (int n = 0; n < FRAMES; n++)
            own[n] = ears[TG_EARS * n + ear];
        assert_at_least(level_of_db(r.ears[ear]), -35.0);
        assert_figure(difference_db((clip){own, FRAMES, 48000.0}, r.ears[ear]), -120.0,
                      "the example against Pd in dB");
    }
}

TEST(the_header_serves_cpp)
{
    setenv("SOURCE",
           write_scratch("a.cpp", "#include <tragus.h>\n#include <cstdio>\n"
                                  "int main() { std::puts(tragus_strerror(TRAGUS_NO_MEMORY)); }\n"),
           1);
    compile("${CXX:-c++} -std=c++11 \\\"\\$SOURCE\\\"");
    assert_string_equal(shell("\"$OUT\"").out, "out of memory\n");
}

TEST(the_library_has_one_prefix)
{
#ifndef __linux__
    puts("  skipped: only on Linux are the other names taken out");
    skip();
#endif
    const char *names = run_program((const char *[]){"nm", "-g", "--defined-only",
                                                     built_path("installed/lib/libtragus.a"), NULL})
                            .out;
    assert_contains(names, " tragus_process\n");
    assert_int_equal(count_of(names, " tg_"), 0);
}

RUN_TESTS(T(the_example_gives_the_samples_of_pd), T(the_header_serves_cpp),
          T(the_library_has_one_prefix))
