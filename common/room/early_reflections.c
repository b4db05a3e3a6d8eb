#include "room/early_reflections.h"

#include "render/quiet.h"
#include "room/tail.h"

#include <assert.h>
#include <string.h>

enum { FIRST_ORDER_IMAGES = 6, CELLS = 2 * TG_MAX_ORDER + 1 };

/* From one aim to the next. */
#define STEADY_INTERVAL_S 0.01 /* of the first order; the others have twice as long */
#define DEVIATED_INTERVAL_S 0.005
#define STOPPED_INTERVAL_S 0.0025

/* From the expected ends. */
#define LARGEST_DEVIATION_M 0.0003
#define LARGEST_DEVIATION_RAD 0.004

void tg_image_sources_init(tg_image_sources *model, const tg_basis *basis)
{
    model->basis = basis;
    tg_list_images(model->images, TG_MAX_ORDER);
    for (tg_pattern pattern = 0; pattern < TG_PATTERNS; pattern++)
        tg_directivity_init(&model->directivities[pattern], pattern);
}

void tg_image_sources_set(tg_image_sources *model, const tg_room_plan *plan)
{
    assert(tg_image_count(plan->settings.order) <= TG_MAX_IMAGES);
    static const int band_of_bus[TG_FEW_BUSES] = {TG_LOW, TG_MID, TG_HIGH, TG_HIGH};
    model->plan = *plan;
    for (int bus = 0; bus < TG_FEW_BUSES; bus++) {
        const int band = band_of_bus[bus];
        model->air_per_m[bus] = (float)tg_band_air_per_m(band);
        for (int i = 0; i < tg_image_count(plan->settings.order); i++) {
            double product = 1.0;
            for (int axis = 0; axis < 3; axis++)
                product *= tg_image_reflection(plan, axis, model->images[i].cell[axis], band);
            model->walls[i][bus] = (float)product;
        }
    }
}

int tg_early_reflections_reach_frames(const tg_room_plan *plan, const tg_head *head)
{
    /* Each reflection makes the path at most twice the room's length longer. */
    const tg_vec3 size = plan->settings.size_m;
    const double longest_m =
        (plan->settings.order + 1) * tg_max(size.x, tg_max(size.y, size.z)) + tg_length(size);
    const double frames = (longest_m + TG_PAIR_SPACING_M) / TG_SOUND_M_PER_S * head->traits.rate_hz;
    return (int)(frames + 2.0 * head->max_delay_frames +
                 tg_max_resized_delay_frames(&head->traits)) +
           TG_CHUNK;
}

/* What is the same for all images of a source. */
typedef struct {
    tg_vec3 offsets_m[3][CELLS]; /* each axis's part of an image's offset, in the head's axes */
    double ahead_m[3][CELLS];    /* and of the way to the listener, along the image's facing */
    const tg_directivity *directivity; /* NULL for an omnidirectional source */
    double direct_m;
    double latency_frames; /* of the direct sound, beyond a head's */
    double frames_per_m;
    tg_quad air_per_m;
} image_geometry;

static void find_geometry(image_geometry *geometry, const tg_image_sources *model,
                          const tg_block_context *block, const tg_path_ends *ends)
{
    const tg_room_settings *room = &model->plan.settings;
    const tg_axes head = tg_orthonormal_axes(ends->head.front, ends->head.left);
    for (int axis = 0; axis < 3; axis++) {
        const tg_vec3 unit = {tg_along(head.front, axis), tg_along(head.left, axis),
                              tg_along(head.up, axis)};
        for (int cell = -room->order; cell <= room->order; cell++) {
            const double image_m = tg_image_coordinate_m(cell, tg_along(ends->source_m, axis),
                                                         tg_along(room->size_m, axis));
            const double offset_m = image_m - tg_along(ends->listener_m, axis);
            geometry->offsets_m[axis][cell + TG_MAX_ORDER] = tg_scale(unit, offset_m);
            geometry->ahead_m[axis][cell + TG_MAX_ORDER] =
                (cell % 2 ? offset_m : -offset_m) * tg_along(ends->facing, axis);
        }
    }
    geometry->direct_m = sqrt(tg_distance_squared(ends->source_m, ends->listener_m));
    geometry->frames_per_m = model->basis->head->traits.rate_hz / TG_SOUND_M_PER_S;
    geometry->latency_frames =
        ends->is_wide ? TG_WIDENER_DELAY_S * model->basis->head->traits.rate_hz : 0.0;
    geometry->directivity = ends->pattern == TG_OMNI ? NULL : &model->directivities[ends->pattern];
    geometry->air_per_m = model->air_per_m * (block->options.air ? 1.0F : 0.0F);
}

