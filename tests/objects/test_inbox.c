/* Messages from a scheduler's thread while the main thread is busy, as in Max. */
#include "objects/inbox.h"
#include "support/bare.h"
#include "support/storm.h"
#include "task/thread.h"

#include <unistd.h>

typedef struct {
    bare *bare;
    tg_inbox inbox;
} box;

static box *box_new(const char *text)
{
    box *b = SCRATCH(box, 1);
    b->bare = bare_new(text);
    bare_prepare(b->bare, 48000.0, 64);
    tg_inbox_init(&b->inbox);
    b->inbox.object = b->bare->object;
    return b;
}

static void box_free(box *b)
{
    tg_inbox_close(&b->inbox);
    tg_inbox_release(&b->inbox);
    b->bare->object = NULL;
    bare_free(b->bare);
}

/* Returns whether the main thread is asked for. */
static bool post(box *b, const char *messages)
{
    bool needs_main = false;
    for (char *at = text_of("%s", messages); *at;) {
        tg_atom atoms[TG_MAX_ATOMS + 1];
        const int count = take_atoms(&at, atoms);
        needs_main =
            tg_inbox_post(&b->inbox, &(tg_inlet_message){0, atoms[0].word, count - 1, &atoms[1]});
    }
    return needs_main;
}

/* As it is now, without what waits in the inbox. */
static const char *state_of(box *b)
{
    *b->bare->answers = '\0';
    bare_send(b->bare, "wait, dump, wait");
    return text_of("%s", b->bare->answers);
}

TEST(motion_needs_no_main_thread_and_passes_what_does)
{
    box *b = box_new("tragus~");
    assert_false(post(b, "aed -90 0, aed 90 0"));
    assert_true(post(b, "open sphere, t60 1, quat 0 0 0 1, glide 50"));
    tg_inbox_post(&b->inbox, &(tg_inlet_message){2, "float", 1, &(tg_atom){.number = 30.0}});
    const char *before = state_of(b);
    assert_contains(before, "source 1 aed 90 30 1\n");
    assert_contains(before, "quat 0 0 0 1\n");
    assert_contains(before, "glide 50\n");
    assert_contains(before, "t60 0.45 ");
    assert_contains(before, "kemar");
    tg_inbox_drain(&b->inbox);
    assert_contains(state_of(b), "t60 1 1 1\n");
    assert_contains(state_of(b), "sphere");
    box_free(b);
}

TEST(motion_stays_behind_a_message_that_depends_on_it)
{
    box *b = box_new("hrtfpar~");
    post(b, "aed 10 0, store scene.txt, aed 20 0, recall scene.txt, xyz 1 2 3, aed 30 0");
    assert_contains(state_of(b), "source 1 aed 10 0 1\n");
    tg_inbox_drain(&b->inbox);
    assert_contains(state_of(b), "source 1 aed 30 0 3.74");
    assert_contains(read_text(scratch_path("scene.txt")), "source 1 aed 10 0 1");
    assert_false(post(b, "aed 40 0"));
    assert_contains(state_of(b), "source 1 aed 40 0 ");
    box_free(b);
}

TEST(seeded_messages_end_as_if_the_main_thread_had_sent_them)
{
    uint32_t seed = storm_seed();
    write_storm_files();
    for (int round = 0; round < storm_length(8); round++) {
        box *direct = box_new("tragus~ -n 3");
        box *posted = box_new("tragus~ -n 3");
        bare_send(direct->bare, "store storm-scene.txt, wait");
        for (int i = 0; i < 60; i++) {
            const char *message =
                i % 25 == 24 ? "recall storm-scene.txt" : random_message(&tg_tragus_class, &seed);
            if (strstr(message, "cancel") || strstr(message, "write") || strstr(message, "store"))
                continue;
            bare_send(direct->bare, "%s", message);
            post(posted, message);
            if (i % 20 == 19)
                tg_inbox_drain(&posted->inbox);
        }
        tg_inbox_drain(&posted->inbox);
        bare_send(direct->bare, "wait");
        bare_send(posted->bare, "wait");
        assert_string_equal(state_of(posted), state_of(direct));
        box_free(direct);
        box_free(posted);
    }
}

typedef struct {
    box *box;
    int count;
    atomic_bool is_over;
} stream;

/* The distance counts the places. */
static void *send_places(void *context)
{
    stream *s = context;
    for (int i = 1; i <= s->count; i++) {
        const tg_atom place[] = {{.number = 0.0}, {.number = 0.0}, {.number = i / 8.0}};
        tg_inbox_post(&s->box->inbox, &(tg_inlet_message){0, "aed", TG_COUNT(place), place});
        usleep(20);
    }
    atomic_store(&s->is_over, true);
    return NULL;
}

static double distance_in(const char *dump)
{
    const char *line = "source 1 aed 0 0 ";
    assert_contains(dump, line);
    return strtod(strstr(dump, line) + strlen(line), NULL);
}

TEST(motion_does_not_wait_for_the_control_side)
{
    stream s = {box_new("hrtfpar~"), .count = 16};
    pthread_t thread;
    tg_inbox_lock(&s.box->inbox);
    assert_true(tg_thread_start(&thread, send_places, &s));
    pthread_join(thread, NULL);
    assert_near(distance_in(state_of(s.box)), 1.0, 0.0);
    tg_inbox_unlock(&s.box->inbox);
    tg_inbox_retry(&s.box->inbox);
    assert_near(distance_in(state_of(s.box)), 2.0, 0.0);
    box_free(s.box);
}

