/* Damaged, oversized and mischievous files. */
#include "support/made_sofa.h"
#include "support/parsers.h"
#include "support/storm.h"
#include "support/tour.h"

#include <glob.h>
#include <unistd.h>

TEST(damaged_text_is_taken_or_refused_in_words)
{
    glob_t found;
    uint32_t seed = storm_seed();
    assert_int_equal(glob("tests/files/*", 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *clean = read_text(found.gl_pathv[i]);
        const int size = (int)strlen(clean);
        uint8_t *bytes = SCRATCH(uint8_t, size);
        assert_at_least(parse_every_way((const uint8_t *)clean, (size_t)size), 1);
        int refusals = 0;
        for (int round = 0; round < 600; round++) {
            memcpy(bytes, clean, (size_t)size);
            for (int n = random_below(&seed, 4); n >= 0; n--)
                bytes[random_below(&seed, size)] = round % 2 ? (uint8_t)random_below(&seed, 256)
                                                             : bytes[random_below(&seed, size)];
            refusals +=
                parse_every_way(bytes, (size_t)(round % 5 ? size : random_below(&seed, size))) == 0;
        }
        assert_at_least(refusals, 1);
    }
    globfree(&found);
}

TEST(a_huge_file_is_refused_without_being_read)
{
    const char *path = write_scratch("huge.txt", "tragus-table 1\n");
    assert_int_equal(truncate(path, (off_t)3 << 30), 0);
    const outcome results[] = {TRAGUS("info", path), TRAGUS("eq", path),
                               TRAGUS("render", path, "-o", scratch_path("out.wav"))};
    for (int i = 0; i < TG_COUNT(results); i++) {
        assert_int_equal(results[i].status, 1);
        assert_at_most(results[i].peak_mb, 200.0);
    }
}

TEST(a_damaged_sofa_file_never_crashes_the_reader)
{
    const made_sofa sofa = simple_head(even_directions(12), 12, 48000.0, 0.09, true);
    static uint8_t bytes[1 << 17];
    FILE *file = fopen(write_sofa(&sofa, "whole.sofa"), "rb");
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    uint32_t seed = storm_seed();
    for (int round = 0; round < 300; round++) {
        const int at = random_below(&seed, tg_min_int((int)size, 16000));
        const uint8_t flip = (uint8_t)(1 + random_below(&seed, 255));
        bytes[at] ^= flip;
        const char *path =
            write_scratch_bytes("damaged.sofa", bytes, round % 10 ? size : (size_t)at);
        const int status = run_program((const char *[]){"timeout", "2", built_path("bin/tragus"),
                                                        "info", path, NULL})
                               .status;
        /* 124 is the time limit: a wrong count can keep libmysofa reading past the end for very
         * long. */
        assert_true(status == 0 || status == 1 || status == 124);
        bytes[at] ^= flip;
    }
}

TEST(a_file_name_stays_text)
{
    const char *path = write_scratch("<b>&\"[exit]$1;.csv", "20,0\n100,3\n2000,-4\n20000,0\n");
    assert_int_equal(TRAGUS("plot", path, "-o", scratch_path("name.svg")).status, 0);
    assert_contains(read_text(scratch_path("name.svg")), "&#60;b&#62;&#38;");
    const char *console = send_and_quit("hrtfpick", "score a\\ pd\\ quit b, answer 0 0").err;
    assert_contains(console, "a pd quit");
    assert_contains(console, "no test is running");
}

RUN_TESTS(T(damaged_text_is_taken_or_refused_in_words),
          T(a_huge_file_is_refused_without_being_read),
          T(a_damaged_sofa_file_never_crashes_the_reader), T(a_file_name_stays_text))
