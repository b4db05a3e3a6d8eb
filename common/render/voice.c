#include "render/voice.h"

/* A path has a corner wherever it crosses from one triangle into the next, and on a dense, noisy
 * grid those are the loudest artefact of motion. A voice rounds them off by lagging this far
 * behind. */
#define LAG_S 0.002
#define SETTLING_S (12.0 * LAG_S)

int tg_voice_reach_frames(const tg_head *head)
{
    return TG_MIN_DELAY + 2 +
           (int)(head->max_delay_frames + tg_most_resized_delay_frames(&head->traits));
}

static void aim(tg_voice *voice, const tg_kernels *kernels, const tg_head *head,
                const tg_hearing *hearing, const tg_bearing *bearing, float share)
{
    const int head_groups = tg_voice_group_count(head) - 1;
    tg_ears ears;
    kernels->design(&voice->blend, head_groups, share, voice->groups, &ears);

    tg_blend blend;
    tg_ears distance = {.gain = {1.0F, 1.0F}};
    const int needed = tg_distance_blend(&head->traits.distance,
                                         tg_audible_distance_m(hearing, bearing->distance_m),
                                         bearing->direction.y, &blend);
    int *in_use = &voice->distance_sections[1];
    *in_use = share == 1.0F ? needed : tg_max_int(needed, *in_use);
    if (share == 1.0F || *in_use > 0)
        kernels->design(&blend, 1, share, &voice->groups[head_groups], &distance);

    const float spreading = 1.0F / (float)bearing->distance_m;
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double delay_frames =
            (double)ears.delay_frames[ear] +
            tg_resized_delay_frames(&head->traits, hearing->radius_m, (double)ears.itd_frames, ear);
        const float gain = ears.gain[ear] * distance.gain[ear] * spreading;
        tg_tap *tap = &voice->taps[ear];
        const double wanted_frames = TG_MIN_DELAY + tg_max(delay_frames, 0.0);
        tap->to_frames =
            wanted_frames + (double)(1.0F - share) * (tap->from_frames - wanted_frames);
        tap->gain.to = gain + (1.0F - share) * (tap->gain.from - gain);
    }
}

void tg_voice_follow(tg_voice *voice, const tg_kernels *kernels, const tg_head *head,
                     const tg_moment *moment, const tg_bearing *bearing, bool has_moved)
{
    if (!has_moved && voice->settling_frames <= 0)
        return;
    const double rate_hz = head->traits.rate_hz;
    voice->settling_frames =
        has_moved ? (int)(SETTLING_S * rate_hz) : voice->settling_frames - moment->frames;
    const double share =
        voice->settling_frames > 0 ? moment->frames / (moment->frames + LAG_S * rate_hz) : 1.0;
    aim(voice, kernels, head, &moment->hearing, bearing, (float)share);
}

static void arrive(tg_voice *voice)
{
    voice->distance_sections[0] = voice->distance_sections[1];
    for (int ear = 0; ear < TG_EARS; ear++) {
        voice->taps[ear].from_frames = voice->taps[ear].to_frames;
        voice->taps[ear].gain.from = voice->taps[ear].gain.to;
    }
}

void tg_voice_start(tg_voice *voice, const tg_kernels *kernels, const tg_head *head,
                    const tg_hearing *hearing, const tg_bearing *bearing)
{
    aim(voice, kernels, head, hearing, bearing, 1.0F);
    voice->settling_frames = 0;
    arrive(voice);
    tg_groups_restart(voice->groups, tg_voice_group_count(head));
}

void tg_batch_begin(tg_batch *batch, const tg_kernels *kernels, tg_stereo *mix, int frames)
{
    batch->kernels = kernels;
    batch->frames = frames;
    batch->count = 0;
    batch->mix = mix;
    *mix = (tg_stereo){0};
}

void tg_batch_add(tg_batch *batch, tg_voice *voice, const tg_head *head, const tg_line *line,
                  tg_ramp gain)
{
    tg_stereo *sound = &batch->sounds[batch->count];
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_tap tap = voice->taps[ear];
        tap.gain = tg_ramp_product(tap.gain, gain);
        batch->kernels->read_tap(line, &tap, sound->ear[ear], batch->frames);
    }
    const int own = head->rows.section_count;
    const int more = tg_max_int(voice->distance_sections[0], voice->distance_sections[1]);
    batch->filters[batch->count++] =
        (tg_filter){voice->groups, more ? tg_round_up(own, TG_GROUP_SECTIONS) + more : own, sound};
    arrive(voice);
    if (batch->count == batch->kernels->bank_size)
        tg_batch_flush(batch);
}

void tg_batch_flush(tg_batch *batch)
{
    tg_filters_mix(batch->kernels, batch->filters, batch->count, batch->mix, batch->frames);
    batch->count = 0;
}
