/* A listening test: hidden directions in the horizontal plane through each of several heads, judged
 * as in Nowak's eq. 6.1 to 6.9. */
#ifndef TG_HEARING_TRIAL_H
#define TG_HEARING_TRIAL_H

#include <stdbool.h>
#include <stdint.h>

enum { TG_TRIALS_PER_HEAD = 6, TG_MAX_TESTED_HEADS = 64 };

/* Every head is played with this radius, so that the answers tell the listener's own. */
#define TG_TEST_RADIUS_M 0.09

typedef struct {
    int head;
    double played_deg, heard_deg;
    double externalisation; /* 0 in the middle of the head, 1 well outside */
} tg_trial;

typedef struct {
    int head_count;
    int answered;
    tg_trial trials[TG_TRIALS_PER_HEAD * TG_MAX_TESTED_HEADS];
} tg_listening_test;

typedef struct {
    double error_deg;
    double confusion_percent;
    double externalisation;
    double radius_m; /* that would put the sounds as far to the side as they should be */
} tg_test_result;

/* Every head gets the same directions, some mirrored, and all trials are shuffled. */
void tg_test_begin(tg_listening_test *test, int head_count, uint32_t seed);

static inline bool tg_test_is_over(const tg_listening_test *test)
{
    return test->answered == test->head_count * TG_TRIALS_PER_HEAD;
}

tg_test_result tg_test_result_of(const tg_listening_test *test, int head);
int tg_test_winner(const tg_listening_test *test);

#endif
