/* Judging a SOFA file's measurements: which of them make a head. */
#include "io/sofa.h"

#include "base/memory.h"
#include "base/number.h"
#include "head/table.h"

#include <stdio.h>
#include <string.h>

#define SAME_DIRECTION_DEG 0.1
#define SAME_SHELL 0.85 /* of the farthest distance; loudspeakers on one arc vary by less */
#define LONGEST_HRIR_S 0.2
#define DIRECT_SOUND_S 0.07

enum { SPARE_DIRECTIONS = 200 }; /* for filling gaps */

/* Indices of the measurements still in the running. */
typedef struct {
    tg_hrirs *all;
    int *kept;
    int count;
} choice;

static double energy_of(const float *samples, int count)
{
    double energy = 0.0;
    for (int n = 0; n < count; n++)
        energy += tg_square((double)samples[n]);
    return energy;
}

static bool is_usable(const tg_hrirs *all, int i)
{
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double energy = energy_of(tg_hrirs_at(all, i, ear), all->taps);
        if (!(energy > 1e-20 && energy < 1e20) || !isfinite(all->delay_frames[i * TG_EARS + ear]))
            return false;
    }
    const double distance_m = tg_length(all->directions[i]);
    return distance_m > 0.0 && isfinite(distance_m);
}

static void note(choice *c, int left_out, const char *what)
{
    char text[TG_CREDIT_BYTES];
    snprintf(text, sizeof text, "%d %.400s", left_out, what);
    if (left_out > 0)
        tg_credit_append(c->all->credit.notes, text);
    c->count -= left_out;
}

static void keep_usable(choice *c)
{
    int count = 0;
    for (int i = 0; i < c->all->count; i++) {
        if (is_usable(c->all, i))
            c->kept[count++] = i;
    }
    note(c, c->count - count, "measurements dropped: silent, or not finite");
}

static double keep_farthest_shell(choice *c)
{
    double farthest_m = 0.0;
    for (int i = 0; i < c->count; i++)
        farthest_m = tg_max(farthest_m, tg_length(c->all->directions[c->kept[i]]));
    int count = 0;
    for (int i = 0; i < c->count; i++) {
        if (tg_length(c->all->directions[c->kept[i]]) >= SAME_SHELL * farthest_m)
            c->kept[count++] = c->kept[i];
    }
    char text[TG_CREDIT_BYTES];
    snprintf(text, sizeof text,
             "nearer measurements left out: the farthest shell, at %s m, is used",
             TG_NUMBER(farthest_m, 2));
    note(c, c->count - count, text);
    if (farthest_m > 0.01 && farthest_m < 0.7) {
        snprintf(text, sizeof text,
                 "measured close by: the farthest shell, at %s m, plays as if at 1 m",
                 TG_NUMBER(farthest_m, 2));
        tg_credit_append(c->all->credit.notes, text);
    }
    return farthest_m;
}

/* The first of each is kept: a mean of responses that arrive at different times would be dull. */
static void merge_repeats(choice *c)
{
    tg_vec3 *directions = c->all->directions;
    const double same = cos(SAME_DIRECTION_DEG * TG_RAD_PER_DEG);
    int count = 0;
    for (int i = 0; i < c->count; i++) {
        const int index = c->kept[i];
        directions[index] = tg_direction_of(directions[index]);
        int earlier = 0;
        while (earlier < count && tg_dot(directions[c->kept[earlier]], directions[index]) < same)
            earlier++;
        if (earlier == count)
            c->kept[count++] = index;
    }
    note(c, c->count - count, "repeated directions merged");
}

/* Long responses pass only if they are short ones padded with silence. */
static bool seems_a_room(const choice *c, double distance_m)
{
    const tg_hrirs *all = c->all;
    if (all->taps <= LONGEST_HRIR_S * all->rate_hz)
        return false;
    const float *response = tg_hrirs_at(all, c->kept[0], TG_LEFT);
    const int direct = (int)(DIRECT_SOUND_S * all->rate_hz);
    return distance_m < 0.01 ||
           energy_of(response + direct, all->taps - direct) > 1e-8 * energy_of(response, direct);
}

static tg_hrirs *gather(const choice *c, tg_error *error)
{
    const tg_hrirs *all = c->all;
    tg_hrirs *head = tg_hrirs_new(all->rate_hz, c->count,
                                  tg_min_int(all->taps, (int)(LONGEST_HRIR_S * all->rate_hz)));
    if (!head)
        return TG_NO_MEMORY(error);
    head->credit = all->credit;
    float least = INFINITY;
    float most = -INFINITY;
    for (int i = 0; i < c->count * TG_EARS; i++) {
        const int from = c->kept[i / TG_EARS];
        const int ear = i % TG_EARS;
        head->directions[i / TG_EARS] = all->directions[from];
        memcpy(tg_hrirs_at(head, i / TG_EARS, ear), tg_hrirs_at(all, from, ear),
               (size_t)head->taps * sizeof(float));
        head->delay_frames[i] = all->delay_frames[from * TG_EARS + ear];
        least = fminf(least, head->delay_frames[i]);
        most = fmaxf(most, head->delay_frames[i]);
    }
    for (int i = 0; i < c->count * TG_EARS; i++)
        head->delay_frames[i] -= least;
    if ((double)(most - least) / all->rate_hz * 1e6 <= TG_MAX_DELAY_US)
        return head;
    tg_hrirs_free(head);
    return TG_FAIL_NULL(error, "Data.Delay varies by more than any head's; give it in samples");
}

static bool choose(choice *c, tg_error *error)
{
    keep_usable(c);
    if (c->count == 0)
        return TG_FAIL(
            error,
            "every response is silent, or it or its place is not finite; export the file again");
    if (seems_a_room(c, keep_farthest_shell(c)))
        return TG_FAIL(error,
                       "seems to hold room responses (%d taps each), not a head's; use anechoic "
                       "HRIRs, and ism~ for the room",
                       c->all->taps);
    if (c->count > TG_MAX_DIRECTIONS - SPARE_DIRECTIONS)
        return TG_FAIL(error, "has %d directions; thin them out to fewer than %d", c->count,
                       TG_MAX_DIRECTIONS - SPARE_DIRECTIONS);
    merge_repeats(c);
    return c->count > 1 ||
           TG_FAIL(error, "has only one direction, so it cannot place a sound; use a set of HRIRs");
}

static tg_hrirs *head_of(tg_hrirs *all, int receiver_count, bool is_headphone, tg_error *error)
{
    if (is_headphone)
        return TG_FAIL_NULL(error, "holds headphone measurements, not a head's; open it in hpeq~");
    if (receiver_count != TG_EARS)
        return TG_FAIL_NULL(
            error, "has one receiver, so it is a filter and not a head; use a file with two ears");
    choice c = {all, TG_NEW(int, all->count), all->count};
    if (!c.kept)
        return TG_NO_MEMORY(error);
    tg_hrirs *head = choose(&c, error) ? gather(&c, error) : NULL;
    tg_free(c.kept);
    return head;
}

tg_hrirs *tg_sofa_read(const char *path, tg_error *error)
{
    int receiver_count = 0;
    bool is_headphone = false;
    tg_hrirs *all = tg_sofa_read_all(path, &receiver_count, &is_headphone, error);
    tg_hrirs *head = all ? head_of(all, receiver_count, is_headphone, error) : NULL;
    tg_hrirs_free(all);
    if (!head)
        tg_error_prefix(error, "%s", path);
    return head;
}
