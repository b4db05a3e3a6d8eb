/* A head's responses at many directions, rendered in Pd, and the figures that follow from them. */
#ifndef TG_TESTS_SUPPORT_DIRECTION_SWEEP_H
#define TG_TESTS_SUPPORT_DIRECTION_SWEEP_H

#include "head/hrirs.h"
#include "support/recording.h"

typedef struct {
    recording recording;
    int count;
} direction_sweep;

/* `setup` is messages separated by commas. */
direction_sweep sweep_of(const char *object, const char *setup, double rate_hz,
                         const tg_vec3 *directions, int count);
clip sweep_response(const direction_sweep *sweep, int direction, int ear);

/* Spread evenly over the sphere. */
tg_vec3 *even_directions(int count);

tg_hrirs *read_hrirs(const char *path);
clip hrir_of(const tg_hrirs *hrirs, int direction, int ear);

/* Runs `tragus fit` with up to two more words, and returns the path of the table. */
const char *fitted(const char *sofa_path, const char *name, const char *option, const char *value);

/* hrtfpar~ with that table, as typed in a box. */
const char *playing(const char *table_path);

typedef struct {
    double mean_lsd_db, worst_lsd_db;
    double mean_itd_error_us, itd_error_95_us;
    double latest_onset_ms; /* of the nearer ear */
} fidelity;

fidelity fidelity_of(const char *table_path, const tg_hrirs *hrirs);

/* The greatest distance from 0 dB of the power mean in a third octave, 100 Hz to 16 kHz. */
double diffuse_error_db(const char *object, const tg_vec3 *directions, int count);

/* The mean over directions and ears of the largest difference up to 16 kHz. */
double rate_error_db(const char *object, double own_hz, double other_hz);

typedef enum { AROUND, OVER_THE_POLE, BELOW_THE_GRID, HEAD_TURNING } orbit;

/* The worst of the three tones and both ears. In a box with "-n 4" the other three sources sound
 * faintly, so that the four are rendered together. */
double orbit_splatter_db(const char *object, const char *setup, orbit kind, int block_frames);

/* Likewise, around one message sent to a steady tone. */
double switch_splatter_db(const char *object, const char *setup, const char *message);

#endif
