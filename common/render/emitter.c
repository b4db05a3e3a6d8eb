#include "render/emitter.h"

/* The widener delays, so a source fades into it and out of it. */
#define WIDE_FADE_S 0.03

/* About the level difference between the ears for a source at the skin. */
#define SKIN_DIFFERENCE_DB 24.0

void tg_emitter_init(tg_emitter *emitter)
{
    *emitter = (tg_emitter){.faces_listener = true};
    tg_place_init(&emitter->facing);
    tg_place_advance(&emitter->facing, 0.0);
    tg_pattern_filter_init(&emitter->filter);
}

static tg_vec3 towards_listener(tg_vec3 offset_m)
{
    return tg_scale(tg_direction_of(offset_m), -1.0);
}

static bool follows_listener(const tg_emitter *emitter)
{
    return emitter->faces_listener && !emitter->facing.glide.moving;
}

static void turn(tg_emitter *emitter, const double angles_deg[2], double glide_s, tg_vec3 offset_m)
{
    const tg_vec3 to_listener = tg_polar_of(towards_listener(offset_m));
    if (follows_listener(emitter))
        tg_place_go_polar(&emitter->facing, to_listener, 0.0);
    emitter->faces_listener = isnan(angles_deg[0]);
    const tg_vec3 to =
        emitter->faces_listener ? to_listener : (tg_vec3){angles_deg[0], angles_deg[1], 1.0};
    tg_place_go_polar(&emitter->facing, to, glide_s);
    if (glide_s == 0.0)
        tg_place_advance(&emitter->facing, 0.0);
}

/* The margin is for the physical rolloff as a float. */
static double extra_exponent(double rolloff_db)
{
    return fabs(rolloff_db - TG_PHYSICAL_ROLLOFF_DB) < 1e-5
               ? 0.0
               : rolloff_db / TG_PHYSICAL_ROLLOFF_DB - 1.0;
}

static void set_reference(tg_glide *rolloff, double reference_m, double glide_s)
{
    tg_vec3 target = rolloff->target;
    target.y = reference_m > 0.0;
    if (reference_m > 0.0)
        target.z = log(tg_max(reference_m, TG_NEAREST_M));
    if (rolloff->value.y == 0.0) /* there is none to glide from */
        rolloff->value.z = target.z;
    tg_glide_to(rolloff, target, glide_s);
}

/* Beyond the renderers' own 1 / distance. */
static double rolloff_gain(tg_vec3 rolloff, tg_vec3 offset_m)
{
    if (rolloff.x == 0.0 && rolloff.y == 0.0)
        return 1.0;
    const double log_distance = log(tg_max(tg_length(offset_m), TG_NEAREST_M));
    const double plain = -rolloff.x * tg_max(log_distance, 0.0);
    const double referred =
        log_distance - (1.0 + rolloff.x) * tg_max(log_distance - rolloff.z, 0.0);
    return exp(plain + rolloff.y * (referred - plain));
}

void tg_emitter_change(tg_emitter *emitter, const tg_change *change, double glide_s,
                       tg_vec3 offset_m)
{
    const double value = change->values[0];
    const tg_vec3 routing = emitter->routing.target;
    const tg_vec3 rolloff = emitter->rolloff.target;
    switch (change->kind) {
    case TG_SET_MUTE:
        tg_glide_to(&emitter->routing, (tg_vec3){.x = value, .y = routing.y}, glide_s);
        break;
    case TG_SET_LFE:
        tg_glide_to(&emitter->routing, (tg_vec3){.x = routing.x, .y = value}, glide_s);
        break;
    case TG_SET_ROLLOFF:
        tg_glide_to(&emitter->rolloff, (tg_vec3){extra_exponent(value), rolloff.y, rolloff.z},
                    glide_s);
        break;
    case TG_SET_REFERENCE:
        set_reference(&emitter->rolloff, value, glide_s);
        break;
    case TG_SET_SEND:
        tg_glide_to(&emitter->send, (tg_vec3){.x = tg_db_to_gain(value) - 1.0}, glide_s);
        break;
    case TG_SET_WIDTH:
        tg_glide_to(&emitter->width, (tg_vec3){.x = value}, glide_s);
        break;
    case TG_SET_PATTERN:
        emitter->emission.pattern = (tg_pattern)value;
        break;
    default:
        turn(emitter, change->values, glide_s, offset_m);
    }
}

static double step_s(const tg_emitter_step *step)
{
    return step->frames / step->rate_hz;
}

bool tg_emitter_route(tg_emitter *emitter, const tg_emitter_step *step, tg_arrival *arrival,
                      float *chunk, float *lfe)
{
    const tg_vec3 from = emitter->routing.value;
    tg_glide_advance(&emitter->routing, step_s(step));
    const tg_vec3 to = emitter->routing.value;
    const tg_ramp heard = {(float)(1.0 - from.x), (float)(1.0 - to.x)};
    const tg_ramp lfe_share = {(float)from.y, (float)to.y};
    const bool has_lfe = !tg_ramp_is(lfe_share, 0.0F);
    if (has_lfe)
        step->kernels->add(lfe, chunk, tg_ramp_product(heard, lfe_share), step->frames);
    const tg_ramp placed = tg_ramp_product(heard, tg_ramp_complement(lfe_share));
    if (!tg_ramp_is(placed, 1.0F))
        step->kernels->scale(chunk, chunk, placed, step->frames);
    if (tg_ramp_is(placed, 0.0F))
        arrival->energy = 0.0F;
    return has_lfe;
}

