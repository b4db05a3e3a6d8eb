/* The state machine by which a renderer tracks one source. It has two voices, and the front one
 * follows the source. After a jump the back one fades out at the old place. After a step in a pause
 * the sound is split instead: the back one finishes what came before, and the front one has all
 * that comes after. A source that has long been silent sleeps, and is not processed. */
#ifndef TG_RENDER_FOLLOWER_H
#define TG_RENDER_FOLLOWER_H

#include "render/bearing.h"

typedef enum {
    TG_SLEEP,  /* play nothing */
    TG_WAIT,   /* play the front voice as it is: a jump is due */
    TG_STAY,   /* the source has not moved */
    TG_FOLLOW, /* move the front voice to `place` */
    TG_START,  /* start the front voice afresh at `place` */
} tg_action;

typedef struct {
    tg_relative_place place; /* of the front voice */
    int front;               /* 0 or 1 */
    int awake_frames;        /* left until it sleeps */
    int back_frames;         /* left until the other voice has faded and rung out */
    int split_frames;        /* since the sound was split */
    unsigned revision;
    bool is_plain;   /* a sounding point, with only the front voice and no jump due */
    bool is_waiting; /* to jump */
    bool is_split;   /* for as long as the back voice plays */
    bool is_fading;  /* the sound from before a split stays with the back voice until this is set */
    tg_fade fade;
    double fade_frames;
} tg_follower;

typedef struct {
    int ringing_frames;      /* how long a voice still matters after its input has faded */
    int silent_after_frames; /* how long until it is certainly silent */
    int response_frames;     /* how long a voice answers a sound that has ended */
    /* The response stays loud, as reflections do, so the back voice is faded out when it is needed
     * again. Otherwise it is cut off, and the new place is not late. */
    bool is_sustained;
} tg_tail_lengths;

typedef struct {
    tg_action action;
    bool plays_back;
    bool is_split;      /* the gain is then only for the sound from before the split */
    int split_frames;   /* from the split to the start of the chunk */
    tg_ramp front_gain; /* the other voice gets the complement */
    tg_move move;       /* of the source; nothing if it was asleep */
} tg_plan;

/* For a source that is no longer where its front voice can follow it: TG_START or TG_WAIT. */
tg_action tg_follower_jump(tg_follower *follower, const tg_arrival *arrival,
                           const tg_tail_lengths *tails, double fade_frames);

/* The part of a plan that concerns the back voice, while that plays. */
void tg_follower_plan_back(tg_follower *follower, int frames, tg_plan *plan);

static inline tg_action tg_follower_choose_action(tg_follower *follower,
                                                  const tg_block_context *block,
                                                  const tg_arrival *arrival, double move_squared,
                                                  const tg_tail_lengths *tails, bool must_jump)
{
    const bool is_far = move_squared > tg_square(block->jump_share) ||
                        ((arrival->has_jumped || follower->is_waiting) && move_squared > 0.0);
    if (must_jump || is_far || follower->revision != block->options.revision)
        return tg_follower_jump(follower, arrival, tails,
                                is_far ? arrival->fade_frames : block->fade_frames);
    return move_squared > 0.0 ? TG_FOLLOW : TG_STAY;
}

static inline bool tg_follower_sleeps(const tg_follower *follower, const tg_arrival *arrival)
{
    return follower->awake_frames <= 0 && arrival->energy == 0.0F;
}

/* Whether the place is all that may have changed since the last plan. If the front voice can follow
 * that, the caller may set `place` and do without a new plan. */
static inline bool tg_follower_stays_plain(const tg_follower *follower,
                                           const tg_block_context *block, const tg_arrival *arrival)
{
    return follower->is_plain && arrival->energy > 0.0F && !arrival->emission &&
           !arrival->has_jumped && follower->revision == block->options.revision;
}

static inline tg_plan tg_follower_plan(tg_follower *follower, const tg_block_context *block,
                                       int source, const tg_tail_lengths *tails, bool must_jump)
{
    const tg_arrival *arrival = &block->arrivals[source];
    if (tg_follower_sleeps(follower, arrival))
        return (tg_plan){.action = TG_SLEEP};
    const bool was_asleep = follower->awake_frames <= 0;
    follower->awake_frames = arrival->energy > 0.0F ? tails->silent_after_frames
                                                    : follower->awake_frames - block->frames;

    const tg_relative_place place = tg_relative_place_of(&block->head, arrival);
    tg_plan plan = {.action = TG_START, .front_gain = TG_UNITY};
    if (was_asleep) {
        follower->back_frames = 0;
    } else {
        plan.move = tg_move_between(&follower->place, &place);
        plan.action = tg_follower_choose_action(follower, block, arrival,
                                                (double)plan.move.length_squared, tails, must_jump);
    }
    follower->is_waiting = plan.action == TG_WAIT;
    if (!follower->is_waiting) {
        follower->place = place;
        follower->revision = block->options.revision;
    }
    if (follower->back_frames > 0)
        tg_follower_plan_back(follower, block->frames, &plan);
    follower->is_plain =
        arrival->energy > 0.0F && !arrival->emission && !plan.plays_back && !follower->is_waiting;
    return plan;
}

#endif
