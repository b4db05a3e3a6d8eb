/* Walls that take most of the sound leave a few strong reflections, with which the decay begins too
 * steeply. So the whole response is predicted for a typical source, and the tail's own decay time
 * is chosen to give the whole its t60. */
#include "room/tail_plan.h"

#include "head/distance.h"
#include "room/scatterer.h"

/* Against the images: where it meets them, and the limits on its whole energy. */
#define MEETING_ENERGY_RATIO 1.1
#define LEAST_ENERGY_RATIO 1.12
#define MOST_ENERGY_RATIO 1.25

/* Of the tail's decay time, against t60. */
#define LEAST_STRETCH 0.95
#define MOST_STRETCH 2.0

enum { STEPS = 96, BISECTIONS = 8, TYPICAL_SOURCES = 2 };

/* In even steps from the direct sound's arrival until t60 has passed. */
typedef struct {
    double early[STEPS]; /* the energy that is still to come */
    double tail_step;    /* at which the tail begins */
    double tail_share;   /* of its energy that is heard from the source */
    double tail_energy;  /* at a stretch of 1 */
    double fall_nepers;  /* of the tail until it meets the images, likewise */
} decay_curve;

/* The typical sources stand this far to either side of the origin. */
static tg_vec3 typical_offset_m(const tg_room_plan *plan)
{
    const tg_vec3 size = plan->settings.size_m;
    return (tg_vec3){tg_min(0.2 * size.x, 3.0), tg_min(0.1 * size.y, 1.5), 0.0};
}

static void add_images(double energies[STEPS], const tg_room_plan *plan, tg_vec3 offset_m, int band)
{
    const tg_room_settings *room = &plan->settings;
    const tg_vec3 source_m = tg_into_room(plan, offset_m, &(double){0.0});
    const tg_vec3 listener_m = tg_into_room(plan, (tg_vec3){0}, &(double){0.0});
    const double direct_m = sqrt(tg_distance_squared(source_m, listener_m));
    const double air_per_m = room->has_air && !room->is_pair ? 2.0 * tg_band_air_per_m(band) : 0.0;
    const double steps_per_m = STEPS / (room->t60_s[band] * TG_SOUND_M_PER_S);
    tg_image images[TG_MAX_IMAGES];
    tg_list_images(images, room->order);
    for (int i = 0; i < tg_image_count(room->order); i++) {
        double square_m2 = 0.0;
        double amplitude = 1.0;
        for (int axis = 0; axis < 3; axis++) {
            const int cell = images[i].cell[axis];
            square_m2 += tg_square(tg_image_coordinate_m(cell, tg_along(source_m, axis),
                                                         tg_along(room->size_m, axis)) -
                                   tg_along(listener_m, axis));
            amplitude *= tg_image_reflection(plan, axis, cell, band);
        }
        const double distance_m = tg_max(sqrt(square_m2), TG_NEAREST_M);
        const double step = tg_clamp((distance_m - direct_m) * steps_per_m, 0.0, STEPS - 1.0);
        energies[(int)step] +=
            tg_square(amplitude / distance_m) * exp(-air_per_m * distance_m) / TYPICAL_SOURCES;
    }
}

static void predict_early(double early[STEPS], const tg_room_plan *plan, int band)
{
    double energies[STEPS] = {0};
    for (int i = 0; i < TYPICAL_SOURCES; i++)
        add_images(energies, plan, tg_scale(typical_offset_m(plan), i ? -1.0 : 1.0), band);
    const double share = tg_scattered_share(&plan->settings, band);
    const double step_s = plan->settings.t60_s[band] / STEPS;
    double scattered[STEPS]; /* what is left so many steps after a reflection */
    int length = 0;
    for (; length < STEPS; length++) {
        scattered[length] = share * tg_scattering_left(length * step_s / plan->scattering_s);
        if (scattered[length] <= 0.0)
            break;
    }
    double to_come = 0.0;
    for (int arrival = STEPS - 1; arrival >= 0; arrival--) {
        to_come += energies[arrival];
        early[arrival] = (1.0 - share * TG_NEARBY_SHARE) * to_come;
        const int end = energies[arrival] > 0.0 ? tg_min_int(length, STEPS - arrival) : 0;
        for (int k = 1; k < end; k++)
            early[arrival + k] += (1.0 - TG_NEARBY_SHARE) * energies[arrival] * scattered[k];
    }
    for (int step = 0; step < length; step++)
        early[step] += TG_NEARBY_SHARE * to_come * scattered[step];
}

