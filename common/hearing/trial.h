/* A listening test: hidden directions in the horizontal plane through each of several heads, judged
 * as in Nowak's eq. 6.1 to 6.9. */
#ifndef TG_HEARING_TRIAL_H
#define TG_HEARING_TRIAL_H

#include <stdbool.h>
#include <stdint.h>

enum { TG_TRIALS_PER_HEAD = 6, TG_MAX_TESTED_HEADS = 64, TG_MAX_TRIALS = 768 };

/* Every head is played with this radius, so that the answers tell the listener's own. */
#define TG_TEST_RADIUS_M 0.09

typedef struct {
    int round; /* from 0 */
    int head;
    double played_deg, heard_deg;
    double externalisation; /* 0 in the middle of the head, 1 well outside */
} tg_trial;

typedef struct {
    int head_count;
    int round_count;
    int trial_count, answered;
    uint32_t seed;
    tg_trial trials[TG_MAX_TRIALS];
} tg_listening_test;

typedef struct {
    int trial_count;
    double error_deg;
    double confusion_percent;
    double externalisation;
    double radius_m; /* that would put the sounds as far to the side as they should be */
} tg_test_result;

typedef struct {
    int leader;
    bool is_guesswork;   /* then no head is a contender */
    int contender_count; /* the heads that are not clearly worse than the leader, and the leader */
    bool is_contender[TG_MAX_TESTED_HEADS];
} tg_test_verdict;

/* With a first round for all heads. */
void tg_test_begin(tg_listening_test *test, int head_count, uint32_t seed);

/* Each of the chosen heads gets the same directions, some mirrored, and the round is shuffled.
 * False if the test has no room for it. */
bool tg_test_add_round(tg_listening_test *test, const bool *is_chosen);

static inline bool tg_test_is_over(const tg_listening_test *test)
{
    return test->answered == test->trial_count;
}

/* The best head has the least. */
static inline double tg_test_cost(double confusion_percent, double error_deg,
                                  double externalisation)
{
    return confusion_percent + error_deg - 50.0 * externalisation;
}

/* Both are for a test that is over. */
tg_test_result tg_test_result_of(const tg_listening_test *test, int head);
tg_test_verdict tg_test_verdict_of(const tg_listening_test *test);

#endif
