/* The Max adapter in a stand-in host, against the same object in Pd. tests/max/stand_in.c explains
 * the steps. */
#include "support/recording.h"

#include <sys/stat.h>
#include <unistd.h>

enum { FRAMES = 12032 };

#define PLAY "play 12032 640"
#define IN_MAX(...) in_max((const char *[]){NULL, NULL, NULL, __VA_ARGS__, NULL})

static outcome in_max(const char **words)
{
    if (access(built_path("max/stand_in"), X_OK) != 0) {
        puts("  skipped: it needs Max's headers; run make test MAX_SDK=folder");
        skip();
    }
    words[0] = built_path("max/stand_in");
    words[1] = built_path("max/tragus/externals");
    words[2] = scratch_path(".");
    const outcome result = run_program(words);
    if (result.status != 0)
        fail_msg("%s", result.err);
    return result;
}

/* One ear of the last FRAMES that were played. */
static clip ear_in_max(int ear)
{
    float *frames = SCRATCH(float, TG_EARS *FRAMES);
    FILE *file = fopen(scratch_path("max.raw"), "rb");
    assert_int_equal(fseek(file, -(long)sizeof(float) * TG_EARS * FRAMES, SEEK_END), 0);
    assert_int_equal(fread(frames, TG_EARS * sizeof(float), FRAMES, file), FRAMES);
    fclose(file);
    for (int n = 0; n < FRAMES; n++)
        frames[n] = frames[TG_EARS * n + ear];
    return (clip){frames, FRAMES, 48000.0};
}

static recording in_pd(const char *object, const char *messages)
{
    float *click = SCRATCH(float, FRAMES + 64);
    click[640] = 1.0F;
    recording r = {.object = object,
                   .length_s = FRAMES / 48000.0,
                   .inputs = {click, strstr(object, "-n") ? click : NULL}};
    for (int i = 1; strstr(object, "-o 1") && i < 4; i++)
        r.inputs[i] = click;
    cue(&r, 0.0, "%s, wait", messages);
    record_cleanly(&r);
    assert_at_least(peak_of(r.ears[TG_LEFT]), 0.01);
    return r;
}

static void assert_same_as_pd(const char *object, const char *messages)
{
    const recording r = in_pd(object, messages);
    for (int ear = 0; ear < TG_EARS; ear++) {
        const clip played = ear_in_max(ear);
        /* Pd's recorder takes what is smaller than this for zero. */
        for (int n = 0; n < FRAMES; n++)
            assert_near(played.samples[n], r.ears[ear].samples[n], 0x1p-62);
    }
}

/* For a source that has moved while the sound ran, and so has other rounding errors. */
static void assert_sounds_as_pd(const char *object, const char *messages)
{
    const recording r = in_pd(object, messages);
    for (int ear = 0; ear < TG_EARS; ear++)
        assert_at_most(difference_db(ear_in_max(ear), r.ears[ear]), -80.0);
}

TEST(the_samples_are_those_of_pd)
{
    IN_MAX("new hrtfpar~ @field free", "inlet 1", "scheduler 70", "dsp 1", PLAY);
    assert_same_as_pd("hrtfpar~", "aed 70 0, field free");
    IN_MAX("new hrtfpar~", "scheduler source 2 aed -40 20 2", "scheduler open sphere", "serve",
           "dsp 2", PLAY);
    assert_same_as_pd("hrtfpar~ -n 2", "source 2 aed -40 20 2, open sphere");
    IN_MAX("new hrtfconv~", "inlet 2", "main 30.", "main open kemar", "dsp 1", PLAY);
    assert_same_as_pd("hrtfconv~ kemar", "aed 0 30");
    IN_MAX("new ism~", "inlet 3", "main 2", "scheduler t60 1", "serve", "dsp 1", PLAY);
    assert_same_as_pd("ism~", "aed 0 0 2, t60 1");
    IN_MAX("new tragus~", "main layout stereo", "main eq band 1 500 -6 2", "dsp 2", PLAY);
    assert_same_as_pd("tragus~ -n 2", "layout stereo, eq band 1 500 -6 2");
    IN_MAX("new hpeq~ @boost 6", "main band 1 500 -6 2", "dsp 1", PLAY);
    assert_same_as_pd("hpeq~", "band 1 500 -6 2");
    IN_MAX("new hrtfambi~ @format n3d", "network ypr 30 20 10", "dsp 4", PLAY);
    assert_same_as_pd("hrtfambi~ -o 1", "ypr 30 20 10, format n3d");
}

TEST(a_burst_from_the_scheduler_keeps_its_order)
{
    IN_MAX("new hrtfpar~", "scheduler aed -90 0", "scheduler aed 90 0", "scheduler open sphere",
           "scheduler open hutubs26", "serve", "dsp 1", PLAY);
    assert_same_as_pd("hrtfpar~ hutubs26", "aed 90 0");
}

TEST(a_tracker_is_heard_while_the_main_thread_is_busy)
{
    IN_MAX("new hrtfpar~", "dsp 1", "play 640 -1", "scheduler open sphere", "scheduler aed 20 0",
           "feed tragus-osc", "network /ypr 10 0 0", "scheduler /adm/lis/ypr -50 0 0",
           "play 9600 -1", PLAY);
    assert_sounds_as_pd("hrtfpar~", "aed 70 0");
}

