/* A Pd of another system, which PD and PD_LIBRARY name, against this machine's own. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"
#include "support/recording.h"

#define LENGTH_S 0.5

/* No code page of Windows has all of these letters. */
#define FOREIGN_NAME "J\xc3\xb6rg-\xe8\x80\xb3-\xd1\x83\xd1\x85\xd0\xbe"

static recording played(const char *box, unsigned input_count, const char *messages)
{
    recording r = {.object = box, .length_s = LENGTH_S};
    for (uint32_t inlet = 0; inlet < input_count; inlet++)
        r.inputs[inlet] = make_noise(inlet + 1, 48000.0, LENGTH_S);
    cue(&r, 0.0, "%s, wait", messages);
    for (int step = 1; step < 40 && !strstr(box, "hpeq~"); step++)
        cue(&r, 0.01 * step, "ypr %d 5 0", step);
    record_cleanly(&r);
    return r;
}

typedef struct {
    recording own, other;
} both;

static both played_by_both(const char *box, unsigned input_count, const char *messages)
{
    const char *library = getenv("PD_LIBRARY");
    if (!library || !*library) {
        puts("  skipped: it needs the Pd of another system; see PD_LIBRARY in docs/building.md");
        skip();
    }
    const char *const settings[] = {text_of("%s", getenv("PD")), text_of("%s", library)};
    setenv("PD", "pd", 1);
    setenv("PD_LIBRARY", "", 1);
    const recording own = played(box, input_count, messages);
    setenv("PD", settings[0], 1);
    setenv("PD_LIBRARY", settings[1], 1);
    const recording other = played(box, input_count, messages);
    assert_at_least(level_of_db(own.ears[TG_LEFT]), -50.0);
    return (both){own, other};
}

static void compare(const char *box, unsigned input_count, const char *messages)
{
    const both b = played_by_both(box, input_count, messages);
    assert_figure(recorded_difference_db(&b.other, &b.own, 0.0), -80.0, "%s differs by dB", box);
}

/* Where a fit ends depends on the last bits of the arithmetic, so its samples cannot agree. */
static void compare_fitted(const char *box, const char *messages)
{
    const both b = played_by_both(box, 1, messages);
    double worst_db = 0.0;
    for (int i = 0; i < 7 * TG_EARS; i++) {
        const double hz = 250 << i / TG_EARS;
        worst_db = fmax(worst_db, fabs(level_of_db(octave_of(b.other.ears[i % TG_EARS], hz)) -
                                       level_of_db(octave_of(b.own.ears[i % TG_EARS], hz))));
    }
    assert_figure(worst_db, 0.3, "%s, an octave's level differs by dB", box);
}

TEST(every_object_gives_the_same_samples)
{
    compare("hrtfpar~", 1, "aed 40 20 0.5");
    compare("hrtfpar~ -n 9", 9, "layout 7.1 2, source 9 width 60");
    compare("ism~", 1, "preset hall, aed 40 20 3");
    compare("tragus~ sphere", 1, "propagation 1, eq band 1 500 -6 2");
    compare("hrtfambi~ -o 1", 4, "format n3d");
    compare("hpeq~", 2, "band 1 60 9 4");
}

TEST(files_with_any_letters_in_their_names_are_read_and_written)
{
    const made_sofa sofa = simple_head(even_directions(40), 40, 48000.0, 0.09, true);
    write_sofa(&sofa, FOREIGN_NAME ".sofa");
    compare("hrtfconv~ " FOREIGN_NAME ".sofa", 1, "aed 40 20, field free");
    compare_fitted("hrtfpar~ " FOREIGN_NAME ".sofa", "aed 40 20");
    compare("tragus~", 1,
            "t60 0.7, store " FOREIGN_NAME ".txt, t60 2, recall " FOREIGN_NAME ".txt");
    assert_int_equal(TRAGUS("rir", "--t60", "0.6", "-o", scratch_path(FOREIGN_NAME ".wav")).status,
                     0);
    compare("ism~ sphere", 1, "match " FOREIGN_NAME ".wav");
}

TEST(a_path_may_be_spelt_as_the_system_spells_it)
{
    const char *path = pd_word(as_pds_system_spells(scratch_path("spelt.txt")));
    const recording r = played(
        "tragus~", 1, text_of("t60 0.75, store %s, wait, t60 2, recall %s, dump", path, path));
    assert_contains(read_text(scratch_path("spelt.txt")), "t60 0.75");
    assert_contains(r.console, "report: t60 0.75");
}

RUN_TESTS(T(a_path_may_be_spelt_as_the_system_spells_it), T(every_object_gives_the_same_samples),
          T(files_with_any_letters_in_their_names_are_read_and_written))
