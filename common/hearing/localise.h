/* How well a listener tells front from back and up from down through another head: the models of
 * Baumgartner, Majdak and Laback (2013 and 2014) at their defaults, in the median plane. */
#ifndef TG_HEARING_LOCALISE_H
#define TG_HEARING_LOCALISE_H

#include "hearing/profile.h"

/* The answers that a listener can give: -90, -85 ... 265 degrees. */
enum { TG_ANSWERS = 72 };

static inline double tg_answer_deg(int answer)
{
    return -90.0 + 5.0 * answer;
}

typedef struct {
    double qe_percent; /* answers that are 90 degrees or more off */
    double pe_deg;     /* the rms error of the others */
} tg_prediction;

/* The profiles are for one model. `chances` may be NULL, or gets the probability of each answer to
 * each of the head's angles, at [answer * head->count + angle]. */
tg_prediction tg_localise(const tg_profile *listener, const tg_profile *head, double *chances);

#endif
