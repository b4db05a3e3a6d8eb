/* A Pd that runs in real time: what is late fades in. make bench has the times. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#define TONE_HZ 1000.0

/* DSP starts only after the clock has moved, so the object is as a new one in a playing patch. */
static recording started_late(const char *object, const char *messages, double length_s)
{
    const float *tone = make_sine(TONE_HZ, 48000.0, length_s);
    recording r = {.object = object,
                   .length_s = length_s,
                   .inputs = {tone, strstr(object, "hpeq~") ? tone : NULL},
                   .is_live = true};
    cue(&r, 0.0, "%s", messages);
    record_cleanly(&r);
    return r;
}

static double first_sound_s(clip sound)
{
    int n = 0;
    while (n < sound.frames && sound.samples[n] == 0.0F)
        n++;
    return n / sound.rate_hz;
}

static void assert_fades_in(const char *object, const char *messages, double length_s)
{
    const recording live = started_late(object, messages, length_s);
    const double start_s = first_sound_s(live.ears[TG_LEFT]);
    assert_between(start_s, 0.005, length_s - 0.3);
    float *around = SCRATCH(float, 9600); /* 200 ms with the fade in the middle */
    memcpy(around + 4080, part_of(live.ears[TG_LEFT], start_s, 0.115).samples,
           5520 * sizeof(float));
    assert_figure(splatter_db((clip){around, 9600, 48000.0}, TONE_HZ), -55.0,
                  "%s, splatter as it comes in, in dB", object);
    const recording offline = response_to(object, messages, 48000.0, 0.3);
    const double end_db = level_of_db(part_of(live.ears[TG_LEFT], length_s - 0.1, 0.1));
    const double tone_db = level_of_db((clip){make_sine(TONE_HZ, 48000.0, 0.1), 4800, 48000.0});
    assert_near(end_db - tone_db, level_at_db(offline.ears[TG_LEFT], TONE_HZ), 0.05);
    assert_at_most(peak_of(live.ears[TG_LEFT]), 1.5 * sqrt(2.0) * tg_db_to_gain(end_db));
}

TEST(a_new_renderer_is_silent_and_then_fades_in)
{
    const made_sofa sofa = simple_head(even_directions(30), 30, 48000.0, 0.09, true);
    write_sofa(&sofa, "small.sofa");
    assert_fades_in("hrtfconv~", "open small.sofa, aed 40 0", 2.0);
}

TEST(a_new_correction_is_never_heard_without_its_preamp)
{
    write_scratch("curve.csv", "20,0\n100,3\n2000,-4\n9000,6\n20000,0\n");
    assert_fades_in("hpeq~", "peaks 4, open curve.csv, preamp -30", 2.0);
}

TEST(memory_for_a_far_source_comes_in_time)
{
    recording r = {.object = "hrtfpar~",
                   .length_s = 2.5,
                   .inputs = {make_clicks(1.3, 9.0, 48000.0, 2.5)},
                   .is_live = true};
    cue(&r, 0.0, "air 0, propagation 1, aed 0 0 343");
    record_cleanly(&r);
    assert_near(onset_of(r.ears[TG_LEFT]) / 48000.0, 2.3, 0.002);
}

/* Unless Pd has waited for the fit, the file is not yet there just after the box has gone. */
TEST(a_deleted_box_saves_its_file_without_holding_pd)
{
    write_scratch("cues.txt", text_of("5 to open %s, open sphere, sphere write late.tragus;\n"
                                      "pd-inner clear;\nlook late.tragus;\n50 pd quit;\n",
                                      pd_word(kemar_sofa_path())));
    patch p;
    patch_begin(&p);
    patch_open_subpatch(&p);
    const int receiver = patch_object(&p, "r to");
    patch_chain(&p, receiver, patch_object(&p, "hrtfpar~"));
    patch_close_subpatch(&p);
    const int look = patch_object(&p, "r look");
    const int name = patch_chain(&p, look, patch_message(&p, "read late.tragus"));
    patch_chain(&p, name, patch_object(&p, "textfile"));
    const int start = patch_object(&p, "loadbang");
    const int read = patch_chain(&p, start, patch_message(&p, "read cues.txt \\, bang"));
    patch_chain(&p, read, patch_object(&p, "qlist"));
    assert_contains(run_live_pd(patch_save(&p, "saving.pd"), 48000.0).err, "read failed");
    assert_contains(read_text(scratch_path("late.tragus")), "method sphere");
}

RUN_TESTS(T(a_deleted_box_saves_its_file_without_holding_pd),
          T(a_new_renderer_is_silent_and_then_fades_in),
          T(a_new_correction_is_never_heard_without_its_preamp),
          T(memory_for_a_far_source_comes_in_time))
