/* Stalls, as docs/measures.md defines them: the longest time between two blocks of a Pd that runs
 * in real time, less the same without the event. */
#include "support/measure.h"
#include "support/speed.h"

enum { RUNS = 5, SOURCES = 64, SHOWN_SOURCES = 32 };

#define GOAL_MS 5.0

/* Cues as for [qlist], from half a second after the start. `to` is 64 sounding sources in one
 * hrtfpar~, `room` an ism~, `eq` an hpeq~, and pd-more a subpatch that is empty at first. */
typedef struct {
    const char *name;
    const char *cues;
    int length_ms;
    bool is_first;   /* the patch has none of those objects, so Pd has yet to load any library */
    bool has_panner; /* in an open window, and `shown` leads through it to `to` */
} event;

static const char *far_sources(int distance_m)
{
    const char *cues = "";
    for (int i = 1; i <= SOURCES; i++)
        cues = text_of("%sto source %d aed %d 0 %d;\n", cues, i, 5 * i, distance_m);
    return cues;
}

/* Prints each gap that is longer than any before it. */
static void add_meter(patch *p)
{
    const int gate = patch_chain(p, patch_object(p, "bang~"), patch_object(p, "t b b"));
    const int clock = patch_object(p, "realtime");
    patch_connect(p, gate, 1, clock, 1);
    patch_connect(p, gate, 0, clock, 0);
    const int longer = patch_chain(p, clock, patch_object(p, "moses 1e+09"));
    patch_connect(p, patch_object(p, "r measure"), 0, longer, 1);
    const int record = patch_object(p, "t f f");
    patch_connect(p, longer, 1, record, 0);
    patch_connect(p, record, 1, longer, 1);
    const int longest = patch_object(p, "f");
    patch_connect(p, record, 0, longest, 1);
    patch_chain(p, patch_object(p, "r tell"), longest);
    patch_chain(p, longest, patch_object(p, "print \"longest\""));
}

static double longest_gap_ms(const event *e, const char *cues)
{
    write_scratch("cues.txt",
                  text_of("pd dsp 1;\n500 measure 0;\n10 nothing 0;\n%s%d tell bang;\npd quit;\n",
                          cues, e->length_ms));
    patch p;
    patch_begin(&p);
    patch_add_empty_subpatch(&p, "more");
    patch_object(&p, "r nothing");
    const int noise = patch_object(&p, "noise~");
    const char *const boxes[][2] = {
        {"to", "hrtfpar~ -n 64"}, {"room", "ism~ sphere"}, {"eq", "hpeq~"}};
    for (int i = 0; i < TG_COUNT(boxes) && !e->is_first; i++) {
        const int box = patch_object(&p, "%s", boxes[i][1]);
        patch_chain(&p, patch_object(&p, "r %s", boxes[i][0]), box);
        for (int inlet = 0; inlet < (i == 0 ? SOURCES : 1); inlet++)
            patch_connect(&p, noise, 0, box, inlet);
    }
    if (e->has_panner) {
        const int panner = patch_object(&p, "tragus-panner %d 400", SHOWN_SOURCES);
        patch_chain(&p, patch_object(&p, "r shown"), panner);
        patch_chain(&p, panner, patch_object(&p, "s to"));
    }
    add_meter(&p);
    const int start = patch_object(&p, "loadbang");
    const int read = patch_chain(&p, start, patch_message(&p, "read cues.txt \\, bang"));
    patch_chain(&p, read, patch_object(&p, "qlist"));
    const char *console =
        (e->has_panner ? run_pd_with_window : run_live_pd)(patch_save(&p, "stall.pd"), 48000.0).err;
    if (strstr(console, "couldn't create") || strstr(console, "cannot find") ||
        strstr(console, "no such object"))
        fail_msg("%.900s", console);
    return json_number(console, "longest");
}

static bool measure(const event *events, int count)
{
    bool ok = true;
    for (const event *e = events; e < events + count; e++) {
        double stalls_ms[RUNS];
        for (int run = 0; run < RUNS; run++)
            stalls_ms[run] = longest_gap_ms(e, e->cues) - longest_gap_ms(e, "");
        const double worst_ms = percentile_of(stalls_ms, RUNS, 1.0);
        ok &= print_result(text_of("%s (worst %.1f)", e->name, worst_ms),
                           percentile_of(stalls_ms, RUNS, 0.5), "ms", "<=", GOAL_MS);
    }
    return ok;
}

