#include "room/early_reflections.h"

#include "room/tail.h"

#include <string.h>

enum { FIRST_ORDER_IMAGES = 6, CELLS = 2 * TG_MAX_ORDER + 1 };

#define NEPERS_IN_60_DB 6.90776

void tg_image_sources_set(tg_image_sources *image_sources, const tg_room_plan *plan)
{
    static const int band_of_bus[TG_FEW_BUSES] = {TG_LOW, TG_MID, TG_HIGH, TG_HIGH};
    image_sources->plan = *plan;
    for (int bus = 0; bus < TG_FEW_BUSES; bus++) {
        const int band = band_of_bus[bus];
        image_sources->air_per_m[bus] = (float)tg_band_air_per_m(band);
        for (int i = 0; i < tg_image_count(plan->settings.order); i++) {
            double product = 1.0;
            for (int axis = 0; axis < 3; axis++)
                product *=
                    tg_image_reflection(plan, axis, image_sources->images[i].cell[axis], band);
            image_sources->walls[i][bus] = (float)product;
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
    tg_vec3 offsets_m[3][CELLS]; /* each axis's part of the way to an image, as the head sees it */
    double direct_m;
    double frames_per_m;
    tg_quad air_per_m;
} view;

static void look(view *v, const tg_image_sources *image_sources, const tg_block_context *block,
                 const tg_ends *ends)
{
    const tg_room_settings *room = &image_sources->plan.settings;
    for (int axis = 0; axis < 3; axis++) {
        const tg_vec3 unit = {tg_along(block->head.front, axis), tg_along(block->head.left, axis),
                              tg_along(block->head.up, axis)};
        for (int cell = -room->order; cell <= room->order; cell++) {
            const double image_m = tg_image_coordinate_m(cell, tg_along(ends->source_m, axis),
                                                         tg_along(room->size_m, axis));
            v->offsets_m[axis][cell + TG_MAX_ORDER] =
                tg_scale(unit, image_m - tg_along(ends->listener_m, axis));
        }
    }
    v->direct_m = sqrt(tg_distance_squared(ends->source_m, ends->listener_m));
    v->frames_per_m = image_sources->basis->head->traits.rate_hz / TG_SOUND_M_PER_S;
    v->air_per_m = image_sources->air_per_m * (block->options.air ? 1.0F : 0.0F);
}

static inline tg_vec3 way_to(const view *v, const tg_image *image)
{
    return tg_add(tg_add(v->offsets_m[0][image->cell[0] + TG_MAX_ORDER],
                         v->offsets_m[1][image->cell[1] + TG_MAX_ORDER]),
                  v->offsets_m[2][image->cell[2] + TG_MAX_ORDER]);
}

TG_INLINE void aim_at_head(tg_path paths[TG_EARS], const tg_image_sources *image_sources,
                           const view *v, int index, tg_tier tier, double radius_m)
{
    const tg_vec3 way_m = way_to(v, &image_sources->images[index]);
    const double distance_m = tg_length(way_m);
    const tg_basis_point point = tg_basis_at(image_sources->basis, tier, way_m);
    const float heard_m = (float)tg_max(distance_m, TG_NEAREST_M);
    const tg_quad air = v->air_per_m * (heard_m - 1.0F);
    const tg_quad gains =
        image_sources->walls[index] / (heard_m * (1.0F + air * (1.0F + 0.5F * air)));
    const double delay_frames = (distance_m - v->direct_m) * v->frames_per_m + TG_MIN_DELAY;
#pragma GCC unroll 2
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double resized_frames = tg_resized_delay_frames(
            &image_sources->basis->head->traits, radius_m, (double)point.timing[TG_EARS], ear);
        paths[ear].to_frames =
            tg_max(delay_frames + (double)point.timing[ear] + resized_frames, TG_MIN_DELAY);
        const tg_quad bands = point.weights[0][ear] * gains;
        memcpy(paths[ear].to, &bands, sizeof bands);
        if (tier == TG_FINE) {
            const tg_quad details = point.weights[1][ear] * gains[TG_HIGH];
            memcpy(&paths[ear].to[TG_FEW_BUSES], &details, sizeof details);
        }
    }
}

/* Nowak's eq. 5.17 and 5.18, scaled to 1 at 1 m. */
static void aim_at_pair(tg_path paths[TG_EARS], const tg_image_sources *image_sources,
                        const view *v, int index)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        tg_vec3 way_m = way_to(v, &image_sources->images[index]);
        way_m.y += (ear == TG_LEFT ? -0.5 : 0.5) * TG_PAIR_SPACING_M;
        const double distance_m = tg_length(way_m);
        paths[ear].to_frames = tg_max((distance_m - v->direct_m) * v->frames_per_m, TG_MIN_DELAY);
        for (int bus = 0; bus < TG_BUSES; bus++)
            paths[ear].to[bus] = bus < TG_BANDS ? image_sources->walls[index][bus] /
                                                      (float)tg_max(distance_m, TG_NEAREST_M)
                                                : 0.0F;
    }
}

