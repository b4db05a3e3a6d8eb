/* A head's measured impulse responses, ready to be mixed and convolved at one rate. */
#ifndef TG_HEAD_MEASURED_H
#define TG_HEAD_MEASURED_H

#include "dsp/kernels.h"
#include "geometry/mesh.h"
#include "head/traits.h"

enum { TG_RESPONSE_PAD = 192 }; /* frames of silence on both sides of each stored response */

typedef struct {
    float *phases[TG_PHASES]; /* as in a tg_line, from the start of the padding */
    int first_frame, frames;  /* the part that is not silent */
    double onset_frames;
} tg_response;

typedef struct {
    tg_traits traits; /* its common row undoes the diffuse-field response */
    tg_mesh mesh;
    int count;
    tg_response *responses; /* [direction * TG_EARS + ear] */
    float *itd_frames;
    double earliest_frames, latest_frames; /* onsets */
    double lead_frames, tail_frames; /* how far any response reaches before and after its onset */
} tg_measured;

void tg_measured_free(tg_measured *head);

/* The three responses, with their weights, that make up one ear's response at a direction. */
typedef struct {
    int response[3];
    float weight[3];
    double onset_frames; /* to which all three are moved before they are mixed */
} tg_response_mix;

tg_response_mix tg_measured_mix(const tg_measured *head, tg_vec3 direction, int ear,
                                double radius_m, int *hint);

static inline bool tg_is_same_face(const tg_response_mix *a, const tg_response_mix *b)
{
    return a->response[0] == b->response[0] && a->response[1] == b->response[1] &&
           a->response[2] == b->response[2];
}

/* For two of the same face. */
static inline tg_response_mix tg_mix_between(const tg_response_mix *a, const tg_response_mix *b,
                                             float share)
{
    tg_response_mix mix = *a;
    for (int i = 0; i < 3; i++)
        mix.weight[i] += share * (b->weight[i] - a->weight[i]);
    mix.onset_frames += (double)share * (b->onset_frames - a->onset_frames);
    return mix;
}

/* TG_CHUNK taps from `lag` on, for a direction that moves from `before`, at the tap before them, to
 * `last`. Returns false if they are all zero. */
bool tg_measured_taps(const tg_measured *head, const tg_kernels *kernels,
                      const tg_response_mix *before, const tg_response_mix *last, int lag,
                      float *taps);

#endif
