/* A scene's impulse responses, recorded from its sound so that they are just what it plays. */
#ifndef TG_TOOLS_EXPORT_RESPONSES_H
#define TG_TOOLS_EXPORT_RESPONSES_H

#include "dsp/fft.h"
#include "geometry/vec3.h"
#include "tragus.h"

typedef struct {
    tragus *scene; /* of one source, with its head open; is not owned */
    double rate_hz;
    int most_taps;   /* that are recorded */
    int taps;        /* that are kept */
    double error_db; /* the most that cutting them there changes a level, from 20 Hz up */
    float *click, *silence, *ears[TG_EARS];
    tg_fft *fft;
    float *padded;
    float complex *whole, *cut;
} tg_response_recorder;

/* False if memory runs out. Release it either way. */
bool tg_response_recorder_init(tg_response_recorder *recorder, tragus *scene, double rate_hz);
void tg_response_recorder_release(tg_response_recorder *recorder);

/* Sets taps and error_db. With 0 for `taps`, it takes the least power of two that is exact to the
 * ear at all of the directions. */
void tg_response_recorder_choose_length(tg_response_recorder *recorder, const tg_vec3 *directions,
                                        int count, int taps);

/* For a tg_sofa_export. */
void tg_fill_responses(void *recorder, tg_vec3 direction, double *values,
                       double delay_frames[TG_EARS]);

#endif
