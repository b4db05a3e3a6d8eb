#include "render/moving_filter.h"

#include <string.h>

/* A cross-fade dips the level by (angular frequency x shift)^2 / 8, where the shift is that of the
 * onset. At 8 kHz these keep it within 0.012 and 0.003 dB. The second is for cross-fades within a
 * chunk, whose ripple is quicker and so easier to hear. */
#define LARGEST_SHIFT_FRAMES 0.1
#define INSTANT_SHIFT_FRAMES 0.05

#define LONGEST_FADE_S 0.0055
#define LONGEST_MOVE_RAD 0.0122    /* in one cross-fade: 0.7 degrees */
#define LARGEST_DEVIATION_RAD 5e-4 /* from the expected direction */

enum { TAP_BUDGET = 4096, MIN_INSTANTS = 4, MAX_INSTANTS = 32 };

bool tg_moving_filter_init(tg_moving_filter *filter, const tg_convolution_config *config)
{
    return tg_fir_pair_init(&filter->pairs[0], config) &&
           tg_fir_pair_init(&filter->pairs[1], config);
}

void tg_moving_filter_release(tg_moving_filter *filter)
{
    for (int i = 0; i < 2; i++)
        tg_fir_pair_release(&filter->pairs[i]);
}

/* The frame counts from the start of the chunk, and may lie beyond its end. */
static tg_instant instant_at(const tg_filter_motion *m, int frame)
{
    const double share = (double)frame / m->frames;
    const tg_axes head = {tg_between(m->axes_before.front, m->axes.front, share),
                          tg_between(m->axes_before.left, m->axes.left, share),
                          tg_between(m->axes_before.up, m->axes.up, share)};
    return (tg_instant){m->directions, m->frames - frame, head, m->radius_m};
}

static void build_ear(tg_moving_filter *filter, const tg_filter_motion *m, int frame, int ear)
{
    tg_fir_pair *pair = &filter->pairs[filter->newer];
    const tg_instant instant = instant_at(m, frame);
    tg_fir_build(&pair->firs[ear], m->head, m->config->kernels, &instant, ear);
    pair->has_spectra = false;
    filter->is_final = m->has_passed;
}

static void build(tg_moving_filter *filter, const tg_filter_motion *m, int frame)
{
    for (int ear = 0; ear < TG_EARS; ear++)
        build_ear(filter, m, frame, ear);
}

void tg_moving_filter_start(tg_moving_filter *filter, const tg_filter_motion *motion)
{
    filter->chunks_left = 0;
    filter->chunk_frames = motion->frames;
    build(filter, motion, motion->frames);
}

/* Leaves the result in `newer`. */
static void cross_fade(const tg_kernels *kernels, const tg_stereo *older, tg_stereo *newer,
                       tg_ramp share, int frames)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        kernels->scale(newer->ear[ear], newer->ear[ear], share, frames);
        kernels->add(newer->ear[ear], older->ear[ear], tg_ramp_complement(share), frames);
    }
}

/* Takes the cross-fade that many chunks further. */
static void play(tg_moving_filter *filter, const tg_convolution_config *config,
                 const tg_convolution_input *input, int chunks, tg_stereo *sound)
{
    tg_convolve_pair(config, input, &filter->pairs[filter->newer], sound);
    if (filter->chunks_left == 0)
        return;
    tg_stereo older;
    tg_convolve_pair(config, input, &filter->pairs[1 - filter->newer], &older);
    const float from = 1.0F - (float)filter->chunks_left / (float)filter->chunks;
    filter->chunks_left -= chunks;
    const float to = 1.0F - (float)filter->chunks_left / (float)filter->chunks;
    cross_fade(config->kernels, &older, sound, (tg_ramp){from, to}, input->frames);
}

void tg_moving_filter_hold(tg_moving_filter *filter, const tg_convolution_config *config,
                           const tg_convolution_input *input, tg_stereo *sound)
{
    if (filter->chunks_left > 0) /* so that the cross-fade is not taken up again */
        filter->chunk_frames = 0;
    play(filter, config, input, 0, sound);
}

/* How far an ear's onset moves from the newer filter to the end of the chunk. */
static double onset_shift_frames(tg_moving_filter *filter, const tg_filter_motion *m, int ear)
{
    const tg_instant end = instant_at(m, m->frames);
    tg_fir *fir = &filter->pairs[filter->newer].firs[ear];
    return fabs(tg_fir_find_onset(fir, m->head, &end, ear) - fir->onset_frames);
}

