/* What an installation depends on besides the mean cost: memory, silence, the slowest blocks,
 * loading. */
#include "support/bare.h"
#include "support/measure.h"
#include "support/speed.h"

enum { BLOCKS = 6000 };

static bare *started(const char *box)
{
    bare *b = bare_new(box);
    bare_send(b, "wait");
    bare_prepare(b, 48000.0, 64);
    return b;
}

/* Every 500 blocks the next of two changes is sent, if there are any. */
static void time_blocks(bare *b, const char *const *changes, double *times_s)
{
    for (int block = 0; block < BLOCKS; block++) {
        bare_send(b, "ypr %g 0 0", 0.12 * block);
        const double start_s = now_s();
        if (changes && block % 500 == 0)
            bare_send(b, "%s", changes[block / 500 % 2]);
        bare_process(b);
        if (block % 8 == 0 && tg_object_wants_poll(b->object))
            tg_object_poll(b->object);
        times_s[block] = now_s() - start_s;
    }
}

TEST(memory)
{
    bare *first = started("hrtfpar~");
    const double before_kb = resident_kb();
    bare *b = started("hrtfpar~ -n 1024");
    bare_process(b);
    print_result("memory for a source", (resident_kb() - before_kb - sizeof *b / 1024.0) / 1024.0,
                 "kB", "<=", 8.0);
    bare_free(b);
    bare_free(first);
}

TEST(silence)
{
    const char *const boxes[] = {"hrtfpar~ -n 64", "ism~ -n 16"};
    static double times_s[BLOCKS];
    for (int i = 0; i < TG_COUNT(boxes); i++) {
        bare *b = started(boxes[i]);
        time_blocks(b, NULL, times_s);
        const double sounding_s = percentile_of(times_s, BLOCKS, 0.5);
        for (int source = 0; source < b->object->sound_inlets; source++)
            b->inputs[source] = b->silence;
        time_blocks(b, NULL, times_s);
        print_result(text_of("%s, decaying", boxes[i]),
                     percentile_of(times_s, 750, 0.9) / sounding_s, "x sounding", "<=", 1.2);
        print_result(text_of("%s, silent", boxes[i]),
                     percentile_of(times_s + 750, BLOCKS - 750, 0.5) / sounding_s, "x sounding",
                     "<=", 0.2);
        bare_free(b);
    }
}

TEST(the_slowest_block_in_a_thousand)
{
    const char *const cases[][3] = {{"hrtfpar~ -n 64", "open hutubs89", "open kemar"},
                                    {"ism~ -n 16", "room 9 7 4", "t60 1, room 5 4 3"}};
    static double times_s[BLOCKS];
    for (int i = 0; i < TG_COUNT(cases); i++) {
        bare *b = started(cases[i][0]);
        time_blocks(b, &cases[i][1], times_s);
        print_result(text_of("%s, during %s", cases[i][0], cases[i][1]),
                     percentile_of(times_s, BLOCKS, 0.999) / percentile_of(times_s, BLOCKS, 0.5),
                     "x median", "<=", 3.0);
        bare_free(b);
    }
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
    print_result("making 100 objects", (making_s(100) - own_s) / (making_s(1) - own_s), "x one",
                 "<=", 2.0);
}

RUN_TESTS(T(memory), T(silence), T(the_slowest_block_in_a_thousand), T(many_objects))