TEST(a_stream_keeps_its_order_beside_the_main_thread)
{
    stream s = {box_new("hrtfpar~"), .count = 4000};
    bare_send(s.box->bare, "aed 0 0 0");
    pthread_t thread;
    assert_true(tg_thread_start(&thread, send_places, &s));
    double last_m = 0.0;
    for (bool is_last = false; !is_last; usleep(100)) {
        is_last = atomic_load(&s.is_over);
        *s.box->bare->answers = '\0';
        tg_inbox_send(&s.box->inbox, &(tg_inlet_message){.selector = "dump"});
        assert_at_least(distance_in(s.box->bare->answers), last_m);
        last_m = distance_in(s.box->bare->answers);
    }
    pthread_join(thread, NULL);
    assert_near(last_m, s.count / 8.0, 0.0);
    box_free(s.box);
}

/* A host that gives up the lock at an outlet, where the first thread to come is kept waiting. */
static struct {
    box *box;
    tg_host plain;
    atomic_bool is_inside, may_go_on;
} slow;

static void output_slowly(void *self, int outlet, const char *selector, int count,
                          const tg_atom *atoms)
{
    tg_inbox_unlock(&slow.box->inbox);
    if (!atomic_exchange(&slow.is_inside, true)) {
        for (int ms = 0; ms < 100 && !atomic_load(&slow.may_go_on); ms++)
            usleep(1000);
    }
    tg_inbox_lock(&slow.box->inbox);
    slow.plain.output(self, outlet, selector, count, atoms);
}

static void post_yaw(double yaw_deg)
{
    const tg_atom angles[3] = {{.number = yaw_deg}};
    if (!tg_inbox_enter(&slow.box->inbox))
        return;
    tg_inbox_post(&slow.box->inbox,
                  &(tg_inlet_message){0, "/adm/lis/ypr", TG_COUNT(angles), angles});
    tg_inbox_leave(&slow.box->inbox);
}

static void *post_first_yaw(void *unused)
{
    post_yaw(10.0);
    return unused;
}

static pthread_t thread_inside_an_outlet(void)
{
    slow.box = box_new("tragus-osc");
    slow.plain = slow.box->bare->object->host;
    slow.box->bare->object->host.output = output_slowly;
    atomic_store(&slow.is_inside, false);
    atomic_store(&slow.may_go_on, false);
    pthread_t thread;
    assert_true(tg_thread_start(&thread, post_first_yaw, NULL));
    while (!atomic_load(&slow.is_inside))
        usleep(100);
    return thread;
}

TEST(motion_does_not_overtake_what_another_thread_is_sending_on)
{
    const pthread_t thread = thread_inside_an_outlet();
    post_yaw(20.0);
    tg_inbox_drain(&slow.box->inbox);
    atomic_store(&slow.may_go_on, true);
    pthread_join(thread, NULL);
    tg_inbox_retry(&slow.box->inbox);
    assert_string_equal(slow.box->bare->outputs, "ypr 10 0 0\nypr 20 0 0\n");
    box_free(slow.box);
}

TEST(a_box_does_not_go_while_another_thread_is_in_its_outlet)
{
    const pthread_t thread = thread_inside_an_outlet();
    tg_inbox_close(&slow.box->inbox);
    post_yaw(20.0);
    const char *sent = text_of("%s", slow.box->bare->outputs);
    pthread_join(thread, NULL);
    assert_string_equal(sent, "ypr 10 0 0\n");
    box_free(slow.box);
}

TEST(a_flood_is_cut_off_with_one_error)
{
    box *b = box_new("hpeq~");
    for (int i = 0; i < 70000; i++)
        tg_inbox_post(&b->inbox, &(tg_inlet_message){0, "bypass", 1, &(tg_atom){.number = i % 2}});
    assert_at_most(b->inbox.count, 65536);
    tg_inbox_drain(&b->inbox);
    assert_int_equal(b->bare->error_count, 1);
    box_free(b);
}

TEST(a_store_that_still_waits_is_written_when_the_box_goes)
{
    box *b = box_new("hrtfpar~");
    post(b, "open sphere, aed 70 0, store last.txt");
    box_free(b);
    assert_contains(read_text(scratch_path("last.txt")), "source 1 aed 70 0 1");
    assert_contains(read_text(scratch_path("last.txt")), "open sphere");
}

RUN_TESTS(T(motion_needs_no_main_thread_and_passes_what_does),
          T(motion_stays_behind_a_message_that_depends_on_it),
          T(seeded_messages_end_as_if_the_main_thread_had_sent_them),
          T(motion_does_not_wait_for_the_control_side),
          T(a_stream_keeps_its_order_beside_the_main_thread),
          T(motion_does_not_overtake_what_another_thread_is_sending_on),
          T(a_box_does_not_go_while_another_thread_is_in_its_outlet),
          T(a_flood_is_cut_off_with_one_error),
          T(a_store_that_still_waits_is_written_when_the_box_goes))