static inline tg_vec3 offset_of(const image_geometry *geometry, const tg_image *image)
{
    return tg_add(tg_add(geometry->offsets_m[0][image->cell[0] + TG_MAX_ORDER],
                         geometry->offsets_m[1][image->cell[1] + TG_MAX_ORDER]),
                  geometry->offsets_m[2][image->cell[2] + TG_MAX_ORDER]);
}

/* The gain of the walls and of the source's pattern. */
TG_INLINE tg_quad image_gains(const tg_image_sources *model, const image_geometry *geometry,
                              int index, double distance_m)
{
    if (!geometry->directivity)
        return model->walls[index];
    double ahead_m = 0.0;
    for (int axis = 0; axis < 3; axis++)
        ahead_m += geometry->ahead_m[axis][model->images[index].cell[axis] + TG_MAX_ORDER];
    return model->walls[index] * tg_directivity_at(geometry->directivity,
                                                   ahead_m / (distance_m + TG_MIN_DIRECTED_LENGTH));
}

/* Both return the image's energy on the first four buses, as the sum over the ears. The last of
 * them stands for all the head's details. */
TG_INLINE tg_quad set_binaural_paths(tg_path paths[TG_EARS], const tg_image_sources *model,
                                     const image_geometry *geometry, int index, tg_tier tier,
                                     double radius_m)
{
    const tg_vec3 offset_m = offset_of(geometry, &model->images[index]);
    const double distance_m = tg_length(offset_m);
    const tg_basis_point point = tg_basis_at(model->basis, tier, offset_m);
    const float clamped_m = (float)tg_max(distance_m, TG_NEAREST_M);
    const tg_quad air = geometry->air_per_m * (clamped_m - 1.0F);
    const tg_quad gains = image_gains(model, geometry, index, distance_m) /
                          (clamped_m * (1.0F + air * (1.0F + 0.5F * air)));
    const double delay_frames = (distance_m - geometry->direct_m) * geometry->frames_per_m +
                                TG_MIN_DELAY + geometry->latency_frames;
    tg_quad energies = {0};
#pragma GCC unroll 2
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double resized_frames = tg_resized_delay_frames(&model->basis->head->traits, radius_m,
                                                              (double)point.timing[TG_EARS], ear);
        paths[ear].delay_frames =
            tg_max(delay_frames + (double)point.timing[ear] + resized_frames, TG_MIN_DELAY);
        const tg_quad bands = point.weights[0][ear] * gains;
        memcpy(paths[ear].weights, &bands, sizeof bands);
        energies += bands * bands;
        if (tier == TG_FINE) {
            const tg_quad details = point.weights[1][ear] * gains[TG_HIGH];
            memcpy(&paths[ear].weights[TG_FEW_BUSES], &details, sizeof details);
            const tg_quad squares = details * details;
            energies[TG_BANDS] += (squares[0] + squares[1]) + (squares[2] + squares[3]);
        }
    }
    return energies;
}

/* Nowak's eq. 5.17 and 5.18, scaled to 1 at 1 m. */
static tg_quad set_microphone_paths(tg_path paths[TG_EARS], const tg_image_sources *model,
                                    const image_geometry *geometry, int index)
{
    tg_quad energies = {0};
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_vec3 offset_m = offset_of(geometry, &model->images[index]);
        offset_m.y -= tg_pair_offset_m(ear);
        const double distance_m = tg_length(offset_m);
        paths[ear].delay_frames =
            tg_max((distance_m - geometry->direct_m) * geometry->frames_per_m, TG_MIN_DELAY) +
            geometry->latency_frames;
        const tg_quad gains = image_gains(model, geometry, index, distance_m) /
                              (float)tg_max(distance_m, TG_NEAREST_M);
        for (int bus = 0; bus < TG_FEW_BUSES; bus++)
            paths[ear].weights[bus] = bus < TG_BANDS ? gains[bus] : 0.0F;
        energies += gains * gains * (tg_quad){1.0F, 1.0F, 1.0F, 0.0F};
    }
    return energies;
}

/* For a far source the later images come later too, and have decayed by that much. */
static void set_tail_send(tg_path *send, const tg_room_plan *plan, const image_geometry *geometry)
{
    const double start_m = sqrt(tg_square(plan->tail_distance_m) + tg_square(geometry->direct_m));
    const double wait_m = start_m - geometry->direct_m - TG_TAIL_LATENCY_S * TG_SOUND_M_PER_S;
    send->delay_frames =
        TG_MIN_DELAY + tg_max(wait_m, 0.0) * geometry->frames_per_m + geometry->latency_frames;
    const double lateness_s = (start_m - plan->tail_distance_m) / TG_SOUND_M_PER_S;
    const float gain = plan->settings.has_tail
                           ? expf((float)(-0.5 * TG_ENERGY_NEPERS_IN_60_DB * lateness_s /
                                          plan->settings.t60_s[TG_MID]))
                           : 0.0F;
    for (int band = 0; band < TG_BANDS; band++)
        send->weights[band] =
            geometry->directivity ? gain * geometry->directivity->diffuse_gains[band] : gain;
}

