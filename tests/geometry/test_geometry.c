#include "fit/direction_grid.h"
#include "geometry/rotation.h"
#include "support/direction_sweep.h"

static void assert_same(tg_vec3 a, tg_vec3 b, double tolerance)
{
    assert_at_most(sqrt(tg_distance_squared(a, b)), tolerance);
}

TEST(polar_places_follow_the_c_library)
{
    uint32_t seed = 1;
    for (int i = 0; i < 10000; i++) {
        const double azimuth = 15.0 * random_signed(&seed);
        const double elevation = 4.0 * random_signed(&seed);
        assert_same(tg_from_polar(azimuth / TG_RAD_PER_DEG, elevation / TG_RAD_PER_DEG, 2.0),
                    (tg_vec3){2 * cos(azimuth) * cos(elevation), 2 * sin(azimuth) * cos(elevation),
                              2 * sin(elevation)},
                    1e-10);
    }
}

TEST(yaw_pitch_and_roll_go_the_agreed_ways)
{
    assert_same(tg_rotation_axes(tg_rotation_from_ypr(90, 0, 0)).front, (tg_vec3){0, 1, 0}, 1e-12);
    assert_same(tg_rotation_axes(tg_rotation_from_ypr(0, 90, 0)).front, (tg_vec3){0, 0, 1}, 1e-12);
    assert_same(tg_rotation_axes(tg_rotation_from_ypr(0, 0, 90)).left, (tg_vec3){0, 0, 1}, 1e-12);
    const tg_axes all = tg_rotation_axes(tg_rotation_from_ypr(90, 30, 90));
    assert_same(all.front, (tg_vec3){0, sqrt(0.75), 0.5}, 1e-12);
    assert_same(all.left, (tg_vec3){0, -0.5, sqrt(0.75)}, 1e-12);
}

static void check_mesh(const tg_vec3 *directions, int count)
{
    tg_direction_grid grid;
    tg_mesh mesh;
    tg_error error;
    assert_true(tg_direction_grid_init(&grid, directions, count, &error));
    assert_true(tg_mesh_init(&mesh, grid.directions, grid.triangles, grid.triangle_count, &error));
    const tg_vec3 *probes = even_directions(2000);
    for (int i = 0, hint = 0; i < 2000; i++) {
        const tg_barycentric point = tg_mesh_locate(&mesh, probes[i], &hint);
        tg_vec3 mean = {0};
        for (int c = 0; c < 3; c++) {
            assert_between(point.weight[c], -1e-4, 1.0001);
            mean = tg_add_scaled(mean, grid.directions[point.corner[c]], (double)point.weight[c]);
        }
        assert_same(tg_direction_of(mean), probes[i], 1e-4);
    }
    tg_mesh_release(&mesh);
    grid.triangles[0] = grid.triangles[1];
    assert_false(tg_mesh_init(&mesh, grid.directions, grid.triangles, grid.triangle_count, &error));
    tg_direction_grid_release(&grid);
}

TEST(every_direction_is_a_mean_of_three)
{
    tg_vec3 ring[720];
    for (int i = 0; i < TG_COUNT(ring); i++)
        ring[i] = tg_from_polar(i / 2.0, 0.0, 1.0);
    check_mesh(even_directions(500), 500);
    check_mesh(ring, TG_COUNT(ring));
    check_mesh(ring, 2);
}

RUN_TESTS(T(polar_places_follow_the_c_library), T(yaw_pitch_and_roll_go_the_agreed_ways),
          T(every_direction_is_a_mean_of_three))
