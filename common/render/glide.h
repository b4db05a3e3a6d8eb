/* A linear ramp of three numbers to a target, in a given time.
 *
 * A short glide rounds its corners: trackers and metros send a new target every few milliseconds,
 * and sudden changes of speed at that rate are heard as a buzz. A long one keeps an even speed. */
#ifndef TG_RENDER_GLIDE_H
#define TG_RENDER_GLIDE_H

#include "geometry/vec3.h"

#include <stdbool.h>

typedef struct {
    tg_vec3 value, velocity;
    tg_vec3 target;
    tg_vec3 start, start_velocity, cruise_velocity;
    double elapsed_s, length_s, corner_s;
    bool moving;
} tg_glide;

/* Sets the value at once; the next advance still reports a change. */
void tg_glide_jump(tg_glide *glide, tg_vec3 target);
void tg_glide_to(tg_glide *glide, tg_vec3 target, double length_s);

/* Returns whether the value has changed. */
bool tg_glide_advance(tg_glide *glide, double step_s);

#endif
