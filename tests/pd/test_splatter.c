/* hrtfpar~ moves and switches without a click. */
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

TEST(orbits_cleanly)
{
    const char *const names[] = {"around", "over the pole", "below the grid", "head turning"};
    for (orbit kind = AROUND; kind <= HEAD_TURNING; kind++) {
        for (int block = 64; block <= 1024; block *= 16)
            assert_figure(orbit_splatter_db("hrtfpar~", "", kind, block), -80.0,
                          "splatter %s, block %d, in dB", names[kind], block);
    }
}

TEST(orbits_cleanly_among_others)
{
    assert_figure(orbit_splatter_db("hrtfpar~ -n 4", "", AROUND, 64), -85.0,
                  "splatter among four sources in dB");
    assert_figure(orbit_splatter_db("hrtfpar~", "", AROUND, 16), -85.0,
                  "splatter at block 16 in dB");
}

TEST(orbits_cleanly_near_and_far)
{
    assert_figure(orbit_splatter_db("hrtfpar~", "aed 0 15 0.3", AROUND, 64), -80.0,
                  "splatter at 0.3 m in dB");
    assert_figure(orbit_splatter_db("hrtfpar~", "aed 0 15 40, propagation 1", AROUND, 64), -80.0,
                  "splatter at 40 m with propagation in dB");
}

TEST(jumps_cleanly)
{
    assert_figure(switch_splatter_db("hrtfpar~", "aed 90 15", "aed 270 15"), -55.0,
                  "splatter, left to right, in dB");
    assert_figure(switch_splatter_db("hrtfpar~", "aed 0 15", "aed 180 15"), -55.0,
                  "splatter, front to back, in dB");
    assert_figure(switch_splatter_db("hrtfpar~", "aed 90 15, glide 0", "aed 270 15"), -55.0,
                  "splatter, left to right with glide 0, in dB");
}

TEST(opens_cleanly)
{
    const made_sofa other = simple_head(even_directions(40), 40, 48000.0, 0.09, true);
    const char *open = text_of("open %s, wait", pd_word(write_sofa(&other, "other.sofa")));
    assert_figure(switch_splatter_db("hrtfpar~", "aed 60 15", open), -55.0,
                  "splatter on open in dB");
}

/* A new renderer starts its sources a few at a time, and the last is the one that is heard here. */
TEST(many_sources_open_cleanly)
{
    const char *const objects[] = {"hrtfpar~ -n 8", "hrtfpar~ -n 8 hutubs89"};
    recording r[2];
    for (int i = 0; i < 2; i++) {
        r[i] = (recording){.object = objects[i],
                           .length_s = 1.2,
                           .inputs = {[7] = make_sine(4000.0, 48000.0, 1.2)}};
        cue(&r[i], 0.0, "source 8 aed 60 15");
        if (i == 0)
            cue(&r[i], 1.0, "open hutubs89, wait");
        record_cleanly(&r[i]);
    }
    assert_figure(recorded_splatter_db(&r[0], 0.91, 0.2, 4000.0), -55.0,
                  "splatter on open with 8 sources in dB");
    assert_at_most(difference_db(part_of(r[0].ears[TG_LEFT], 1.05, 0.1),
                                 part_of(r[1].ears[TG_LEFT], 1.05, 0.1)),
                   -80.0);
}

TEST(every_other_change_fades)
{
    const char *const changes[][2] = {{"aed 60 15", "field free"},
                                      {"aed 60 15, field free", "field diffuse"},
                                      {"aed 60 15", "aed 85 15"},
                                      {"aed 60 15", "aed 60 15 8"},
                                      {"aed 60 15", "aed 60 15 0.7"},
                                      {"aed 60 15, glide 0", "source 1 gain -30"},
                                      {"aed 60 15", "ypr 180 0 0"},
                                      {"aed 60 15", "listener 3 0 0"},
                                      {"aed 60 15", "radius 0.12"},
                                      {"aed 90 0 0.2", "nearfield 0"},
                                      {"aed 60 15 300", "air 0"},
                                      {"aed 60 15 5", "propagation 1"},
                                      {"aed 60 15 5, propagation 1", "propagation 0"},
                                      {"aed 60 15 5, propagation 1", "aed 60 15 12"},
                                      {"aed 60 15 2, propagation 1", "aed 60 15 100"}};
    for (int i = 0; i < TG_COUNT(changes); i++)
        assert_figure(switch_splatter_db("hrtfpar~", changes[i][0], changes[i][1]), -55.0,
                      "splatter on %s in dB", changes[i][1]);
}

RUN_TESTS(T(orbits_cleanly), T(orbits_cleanly_among_others), T(orbits_cleanly_near_and_far),
          T(jumps_cleanly), T(opens_cleanly), T(many_sources_open_cleanly),
          T(every_other_change_fades))