/* For a far source the later images come later too, and have decayed by that much. */
static void aim_at_tail(tg_tap *send, const tg_room_plan *plan, const view *v)
{
    const double start_m = sqrt(tg_square(plan->tail_distance_m) + tg_square(v->direct_m));
    const double wait_m = start_m - v->direct_m - TG_TAIL_LATENCY_S * TG_SOUND_M_PER_S;
    send->to_frames = TG_MIN_DELAY + tg_max(wait_m, 0.0) * v->frames_per_m;
    const double lateness_s = (start_m - plan->tail_distance_m) / TG_SOUND_M_PER_S;
    send->gain.to =
        plan->settings.has_tail
            ? expf((float)(-NEPERS_IN_60_DB * lateness_s / plan->settings.t60_s[TG_MID]))
            : 0.0F;
}

void tg_early_reflections_aim(tg_early_reflections *reflections,
                              const tg_image_sources *image_sources, const tg_block_context *block,
                              const tg_ends *ends)
{
    const tg_room_settings *room = &image_sources->plan.settings;
    view v;
    look(&v, image_sources, block, ends);
    reflections->count = tg_image_count(room->order);
    reflections->fine_count =
        room->is_pair ? 0 : tg_min_int(reflections->count, FIRST_ORDER_IMAGES);
    for (int i = 0; i < reflections->count; i++) {
        if (room->is_pair)
            aim_at_pair(reflections->paths[i], image_sources, &v, i);
        else if (i < reflections->fine_count)
            aim_at_head(reflections->paths[i], image_sources, &v, i, TG_FINE,
                        block->options.radius_m);
        else
            aim_at_head(reflections->paths[i], image_sources, &v, i, TG_COARSE,
                        block->options.radius_m);
    }
    aim_at_tail(&reflections->send, &image_sources->plan, &v);
}

void tg_early_reflections_arrive(tg_early_reflections *reflections)
{
    for (int i = 0; i < reflections->count * TG_EARS; i++) {
        tg_path *path = &reflections->paths[i / TG_EARS][i % TG_EARS];
        path->from_frames = path->to_frames;
        memcpy(path->from, path->to, sizeof path->to);
    }
    reflections->send.from_frames = reflections->send.to_frames;
    reflections->send.gain.from = reflections->send.gain.to;
    reflections->gain.from = reflections->gain.to;
}

void tg_early_reflections_play(tg_early_reflections *reflections, const tg_kernels *kernels,
                               const tg_line *line, tg_ramp fade, tg_buses buses[TG_EARS],
                               float *send, int frames)
{
    const tg_ramp gain = tg_ramp_product(reflections->gain, fade);
    const int fine = reflections->fine_count;
    kernels->mix_paths(line, reflections->paths[0], TG_EARS * fine, gain, TG_BUSES, buses, frames);
    kernels->mix_paths(line, reflections->paths[fine], TG_EARS * (reflections->count - fine), gain,
                       TG_FEW_BUSES, buses, frames);
    tg_chunk reading;
    kernels->read_tap(line, &reflections->send, reading.samples, frames);
    kernels->add(send, reading.samples, gain, frames);
    reflections->send.from_frames = reflections->send.to_frames;
    reflections->send.gain.from = reflections->send.gain.to;
    reflections->gain.from = reflections->gain.to;
}
