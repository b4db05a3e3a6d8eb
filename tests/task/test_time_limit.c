/* Calls that return in time, too late, and never. */
#include "support/check.h"
#include "task/time_limit.h"

#include <stdatomic.h>
#include <unistd.h>

static atomic_int turns, discarded;

static void add_one(void *data)
{
    ++*(int *)data;
}

static void sleep_for_ever(void *data)
{
    (void)data;
    for (;;) {
        atomic_fetch_add(&turns, 1);
        usleep(1000);
    }
}

/* Does nothing at which it could be cancelled. */
static void spin_until_told(void *data)
{
    while (atomic_load(&turns) >= 0)
        continue;
    add_one(data);
}

static void note_discarded(void *data)
{
    atomic_store(&discarded, *(int *)data);
}

TEST(a_result_comes_back)
{
    int number = 6;
    assert_int_equal(
        tg_call_with_limit(&(tg_limited){add_one, note_discarded, 60.0}, &number, sizeof number),
        TG_RETURNED);
    assert_int_equal(number, 7);
}

TEST(an_endless_call_is_stopped)
{
    int number = 6;
    assert_int_equal(tg_call_with_limit(&(tg_limited){sleep_for_ever, note_discarded, 0.3}, &number,
                                        sizeof number),
                     TG_GIVEN_UP);
    const int before = atomic_load(&turns);
    usleep(200000);
    assert_between(atomic_load(&turns), before, before + 1);
}

TEST(a_late_result_is_discarded)
{
    int number = 6;
    assert_int_equal(tg_call_with_limit(&(tg_limited){spin_until_told, note_discarded, 0.1},
                                        &number, sizeof number),
                     TG_GIVEN_UP);
    atomic_store(&turns, -100);
    for (int tries = 0; tries < 1000 && !atomic_load(&discarded); tries++)
        usleep(10000);
    assert_int_equal(atomic_load(&discarded), 7);
    assert_int_equal(number, 6);
}

RUN_TESTS(T(a_result_comes_back), T(an_endless_call_is_stopped), T(a_late_result_is_discarded))
