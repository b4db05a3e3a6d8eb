#include "support/methods.h"

#include "fit/direction_grid.h"
#include "support/made_sofa.h"

static bool is_in_nowaks_grid(tg_vec3 direction)
{
    const double lateral_deg = fabs(asin(direction.y)) / TG_RAD_PER_DEG;
    const double polar_deg = atan2(direction.z, direction.x) / TG_RAD_PER_DEG;
    return fabs(remainder(polar_deg, 45.0)) < 0.01 &&
           (lateral_deg > 50.0 || fabs(remainder(lateral_deg, 15.0)) < 0.01);
}

static const char *write_chosen(const tg_hrirs *all, const int *chosen, int count, const char *name)
{
    tg_vec3 *directions = SCRATCH(tg_vec3, count);
    for (int i = 0; i < count; i++)
        directions[i] = all->directions[chosen[i]];
    const made_sofa sofa = empty_sofa(directions, count, TG_EARS, all->taps, all->rate_hz);
    for (int i = 0; i < count * TG_EARS; i++) {
        for (int n = 0; n < all->taps; n++)
            made_response(&sofa, i / TG_EARS, i % TG_EARS)[n] =
                (double)tg_hrirs_at(all, chosen[i / TG_EARS], i % TG_EARS)[n];
    }
    return write_sofa(&sofa, name);
}

const char *nowaks_directions(const char *cipic_path)
{
    enum { COUNT = 91 };
    const tg_hrirs *all = read_hrirs(cipic_path);
    int chosen[COUNT];
    int count = 0;
    for (int i = 0; i < all->count && count < COUNT; i++) {
        chosen[count] = i;
        count += is_in_nowaks_grid(all->directions[i]);
    }
    assert_int_equal(count, COUNT);
    return write_chosen(all, chosen, count, "91.sofa");
}

const char *every_fifth_direction(const char *sofa_path)
{
    const tg_hrirs *all = read_hrirs(sofa_path);
    int *chosen = SCRATCH(int, all->count / 5);
    for (int i = 0; i < all->count / 5; i++)
        chosen[i] = 5 * i;
    return write_chosen(all, chosen, all->count / 5, "fifth.sofa");
}

void add_to_tally(tally *t, const char *table_path, const tg_hrirs *hrirs)
{
    const direction_sweep heard = sweep_of(playing(table_path), "field free", hrirs->rate_hz,
                                           hrirs->directions, hrirs->count);
    for (int i = 0; i < hrirs->count * TG_EARS; i++) {
        const clip response = sweep_response(&heard, i / TG_EARS, i % TG_EARS);
        double target_db[TARGET_POINTS];
        double level_db[TARGET_POINTS];
        target_of_db(hrir_of(hrirs, i / TG_EARS, i % TG_EARS), target_db);
        levels_at_db(response, target_frequencies_hz(), TARGET_POINTS, level_db);
        double worst_db = 0.0;
        for (int k = 0; k < TARGET_POINTS; k++)
            worst_db = fmax(worst_db, fabs(target_db[k] - level_db[k]));
        const double lsd_db = rms_between_db(target_db, level_db, TARGET_POINTS);
        const clip end = {response.samples + response.frames - 64, 64, response.rate_hz};
        t->count++;
        t->within_2_db += worst_db <= 2.0;
        t->unstable += !(energy_of(end) < 1e-4 * energy_of(response));
        t->sum_lsd_db += lsd_db;
        t->worst_lsd_db = fmax(t->worst_lsd_db, lsd_db);
    }
}

/* Inside the coarse grid, and not on one of its points. */
static bool is_between(const tg_barycentric *point, int measured_count)
{
    for (int c = 0; c < 3; c++) {
        if (point->weight[c] > 0.999F ||
            (point->corner[c] >= measured_count && point->weight[c] > 0.001F))
            return false;
    }
    return true;
}

static void mix_targets_db(const tg_hrirs *hrirs, const tg_barycentric *point, int ear,
                           double *mixed_db)
{
    memset(mixed_db, 0, TARGET_POINTS * sizeof *mixed_db);
    for (int c = 0; c < 3; c++) {
        double target_db[TARGET_POINTS];
        target_of_db(hrir_of(hrirs, tg_min_int(point->corner[c], hrirs->count - 1), ear),
                     target_db);
        for (int k = 0; k < TARGET_POINTS; k++)
            mixed_db[k] += (double)point->weight[c] * target_db[k];
    }
}

double between_directions(const char *table_path, const tg_hrirs *coarse, const tg_hrirs *dense)
{
    const direction_sweep sweep = sweep_of(playing(table_path), "field free", dense->rate_hz,
                                           dense->directions, dense->count);
    tg_direction_grid grid;
    tg_mesh mesh;
    tg_error error;
    assert_true(tg_direction_grid_init(&grid, coarse->directions, coarse->count, &error));
    assert_true(tg_mesh_init(&mesh, grid.directions, grid.triangles, grid.triangle_count, &error));
    double ours_db = 0.0;
    double mixed_db = 0.0;
    int count = 0;
    for (int i = 0; i < dense->count * TG_EARS; i++) {
        const tg_barycentric point =
            tg_mesh_locate(&mesh, dense->directions[i / TG_EARS], &(int){0});
        if (!is_between(&point, coarse->count))
            continue;
        double truth_db[TARGET_POINTS];
        double level_db[TARGET_POINTS];
        target_of_db(hrir_of(dense, i / TG_EARS, i % TG_EARS), truth_db);
        levels_at_db(sweep_response(&sweep, i / TG_EARS, i % TG_EARS), target_frequencies_hz(),
                     TARGET_POINTS, level_db);
        ours_db += rms_between_db(truth_db, level_db, TARGET_POINTS);
        mix_targets_db(coarse, &point, i % TG_EARS, level_db);
        mixed_db += rms_between_db(truth_db, level_db, TARGET_POINTS);
        count++;
    }
    assert_at_least(count, 1500);
    tg_mesh_release(&mesh);
    tg_direction_grid_release(&grid);
    return ours_db / mixed_db;
}

double frontal_polar_error_deg(const char *listener, const char *head)
{
    return json_number(TRAGUS("score", listener, head, "--json", "--model", "2013", "--raw",
                              "--polar", "-45", "45")
                           .out,
                       "pe_deg");
}
