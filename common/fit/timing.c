#include "fit/timing.h"

#include "base/memory.h"

#include <stdlib.h>

/* Behind the far ear two paths round the head compete, and the peak of the cross-correlation can
 * hop from one to the other. Played as a delay, such a hop would make a moving source jump
 * sideways, so the worst few outliers are replaced by an estimate from their neighbours. */
#define OUTLIER_US 120.0
#define MAX_OUTLIERS 0.03      /* as a share of the directions */
#define MAX_MEAN_CHANGE_US 6.0 /* over all of them */

enum { MAX_NEIGHBOURS = 16 };

/* The median of the neighbours' ITDs, each corrected by a rigid sphere's difference between the two
 * directions. */
static double expected_itd_us(const tg_direction_grid *grid, const tg_table *table, int direction)
{
    const double own_us = tg_sphere_itd_us(grid->directions[direction], table->radius_m);
    const int first = grid->first_neighbour[direction];
    const int count = tg_min_int(grid->first_neighbour[direction + 1] - first, MAX_NEIGHBOURS);
    double estimates_us[MAX_NEIGHBOURS];
    for (int n = 0; n < count; n++) {
        const int other = grid->neighbours[first + n];
        estimates_us[n] = (double)table->entries[other].itd_us + own_us -
                          tg_sphere_itd_us(grid->directions[other], table->radius_m);
    }
    qsort(estimates_us, (size_t)count, sizeof *estimates_us, tg_compare_doubles);
    return (estimates_us[count / 2] + estimates_us[(count - 1) / 2]) / 2.0;
}

static void replace_outliers(const tg_direction_grid *grid, tg_table *table)
{
    double budget_us = MAX_MEAN_CHANGE_US * grid->measured_count;
    for (int round = 0; round < (int)(MAX_OUTLIERS * grid->measured_count); round++) {
        int worst = 0;
        double change_us = 0.0;
        for (int i = 0; i < grid->measured_count; i++) {
            const double off_us =
                expected_itd_us(grid, table, i) - (double)table->entries[i].itd_us;
            if (fabs(off_us) > fabs(change_us)) {
                change_us = off_us;
                worst = i;
            }
        }
        budget_us -= fabs(change_us);
        if (fabs(change_us) < OUTLIER_US || budget_us < 0.0)
            return;
        table->entries[worst].itd_us += (float)change_us;
    }
}

/* The ears share the difference evenly, about a middle that keeps every delay positive. So both
 * move smoothly through the median plane. */
static void set_delays(const tg_analysis *analysis, tg_table *table)
{
    float middle_us = 0.0F;
    for (int i = 0; i < table->count; i++) {
        tg_entry *entry = &table->entries[i];
        const double own_us =
            tg_itd_of_cascades_us(analysis->meter, entry->cascades, table->common);
        const double half_us = ((double)entry->itd_us - own_us) / 2.0;
        entry->delay_us[TG_RIGHT] =
            (float)tg_clamp(half_us, -TG_MAX_DELAY_US / 2, TG_MAX_DELAY_US / 2);
        middle_us = fmaxf(middle_us, fabsf(entry->delay_us[TG_RIGHT]));
    }
    for (int i = 0; i < table->count; i++) {
        float *delay_us = table->entries[i].delay_us;
        delay_us[TG_LEFT] = middle_us - delay_us[TG_RIGHT];
        delay_us[TG_RIGHT] += middle_us;
    }
}

bool tg_measure_itd_errors(const tg_analysis *analysis, tg_table *table, tg_error *error)
{
    const int count = analysis->grid.measured_count;
    double *errors_us = TG_NEW(double, count);
    if (!errors_us)
        return TG_FAIL_MEMORY(error);
    for (int i = 0; i < count; i++) {
        const double itd_us =
            tg_itd_of_entry_us(analysis->meter, &table->entries[i], table->common);
        errors_us[i] = fabs(itd_us - (double)analysis->itd_us[i]);
        table->accuracy.mean_itd_error_us += errors_us[i] / count;
    }
    qsort(errors_us, (size_t)count, sizeof *errors_us, tg_compare_doubles);
    table->accuracy.itd_error_95_us = errors_us[(int)(0.95 * (count - 1))];
    tg_free(errors_us);
    return true;
}

bool tg_fit_timing(const tg_analysis *analysis, tg_table *table, tg_error *error)
{
    table->radius_m =
        tg_radius_from_itds_m(table->directions, analysis->itd_us, analysis->grid.measured_count);
    for (int i = 0; i < table->count; i++)
        table->entries[i].itd_us = analysis->itd_us[i];
    replace_outliers(&analysis->grid, table);
    set_delays(analysis, table);
    return tg_measure_itd_errors(analysis, table, error);
}
