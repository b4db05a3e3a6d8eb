#include "render/glide.h"

#define LONGEST_ROUNDED_S 0.1
#define CORNER_S 0.005

void tg_glide_jump(tg_glide *glide, tg_vec3 target)
{
    *glide = (tg_glide){.value = target, .target = target, .moving = true};
}

void tg_glide_to(tg_glide *glide, tg_vec3 target, double length_s)
{
    if (length_s < 1e-6) {
        tg_glide_jump(glide, target);
        return;
    }
    /* A trapezoidal velocity profile: a linear change to the cruise velocity, a constant part, and
     * a linear fall to zero. */
    const double corner_s = length_s <= LONGEST_ROUNDED_S ? tg_min(length_s / 4.0, CORNER_S) : 0.0;
    const tg_vec3 displacement =
        tg_add_scaled(tg_subtract(target, glide->value), glide->velocity, -corner_s / 2.0);
    glide->target = target;
    glide->start = glide->value;
    glide->start_velocity = glide->velocity;
    glide->cruise_velocity = tg_scale(displacement, 1.0 / (length_s - corner_s));
    glide->elapsed_s = 0.0;
    glide->length_s = length_s;
    glide->corner_s = corner_s;
    glide->moving = true;
}

bool tg_glide_advance(tg_glide *glide, double step_s)
{
    if (!glide->moving)
        return false;
    const double t = glide->elapsed_s += step_s;
    const double left_s = glide->length_s - t;
    const tg_vec3 cruise = glide->cruise_velocity;
    if (left_s <= 0.0) {
        *glide = (tg_glide){.value = glide->target, .target = glide->target};
    } else if (t < glide->corner_s) {
        glide->velocity = tg_between(glide->start_velocity, cruise, t / glide->corner_s);
        glide->value =
            tg_add_scaled(glide->start, tg_add(glide->start_velocity, glide->velocity), t / 2.0);
    } else if (left_s > glide->corner_s) {
        glide->velocity = cruise;
        glide->value = tg_add_scaled(glide->target, cruise, glide->corner_s / 2.0 - left_s);
    } else {
        glide->velocity = tg_scale(cruise, left_s / glide->corner_s);
        glide->value = tg_add_scaled(glide->target, glide->velocity, -left_s / 2.0);
    }
    return true;
}
