/* liblo's oscsend, over loopback, to [netreceive] -> [tragus-osc] -> [tragus~] in a live Pd. */
#include "io/sound_file.h"

#include "support/osc_packets.h"
#include "support/recording.h"

#include <unistd.h>

/* The patch writes a file when it listens, for Windows holds back what is printed. An unknown
 * message makes it record a click, and then end. */
static const char *write_patch(int port)
{
    patch p;
    patch_begin(&p);
    const int receiver = patch_object(&p, "netreceive -u -b %d 127.0.0.1", port);
    const int osc = patch_chain(&p, receiver, patch_object(&p, "tragus-osc"));
    const int renderer = patch_chain(&p, osc, patch_object(&p, "tragus~ -n 2"));
    patch_connect(&p, osc, 1, patch_object(&p, "print reply"), 0);
    patch_connect(&p, osc, 3, patch_object(&p, "print report"), 0);
    const int start = patch_object(&p, "loadbang");
    patch_chain(&p, patch_chain(&p, start, patch_message(&p, "reverb off")), renderer);
    patch_chain(&p, start, patch_message(&p, "\\; pulse 0 1 \\; pd dsp 1"));
    patch_chain(&p, patch_chain(&p, start, patch_object(&p, "delay 20000")),
                patch_message(&p, "\\; pd quit"));
    const int ready = patch_object(&p, "route ready");
    patch_connect(&p, renderer, TG_EARS, ready, 0);
    patch_chain(&p, patch_chain(&p, ready, patch_message(&p, "write listening")),
                patch_object(&p, "textfile"));

    const int unknown = patch_object(&p, "oscparse");
    patch_connect(&p, osc, 2, unknown, 0);
    patch_chain(&p, unknown, patch_object(&p, "print unknown"));
    const int click = patch_chain(&p, patch_chain(&p, unknown, patch_object(&p, "b")),
                                  patch_object(&p, "delay 100"));
    patch_object(&p, "table pulse 4");
    patch_connect(&p, patch_chain(&p, click, patch_object(&p, "tabplay~ pulse")), 0, renderer, 1);
    for (int ear = 0; ear < TG_EARS; ear++) {
        patch_object(&p, "table out%d 2048", ear);
        patch_connect(&p, renderer, ear,
                      patch_chain(&p, click, patch_object(&p, "tabwrite~ out%d", ear)), 0);
    }
    const int end = patch_chain(&p, click, patch_object(&p, "delay 1200"));
    patch_chain(
        &p,
        patch_chain(&p, end, patch_message(&p, "write -bytes 4 network.wav out0 out1 \\; pd quit")),
        patch_object(&p, "soundfiler"));
    return patch_save(&p, "network.pd");
}

static const char script[] =
    "\"${PD:-pd}\" -nogui -nosound -nomidi -noprefs -nrt -r 48000 -open \"$1\" 2> \"$2\" &\n"
    "until [ -e \"${2%/*}/listening\" ]; do kill -0 $! || exit 1; sleep 0.02; done\n"
    "send() { oscsend 127.0.0.1 $port \"$@\"; }; port=$3\n"
    "send /adm/obj/2/xy fd -1 0\n"
    "send /adm/obj/2/gain i 1000\n"
    "send /adm/obj/1000000000/gain f 1\n"
    "send /SceneRotator/ypr fff 150 0 0\n"
    "send /adm/obj/2/azim\n"
    "send /my/own s click\n"
    "wait $!; cat \"$2\"\n";