/* From `first` to `end`, and then copies `after` to `before`. */
static void fade_span(float *before, const float *after, float *out, int first, int end)
{
    const float per_frame = 1.0F / (float)(end - first);
    for (int n = first; n < end; n++)
        out[n] = before[n] + (float)(n + 1 - first) * per_frame * (after[n] - before[n]);
    memcpy(before, after, TG_CHUNK * sizeof *after);
}

/* An ear whose onset hardly moves has only the last of the instants. */
static void follow_in_instants(tg_moving_filter *filter, const tg_filter_motion *m,
                               const tg_convolution_input *input,
                               const double shifts_frames[TG_EARS], tg_stereo *sound)
{
    const int most =
        tg_min_int(tg_max_int(TAP_BUDGET / m->config->max_taps, MIN_INSTANTS), MAX_INSTANTS);
    const int instants = (int)tg_min(
        tg_max(shifts_frames[TG_LEFT], shifts_frames[TG_RIGHT]) / INSTANT_SHIFT_FRAMES + 1.0, most);
    const int step = (m->frames + instants - 1) / instants;
    tg_stereo before;
    play(filter, m->config, input, 0, &before);
    filter->chunks_left = 0;
    *sound = (tg_stereo){0};
    int done_frames[TG_EARS] = {0};
    for (int first = 0; first < m->frames; first += step) {
        const int end = tg_min_int(first + step, m->frames);
        bool is_due[TG_EARS];
        for (int ear = 0; ear < TG_EARS; ear++) {
            is_due[ear] = end == m->frames || shifts_frames[ear] >= INSTANT_SHIFT_FRAMES;
            if (is_due[ear])
                build_ear(filter, m, end, ear);
        }
        tg_stereo after;
        play(filter, m->config, input, 0, &after);
        for (int ear = 0; ear < TG_EARS; ear++) {
            if (!is_due[ear])
                continue;
            fade_span(before.ear[ear], after.ear[ear], sound->ear[ear], done_frames[ear], end);
            done_frames[ear] = end;
        }
    }
}

static void begin_fade(tg_moving_filter *filter, const tg_filter_motion *m, int chunks)
{
    const tg_fir *older = filter->pairs[filter->newer].firs;
    filter->newer = 1 - filter->newer;
    for (int ear = 0; ear < TG_EARS; ear++) { /* where the searches start */
        filter->pairs[filter->newer].firs[ear].onset_frames = older[ear].onset_frames;
        filter->pairs[filter->newer].firs[ear].face = older[ear].face;
    }
    filter->chunks = filter->chunks_left = chunks;
    build(filter, m, chunks * m->frames);
}

void tg_moving_filter_follow(tg_moving_filter *filter, const tg_filter_motion *motion,
                             const tg_convolution_input *input, tg_stereo *sound)
{
    const bool is_steady = filter->chunk_frames == motion->frames;
    const tg_vec3 expected = tg_add(filter->direction, filter->move);
    if (filter->chunks_left > 0 && is_steady &&
        tg_distance_squared(expected, motion->direction) < tg_square(LARGEST_DEVIATION_RAD)) {
        filter->direction = expected;
        play(filter, motion->config, input, 1, sound);
        return;
    }
    const double shifts_frames[] = {onset_shift_frames(filter, motion, TG_LEFT),
                                    onset_shift_frames(filter, motion, TG_RIGHT)};
    const double shift_frames = tg_max(shifts_frames[TG_LEFT], shifts_frames[TG_RIGHT]);
    filter->move = tg_subtract(motion->direction, motion->direction_before);
    filter->direction = motion->direction;
    filter->chunk_frames = motion->frames;
    const int chunks = (int)tg_min(
        tg_min(LARGEST_SHIFT_FRAMES / shift_frames, LONGEST_MOVE_RAD / tg_length(filter->move)),
        LONGEST_FADE_S * motion->head->traits.rate_hz / motion->frames);
    if (filter->chunks_left > 0 || !is_steady || chunks < 2) {
        follow_in_instants(filter, motion, input, shifts_frames, sound);
        return;
    }
    begin_fade(filter, motion, chunks);
    play(filter, motion->config, input, 1, sound);
}