TEST(the_number_of_channels_may_change_while_it_plays)
{
    IN_MAX("new hrtfpar~", "dsp 1", "play 640 -1", "dsp 2", "old 128 0", "main layout stereo",
           "main wait", "play 48000 -1", PLAY);
    assert_sounds_as_pd("hrtfpar~ -n 2", "layout stereo");
    IN_MAX("new hrtfambi~", "dsp 16", "play 640 -1", "dsp 4", "old 128 0", "main wait",
           "play 48000 -1", PLAY);
    assert_sounds_as_pd("hrtfambi~ -o 1", "center");
    assert_contains(IN_MAX("new hrtfambi~", "dsp 5", PLAY, "serve").err, "has 5 channels");
    assert_near(peak_of(ear_in_max(TG_LEFT)), 0.0, 0.0);
}

TEST(attributes_show_their_defaults_and_are_saved)
{
    const char *out = IN_MAX("new tragus~ @glide 50 @t60 1", "save").out;
    assert_int_equal(count_of(out, "@"), 14);
    assert_contains(out, "(auto) @glide 50.\n");
    assert_contains(out, "(diffuse) @field diffuse\n");
    assert_contains(out, "(1) @air 1\n");
    assert_contains(out, "(6.3 4.9 3.1) @room 6.3 4.9 3.1\n");
    assert_contains(out, "(0.45 0.4 0.28) @t60 1. 1. 1.\n");
    out = IN_MAX("new ism~", "scheduler preset hall", "serve", "serve", "get room").out;
    assert_contains(out, "changed: room\nchanged: t60\n");
    assert_contains(out, "@room 44. 24. 17.\n");
    assert_null(strstr(out, "changed: air"));
}

TEST(a_getter_keeps_within_the_memory_that_it_is_given)
{
    assert_string_equal(IN_MAX("new ism~ @room 5 4 3", "get room 1", "get room 8").out,
                        "@room 5.\n@room 5. 4. 3.\n");
}

TEST(a_curve_goes_into_the_first_channel_of_a_buffer)
{
    const outcome result =
        IN_MAX("new hpeq~", "buffer b 3 2", "scheduler band 1 632.5 -6 2", "scheduler preamp -3",
               "scheduler curve b", "scheduler curve missing", "serve", "peek");
    assert_contains(result.out, "buffer, changed 1 times: -3 0 -9 0 -3 0\n");
    assert_contains(result.err, "no array \"missing\"");
}

TEST(files_are_beside_the_patch_or_on_the_search_path)
{
    assert_int_equal(mkdir(scratch_path("other"), 0700), 0);
    write_scratch("other/far.txt", "Preamp: -1 dB\nFilter 1: ON PK Fc 900 Hz Gain -2 dB Q 1\n");
    const outcome result =
        IN_MAX("new hpeq~ far.txt", "scheduler write near.txt", "scheduler clear",
               "scheduler open near.txt",
               text_of("scheduler write \"Disk:%s\"", scratch_path("copy.txt")), "main wait");
    assert_null(strstr(result.err, "error"));
    assert_contains(read_text(scratch_path("near.txt")), "Fc 900");
    assert_contains(read_text(scratch_path("copy.txt")), "Fc 900");
}

TEST(osc_comes_as_messages_or_as_bytes)
{
    assert_string_equal(
        IN_MAX("new tragus-osc", "network /adm/obj/2/mute 1", "network /adm/obj/2/mute").out,
        "4: found adm-osc\n1: source 2 mute 1.\n2: /adm/obj/2/mute 1\n");
    assert_string_equal(IN_MAX("new tragus-osc", "main 47 121 97 119 0 0 0 0 44 105 0 0 0 0 0 9",
                               "main /other 1 2.")
                            .out,
                        "4: found sparta\n1: ypr 9. 0. 0.\n3: /other 1 2.\n");
}

TEST(answers_and_errors_come_out)
{
    assert_contains(IN_MAX("new hrtfpick @model 2013", "main score kemar sphere", "main wait").out,
                    ": score ");
    assert_contains(IN_MAX("new hrtffit", "main method sphere", "main fit kemar", "main wait").out,
                    ": lsd ");
    assert_contains(IN_MAX("new hrtfpar~", "scheduler glide -1").err, "error: hrtfpar~: glide");
    assert_contains(IN_MAX("new hrtfpar~ -n 0").err, "error: hrtfpar~: -n needs");
    assert_string_equal(IN_MAX("new hrtfpar~ missing @glide 10").out, "");
    assert_contains(IN_MAX("new hrtfpar~ missing @glide 10", "serve").out, "3: error ");
    assert_contains(IN_MAX("new hrtfpar~", "serve", "main wait", "serve").out, "3: ready\n");
}

RUN_TESTS(T(the_samples_are_those_of_pd), T(a_burst_from_the_scheduler_keeps_its_order),
          T(a_tracker_is_heard_while_the_main_thread_is_busy),
          T(the_number_of_channels_may_change_while_it_plays),
          T(attributes_show_their_defaults_and_are_saved),
          T(a_getter_keeps_within_the_memory_that_it_is_given),
          T(a_curve_goes_into_the_first_channel_of_a_buffer),
          T(files_are_beside_the_patch_or_on_the_search_path), T(osc_comes_as_messages_or_as_bytes),
          T(answers_and_errors_come_out))