static void set_nearby_send(tg_path *send, tg_quad image_energies, const image_geometry *geometry)
{
    send->delay_frames = TG_MIN_DELAY + geometry->latency_frames;
    image_energies[TG_HIGH] += image_energies[TG_BANDS];
    for (int band = 0; band < TG_BANDS; band++)
        send->weights[band] = sqrtf(image_energies[band] / TG_EARS);
}

TG_INLINE tg_quad aim_image(tg_early_reflections *early, int index, tg_tier tier,
                            const tg_image_sources *model, const image_geometry *geometry,
                            double radius_m)
{
    tg_path paths[TG_EARS];
    const tg_quad energies = set_binaural_paths(paths, model, geometry, index, tier, radius_m);
#pragma GCC unroll 2
    for (int ear = 0; ear < TG_EARS; ear++)
        tg_path_aim(early->paths, (unsigned)tg_image_path(index, ear), &paths[ear],
                    tg_tier_bus_count(tier));
    return energies;
}

static tg_quad aim_image_at_pair(tg_early_reflections *early, int index,
                                 const tg_image_sources *model, const image_geometry *geometry)
{
    tg_path paths[TG_EARS];
    const tg_quad energies = set_microphone_paths(paths, model, geometry, index);
    for (int ear = 0; ear < TG_EARS; ear++)
        tg_path_aim(early->paths, (unsigned)tg_image_path(index, ear), &paths[ear], TG_FEW_BUSES);
    return energies;
}

static void aim_group(tg_early_reflections *early, tg_tier tier, const tg_image_sources *model,
                      const image_geometry *geometry, double radius_m)
{
    tg_image_group *group = &early->groups[tier];
    tg_quad energies = {0};
    for (int i = group->first; i < group->first + group->count; i++) {
        if (early->is_pair)
            energies += aim_image_at_pair(early, i, model, geometry);
        else if (tier == TG_FINE)
            energies += aim_image(early, i, TG_FINE, model, geometry, radius_m);
        else
            energies += aim_image(early, i, TG_COARSE, model, geometry, radius_m);
    }
    group->energies = energies;
}

static void aim_sends(tg_early_reflections *early, const tg_room_plan *plan,
                      const image_geometry *geometry)
{
    tg_path sends[TG_SENDS] = {0};
    set_tail_send(&sends[TG_TAIL_SEND], plan, geometry);
    set_nearby_send(&sends[TG_NEARBY_SEND],
                    early->groups[TG_FINE].energies + early->groups[TG_COARSE].energies, geometry);
    for (unsigned i = 0; i < TG_SENDS; i++)
        tg_path_aim(early->paths, i, &sends[i], TG_FEW_BUSES);
}

static TG_NOINLINE void aim(tg_early_reflections *early, tg_tier tier,
                            const tg_image_sources *model, const tg_block_context *block,
                            const tg_path_ends *ends)
{
    image_geometry geometry;
    find_geometry(&geometry, model, block, ends);
    aim_group(early, tier, model, &geometry, block->options.radius_m);
    if (tier == TG_FINE)
        aim_sends(early, &model->plan, &geometry);
}

TG_NOINLINE void tg_early_reflections_start(tg_early_reflections *early,
                                            const tg_image_sources *model,
                                            const tg_block_context *block, const tg_path_ends *ends)
{
    early->count = tg_image_count(model->plan.settings.order);
    early->is_pair = model->plan.settings.is_pair;
    const int fine_count = tg_min_int(early->count, FIRST_ORDER_IMAGES);
    early->groups[TG_FINE] = (tg_image_group){.count = fine_count};
    early->groups[TG_COARSE] =
        (tg_image_group){.first = fine_count, .count = early->count - fine_count};
    const int block_count = tg_path_blocks_for(early->count);
    memset(early->paths, 0, (size_t)block_count * sizeof *early->paths);
    aim(early, TG_COARSE, model, block, ends);
    aim(early, TG_FINE, model, block, ends);
    for (int i = 0; i < block_count; i++)
        tg_path_block_arrive(&early->paths[i]);
    early->expected = (tg_ends_motion){*ends, *ends, block->frames};
    early->expected_frames = 0;
    early->was_moving = false;
}

