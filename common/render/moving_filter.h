/* The filters of one source that moves. They are built at instants, between which their outputs are
 * cross-faded. A fast source has several instants in a chunk. A slow one has one in several chunks,
 * for the direction that it is expected to have by then. */
#ifndef TG_RENDER_MOVING_FILTER_H
#define TG_RENDER_MOVING_FILTER_H

#include "render/convolution.h"

typedef struct {
    tg_fir_pair pairs[2];
    int newer;               /* 0 or 1 */
    int chunks_left, chunks; /* of the cross-fade to the newer */
    bool is_final;           /* the newer was built after all motion had passed */
    int chunk_frames;        /* that it was planned for */
    tg_vec3 direction, move; /* as the head is expected to see them: now, and in each chunk */
} tg_moving_filter;

/* What moves in one chunk. */
typedef struct {
    const tg_convolution_config *config;
    const tg_measured *head;
    const tg_position_history *directions; /* of the source */
    tg_axes axes_before, axes;             /* of the head, before the chunk and at its end */
    tg_vec3 direction_before, direction;   /* of the source in those */
    double radius_m;
    int frames;
    bool has_passed; /* nothing has moved for as long as a filter reaches back */
} tg_filter_motion;

/* Release it whether or not it succeeds. */
bool tg_moving_filter_init(tg_moving_filter *filter, const tg_convolution_config *config);
void tg_moving_filter_release(tg_moving_filter *filter);

/* Builds it for the end of the chunk, at rest. */
void tg_moving_filter_start(tg_moving_filter *filter, const tg_filter_motion *motion);

static inline bool tg_moving_filter_is_at_rest(const tg_moving_filter *filter)
{
    return filter->is_final && filter->chunks_left == 0;
}

/* Both convolve the input's last chunk. The first leaves the filter as it is. */
void tg_moving_filter_hold(tg_moving_filter *filter, const tg_convolution_config *config,
                           const tg_convolution_input *input, tg_stereo *sound);
void tg_moving_filter_follow(tg_moving_filter *filter, const tg_filter_motion *motion,
                             const tg_convolution_input *input, tg_stereo *sound);

#endif
