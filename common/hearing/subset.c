#include "hearing/subset.h"

#include "base/memory.h"

#include <stdlib.h>

const char *tg_choice_name(tg_choice choice)
{
    static const char *const names[TG_CHOICES] = {"greedy", "most_fitting", "lowest_qe",
                                                  "lowest_pe"};
    return names[choice];
}

/* The tenth percentile of one listener's errors, as MATLAB computes it, divided by the least of
 * them. */
static double percentile_ratio(const tg_prediction *row, int count, int own, bool of_pe)
{
    double values[TG_MAX_CATALOGUE];
    int n = 0;
    for (int j = 0; j < count; j++) {
        if (j != own)
            values[n++] = of_pe ? row[j].pe_deg : row[j].qe_percent;
    }
    qsort(values, (size_t)n, sizeof *values, tg_compare_doubles);
    const double at = tg_clamp(0.1 * n - 0.5, 0.0, n - 1.0);
    const int below = (int)at;
    const double tenth =
        values[below] + (at - below) * (values[tg_min_int(below + 1, n - 1)] - values[below]);
    return values[0] > 0.0 ? tenth / values[0] : 1.0;
}

/* Which heads are within the tolerance of a listener's best, leaving out their own (eq. 4). */
static void find_fits(const tg_prediction *row, int count, int own, tg_prediction tolerance,
                      bool *fits)
{
    tg_prediction least = {(double)INFINITY, (double)INFINITY};
    for (int j = 0; j < count; j++) {
        if (j != own)
            least = (tg_prediction){tg_min(least.qe_percent, row[j].qe_percent),
                                    tg_min(least.pe_deg, row[j].pe_deg)};
    }
    for (int j = 0; j < count; j++)
        fits[j] = j != own && row[j].qe_percent <= tolerance.qe_percent * least.qe_percent &&
                  row[j].pe_deg <= tolerance.pe_deg * least.pe_deg;
}

static void cover_greedily(tg_subset *s, const bool *fits)
{
    const int n = s->heads->count;
    bool is_covered[TG_MAX_CATALOGUE] = {0};
    while (10 * (n - s->covered) > n) {
        int best = 0;
        for (int j = 0; j < n; j++) {
            int gain = 0;
            for (int i = 0; i < n; i++)
                gain += !is_covered[i] && fits[i * n + j];
            best = gain > s->gains[s->count] ? j : best;
            s->gains[s->count] = tg_max_int(gain, s->gains[s->count]);
        }
        s->is_short = s->gains[s->count] == 0;
        if (s->is_short)
            return;
        for (int i = 0; i < n; i++)
            is_covered[i] = is_covered[i] || fits[i * n + best];
        s->covered += s->gains[s->count];
        s->chosen[TG_GREEDY][s->count++] = best;
    }
}

static void choose_baseline(tg_subset *s, const bool *fits, tg_choice choice)
{
    const int n = s->heads->count;
    double costs[TG_MAX_CATALOGUE] = {0};
    for (int i = 0; i < n * n; i++) {
        const double cost[TG_CHOICES] = {0.0, -(double)fits[i], s->scores[i].qe_percent,
                                         s->scores[i].pe_deg};
        costs[i % n] += i / n == i % n ? 0.0 : cost[choice];
    }
    for (int k = 0; k < s->count; k++) {
        int best = 0;
        for (int j = 1; j < n; j++)
            best = costs[j] < costs[best] ? j : best;
        s->chosen[choice][k] = best;
        costs[best] = (double)INFINITY;
    }
}

static bool choose(tg_subset *s, tg_error *error)
{
    const int n = s->heads->count;
    bool *fits = TG_NEW(bool, n *n);
    if (!fits)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < n; i++) { /* the paper divides n terms by n - 1 */
        s->tolerance.qe_percent +=
            percentile_ratio(&s->scores[(ptrdiff_t)i * n], n, i, false) / (n - 1);
        s->tolerance.pe_deg += percentile_ratio(&s->scores[(ptrdiff_t)i * n], n, i, true) / (n - 1);
    }
    for (int i = 0; i < n; i++)
        find_fits(&s->scores[(ptrdiff_t)i * n], n, i, s->tolerance, &fits[(ptrdiff_t)i * n]);
    cover_greedily(s, fits);
    for (tg_choice choice = TG_MOST_FITTING; choice < TG_CHOICES; choice++)
        choose_baseline(s, fits, choice);
    tg_free(fits);
    return true;
}

/* Adds one checker's part of eq. 5. */
static void check_with(tg_subset *s, const tg_prediction *row)
{
    const int n = s->heads->count;
    const double share_percent = 100.0 / s->validators->count;
    bool fits[TG_MAX_CATALOGUE] = {0};
    find_fits(row, n, -1, s->tolerance, fits);
    for (tg_choice choice = 0; choice < TG_CHOICES; choice++) {
        bool is_covered = false;
        for (int k = 0; k < s->count; k++)
            is_covered = is_covered || fits[s->chosen[choice][k]];
        s->checked_percent[choice] += is_covered * share_percent;
    }
    int misfit_count = 0;
    for (int j = 0; j < n; j++)
        misfit_count += !fits[j];
    double chance_of_none = 1.0;
    for (int k = 0; k < s->count; k++)
        chance_of_none *= tg_max(misfit_count - k, 0.0) / (n - k);
    s->random_percent += (1.0 - chance_of_none) * share_percent;
}

static bool run(tg_subset *s, const tg_work *work, tg_error *error)
{
    if (s->heads->count < 3)
        return TG_FAIL(error, "a catalogue needs three good heads or more, and this has %d%s%.600s",
                       s->heads->count, s->heads->bad_count ? "; " : "",
                       s->heads->bad_count ? s->heads->members[s->heads->count].error.text : "");
    s->scores = tg_catalogue_scores(s->heads, s->heads, work, error);
    tg_prediction *checks = s->scores && choose(s, error)
                                ? tg_catalogue_scores(s->validators, s->heads, work, error)
                                : NULL;
    if (!checks)
        return false;
    for (int i = 0; i < s->validators->count; i++)
        check_with(s, &checks[(ptrdiff_t)i * s->heads->count]);
    tg_free(checks);
    return true;
}

tg_subset *tg_subset_of(const char *const *paths, int head_count, int validator_count,
                        const tg_hearing_settings *settings, const tg_work *work, tg_error *error)
{
    tg_subset *s = TG_NEW(tg_subset, 1);
    if (!s)
        return TG_NO_MEMORY(error);
    s->heads = tg_catalogue_read(paths, head_count, settings, work, error);
    s->validators =
        s->heads ? tg_catalogue_read(paths + head_count, validator_count, settings, work, error)
                 : NULL;
    if (s->validators && run(s, work, error))
        return s;
    tg_subset_free(s);
    return NULL;
}

void tg_subset_free(tg_subset *subset)
{
    if (!subset)
        return;
    tg_catalogue_free(subset->heads);
    tg_catalogue_free(subset->validators);
    tg_free(subset->scores);
    tg_free(subset);
}
