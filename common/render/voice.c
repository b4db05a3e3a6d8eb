#include "render/voice.h"

/* A path has a corner wherever it crosses from one triangle into the next, and on a dense, noisy
 * grid those are the loudest artefact of motion. A voice smooths its parameters with a one-pole
 * low-pass of this time constant. */
#define LAG_S 0.0025
#define SETTLING_S (14.0 * LAG_S)

/* The longest move between two look-ups, in units of the distance: 0.7 degrees. */
#define LONGEST_MOVE 0.0122

/* A move is like another within this share of it, or within this length. */
#define STEADY_SHARE 0.25F
#define NEGLIGIBLE_MOVE 1e-5F

#define HOLD ((tg_approach){.lag = 1.0F})

tg_voice_config tg_voice_config_for(const tg_head *head)
{
    const double rate_hz = head->traits.rate_hz;
    return (tg_voice_config){.kernels = tg_kernels_best(),
                             .head = head,
                             .head_groups = tg_group_count(head->rows.section_count),
                             .settling_frames = (int)(SETTLING_S * rate_hz),
                             .lag_frames = (float)(LAG_S * rate_hz)};
}

/* A parameter p with the velocity v has p + lag v = target under the low-pass. A voice makes that
 * true at the end of each interval, by a constant acceleration. For an interval of one chunk this
 * is the low-pass itself. Up to twice the lag it is a quadratic spline, which stays among the means
 * of its targets, so every section on the way is stable. */
TG_RARE void tg_voice_config_set_chunk(tg_voice_config *config, int frames)
{
    const float lag_chunks = config->lag_frames / (float)frames;
    config->chunk_frames = frames;
    config->longest_interval = /* an untracked table's slots mean nothing at a bearing ahead */
        config->head->matches ? 1
                              : tg_min_int(1 + (int)(2.0F * lag_chunks), TG_MAX_INTERVAL_CHUNKS);
    for (int left = 1; left <= config->longest_interval; left++) {
        const float r = (float)left;
        const float share = 1.0F / (r * (0.5F * (r + 1.0F) + lag_chunks));
        config->approaches[left - 1] = (tg_approach){1.0F - share, 1.0F - (r + lag_chunks) * share};
    }
}

int tg_voice_reach_frames(const tg_head *head)
{
    return TG_MIN_DELAY + 2 +
           (int)(head->max_delay_frames + tg_max_resized_delay_frames(&head->traits));
}

static void set_distance_targets(tg_voice *voice, const tg_voice_config *config, double distance_m,
                                 double y, bool is_last, tg_ears *ears)
{
    tg_blend blend;
    const int needed = tg_distance_blend(&config->head->traits.distance, distance_m, y, &blend);
    int *in_use = &voice->distance_sections[1];
    *in_use = is_last ? needed : tg_max_int(needed, *in_use);
    config->kernels->design(&blend, 1, &voice->groups[config->head_groups], ears);
}

void tg_voice_aim(tg_voice *voice, const tg_voice_config *config, const tg_render_options *options,
                  const tg_bearing *bearing)
{
    tg_ears ears;
    config->kernels->design(&voice->cursor.blend, config->head_groups, voice->groups, &ears);
    const float spreading = tg_bearing_gain(bearing);
    tg_quad wanted = {ears.gain[TG_LEFT], ears.gain[TG_RIGHT], ears.delay_frames[TG_LEFT],
                      ears.delay_frames[TG_RIGHT]};
    wanted = wanted * (tg_quad){spreading, spreading, 1.0F, 1.0F} +
             (tg_quad){0.0F, 0.0F, TG_MIN_DELAY, TG_MIN_DELAY};
    for (int ear = 0; ear < TG_EARS && options->radius_m > 0.0; ear++)
        wanted[TG_EARS + ear] += (float)tg_resized_delay_frames(
            &config->head->traits, options->radius_m, (double)ears.itd_frames, ear);

    const double distance_m = tg_audible_distance_m(options, bearing->distance_m);
    const bool is_last = voice->settling_frames <= 0;
    if (is_last || voice->distance_sections[1] > 0 || !tg_distance_is_flat(distance_m)) {
        set_distance_targets(voice, config, distance_m, bearing->direction.y, is_last, &ears);
        wanted *= (tg_quad){ears.gain[TG_LEFT], ears.gain[TG_RIGHT], 1.0F, 1.0F};
    }
    voice->target_taps = wanted;
}