/* A slower tail starts lower, and so still meets the images. */
static double stretched_energy(const decay_curve *curve, double stretch)
{
    return curve->tail_energy * exp(-curve->fall_nepers * (1.0 - 1.0 / stretch));
}

/* As T30 is taken: by a line through the levels from -5 to -35 dB. */
static bool is_shorter_than_t60(const decay_curve *curve, double stretch)
{
    const double nepers_per_step = TG_ENERGY_NEPERS_IN_60_DB / STEPS;
    const double kept = exp(-nepers_per_step / stretch);
    double tail = curve->tail_share * stretched_energy(curve, stretch);
    const double total = curve->early[0] + tail + 1e-300;
    struct {
        double count, x, y, xx, xy;
    } sum = {0};
    for (int step = 0; step < STEPS; step++) {
        const double left = (curve->early[step] + tail) / total;
        tail *= step + 0.5 > curve->tail_step ? kept : 1.0;
        if (left < tg_db_to_power(-35.0))
            break;
        if (left > tg_db_to_power(-5.0))
            continue;
        const double level_nepers = log(left);
        sum.count += 1.0;
        sum.x += step;
        sum.y += level_nepers;
        sum.xx += step * step;
        sum.xy += step * level_nepers;
    }
    return sum.x * sum.y - sum.count * sum.xy >
           nepers_per_step * (sum.count * sum.xx - sum.x * sum.x);
}

static decay_curve predict_curve(const tg_room_plan *plan, const tg_late_images *late, int band)
{
    const double t60_s = plan->settings.t60_s[band];
    const double nepers_per_m = TG_ENERGY_NEPERS_IN_60_DB / (t60_s * TG_SOUND_M_PER_S);
    const double direct_m = tg_length(typical_offset_m(plan));
    const double start_m = hypot(late->distance_m, direct_m);
    decay_curve curve = {.tail_step = STEPS * (start_m - direct_m) / (t60_s * TG_SOUND_M_PER_S),
                         .tail_share = exp(-nepers_per_m * (start_m - late->distance_m)),
                         .fall_nepers = nepers_per_m *
                                        tg_max(tg_tail_meeting_m(t60_s) - late->distance_m, 0.0)};
    curve.tail_energy =
        tg_clamp(MEETING_ENERGY_RATIO * late->far_energy * exp(curve.fall_nepers),
                 LEAST_ENERGY_RATIO * late->energy, MOST_ENERGY_RATIO * late->energy);
    predict_early(curve.early, plan, band);
    return curve;
}

static double solve_stretch(const decay_curve *curve)
{
    double stretch = (LEAST_STRETCH + MOST_STRETCH) / 2.0;
    double change = (MOST_STRETCH - LEAST_STRETCH) / 4.0;
    for (int i = 0; i < BISECTIONS; i++) {
        stretch += is_shorter_than_t60(curve, stretch) ? change : -change;
        change /= 2.0;
    }
    return stretch;
}

void tg_plan_tail(tg_room_plan *plan, const tg_late_images late[TG_BANDS])
{
    decay_curve curves[TG_BANDS];
    double gains[TG_BANDS];
    for (int band = 0; band < TG_BANDS; band++) {
        curves[band] = predict_curve(plan, &late[band], band);
        gains[band] = sqrt(curves[band].tail_energy) + 1e-15;
    }
    for (int band = 0; band < TG_BANDS; band++) {
        /* A faint band also holds some of its neighbour. The rate hardly matters to that. */
        curves[band].tail_share *=
            tg_steep_bands_power(gains, tg_band_centre_hz(band), 96000.0) / tg_square(gains[band]);
        const double stretch = solve_stretch(&curves[band]);
        plan->tail_t60_s[band] = stretch * plan->settings.t60_s[band];
        plan->tail_energy[band] = stretched_energy(&curves[band], stretch);
    }
    plan->tail_distance_m = late[TG_MID].distance_m;
}