TEST(a_sender_that_we_did_not_write_moves_the_sound)
{
    const int port = 20000 + getpid() % 10000;
    const outcome result =
        run_program((const char *[]){"sh", "-c", script, "sh", write_patch(port),
                                     write_scratch("console.txt", ""), text_of("%d", port), NULL});
    assert_int_equal(result.status, 0);
    assert_contains(result.out, "unknown: list my own click");
    assert_contains(result.out, bytes_text(osc("/adm/obj/2/azim f 90")) + strlen("list"));
    assert_contains(result.out, "report: found iem");
    assert_contains(result.out, "report: silent iem");
    assert_contains(result.out, "there is no source 1000000000");

    /* The source is at 90 degrees and the head at 150. */
    const recording direct = response_to("hrtfpar~", "aed -60 0, source 1 gain 12", 48000.0, 0.04);
    tg_sound sound;
    assert_true(tg_sound_read(&sound, scratch_path("network.wav"), &(tg_error){0}));
    const clip ears[] = {{tg_sound_channel(&sound, TG_LEFT), sound.frames, 48000.0},
                         {tg_sound_channel(&sound, TG_RIGHT), sound.frames, 48000.0}};
    assert_near(itd_of_us(ears[TG_LEFT], ears[TG_RIGHT]), recorded_itd_us(&direct, 0.0), 5.0);
    for (int ear = 0; ear < TG_EARS; ear++)
        assert_near(level_at_db(ears[ear], 3000.0), level_at_db(direct.ears[ear], 3000.0), 0.1);
    tg_sound_release(&sound);
}

/* Through Pd's own [oscformat], [oscparse] and [list trim]. */
TEST(pds_own_objects_may_stand_before_it)
{
    patch p;
    patch_begin(&p);
    const int format = patch_chain(
        &p,
        patch_chain(
            &p, patch_object(&p, "loadbang"),
            patch_message(
                &p,
                "set adm obj 3 aed \\, 30 0 1 \\, set adm obj 3 name \\, symbol bass \\; pd quit")),
        patch_object(&p, "oscformat"));
    const int parse = patch_chain(&p, format, patch_object(&p, "oscparse"));
    const int forms[] = {format, parse, patch_chain(&p, parse, patch_object(&p, "list trim"))};
    for (int i = 0; i < TG_COUNT(forms); i++) {
        const int osc = patch_chain(&p, forms[i], patch_object(&p, "tragus-osc"));
        patch_chain(&p, osc, patch_object(&p, "print"));
        patch_connect(&p, osc, 3, patch_object(&p, "print"), 0);
    }
    const char *console = run_pd(patch_save(&p, "parsed.pd"), 48000.0).err;
    assert_int_equal(count_of(console, "source 3 aed 30 0 1\n"), TG_COUNT(forms));
    assert_int_equal(count_of(console, "name 3 bass\n"), TG_COUNT(forms));
}

/* ADM-OSC asks that level ignore distance within dref, and we have it fall by 6 dB beyond. */
TEST(dref_holds_the_level)
{
    const double distances[] = {0.05, 0.25, 1.0};
    double levels_db[TG_COUNT(distances)];
    for (int i = 0; i < TG_COUNT(distances); i++) {
        bare *b = bare_new("tragus-osc");
        char *messages =
            text_of("nearfield 0\nair 0\n%s",
                    send_packet(b, BUNDLE(osc("/adm/obj/1/dmax f 8"), osc("/adm/obj/1/dref f 0.25"),
                                          osc("/adm/obj/1/dist f %g", distances[i]))));
        for (char *end = strchr(messages, '\n'); end; end = strchr(end, '\n'))
            *end = end[1] ? ',' : '\0';
        levels_db[i] = level_of_db(response_to("hrtfpar~", messages, 48000.0, 0.05).ears[TG_LEFT]);
        bare_free(b);
    }
    const double at_1_m_db = level_of_db(response_to("hrtfpar~", "", 48000.0, 0.05).ears[TG_LEFT]);
    assert_near(levels_db[0], at_1_m_db, 0.05);
    assert_near(levels_db[1], at_1_m_db, 0.05);
    assert_near(levels_db[2], at_1_m_db - 12.04, 0.05);
}

TEST(an_unknown_address_is_named_once)
{
    const char *console = send_and_quit("tragus-osc", "/my/q 1 0 0 0, /my/q 1 0 0 0").err;
    assert_int_equal(count_of(console, "/my/q is no address that it knows"), 1);
}

RUN_TESTS(T(an_unknown_address_is_named_once), T(a_sender_that_we_did_not_write_moves_the_sound),
          T(pds_own_objects_may_stand_before_it), T(dref_holds_the_level))
