/* Selects those of a SOFA file's measurements that make up a head. */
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

/* The indices of the measurements that have passed so far. */
typedef struct {
    tg_hrirs *all;
    int *kept;
    int count;
} selection;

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

static void drop_with_note(selection *s, int left_out, const char *what)
{
    char text[TG_CREDIT_BYTES];
    snprintf(text, sizeof text, "%d %.400s", left_out, what);
    if (left_out > 0)
        tg_credit_append(s->all->credit.notes, text);
    s->count -= left_out;
}

static void keep_usable(selection *s)
{
    int count = 0;
    for (int i = 0; i < s->all->count; i++) {
        if (is_usable(s->all, i))
            s->kept[count++] = i;
    }
    drop_with_note(s, s->count - count, "measurements dropped: silent, or not finite");
}

static double keep_farthest_shell(selection *s)
{
    double farthest_m = 0.0;
    for (int i = 0; i < s->count; i++)
        farthest_m = tg_max(farthest_m, tg_length(s->all->directions[s->kept[i]]));
    int count = 0;
    for (int i = 0; i < s->count; i++) {
        if (tg_length(s->all->directions[s->kept[i]]) >= SAME_SHELL * farthest_m)
            s->kept[count++] = s->kept[i];
    }
    char text[TG_CREDIT_BYTES];
    snprintf(text, sizeof text,
             "nearer measurements left out: the farthest shell, at %s m, is used",
             TG_NUMBER(farthest_m, 2));
    drop_with_note(s, s->count - count, text);
    if (farthest_m > 0.01 && farthest_m < 0.7) {
        snprintf(text, sizeof text,
                 "measured close by: the farthest shell, at %s m, plays as if at 1 m",
                 TG_NUMBER(farthest_m, 2));
        tg_credit_append(s->all->credit.notes, text);
    }
    return farthest_m;
}

/* The first of each is kept: a mean of responses that arrive at different times would lose high
 * frequencies. */
static void merge_repeats(selection *s)
{
    tg_vec3 *directions = s->all->directions;
    const double same = cos(SAME_DIRECTION_DEG * TG_RAD_PER_DEG);
    int count = 0;
    for (int i = 0; i < s->count; i++) {
        const int index = s->kept[i];
        directions[index] = tg_direction_of(directions[index]);
        int earlier = 0;
        while (earlier < count && tg_dot(directions[s->kept[earlier]], directions[index]) < same)
            earlier++;
        if (earlier == count)
            s->kept[count++] = index;
    }
    drop_with_note(s, s->count - count, "repeated directions merged");
}

/* Long responses pass only if they are short ones padded with silence. */
static bool seems_a_room(const selection *s, double distance_m)
{
    const tg_hrirs *all = s->all;
    if (all->taps <= LONGEST_HRIR_S * all->rate_hz)
        return false;
    const float *response = tg_hrirs_at(all, s->kept[0], TG_LEFT);
    const int direct = (int)(DIRECT_SOUND_S * all->rate_hz);
    return distance_m < 0.01 ||
           energy_of(response + direct, all->taps - direct) > 1e-8 * energy_of(response, direct);
}

static tg_hrirs *gather(const selection *s, tg_error *error)
{
    const tg_hrirs *all = s->all;
    tg_hrirs *head = tg_hrirs_new(all->rate_hz, s->count,
                                  tg_min_int(all->taps, (int)(LONGEST_HRIR_S * all->rate_hz)));
    if (!head)
        return TG_NO_MEMORY(error);
    head->credit = all->credit;
    float least = INFINITY;
    float most = -INFINITY;
    for (int i = 0; i < s->count * TG_EARS; i++) {
        const int from = s->kept[i / TG_EARS];
        const int ear = i % TG_EARS;
        head->directions[i / TG_EARS] = all->directions[from];
        memcpy(tg_hrirs_at(head, i / TG_EARS, ear), tg_hrirs_at(all, from, ear),
               (size_t)head->taps * sizeof(float));
        head->delay_frames[i] = all->delay_frames[from * TG_EARS + ear];
        least = fminf(least, head->delay_frames[i]);
        most = fmaxf(most, head->delay_frames[i]);
    }
    for (int i = 0; i < s->count * TG_EARS; i++)
        head->delay_frames[i] -= least;
    if ((double)(most - least) / all->rate_hz * 1e6 <= TG_MAX_DELAY_US)
        return head;
    tg_hrirs_free(head);
    return TG_FAIL_NULL(error, "Data.Delay varies by more than any head's; give it in samples");
}

static bool choose(selection *s, tg_error *error)
{
    keep_usable(s);
    if (s->count == 0)
        return TG_FAIL(
            error,
            "every response is silent, or it or its place is not finite; export the file again");
    if (seems_a_room(s, keep_farthest_shell(s)))
        return TG_FAIL(error,
                       "seems to hold room responses (%d taps each), not a head's; use anechoic "
                       "HRIRs, and ism~ for the room",
                       s->all->taps);
    if (s->count > TG_MAX_DIRECTIONS - SPARE_DIRECTIONS)
        return TG_FAIL(error, "has %d directions; thin them out to fewer than %d", s->count,
                       TG_MAX_DIRECTIONS - SPARE_DIRECTIONS);
    merge_repeats(s);
    return s->count > 1 ||
           TG_FAIL(error, "has only one direction, so it cannot place a sound; use a set of HRIRs");
}

static tg_hrirs *head_of(tg_hrirs *all, int receiver_count, bool is_headphone, tg_error *error)
{
    if (is_headphone)
        return TG_FAIL_NULL(error, "holds headphone measurements, not a head's; open it in hpeq~");
    if (receiver_count != TG_EARS)
        return TG_FAIL_NULL(
            error, "has one receiver, so it is a filter and not a head; use a file with two ears");
    selection s = {all, TG_NEW(int, all->count), all->count};
    if (!s.kept)
        return TG_NO_MEMORY(error);
    tg_hrirs *head = choose(&s, error) ? gather(&s, error) : NULL;
    tg_free(s.kept);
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
