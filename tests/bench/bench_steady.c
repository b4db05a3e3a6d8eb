/* What an installation depends on besides the mean cost: memory, silence, the slowest blocks,
 * loading. */
#include "support/bare.h"
#include "support/measure.h"
#include "support/speed.h"
#include "task/thread.h"

enum { BLOCKS = 4000, RUNS = 15 };

static bare *started(const char *box)
{
    bare *b = bare_new(box);
    bare_send(b, "wait");
    bare_prepare(b, 48000.0, 64);
    b->timing = TG_RUNS_LIVE;
    return b;
}

/* Every 500 blocks the next of two changes is sent, if there are any. The times are the wall
 * clock's, for CPU time does not see a wait. */
static void time_blocks(bare *b, const char *const *changes, double *times_s)
{
    for (int block = 0; block < BLOCKS; block++) {
        const double start_s = tg_wall_clock_s();
        bool is_placed = true;
        for (int i = 0; i < b->object->sound_inlets && b->object->type != &tg_hpeq_class; i++)
            is_placed &= b->object->type->place(
                b->object,
                &(tg_place_message){
                    i + 1, false, {i * 47 % 180 + 0.12 * block, i * 37 % 90 - 30, (double)NAN}});
        if (changes && block % 500 == 0)
            bare_send(b, "%s", changes[block / 500 % 2]);
        bare_process(b);
        if (block % 8 == 0 && tg_object_wants_poll(b->object))
            tg_object_poll(b->object);
        times_s[block] = tg_wall_clock_s() - start_s;
        assert_true(is_placed);
        /* Background work must be able to end before the next change. */
        while (changes && tg_wall_clock_s() < start_s + 3e-4)
            continue;
    }
}

TEST(memory)
{
    bare *first = started("hrtfpar~");
    const double before_kb = resident_kb();
    bare *b = started("hrtfpar~ -n 1024");
    bare_process(b);
    const bool ok =
        print_result("memory for a source",
                     (resident_kb() - before_kb - sizeof *b / 1024.0) / 1024.0, "kB", "<=", 10.0);
    bare_free(b);
    bare_free(first);
    assert_true(ok);
}

static double *time_sound(bare *b, const float *sound, double *times_s)
{
    for (int source = 0; source < b->object->sound_inlets; source++)
        b->inputs[source] = sound;
    time_blocks(b, NULL, times_s);
    return times_s;
}

TEST(silence)
{
    const char *const boxes[] = {"hrtfpar~ -n 64", "ism~ -n 16", "hpeq~"};
    static double times_s[BLOCKS];
    bool ok = true;
    for (int i = 0; i < TG_COUNT(boxes); i++) {
        double decaying[RUNS];
        double silent[RUNS];
        const bool has_sources = strstr(boxes[i], "-n") != NULL;
        bare *b = started(boxes[i]);
        bare_send(b, has_sources ? "wait" : "band 1 40 9 8");
        for (int run = 0; run < RUNS; run++) {
            const double sounding_s = percentile_of(time_sound(b, b->sound, times_s), BLOCKS, 0.5);
            time_sound(b, b->silence, times_s);
            decaying[run] = percentile_of(times_s, 750, 0.75) / sounding_s;
            silent[run] = percentile_of(times_s + 750, BLOCKS - 750, 0.5) / sounding_s;
        }
        ok &= print_result(text_of("%s, decaying", boxes[i]), percentile_of(decaying, RUNS, 0.5),
                           "x sounding", "<=", 1.2);
        ok &= print_result(text_of("%s, silent and still moving", boxes[i]),
                           percentile_of(silent, RUNS, 0.5), "x sounding",
                           "<=", has_sources ? 0.2 : 1.2);
        bare_free(b);
    }
    assert_true(ok);
}

TEST(the_slowest_block_in_a_thousand)
{
    const char *const cases[][3] = {
        {"hrtfpar~ -n 64", "open hutubs89", "open kemar"},
        {"ism~ -n 16", "open hutubs89", "open kemar"},
        {"ism~ -n 16", "room 19 14 6", "t60 1, room 5 4 3"},
        {"hrtfpar~ -n 64", "glide 20", "glide 20"}}; /* for the machine's own unevenness */
    static double times_s[BLOCKS];
    bool ok = true;
    for (int i = 0; i < TG_COUNT(cases); i++) {
        double ratios[RUNS];
        for (int run = 0; run < RUNS; run++) {
            bare *b = started(cases[i][0]);
            time_blocks(b, &cases[i][1], times_s);
            ratios[run] =
                percentile_of(times_s, BLOCKS, 0.999) / percentile_of(times_s, BLOCKS, 0.5);
            bare_free(b);
        }
        ok &= print_result(text_of("%s, during %s", cases[i][0], cases[i][1]),
                           percentile_of(ratios, RUNS, 0.5), "x median", "<=", 3.0);
    }
    assert_true(ok);
}

static double making_s(int count)
{
    patch p;
    patch_begin(&p);
    for (int i = 0; i < count; i++)
        patch_object(&p, "hrtfpar~");
    patch_chain(&p, patch_object(&p, "loadbang"), patch_message(&p, "\\; pd dsp 1 \\; pd quit"));
    const char *path = patch_save(&p, "many.pd");
    double times_s[9];
    for (int i = 0; i < TG_COUNT(times_s); i++)
        times_s[i] = run_pd(path, 48000.0).wall_s;
    return percentile_of(times_s, TG_COUNT(times_s), 0.5);
}

TEST(many_objects)
{
    const double own_s = making_s(0);
    assert_true(print_result("making 100 objects", (making_s(100) - own_s) / (making_s(1) - own_s),
                             "x one", "<=", 2.0));
}

RUN_TESTS(T(memory), T(silence), T(the_slowest_block_in_a_thousand), T(many_objects))
