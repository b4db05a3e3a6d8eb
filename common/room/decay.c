#include "room/decay.h"

enum { DECAY_POINTS = 64, SOLVER_ROUNDS = 12 };

#define LEAST_REFLECTION 1e-9 /* of the energy, so that its logarithm is finite */
#define NEPERS_IN_60_DB 13.8155

void tg_rays_init(tg_rays *rays, tg_vec3 size_m)
{
    rays->volume_m3 = size_m.x * size_m.y * size_m.z;
    double total = 0.0;
    /* One octant will do. The rays crowd towards its edges, where the slowest decays are. */
    for (int i = 0; i < TG_RAYS; i++) {
        const double u = (floor((double)i / TG_RAY_STEPS) + 0.5) / TG_RAY_STEPS;
        const double v = (i % TG_RAY_STEPS + 0.5) / TG_RAY_STEPS;
        const tg_vec3 ray = tg_from_polar(90.0 * tg_smooth_step(u), 90.0 * tg_smooth_step(v), 1.0);
        for (int axis = 0; axis < 3; axis++)
            rays->crossings_per_m[i][axis] = tg_along(ray, axis) / tg_along(size_m, axis);
        total += rays->share[i] = u * (1.0 - u) * v * (1.0 - v) * hypot(ray.x, ray.y);
    }
    for (int i = 0; i < TG_RAYS; i++)
        rays->share[i] /= total;
}

/* Nepers of energy per metre along each ray. */
static void decay_rates(const tg_rays *rays, const tg_losses *losses, double rates[TG_RAYS])
{
    const double slowest = NEPERS_IN_60_DB / (TG_SOUND_M_PER_S * TG_LONGEST_T60_S);
    double per_crossing[3] = {0};
    for (int wall = 0; wall < TG_WALLS; wall++)
        per_crossing[wall / 2] -=
            log(tg_max(1.0 - losses->absorption[wall], LEAST_REFLECTION)) / 2.0;
    for (int i = 0; i < TG_RAYS; i++) {
        const double *crossings = rays->crossings_per_m[i];
        rates[i] = tg_max(losses->air_per_m + per_crossing[0] * crossings[0] +
                              per_crossing[1] * crossings[1] + per_crossing[2] * crossings[2],
                          slowest);
    }
}

static double remaining_energy(const tg_rays *rays, const double *rates, double distance_m,
                               double *slope)
{
    double sum = 0.0;
    *slope = 0.0;
    for (int i = 0; i < TG_RAYS; i++) {
        const double power = rays->share[i] * exp(-rates[i] * distance_m);
        sum += power / rates[i];
        *slope += power;
    }
    *slope /= sum;
    return sum;
}

/* Newton's method, which cannot overshoot because the curve bends only one way. */
static double distance_of_fall_m(const tg_rays *rays, const double *rates, double fall_db)
{
    double slope = 0.0;
    const double goal = log(remaining_energy(rays, rates, 0.0, &slope) * tg_db_to_power(-fall_db));
    double distance_m = 0.0;
    for (int round = 0; round < 4; round++) {
        const double excess = log(remaining_energy(rays, rates, distance_m, &slope)) - goal;
        distance_m += excess / slope;
    }
    return distance_m;
}

double tg_predict_t60_s(const tg_rays *rays, const tg_losses *losses)
{
    double rates[TG_RAYS];
    decay_rates(rays, losses, rates);
    const double first_m = distance_of_fall_m(rays, rates, 5.0);
    const double step_m = (distance_of_fall_m(rays, rates, 35.0) - first_m) / (DECAY_POINTS - 1);
    double curve[DECAY_POINTS] = {0};
    for (int i = 0; i < TG_RAYS; i++) {
        const double factor = exp(-rates[i] * step_m);
        double energy = rays->share[i] * exp(-rates[i] * first_m) / rates[i];
        for (int k = 0; k < DECAY_POINTS && energy > 1e-100; k++) {
            curve[k] += energy;
            energy *= factor;
        }
    }
    double moment = 0.0;
    double norm = 0.0;
    for (int k = 0; k < DECAY_POINTS; k++) {
        const double at_m = (k - (DECAY_POINTS - 1) / 2.0) * step_m;
        moment -= at_m * log(curve[k]);
        norm += at_m * at_m;
    }
    return NEPERS_IN_60_DB * norm / moment / TG_SOUND_M_PER_S;
}

tg_losses tg_solve_losses(const tg_rays *rays, const double weights[TG_WALLS], double t60_s)
{
    double heaviest = 1e-30;
    for (int wall = 0; wall < TG_WALLS; wall++)
        heaviest = tg_max(heaviest, weights[wall]);
    /* The time goes nearly as one over the nepers that the softest wall takes. */
    tg_losses losses = {.air_per_m = 0.0};
    double nepers = 0.2;
    for (int round = 0; round < SOLVER_ROUNDS; round++) {
        for (int wall = 0; wall < TG_WALLS; wall++)
            losses.absorption[wall] = -expm1(-nepers) * weights[wall] / heaviest;
        const double ratio = tg_predict_t60_s(rays, &losses) / t60_s;
        if (fabs(ratio - 1.0) < 1e-3)
            break;
        nepers = tg_clamp(nepers * ratio, 1e-6, -log(LEAST_REFLECTION));
    }
    return losses;
}

tg_late_images tg_predict_late_images(const tg_rays *rays, const tg_losses *losses, int order)
{
    double rates[TG_RAYS];
    decay_rates(rays, losses, rates);
    tg_late_images late = {0};
    for (int i = 0; i < TG_RAYS; i++) {
        const double *crossings = rays->crossings_per_m[i];
        const double start_m = (order + 0.5) / (crossings[0] + crossings[1] + crossings[2]);
        late.energy +=
            rays->share[i] * 4.0 * TG_PI / rays->volume_m3 * exp(-rates[i] * start_m) / rates[i];
        late.distance_m += rays->share[i] * start_m;
    }
    return late;
}
