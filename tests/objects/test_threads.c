/* Every object with its audio side on one thread and a storm of messages on another, as in Max. */
#include "support/bare.h"
#include "support/storm.h"
#include "task/thread.h"

#include <unistd.h>

typedef struct {
    bare *bare;
    pthread_mutex_t layout; /* a host does not change that in the middle of a block */
    atomic_bool is_over;
    atomic_int block_count;
    int bad_count;
} player;

static void *play(void *context)
{
    player *p = context;
    while (!atomic_load(&p->is_over)) {
        pthread_mutex_lock(&p->layout);
        bare_process(p->bare);
        for (int n = 0; n < TG_EARS * p->bare->frames; n++)
            p->bad_count += !isfinite(p->bare->ears[n % TG_EARS][n / TG_EARS]);
        pthread_mutex_unlock(&p->layout);
        atomic_fetch_add(&p->block_count, 1);
        usleep(30);
    }
    return NULL;
}

static void storm(const char *box, int message_count)
{
    static const double rates_hz[] = {48000, 44100, 8000, 96000};
    message_count = tg_max_int(storm_length(message_count), 100);
    uint32_t seed = storm_seed();
    player p = {bare_new(box), PTHREAD_MUTEX_INITIALIZER, false, 0, 0};
    bare_prepare(p.bare, 48000.0, 64);
    pthread_t thread;
    assert_true(tg_thread_start(&thread, play, &p));
    for (int i = 0; i < message_count; i++) {
        bare_send(p.bare, "%s", random_message(p.bare->object->type, &seed));
        tg_object_poll(p.bare->object);
        if (random_below(&seed, 150) == 0) {
            pthread_mutex_lock(&p.layout);
            bare_prepare(p.bare, rates_hz[random_below(&seed, TG_COUNT(rates_hz))],
                         1 << random_below(&seed, 14));
            pthread_mutex_unlock(&p.layout);
        }
        usleep(300);
    }
    atomic_store(&p.is_over, true);
    pthread_join(thread, NULL);
    assert_int_equal(p.bad_count, 0);
    assert_at_least(atomic_load(&p.block_count), 20);
    assert_between(p.bare->error_count, 0.02 * message_count, 0.9 * message_count);
    bare_free(p.bare);
}

TEST(renderers)
{
    storm("hrtfpar~ -n 5", 1000);
    storm("hrtfpar~ sphere", 500);
    storm("hrtfconv~ -n 2", 400);
}

TEST(the_room)
{
    storm("ism~ -n 2", 600);
}

TEST(the_others)
{
    storm("hpeq~", 400);
    storm("hrtffit", 150);
    storm("hrtfpick", 300);
}

RUN_TESTS(T(renderers), T(the_room), T(the_others))
