/* The few heads of a catalogue among which nine listeners in ten find a good one (Spagnol 2020). */
#ifndef TG_HEARING_SUBSET_H
#define TG_HEARING_SUBSET_H

#include "hearing/catalogue.h"

typedef enum { TG_GREEDY, TG_MOST_FITTING, TG_LOWEST_QE, TG_LOWEST_PE, TG_CHOICES } tg_choice;

const char *tg_choice_name(tg_choice choice);

typedef struct {
    tg_catalogue *heads;
    tg_catalogue *validators; /* validation listeners, not in the catalogue; may be empty */
    tg_prediction *scores;    /* of the heads among themselves */
    tg_prediction tolerance;  /* as factors on a listener's least errors */

    int count;     /* heads in each choice */
    int covered;   /* listeners, by the greedy one */
    bool is_short; /* no head would cover more, and over a tenth are left */
    int chosen[TG_CHOICES][TG_MAX_CATALOGUE]; /* members of `heads` */
    int gains[TG_MAX_CATALOGUE];

    double checked_percent[TG_CHOICES];
    double random_percent; /* the exact mean over all subsets of that size */
} tg_subset;

/* The first head_count paths are the catalogue and the rest the validators. */
tg_subset *tg_subset_of(const char *const *paths, int head_count, int validator_count,
                        const tg_hearing_settings *settings, const tg_work *work, tg_error *error);
void tg_subset_free(tg_subset *subset);

#endif