static const char *opening_a_second_patch(void)
{
    patch p;
    patch_begin(&p);
    const char *const boxes[] = {"hrtfpar~ hutubs62", "binaural~ hutubs89", "hrtfconv~ kemar",
                                 "hpeq~ curve.csv"};
    for (int i = 0; i < TG_COUNT(boxes); i++)
        patch_object(&p, "%s", boxes[i]);
    patch_save(&p, "second.pd");
    return text_of("pd open second.pd %s;\n", pd_word(scratch_path("")));
}

TEST(events_in_a_playing_pd)
{
    write_scratch("curve.csv", "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n");
    const char *sofa = pd_word(kemar_sofa_path());
    const event events[] = {
        {"a new hrtfconv~ kemar", "pd-more obj 0 0 hrtfconv~ kemar;\n", .length_ms = 1000},
        {"the same as the first object of all", "pd-more obj 0 0 hrtfconv~ kemar;\n", 1000,
         .is_first = true},
        {"a new ism~", "pd-more obj 0 0 ism~ hutubs89;\n", .length_ms = 500},
        {"propagation 1, and 64 sources sent to 1 km",
         text_of("to propagation 1;\n%s", far_sources(1000)), .length_ms = 1000},
        {"the same from 500 m, and propagation 0",
         text_of("to propagation 1;\n%s500 nothing 0;\n%s700 to propagation 0;\n", far_sources(500),
                 far_sources(1000)),
         .length_ms = 300},
        {"opening a second patch", opening_a_second_patch(), .length_ms = 1000},
        {"deleting an object in mid-load",
         text_of("pd-more obj 0 0 hrtfpar~ %s;\n300 pd-more clear;\n", sofa), .length_ms = 500},
        {"the same with a file still to save",
         text_of(
             "pd-more obj 0 0 r doomed;\npd-more obj 0 0 hrtfpar~ %s;\npd-more connect 0 0 1 0;\n"
             "doomed open sphere;\ndoomed sphere write saved.tragus;\n300 pd-more clear;\n",
             sofa),
         .length_ms = 500},
        {"DSP off and on in mid-load", text_of("to open %s;\n100 pd dsp 0;\npd dsp 1;\n", sofa),
         .length_ms = 500},
        {"storing 64 sources, and recalling them",
         "to store stall.txt;\n100 to source all aed 90 0;\nto recall stall.txt;\n",
         .length_ms = 300},
        {"the largest room", "room room 200 200 200;\nroom order 6;\n", .length_ms = 500},
        {"a correction opened, edited and written",
         "eq open curve.csv;\neq band 3 700 -4 2;\neq write out.txt;\n", .length_ms = 700}};
    assert_true(measure(events, TG_COUNT(events)));
}

TEST(a_damaged_file)
{
    const event damaged = {
        "a new object on a damaged SOFA file",
        text_of("pd-more obj 0 0 hrtfconv~ %s;\n", pd_word(case_path("one_byte_damaged.sofa"))),
        .length_ms = 4000};
    assert_true(measure(&damaged, 1));
}

TEST(a_panner_full_of_motion)
{
    enum { STEPS = 200 };
    char *cues = NULL;
    FILE *text = open_memstream(&cues, &(size_t){0});
    for (int step = 0; step < STEPS; step++) {
        fprintf(text, "10 shown listener 0 %g 0;\n", 0.005 * step);
        for (int i = 1; i <= SHOWN_SOURCES; i++)
            fprintf(text, "shown source %d aed %d 10 %g;\n", i, 40 * i + step, 1.0 + 0.1 * i);
    }
    fclose(text);
    const event moving = {"32 sources and the listener moving in a panner", text_of("%s", cues),
                          100, .has_panner = true};
    free(cues);
    assert_true(measure(&moving, 1));
}

RUN_TESTS(T(events_in_a_playing_pd), T(a_panner_full_of_motion), T(a_damaged_file))