static bool has_deviated(const tg_early_reflections *early, const tg_path_ends *ends)
{
    const tg_path_ends expected = tg_ends_ahead(&early->expected, early->expected_frames);
    return tg_ends_move_m2(&expected, ends) > tg_square(LARGEST_DEVIATION_M) ||
           tg_ends_turn_rad2(&expected, ends) > tg_square(LARGEST_DEVIATION_RAD);
}

static int interval_frames(tg_tier tier, bool has_moved, bool is_urgent, double rate_hz)
{
    const double urgent_s = has_moved ? DEVIATED_INTERVAL_S : STOPPED_INTERVAL_S;
    const int frames =
        tg_round_up((int)((is_urgent ? urgent_s : STEADY_INTERVAL_S) * rate_hz), TG_CHUNK);
    return tier == TG_COARSE && !is_urgent ? 2 * frames : frames;
}

void tg_early_reflections_follow(tg_early_reflections *early, const tg_image_sources *model,
                                 const tg_block_context *block, const tg_ends_motion *motion,
                                 bool has_moved)
{
    if (!has_moved && !early->was_moving)
        return;
    early->expected_frames += block->frames;
    const bool is_urgent = has_moved != early->was_moving || has_deviated(early, &motion->now);
    early->was_moving = has_moved;
    const double rate_hz = model->basis->head->traits.rate_hz;
    const bool is_coarse_due = is_urgent || early->groups[TG_COARSE].frames_left < block->frames;
    if (!is_coarse_due && early->groups[TG_FINE].frames_left >= block->frames)
        return;
    /* The first order is aimed whenever the others are, so that one expectation checks them all. */
    for (int tier = is_coarse_due ? TG_COARSE : TG_FINE; tier >= TG_FINE; tier--) {
        const int frames = interval_frames((tg_tier)tier, has_moved, is_urgent, rate_hz);
        const tg_path_ends ends = tg_ends_ahead(motion, frames - block->frames);
        early->groups[tier].frames_left = frames;
        aim(early, (tg_tier)tier, model, block, &ends);
    }
    early->expected = *motion;
    early->expected_frames = 0;
}

int tg_early_reflections_length_frames(const tg_early_reflections *early)
{
    int longest_frames = 0;
    for (int i = 0; i < tg_image_path(early->count, 0); i++)
        longest_frames = tg_max_int(early->paths[i / TG_PATH_LANES].whole_frames[i % TG_PATH_LANES],
                                    longest_frames);
    return longest_frames;
}

/* Moves an interval on by a chunk, and returns the share of what was left of it. */
static float take_share(tg_image_group *group, int frames)
{
    const int left_frames = tg_max_int(group->frames_left, frames);
    group->frames_left = left_frames - frames;
    return (float)frames / (float)left_frames;
}

static tg_path_run take_run(tg_early_reflections *early, int frames)
{
    const tg_ramp gain = early->gain;
    early->gain.from = gain.to;
    return (tg_path_run){.blocks = early->paths,
                         .count = tg_image_path(early->count, 0),
                         .fine_count = tg_image_path(early->groups[TG_FINE].count, 0),
                         .has_details = !early->is_pair,
                         .fine_share = take_share(&early->groups[TG_FINE], frames),
                         .coarse_share = take_share(&early->groups[TG_COARSE], frames),
                         .gain = gain,
                         .most_frames = INT32_MAX};
}

void tg_early_reflections_play(tg_early_reflections *early, const tg_line *line, tg_ramp fade,
                               tg_room_mix *mix)
{
    tg_path_run run = take_run(early, mix->frames);
    run.gain = tg_ramp_product(run.gain, fade);
    mix->kernels->mix_paths(line, &run, &mix->buses, mix->frames);
}

/* Each path passes the split in a chunk of its own, the short ones first. */
TG_NOINLINE void tg_early_reflections_play_split(tg_early_reflections *early, const tg_line *line,
                                                 int split_frames, tg_ramp before, tg_ramp after,
                                                 tg_room_mix *mix)
{
    const tg_path_run run = take_run(early, mix->frames);
    tg_path_run sides[] = {run, run};
    sides[0].gain = tg_ramp_product(run.gain, before);
    sides[0].least_frames = (int)tg_least_unreached_frames(split_frames, mix->frames);
    sides[1].gain = tg_ramp_product(run.gain, after);
    sides[1].most_frames = sides[0].least_frames - 1;
    sides[0].is_repeated = !tg_ramp_is(after, 0.0F);
    if (!tg_ramp_is(before, 0.0F) || !sides[0].is_repeated)
        mix->kernels->mix_paths(line, &sides[0], &mix->buses, mix->frames);
    if (sides[0].is_repeated)
        mix->kernels->mix_paths(line, &sides[1], &mix->buses, mix->frames);
}
