/* The other renderers and settings in Pd, beside earplug~. bench_peers has hrtfpar~ as it comes. */
#include "dsp/kernels.h"
#include "support/speed.h"

enum { ROUNDS = 11 };

static bool print_settings(void)
{
    speed_case c[] = {
        {"earplug~, 64 objects", "earplug~", NULL, 64, 1, .block_frames = 64},
        {"hrtfpar~, 64 sources in one object", "hrtfpar~", NULL, 1, 64, .block_frames = 64},
        {"the same with the sphere", "hrtfpar~ sphere", NULL, 1, 64, .block_frames = 64},
        {"hrtfpar~, 64 objects at 3 m", "hrtfpar~", "aed 0 0 3", 64, 1, .block_frames = 64},
        {"hrtfpar~, 64 in one object with propagation", "hrtfpar~", "propagation 1", 1, 64,
         .block_frames = 64},
        {"hrtfconv~, 16 sources in one object", "hrtfconv~ kemar", NULL, 1, 16, .block_frames = 64},
        {"ism~, one source", "ism~", NULL, 1, 1, .block_frames = 64},
        {"ism~, 16 sources in one object", "ism~", NULL, 1, 16, .block_frames = 64},
        {"tragus~, 16 sources", "tragus~", NULL, 1, 16, .block_frames = 64},
        {"hrtfpar~ and ism~, 16 sources", "hrtfpar~", NULL, 1, 16, 64, .partner = "ism~"},
        {"hrtfpar~, 64 in one object, all wide", "hrtfpar~", "source all width 90", 1, 64,
         .block_frames = 64},
        {"hrtfpar~, 64 in one object, all voices that face away", "hrtfpar~",
         "source all pattern voice \\, source all facing 0 0", 1, 64, .block_frames = 64},
        {"hrtfpar~, 64 in one object, by sources lists", "hrtfpar~", NULL, 1, 64, 64,
         .sends_lists = true},
        {"hrtfpar~, 64 in one object at block 512", "hrtfpar~", NULL, 1, 64, .block_frames = 512},
        {"hrtfconv~, 16 objects", "hrtfconv~ kemar", NULL, 16, 1, .block_frames = 64},
    };
    const double goals[TG_COUNT(c)] = {[5] = 2.0, [6] = 1.0, [7] = 16.0 / 6.0};
    printf("Moving sources at 48 kHz, block 64, with %s\n", tg_kernels_best()->name);
    measure_interleaved(c, TG_COUNT(c), ROUNDS);
    bool ok = true;
    for (int i = 0; i < TG_COUNT(c); i++)
        ok &= print_result(text_of("%s: %.1f ns", c[i].name, median_ns(&c[i], ROUNDS)),
                           times_faster(&c[i], &c[0], ROUNDS), "x earplug~",
                           goals[i] > 0.0 ? ">=" : NULL, goals[i]);
    ok &= print_result("the sphere", times_faster(&c[2], &c[1], ROUNDS), "x a table", ">=", 1.5);
    ok &= print_result("block 512", times_faster(&c[13], &c[1], ROUNDS), "x block 64", ">=", 1.25);
    ok &= print_result("tragus~", times_faster(&c[8], &c[9], ROUNDS), "x hrtfpar~ and ism~",
                       ">=", 1.0);
    return ok;
}

/* RELEASE names the build/tragus folder of the first release. */
static bool print_walk(void)
{
    const char *folder = getenv("RELEASE");
    if (!folder || !*folder) {
        puts("tragus~ against the first release: skipped, for RELEASE is not set");
        return true;
    }
    bool ok = true;
    for (int frames = 64; frames <= 512; frames *= 8) {
        speed_case c[] = {{"the release", "hrtfpar~", NULL, 1, 16, frames, .partner = "ism~",
                           .has_walk = true, .folder = folder},
                          {"tragus~", "tragus~", NULL, 1, 16, frames, .has_walk = true}};
        measure_interleaved(c, TG_COUNT(c), ROUNDS);
        ok &= print_result(text_of("tragus~, 16 sources, walking, block %d: %.1f ns", frames,
                                   median_ns(&c[1], ROUNDS)),
                           times_faster(&c[1], &c[0], ROUNDS), "x the release",
                           ">=", frames == 64 ? 1.8 : 2.2);
    }
    return ok;
}

int main(void)
{
    const bool has_met_settings = print_settings();
    const bool has_met_walk = print_walk();
    return remove_scratch(NULL) == 0 && has_met_settings && has_met_walk ? EXIT_SUCCESS
                                                                         : EXIT_FAILURE;
}
