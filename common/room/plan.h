/* A room worked out for playing: plain numbers, which can be copied to the audio thread. */
#ifndef TG_ROOM_PLAN_H
#define TG_ROOM_PLAN_H

#include "room/settings.h"

typedef struct {
    tg_room_settings settings; /* with the absorption and t60_s that it really has */
    tg_vec3 origin_m;
    double reflection[TG_WALLS][TG_BANDS]; /* of the amplitude */
    double tail_energy[TG_BANDS];          /* of the images that the tail stands for */
    double tail_t60_s[TG_BANDS];
    double tail_distance_m;
    double scattering_s; /* in which scattered sound falls by 1/e of its energy */
    double gain;         /* of the whole room */
} tg_room_plan;

#define TG_SLOWEST_SCATTERING_S 0.05

/* Of the scattered sound, the share that follows the direct sound and not a reflection: what stands
 * around the source and the listener is nearer than any wall. */
#define TG_NEARBY_SHARE 0.25

/* Takes 0.1 to 0.25 ms. */
tg_room_plan tg_plan_room(const tg_room_settings *settings);

/* What the air takes of a band's amplitude, in nepers per metre. */
double tg_band_air_per_m(int band);

/* From the world into the room, whose back right floor corner is 0 0 0. A place outside is held at
 * the wall, and how far beyond that it lies is added to *outside_m. */
tg_vec3 tg_into_room(const tg_room_plan *plan, tg_vec3 world_m, double *outside_m);

/* What is left of the room's sound then. */
static inline double tg_outside_gain(double outside_m)
{
    const double halving_m = 3.0;
    return halving_m / (halving_m + outside_m);
}

/* An image of the source: how many walls lie between the room and its own, along each axis. */
typedef struct {
    int cell[3];
} tg_image;

enum { TG_MAX_IMAGES = 376 };

/* Of the orders from 1 to `order` (Nowak, eq. 5.7 and 5.8). */
static inline int tg_image_count(int order)
{
    return 2 * order * (order + 1) * (2 * order + 1) / 3 + 2 * order;
}

/* Lower orders first. */
void tg_list_images(tg_image images[TG_MAX_IMAGES], int highest_order);

/* An image's coordinate along one axis (eq. 5.12), and the product of the reflection coefficients
 * on that axis. */
static inline double tg_image_coordinate_m(int cell, double source_m, double size_m)
{
    return cell * size_m + (cell % 2 ? size_m - source_m : source_m);
}

double tg_image_reflection(const tg_room_plan *plan, int axis, int cell, int band);

#endif
