/* Damaged, oversized and mischievous files. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"
#include "support/parsers.h"
#include "support/storm.h"

#include <glob.h>
#include <unistd.h>

TEST(damaged_text_is_taken_or_refused_in_words)
{
    glob_t found;
    uint32_t seed = storm_seed();
    assert_int_equal(glob("tests/files/*", 0, NULL, &found), 0);
    assert_int_equal(glob("tests/cases/[abfmnrz]*.[ct][sx][tv]", GLOB_APPEND, NULL, &found), 0);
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

static const char *write_repeated(const char *name, const char *start, const char *piece, int count)
{
    FILE *file = fopen(scratch_path(name), "w");
    assert_non_null(file);
    fputs(start, file);
    for (int i = 0; i < count; i++)
        fprintf(file, piece, i + 1);
    fclose(file);
    return scratch_path(name);
}

/* Each is small enough to be read, and holds far too much of something. */
TEST(oversized_contents_are_refused_within_a_cap_on_memory)
{
    const char *table = "tragus-table 1\nrate 48000\nmethod tracked\nradius 0.09\npeaks "
                        "26\ncommon-peaks 26\ndirections 49000\n";
    const char *const cases[][3] = {
        {"info", write_repeated("claims.tragus", table, "", 0), "cut off"},
        {"info", write_repeated("wide.tragus", "tragus-table 1\nrate", " %d", 1000000), "line 2"},
        {"eq", write_repeated("long.csv", "", "%d,1,2,3,4,5,6,7\n", 600000), "too"},
        {"eq", write_repeated("wide.csv", "20,0\n30,0\n40", ",%d", 1000000), "line 3"},
        {"eq",
         write_repeated("filters.txt", "", "Filter %d: ON PK Fc 100 Hz Gain 1 dB Q 1\n", 100000),
         "32"},
        {"eq", write_repeated("graphic.txt", "GraphicEQ: ", "%d 1; ", 500000), "line 1"},
        {"render", write_repeated("cues.txt", "", "0 aed %d 0\n", 1000001), "1000000"},
    };
    for (int i = 0; i < TG_COUNT(cases); i++) {
        const bool writes = strcmp(cases[i][0], "render") == 0;
        const outcome result = run_program((const char *[]){
            "sh", "-c", "ulimit -v 600000; ulimit -t 20; exec \"$0\" \"$@\"", command_path(),
            cases[i][0], cases[i][1], writes ? "-o" : NULL, scratch_path("out.wav"), NULL});
        assert_int_equal(result.status, 1);
        assert_contains(result.err, cases[i][2]);
        assert_null(strstr(result.err, "out of memory"));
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
    for (int round = 0; round < 150; round++) {
        const int at = random_below(&seed, tg_min_int((int)size, 16000));
        const uint8_t flip = (uint8_t)(1 + random_below(&seed, 255));
        bytes[at] ^= flip;
        const char *path =
            write_scratch_bytes("damaged.sofa", bytes, round % 10 ? size : (size_t)at);
        assert_in_range(TRAGUS("info", path).status, 0, 1);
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

TEST(a_sofa_title_stays_text)
{
    made_sofa sofa = simple_head(even_directions(12), 12, 48000.0, 0.09, true);
    sofa.title = "a\nrate 8000\r\x1b[2J\", \"x\": </text><script>; pd quit %s%n $1 \xff";
    const char *table =
        fitted(write_sofa(&sofa, "title.sofa"), "t\xc3\xaftle; $1 %s%n.tragus", "--peaks", "2");
    assert_int_equal(count_of(read_text(table), "\nrate "), 1);
    const outcome json = TRAGUS("info", table, "--json");
    assert_contains(
        json.out, "\"a rate 8000  [2J\\\", \\\"x\\\": </text><script>; pd quit %s%n $1 \\u00ff\"");
    assert_null(strchr(TRAGUS("info", table).out, '\x1b'));
    assert_int_equal(TRAGUS("plot", table, "-o", scratch_path("title.svg")).status, 0);
    assert_null(strstr(read_text(scratch_path("title.svg")), "<script"));
}

TEST(words_from_a_file_stay_words_in_pd)
{
    write_scratch("w\xc3\xb6rds%n.tragus", "tragus-table 1\n\";pd,quit;$1%s%n\x1b{[\\\" 3\n");
    recording r = {.object = "hrtfpar~", .length_s = 0.1};
    cue(&r, 0.0, "open w\xc3\xb6rds%%n.tragus, wait");
    cue(&r, 0.05, "open kemar, wait");
    record(&r);
    assert_contains(r.console, "w\xc3\xb6rds%n.tragus");
    assert_contains(r.console, ";pd,quit;$1%s%n {[");
    assert_contains(r.console, "\\;pd\\,quit\\;\\$1%s%n");
    assert_contains(strstr(r.console, "report: error"), "report: ready");
}

RUN_TESTS(T(damaged_text_is_taken_or_refused_in_words),
          T(a_huge_file_is_refused_without_being_read),
          T(oversized_contents_are_refused_within_a_cap_on_memory),
          T(a_damaged_sofa_file_never_crashes_the_reader), T(a_file_name_stays_text),
          T(a_sofa_title_stays_text), T(words_from_a_file_stay_words_in_pd))