/* As many chunks as keep the move short, at the speed of the last one. */
static int interval_for(const tg_voice_config *config, double move_squared)
{
    const int longest = config->longest_interval;
    return move_squared * longest * longest <= tg_square(LONGEST_MOVE)
               ? longest
               : tg_max_int((int)(LONGEST_MOVE / sqrt(move_squared)), 1);
}

static void expect_move(tg_voice *voice, const tg_move *move)
{
    voice->expected_move_m = move->offset_m;
    voice->tolerance_m2 = STEADY_SHARE * STEADY_SHARE * tg_quad_length_squared(move->offset_m) +
                          NEGLIGIBLE_MOVE * NEGLIGIBLE_MOVE * move->distance_m2;
}

/* Only steady motion in chunks of one length can be extrapolated. */
static bool is_steady(const tg_voice *voice, const tg_voice_config *config, tg_quad move_m)
{
    return voice->chunk_frames == config->chunk_frames &&
           tg_quad_length_squared(move_m - voice->expected_move_m) <= voice->tolerance_m2;
}

bool tg_voice_continue(tg_voice *voice, const tg_voice_config *config, tg_quad move_m)
{
    if (voice->chunks_left == 0)
        return voice->settling_frames <= 0 && tg_quad_length_squared(move_m) == 0.0F;
    if (!is_steady(voice, config, move_m))
        return false;
    voice->approach = config->approaches[--voice->chunks_left];
    return true;
}

int tg_voice_plan(tg_voice *voice, const tg_voice_config *config, const tg_move *move)
{
    if (move->length_squared > 0.0F)
        voice->settling_frames = config->settling_frames;
    if (tg_voice_continue(voice, config, move->offset_m))
        return 0;
    /* Other motion, a hold included, gets an interval of a single chunk, which has no momentum. */
    const int interval = is_steady(voice, config, move->offset_m)
                             ? interval_for(config, (double)move->length_squared)
                             : 1;
    voice->settling_frames -= interval * config->chunk_frames;
    if (voice->settling_frames <= 0) {
        voice->approach = (tg_approach){0};
        voice->chunks_left = 0;
        return 1;
    }
    expect_move(voice, move);
    voice->chunk_frames = config->chunk_frames;
    voice->chunks_left = interval - 1;
    voice->approach = config->approaches[interval - 1];
    return interval;
}

TG_RARE void tg_voice_start(tg_voice *voice, const tg_voice_config *config,
                            const tg_render_options *options, const tg_bearing *bearing)
{
    voice->settling_frames = voice->chunks_left = 0;
    expect_move(voice, &(tg_move){0});
    tg_voice_aim(voice, config, options, bearing);
    voice->distance_sections[0] = voice->distance_sections[1];
    voice->taps = (tg_ear_taps){voice->target_taps, voice->target_taps};
    voice->approach = (tg_approach){0};
    tg_groups_restart(voice->groups, config->head_groups + 1);
}

void tg_voice_hold(tg_voice *voice)
{
    voice->approach = HOLD;
    voice->chunk_frames = 0;
}

void tg_voice_advance(tg_voice *voice, const tg_voice_config *config, tg_ramp gain,
                      tg_ear_taps *taps, tg_filter *filter)
{
    const tg_ear_taps last = voice->taps;
    const tg_quad to = TG_APPROACH(voice->approach, last.from, last.to, voice->target_taps);
    voice->taps = (tg_ear_taps){last.to, to};
    taps->from = last.to * (tg_quad){gain.from, gain.from, 1.0F, 1.0F};
    taps->to = to * (tg_quad){gain.to, gain.to, 1.0F, 1.0F};
    const int more = tg_max_int(voice->distance_sections[0], voice->distance_sections[1]);
    voice->distance_sections[0] = voice->distance_sections[1];
    filter->groups = voice->groups;
    filter->section_count =
        more ? config->head_groups * TG_GROUP_SECTIONS + more : config->head->rows.section_count;
    filter->approach = voice->approach;
    filter->shelf_count = config->head->shelf_count;
}
