#include "head/coverage.h"

static double clearance_deg(const tg_table *table, tg_vec3 direction)
{
    double nearest = -1.0;
    for (int i = 0; i < table->count; i++) {
        if (table->entries[i].measured)
            nearest = tg_max(nearest, tg_dot(direction, table->directions[i]));
    }
    return acos(tg_min(nearest, 1.0)) / TG_RAD_PER_DEG;
}

static bool is_in_listed_gap(const tg_coverage *coverage, tg_vec3 direction)
{
    for (int i = 0; i < coverage->gap_count; i++) {
        const tg_gap *gap = &coverage->gaps[i];
        if (tg_angle_between_deg(gap->centre, direction) < gap->radius_deg)
            return true;
    }
    return false;
}

static tg_gap widest_unlisted_gap(const tg_table *table, const tg_coverage *coverage)
{
    tg_gap widest = {.radius_deg = 0.0};
    for (int i = 0; i < table->count; i++) {
        if (table->entries[i].measured || is_in_listed_gap(coverage, table->directions[i]))
            continue;
        const double radius_deg = clearance_deg(table, table->directions[i]);
        if (radius_deg > widest.radius_deg)
            widest = (tg_gap){table->directions[i], radius_deg};
    }
    return widest;
}

tg_coverage tg_table_coverage(const tg_table *table)
{
    tg_coverage coverage = {.lowest_deg = 90.0, .highest_deg = -90.0};
    for (int i = 0; i < table->count; i++) {
        if (!table->entries[i].measured)
            continue;
        const double elevation_deg = tg_elevation_deg(table->directions[i]);
        coverage.measured_count++;
        coverage.lowest_deg = tg_min(coverage.lowest_deg, elevation_deg);
        coverage.highest_deg = tg_max(coverage.highest_deg, elevation_deg);
    }
    while (coverage.gap_count < TG_MAX_GAPS) {
        const tg_gap gap = widest_unlisted_gap(table, &coverage);
        if (gap.radius_deg <= 0.0)
            break;
        coverage.gaps[coverage.gap_count++] = gap;
    }
    return coverage;
}
