#include "room/plan.h"

#include "head/distance.h"
#include "room/tail_plan.h"

#include <assert.h>
#include <stdlib.h>

double tg_band_air_per_m(int band)
{
    return tg_air_db_per_m(tg_band_centre_hz(band)) / TG_DB_PER_NEPER;
}

static tg_losses losses_of(const tg_room_settings *room, const tg_rays *rays, int band,
                           double *neper_s)
{
    if (room->by_t60)
        return tg_solve_losses(rays, room->weights, room->t60_s[band], neper_s);
    tg_losses losses = {.air_per_m = 0.0};
    for (int wall = 0; wall < TG_WALLS; wall++)
        losses.absorption[wall] = room->absorption.of[wall][band];
    return losses;
}

#define SCATTERING_FREE_PATHS 1.9
#define SCATTERING_DECAY_SHARE 0.75

/* Scattered sound bridges the time from one reflection to the next, but dies before the room does.
 * It has only a few lengths, for a change of length interrupts it. */
static double scattering_s(const tg_room_settings *room)
{
    const tg_vec3 size = room->size_m;
    const double mean_free_path_m = 2.0 / (1.0 / size.x + 1.0 / size.y + 1.0 / size.z);
    const double t60_s = tg_min(room->t60_s[TG_MID], room->t60_s[TG_HIGH]);
    const double wanted_s = tg_min(SCATTERING_FREE_PATHS * mean_free_path_m / TG_SOUND_M_PER_S,
                                   SCATTERING_DECAY_SHARE * t60_s / TG_ENERGY_NEPERS_IN_60_DB);
    const double octaves = round(3.0 * log2(wanted_s / TG_SLOWEST_SCATTERING_S)) / 3.0;
    return TG_SLOWEST_SCATTERING_S * exp2(tg_clamp(octaves, -11.0 / 3.0, 0.0));
}

tg_room_plan tg_plan_room(const tg_room_settings *settings)
{
    assert(settings->order >= 0 && settings->order <= TG_MAX_ORDER);
    tg_room_plan plan = {.settings = *settings,
                         .origin_m = tg_room_origin_m(settings),
                         .gain = tg_db_to_gain(settings->level_db)};
    tg_rays rays;
    tg_rays_init(&rays, settings->size_m);
    tg_late_images late[TG_BANDS];
    double neper_s = 0.2 * settings->t60_s[0];
    tg_losses losses;
    for (int band = 0; band < TG_BANDS; band++) {
        const bool repeats =
            settings->by_t60 && band > 0 && settings->t60_s[band] == settings->t60_s[band - 1];
        if (!repeats)
            losses = losses_of(settings, &rays, band, &neper_s);
        if (!settings->by_t60) {
            const bool has_air = settings->has_air && !settings->is_pair;
            losses.air_per_m = has_air ? 2.0 * tg_band_air_per_m(band) : 0.0;
            plan.settings.t60_s[band] =
                tg_clamp(tg_predict_t60_s(&rays, &losses), TG_SHORTEST_T60_S, TG_LONGEST_T60_S);
        }
        for (int wall = 0; wall < TG_WALLS; wall++) {
            plan.settings.absorption.of[wall][band] = losses.absorption[wall];
            plan.reflection[wall][band] = sqrt(1.0 - losses.absorption[wall]);
        }
        late[band] = repeats ? late[band - 1]
                             : tg_predict_late_images(&rays, &losses, settings->order,
                                                      tg_tail_meeting_m(plan.settings.t60_s[band]));
    }
    plan.scattering_s = scattering_s(&plan.settings);
    tg_plan_tail(&plan, late);
    if (plan.gain == 0.0) { /* so that it costs next to nothing */
        plan.settings.order = 0;
        plan.settings.has_tail = false;
    }
    return plan;
}

tg_vec3 tg_into_room(const tg_room_plan *plan, tg_vec3 world_m, double *outside_m)
{
    const tg_vec3 free_m = tg_add(world_m, plan->origin_m);
    const tg_vec3 size = plan->settings.size_m;
    const tg_vec3 held_m = {tg_clamp(free_m.x, 0.0, size.x), tg_clamp(free_m.y, 0.0, size.y),
                            tg_clamp(free_m.z, 0.0, size.z)};
    const double beyond_m2 = tg_distance_squared(free_m, held_m);
    *outside_m += beyond_m2 > 1e-8 ? sqrt(beyond_m2) : 0.0;
    return held_m;
}

void tg_list_images(tg_image images[TG_MAX_IMAGES], int highest_order)
{
    for (int order = 1; order <= highest_order; order++) {
        for (int x = -order; x <= order; x++) {
            for (int y = abs(x) - order; y <= order - abs(x); y++) {
                const int z = order - abs(x) - abs(y);
                *images++ = (tg_image){{x, y, z}};
                if (z > 0)
                    *images++ = (tg_image){{x, y, -z}};
            }
        }
    }
}

double tg_image_reflection(const tg_room_plan *plan, int axis, int cell, int band)
{
    /* The walls take turns, starting with the one that the image lies beyond. */
    double product = 1.0;
    for (int i = 0; i < abs(cell); i++)
        product *= plan->reflection[2 * axis + (i + (cell > 0)) % 2][band];
    return product;
}
