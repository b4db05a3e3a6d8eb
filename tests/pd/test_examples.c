/* The three examples, rendered in Pd. Each has an inlet for this, and outlets with what it plays.
 */
#include "support/recording.h"

static recording example(const char *name, const char *messages)
{
    recording r = {.object = pd_word(pd_library_path(text_of("examples/%s", name))),
                   .length_s = 6.0};
    cue(&r, 0.01, "%s", messages);
    record_cleanly(&r);
    for (int ear = 0; ear < TG_EARS; ear++) {
        assert_between(level_of_db(r.ears[ear]), -45.0, -10.0);
        assert_at_most(peak_of(r.ears[ear]), 1.0);
    }
    return r;
}

static double leftness_db(const recording *r, double start_s, double length_s)
{
    return level_of_db(part_of(r->ears[TG_LEFT], start_s, length_s)) -
           level_of_db(part_of(r->ears[TG_RIGHT], start_s, length_s));
}

/* The visitor stands just behind one of the chimes, and then turns a quarter to the left. */
TEST(the_installation_follows_its_tracker)
{
    const recording turned = example("installation", "listener 2.7 0 0, ypr 90 0 0");
    const recording flipped = example("installation", "flip 1, listener 2.7 0 0, ypr 90 0 0");
    assert_at_most(leftness_db(&turned, 1.0, 5.0), -3.0);
    assert_at_least(leftness_db(&flipped, 1.0, 5.0), 3.0);
}

TEST(the_sonification_moves_from_left_to_right)
{
    const recording r = example("sonification", "play");
    assert_at_least(leftness_db(&r, 0.05, 0.3), 2.0);
    assert_at_most(leftness_db(&r, 4.25, 0.3), -1.0);
}

TEST(the_performance_takes_its_controllers)
{
    const recording near = example("performance", "control 0 7");
    const recording far = example("performance", "control 127 7");
    assert_at_least(level_of_db(near.ears[TG_LEFT]) - level_of_db(far.ears[TG_LEFT]), 5.0);
}

RUN_TESTS(T(the_installation_follows_its_tracker), T(the_sonification_moves_from_left_to_right),
          T(the_performance_takes_its_controllers))