/* Each ear gets a share of the other, which caps their level difference whatever the head. The cap
 * falls to 0 dB at the centre. It falls somewhat faster than the radius, since a path near the
 * centre changes its direction quickly. */
static double cross_feed_at(tg_vec3 offset_m)
{
    if (!tg_is_inside_head(offset_m))
        return 0.0;
    const double cap_db = SKIN_DIFFERENCE_DB * pow(tg_length(offset_m) / TG_AVERAGE_RADIUS_M, 1.3);
    const double least = tg_db_to_gain(-SKIN_DIFFERENCE_DB);
    const double ratio = (tg_db_to_gain(-cap_db) - least) / (1.0 - least);
    return ratio / (1.0 + ratio);
}

/* At the centre the least move changes the direction, and with it the level and the timbre. */
static double centre_share_at(tg_vec3 offset_m)
{
    return 1.0 - tg_smooth_step(tg_length(offset_m) / TG_AVERAGE_RADIUS_M);
}

static void set_send(tg_emitter *emitter, const tg_emitter_step *step)
{
    const double from = emitter->send.value.x;
    tg_glide_advance(&emitter->send, step_s(step));
    emitter->emission.send = (tg_ramp){(float)(1.0 + from), (float)(1.0 + emitter->send.value.x)};
}

static void set_width(tg_emitter *emitter, const tg_emitter_step *step)
{
    const tg_vec3 from = emitter->width.value;
    tg_glide_advance(&emitter->width, step_s(step));
    const tg_vec3 to = emitter->width.value;
    const bool is_wide = to.x > 0.0 || emitter->width.target.x > 0.0;
    if (step->is_at_once)
        emitter->wide.phase = is_wide;
    const tg_ramp share =
        tg_fade_advance(&emitter->wide, is_wide, step->frames, WIDE_FADE_S * step->rate_hz);
    emitter->emission.is_wide = is_wide;
    emitter->emission.width =
        tg_ramp_is(share, 0.0F) ? (tg_width_gains){0}
                                : tg_width_gains_for(share, (tg_ramp){(float)from.x, (float)to.x});
}

static void set_direct(tg_emitter *emitter, const tg_emitter_step *step, tg_vec3 offset_m,
                       double lag_share, const float *chunk)
{
    tg_emission *emission = &emitter->emission;
    const tg_vec3 to_listener = towards_listener(offset_m);
    tg_place_advance(&emitter->facing, step_s(step));
    const bool is_head_on = follows_listener(emitter);
    emission->facing = is_head_on ? to_listener : emitter->facing.position_m;
    const tg_radiation radiation = tg_pattern_radiation(is_head_on ? TG_OMNI : emission->pattern,
                                                        tg_dot(emission->facing, to_listener));
    const bool is_filtered =
        tg_pattern_filter_run(&emitter->filter, step->kernels, &radiation, lag_share, step->rate_hz,
                              chunk, emitter->direct.samples, step->frames);
    emission->direct = is_filtered ? emitter->direct.samples : chunk;
}

static bool is_zero(const tg_glide *glide)
{
    return !glide->moving && glide->value.x == 0.0 && glide->value.y == 0.0;
}

bool tg_emitter_emit(tg_emitter *emitter, const tg_emitter_step *step, tg_arrival *arrival,
                     const float *chunk)
{
    tg_emission *emission = &emitter->emission;
    const double lag_share = step->is_at_once ? 1.0 : tg_lag_share(step->frames, step->rate_hz);
    tg_glide_advance(&emitter->rolloff, step_s(step));
    emission->rolloff_gain = rolloff_gain(emitter->rolloff.value, arrival->offset_m);
    set_send(emitter, step);
    set_width(emitter, step);
    set_direct(emitter, step, arrival->offset_m, lag_share, chunk);
    emission->cross_feed =
        tg_lag_advance(&emitter->cross_feed, cross_feed_at(arrival->offset_m), lag_share);
    emission->centre_share = /* slower, for it is much louder than the sound from outside */
        tg_lag_advance(&emitter->centre_share, centre_share_at(arrival->offset_m),
                       step->is_at_once ? 1.0 : lag_share / 2.0);
    emission->is_mixed_apart = !tg_ramp_is(emission->cross_feed, 0.0F) ||
                               !tg_ramp_is(emission->centre_share, 0.0F) ||
                               !tg_ramp_is(emission->width.terms[0], 0.0F);
    arrival->emission = emission;
    return emission->is_locked || emission->is_mixed_apart || emission->pattern != TG_OMNI ||
           emission->direct != chunk || emitter->facing.glide.moving ||
           !is_zero(&emitter->routing) || !is_zero(&emitter->rolloff) ||
           !is_zero(&emitter->width) || !is_zero(&emitter->send);
}
