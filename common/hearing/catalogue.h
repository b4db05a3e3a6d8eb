/* Files of heads, each analysed once for the localisation models. */
#ifndef TG_HEARING_CATALOGUE_H
#define TG_HEARING_CATALOGUE_H

#include "hearing/localise.h"
#include "task/work.h"

enum { TG_MAX_CATALOGUE = 4000 };

/* The models' filters stop where a response ends, so a table's responses are given the length and
 * onset of the measurements that they are compared with. */
typedef struct {
    double length_s, onset_s;
} tg_framing;

#define TG_USUAL_FRAMING ((tg_framing){256.0 / 44100.0, 0.8e-3})

/* The responses in a SOFA file, which then sets the framing, or those of a table. */
tg_hrirs *tg_responses_read(const char *path, tg_framing *framing, tg_error *error);

typedef struct {
    int index; /* among the paths */
    tg_profile *profile;
    tg_error error; /* if there is no profile */
} tg_catalogue_entry;

typedef struct {
    int count;     /* of good files, which come first, in their order */
    int bad_count; /* the rest */
    tg_catalogue_entry members[];
} tg_catalogue;

/* NULL only if it is cancelled or memory runs out. */
tg_catalogue *tg_catalogue_read(const char *const *paths, int count,
                                const tg_hearing_settings *settings, const tg_work *work,
                                tg_error *error);
void tg_catalogue_free(tg_catalogue *catalogue);

/* Every listener with every head, at [listener * heads->count + head]. Release with tg_free. */
tg_prediction *tg_catalogue_scores(const tg_catalogue *listeners, const tg_catalogue *heads,
                                   const tg_work *work, tg_error *error);

typedef struct {
    int index; /* among the paths */
    tg_prediction score;
} tg_place_in_ranking;

typedef struct {
    tg_catalogue *catalogue; /* the listener is its first member */
    int count;
    tg_place_in_ranking places[]; /* best first, by the sum of the two errors */
} tg_ranking;

/* The first path is the listener's. Fails if that one, or every other, is bad. */
tg_ranking *tg_rank(const char *const *paths, int count, const tg_hearing_settings *settings,
                    const tg_work *work, tg_error *error);
void tg_ranking_free(tg_ranking *ranking);

#endif
