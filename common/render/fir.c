#include "render/fir.h"

#include "render/block_context.h"

enum { ONSET_ITERATIONS = 3, PRECURSOR_FRAMES = 8 };

/* A moving source stretches a response by as much as its onset moves in a frame. */
static double stretch_of(const tg_measured *head)
{
    const double spread_s = (head->latest_frames - head->earliest_frames) / head->traits.rate_hz;
    return 1.0 + tg_min(TG_JUMP_RAD_PER_S * spread_s, 0.5);
}

static double lead_frames(const tg_measured *head)
{
    return stretch_of(head) * (head->lead_frames + PRECURSOR_FRAMES);
}

static double tail_frames(const tg_measured *head)
{
    return stretch_of(head) * (head->tail_frames + PRECURSOR_FRAMES);
}

int tg_fir_max_taps(const tg_measured *head)
{
    return tg_round_up((int)(lead_frames(head) + tail_frames(head)) + 2, TG_CHUNK);
}

int tg_fir_reach_frames(const tg_measured *head)
{
    return (int)(head->latest_frames + tg_max_resized_delay_frames(&head->traits)) +
           tg_fir_max_taps(head);
}

static TG_FLATTEN tg_response_mix mix_at(tg_fir *fir, const tg_measured *head,
                                         const tg_instant *instant, int ear, double lag)
{
    tg_vec3 move;
    const tg_position_history *history = instant->directions;
    const double age_frames = instant->age_frames + lag;
    const tg_vec3 world = age_frames < 0.0
                              ? tg_add_scaled(history->newest, history->last_move, -age_frames)
                              : tg_position_history_at(history, age_frames, &move);
    return tg_measured_mix(head, tg_direction_of(tg_to_head_axes(&instant->head, world)), ear,
                           instant->radius_m, &fir->face);
}

double tg_fir_find_onset(tg_fir *fir, const tg_measured *head, const tg_instant *instant, int ear)
{
    double onset_frames = fir->onset_frames;
    for (int i = 0; i < ONSET_ITERATIONS; i++) {
        const double guess_frames = onset_frames;
        onset_frames = mix_at(fir, head, instant, ear, guess_frames).onset_frames;
        if (fabs(onset_frames - guess_frames) < 1.0)
            break;
    }
    return onset_frames;
}

/* After the onset, one look-up serves several chunks of taps if they stay in one triangle. */
static int chunks_to_look_ahead(const tg_fir *fir, int at)
{
    enum { MOST_CHUNKS = 4 };
    return fir->first_lag + at < fir->onset_frames + TG_CHUNK
               ? 1
               : tg_min_int((fir->count - at + TG_CHUNK - 1) / TG_CHUNK, MOST_CHUNKS);
}

void tg_fir_build(tg_fir *fir, const tg_measured *head, const tg_kernels *kernels,
                  const tg_instant *instant, int ear)
{
    fir->onset_frames = tg_fir_find_onset(fir, head, instant, ear);
    fir->first_lag = (int)tg_max(fir->onset_frames - lead_frames(head), 0.0);
    fir->count = (int)tg_max(fir->onset_frames + tail_frames(head) - fir->first_lag, 1.0);
    tg_response_mix before = mix_at(fir, head, instant, ear, fir->first_lag - 1);
    tg_response_mix ahead = before;
    int sounding_count = 1;
    for (int at = 0, chunks_left = 0; at < fir->count; at += TG_CHUNK, chunks_left--) {
        const int lag = fir->first_lag + at;
        if (chunks_left == 0) {
            chunks_left = chunks_to_look_ahead(fir, at);
            ahead = mix_at(fir, head, instant, ear, lag + chunks_left * TG_CHUNK - 1);
        }
        const tg_response_mix last =
            chunks_left == 1 ? ahead
            : tg_is_same_face(&before, &ahead)
                ? tg_mix_between(&before, &ahead, 1.0F / (float)chunks_left)
                : mix_at(fir, head, instant, ear, lag + TG_CHUNK - 1);
        if (tg_measured_taps(head, kernels, &before, &last, lag, fir->taps + at))
            sounding_count = at + TG_CHUNK;
        before = last;
    }
    fir->count = tg_round_up(tg_min_int(fir->count, sounding_count), TG_CONVOLVE_MULTIPLE);
}
