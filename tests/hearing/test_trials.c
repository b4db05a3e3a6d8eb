/* The listening test's verdict, over many simulated listeners. */
#include "geometry/vec3.h"
#include "hearing/trial.h"
#include "support/check.h"

enum { HEADS = 7, LISTENERS = 1000, MOST_ROUNDS = 6 };

/* The chances of confusing front and back are those with one's own ears and with another's. */
typedef struct {
    double own_confusion, other_confusion;
    double spread_deg; /* the answers err evenly by up to this */
    double side_factor;
} listener;

static void answer_all(tg_listening_test *test, const listener *l, int own_head, uint32_t *seed)
{
    for (; !tg_test_is_over(test); test->answered++) {
        tg_trial *t = &test->trials[test->answered];
        const double confusion = t->head == own_head ? l->own_confusion : l->other_confusion;
        const bool is_confused = 0.5 * (random_signed(seed) + 1.0) < confusion;
        const double azimuth_deg = is_confused ? 180.0 - t->played_deg : t->played_deg;
        t->heard_deg = l->side_factor * azimuth_deg + l->spread_deg * random_signed(seed);
        t->externalisation = round(1.49 * random_signed(seed)) / 2.0 + 0.5;
    }
}

typedef struct {
    double own, other, tied, guesswork; /* shares of the listeners */
} endings;

static endings endings_of(const listener *l, int round_count)
{
    static tg_listening_test test;
    endings e = {0};
    uint32_t seed = 1;
    for (int i = 0; i < LISTENERS; i++) {
        tg_test_begin(&test, HEADS, 7919U * (uint32_t)i);
        tg_test_verdict v;
        do {
            answer_all(&test, l, i % HEADS, &seed);
            v = tg_test_verdict_of(&test);
        } while (v.contender_count > 1 && test.round_count < round_count &&
                 tg_test_add_round(&test, v.is_contender));
        e.own += (v.contender_count == 1 && v.leader == i % HEADS) / (double)LISTENERS;
        e.other += (v.contender_count == 1 && v.leader != i % HEADS) / (double)LISTENERS;
        e.tied += (v.contender_count > 1) / (double)LISTENERS;
        e.guesswork += v.is_guesswork / (double)LISTENERS;
    }
    print_message("  figure: after %d rounds, own %.3f, another %.3f, tied %.3f, guesswork %.3f\n",
                  round_count, e.own, e.other, e.tied, e.guesswork);
    return e;
}

TEST(a_guesser_gets_no_winner_however_long_they_go_on)
{
    const endings e = endings_of(&(listener){0.5, 0.5, 180.0, 1.0}, MOST_ROUNDS);
    assert_at_most(e.own + e.other, 0.005);
    assert_at_least(e.guesswork, 0.99);
}

TEST(so_does_one_whose_headphones_are_reversed_or_who_clicks_one_spot)
{
    assert_near(endings_of(&(listener){0.0, 0.0, 10.0, -1.0}, 1).guesswork, 1.0, 1e-9);
    assert_near(endings_of(&(listener){0.0, 0.0, 0.0, 0.0}, 1).guesswork, 1.0, 1e-9);
}

TEST(a_listener_to_whom_all_heads_are_alike_is_told_so)
{
    const endings e = endings_of(&(listener){0.25, 0.25, 20.0, 1.0}, 1);
    assert_at_least(e.tied, 0.97);
}

TEST(more_rounds_find_the_head_that_suits_a_listener)
{
    const listener l = {0.05, 0.45, 20.0, 1.0};
    const endings first = endings_of(&l, 1);
    const endings last = endings_of(&l, MOST_ROUNDS);
    assert_at_most(first.other + first.guesswork, 0.01);
    assert_at_least(last.own, 0.75);
    assert_at_most(last.other, 0.03);
}

TEST(a_round_gives_each_chosen_head_the_same_directions)
{
    static tg_listening_test test;
    tg_test_begin(&test, 3, 5);
    assert_true(tg_test_add_round(&test, (bool[]){true, false, true}));
    double sums_deg[2][3] = {0};
    for (int i = 0; i < test.trial_count; i++)
        sums_deg[test.trials[i].round][test.trials[i].head] += tg_square(test.trials[i].played_deg);
    assert_int_equal(test.trial_count, 5 * TG_TRIALS_PER_HEAD);
    assert_true(sums_deg[0][0] == sums_deg[0][1] && sums_deg[0][0] == sums_deg[0][2]);
    assert_true(sums_deg[1][0] == sums_deg[1][2] && sums_deg[1][0] != sums_deg[0][0]);
    assert_near(sums_deg[1][1], 0.0, 0.0);
    while (tg_test_add_round(&test, (bool[]){true, true, true}))
        assert_at_most(test.trial_count, TG_MAX_TRIALS);
}

RUN_TESTS(T(a_guesser_gets_no_winner_however_long_they_go_on),
          T(so_does_one_whose_headphones_are_reversed_or_who_clicks_one_spot),
          T(a_listener_to_whom_all_heads_are_alike_is_told_so),
          T(more_rounds_find_the_head_that_suits_a_listener),
          T(a_round_gives_each_chosen_head_the_same_directions))
