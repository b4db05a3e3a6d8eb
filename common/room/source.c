#include "room/source.h"

#include "render/quiet.h"
#include "room/drr.h"

#define FASTEST_M_PER_S 60.0 /* anything faster is a jump */
#define DRR_PERIOD_S 0.02
#define LEVEL_LAG_S 0.03

static tg_path_ends ends_of(const tg_room_plan *plan, const tg_block_context *block,
                            const tg_arrival *arrival)
{
    tg_path_ends ends = {.head = block->head};
    ends.source_m =
        tg_into_room(plan, tg_add(block->listener_m, arrival->offset_m), &ends.outside_m);
    ends.listener_m = tg_into_room(plan, block->listener_m, &ends.outside_m);
    if (arrival->emission) {
        ends.pattern = arrival->emission->pattern;
        ends.facing = ends.pattern == TG_OMNI ? ends.facing : arrival->emission->facing;
        ends.is_wide = arrival->emission->is_wide;
    }
    return ends;
}

/* The room falls with a steep rolloff, and beyond its walls. A gentle rolloff would lift it far
 * above the direct sound's level at 1 m, so it does not. A held ratio follows the direct sound
 * instead. */
static void follow_level(tg_room_source *s, const tg_room_model *model,
                         const tg_block_context *block, const tg_kernels *kernels, bool is_new)
{
    tg_early_reflections *front = &s->voices[s->follower.front];
    const double rolloff_gain = (double)s->follower.place.rolloff_gain;
    const bool holds_drr = model->images.plan.settings.holds_drr;
    s->frames_until_drr_update = tg_max_int(s->frames_until_drr_update - block->frames, 0);
    if (holds_drr && (is_new || s->frames_until_drr_update == 0)) {
        const tg_bearing bearing = tg_bearing_of(&s->follower.place);
        s->drr_gain = tg_drr_gain(front, &model->images, kernels, &block->options, &bearing,
                                  model->tail_power);
        s->frames_until_drr_update = (int)(DRR_PERIOD_S * model->rate_hz);
    }
    const double share =
        is_new ? 1.0 : block->frames / (block->frames + LEVEL_LAG_S * model->rate_hz);
    const double gain = holds_drr ? s->drr_gain * rolloff_gain
                                  : tg_min(rolloff_gain, 1.0) * tg_outside_gain(s->ends.outside_m);
    front->gain.to = (float)((1.0 - share) * (double)front->gain.from + share * gain);
    if (is_new)
        front->gain.from = front->gain.to;
}

/* A split lasts until the longest path of either voice has passed the old sound, which is mostly
 * much sooner than the line's end. */
static void shorten_split(tg_room_source *s, const tg_arrival *arrival)
{
    const int longest_frames = tg_max_int(tg_early_reflections_length_frames(&s->voices[0]),
                                          tg_early_reflections_length_frames(&s->voices[1]));
    s->follower.back_frames = longest_frames + TG_LEAST_PAUSE_FRAMES - arrival->quiet_frames;
}

static tg_plan steer(tg_room_source *s, const tg_room_model *model, const tg_block_context *block,
                     int index, tg_room_mix *mix)
{
    const tg_path_ends ends = ends_of(&model->images.plan, block, &block->arrivals[index]);
    const double moved = tg_ends_move_m2(&s->ends, &ends);
    const double turned = tg_ends_turn_rad2(&s->ends, &ends);
    const bool must_jump = s->plan_number != model->plan_number ||
                           s->ends.pattern != ends.pattern || s->ends.is_wide != ends.is_wide ||
                           turned > tg_square(block->jump_share) ||
                           moved > tg_square(FASTEST_M_PER_S * block->frames / model->rate_hz);
    const tg_tail_lengths tails = {.silent_after_frames = tg_line_reach(&s->line) + TG_LINE_SLACK,
                                   .response_frames = tg_line_reach(&s->line),
                                   .is_sustained = true};
    const tg_plan plan = tg_follower_plan(&s->follower, block, index, &tails, must_jump);
    if (plan.action == TG_SLEEP || plan.action == TG_WAIT)
        return plan;
    mix->saw_outside |= ends.outside_m > 0.0;
    const tg_ends_motion motion = {s->ends, ends, block->frames};
    s->ends = ends;
    s->plan_number = model->plan_number;
    tg_early_reflections *front = &s->voices[s->follower.front];
    if (plan.action == TG_START)
        tg_early_reflections_start(front, &model->images, block, &ends);
    else
        tg_early_reflections_follow(front, &model->images, block, &motion,
                                    moved > 0.0 || turned > 0.0);
    follow_level(s, model, block, mix->kernels, plan.action == TG_START);
    if (plan.action == TG_START && plan.is_split)
        shorten_split(s, &block->arrivals[index]);
    return plan;
}

static void write_input(tg_room_source *s, const float *chunk, tg_ramp gain, const tg_room_mix *mix)
{
    tg_chunk scaled;
    if (!tg_ramp_is(gain, 1.0F)) {
        mix->kernels->scale(scaled.samples, chunk, gain, mix->frames);
        chunk = scaled.samples;
    }
    mix->kernels->write_cubics(&s->line, chunk, mix->frames);
}

TG_FLATTEN void tg_room_source_play(tg_room_source *s, const tg_room_model *model,
                                    const tg_block_context *block, int index, tg_room_mix *mix)
{
    const tg_plan plan = steer(s, model, block, index, mix);
    if (plan.action == TG_SLEEP)
        return;
    const tg_emission *emission = block->arrivals[index].emission;
    write_input(s, block->chunks[index].samples,
                emission ? tg_ramp_product(block->input_gain, emission->send) : block->input_gain,
                mix);
    for (int back = 0; back <= plan.plays_back; back++) {
        tg_early_reflections *voice = &s->voices[s->follower.front ^ back];
        const tg_ramp gain = back ? tg_ramp_complement(plan.front_gain) : plan.front_gain;
        if (plan.is_split)
            tg_early_reflections_play_split(voice, &s->line, plan.split_frames, gain,
                                            back ? (tg_ramp){0} : TG_UNITY, mix);
        else
            tg_early_reflections_play(voice, &s->line, gain, mix);
    }
    mix->has_sound = true;
}
