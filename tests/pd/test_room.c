/* ism~ in a real Pd, and `tragus rir`. */
#include "support/direction_sweep.h"
#include "support/room.h"

#define RATE_HZ 48000.0
#define THESIS                                                                                     \
    "room 4.2 4.8 2, weights 0.75 0.75 0.75 0.75 1 0.75, origin 1.3 1.7 1.14, xyz 1.7 1.25 0"
#define HALL "room 30 20 12, xyz 5 2 0"
#define CORRIDOR "room 25 2.2 2.8, xyz 4 0.3 0"

static double energy_of_both(const recording *r)
{
    return energy_of(r->ears[TG_LEFT]) + energy_of(r->ears[TG_RIGHT]);
}

typedef struct {
    double at_frames, amplitude;
} pulse;

/* Nowak's eq. 5.13 to 5.19, in his own indices. His reflection coefficients have the sign -1.
 * Returns how many images there are up to the order. */
static int thesis_pulses(int order, double sign, int ear, pulse *pulses)
{
    const double size[] = {4.2, 4.8, 2.0};
    const double source[] = {3.0, 2.95, 1.14};
    const double microphone[] = {1.3, ear == TG_LEFT ? 1.8 : 1.6, 1.14};
    const double absorption[] = {0.1, 0.2, 0.3, 0.4, 0.5, 0.15};
    int count = 0;
    for (int i = 0; i < 14 * 14 * 14; i++) {
        int walls = 0;
        double square_m2 = 0.0;
        double amplitude = 1.0;
        for (int axis = 0, digits = i; axis < 3; axis++, digits /= 14) {
            const int u = digits % 2;
            const int v = digits % 14 / 2 - 3;
            walls += abs(v - u) + abs(v);
            square_m2 +=
                tg_square(-(2 * u - 1) * source[axis] + 2 * v * size[axis] - microphone[axis]);
            amplitude *= pow(sign * sqrt(1.0 - absorption[2 * axis]), abs(v - u)) *
                         pow(sign * sqrt(1.0 - absorption[2 * axis + 1]), abs(v));
        }
        if (walls >= 1 && walls <= order)
            pulses[count++] =
                (pulse){sqrt(square_m2) / 343.0 * RATE_HZ, amplitude / sqrt(square_m2)};
    }
    return count;
}

/* A smooth pulse with nothing above 12 kHz, so that any good fractional delay passes it whole. */
static double bell(double frames)
{
    return exp(-tg_square(frames / 4.0));
}

#define MIRRORS "absorption 0.1 0.2 0.3 0.4 0.5 0.15, scatter 0, tail 0"
#define PAIR THESIS ", " MIRRORS ", receiver pair, propagation 1"

TEST(the_pair_hears_the_images_of_the_equations)
{
    const int per_order[] = {0, 6, 18, 38, 66, 102, 146};
    pulse pulses[400];
    float *input = SCRATCH(float, 6000);
    for (int n = 0; n < 80; n++)
        input[n] = (float)bell(n - 40.0);
    for (int order = 1; order <= 6; order++) {
        recording r = {.object = "ism~", .length_s = 0.11, .inputs = {input}};
        cue(&r, 0.0, PAIR ", order %d, walls", order);
        record_cleanly(&r);
        for (int ear = 0; ear < TG_EARS; ear++) {
            const int fewer = thesis_pulses(order - 1, 1.0, ear, pulses);
            const int count = thesis_pulses(order, 1.0, ear, pulses);
            assert_int_equal(count - fewer, per_order[order]);
            assert_contains(r.console, text_of("images %d", count));
            float exact[5280] = {0};
            for (int i = 0; i < count * TG_COUNT(exact); i++)
                exact[i / count] +=
                    (float)(pulses[i % count].amplitude * bell((i - i % count) / (double)count -
                                                               40.0 - pulses[i % count].at_frames));
            /* 0.1 sample late would give -32 dB, and 0.1 dB loud -39. */
            assert_figure(difference_db(r.ears[ear], (clip){exact, TG_COUNT(exact), RATE_HZ}),
                          -60.0, "pair, order %d, against the equations in dB", order);
        }
    }
}

TEST(a_single_reflection_comes_from_its_image)
{
    double worst_us = 0.0;
    double worst_db = 0.0;
    double worst_level_db = 0.0;
    uint32_t seed = 4;
    for (int i = 0; i < 30; i++) {
        const int wall = i % 6;
        const double size[] = {5.0, 4.0, 3.0};
        double place[3];
        for (int axis = 0; axis < 3; axis++)
            place[axis] = 0.4 * size[axis] * random_signed(&seed);
        const char *scene =
            text_of("propagation 1, field %s, ypr %f %f 0", i % 4 ? "diffuse" : "free",
                    180 * random_signed(&seed), 30 * random_signed(&seed));
        const recording wet =
            room_response(text_of("%s, room 5 4 3, origin 2.5 2 1.5, order 1, tail 0, scatter 0, "
                                  "absorption %d %d %d %d %d %d, xyz %f %f %f",
                                  scene, wall != 0, wall != 1, wall != 2, wall != 3, wall != 4,
                                  wall != 5, place[0], place[1], place[2]),
                          0.05);
        place[wall / 2] = (wall % 2 ? size[wall / 2] : -size[wall / 2]) - place[wall / 2];
        const recording dry = response_to(
            "hrtfpar~", text_of("%s, xyz %f %f %f", scene, place[0], place[1], place[2]), RATE_HZ,
            0.05);
        const double start_s =
            tg_min_int(onset_of(dry.ears[TG_LEFT]), onset_of(dry.ears[TG_RIGHT])) / RATE_HZ - 0.002;
        double off_db[TG_EARS];
        for (int ear = 0; ear < TG_EARS; ear++) {
            off_db[ear] = level_of_db(wet.ears[ear]) - level_of_db(dry.ears[ear]);
            worst_level_db = fmax(worst_level_db, fabs(off_db[ear]));
        }
        const int near =
            level_of_db(dry.ears[TG_LEFT]) > level_of_db(dry.ears[TG_RIGHT]) ? TG_LEFT : TG_RIGHT;
        assert_near(onset_of(wet.ears[near]), onset_of(dry.ears[near]), 1e-4 * RATE_HZ);
        worst_us =
            fmax(worst_us, fabs(recorded_itd_us(&wet, start_s) - recorded_itd_us(&dry, start_s)));
        worst_db = fmax(worst_db, fabs(off_db[TG_LEFT] - off_db[TG_RIGHT]));
    }
    assert_figure(worst_us, 50.0, "a single reflection, ITD error in us");
    assert_figure(worst_db, 2.0, "a single reflection, error of the level difference in dB");
    assert_figure(worst_level_db, 2.5, "a single reflection, error of either level in dB");
}

TEST(without_propagation_the_room_comes_sooner_by_the_direct_way)
{
    const recording late = room_response("xyz 3.43 0 0, room 10 6 3, propagation 1", 0.31);
    const recording soon = room_response("xyz 3.43 0 0, room 10 6 3", 0.3);
    assert_at_most(difference_db(part_of(late.ears[TG_LEFT], 0.01, 0.3), soon.ears[TG_LEFT]),
                   -60.0);
}

TEST(the_decay_is_the_one_asked_for)
{
    const char *const rooms[] = {THESIS, HALL, CORRIDOR, "weights 1 1 1 1 5 1"};
    const double times_s[] = {0.2, 0.5, 1.0, 2.0, 5.0};
    const double bands_s[][3] = {{2.0, 1.2, 0.6}, {1.0, 1.0, 2.0}, {0.8, 0.6, 0.3}};
    const int centres_hz[] = {125, 1000, 8000};
    double worst = 0.0;
    double worst_band = 0.0;
    for (int r = 0; r < TG_COUNT(rooms); r++) {
        for (int i = 0; i < TG_COUNT(times_s); i++) {
            const recording recorded =
                room_response(text_of("%s, t60 %g", rooms[r], times_s[i]), 0.3 + times_s[i]);
            worst = fmax(worst, fabs(t30_of_s(recorded.ears) / times_s[i] - 1.0));
        }
        for (int i = 0; i < TG_COUNT(bands_s); i++) {
            const recording recorded = room_response(
                text_of("%s, t60 %g %g %g", rooms[r], bands_s[i][0], bands_s[i][1], bands_s[i][2]),
                2.3);
            for (int band = 0; band < 3; band++) {
                const clip ears[] = {octave_of(recorded.ears[TG_LEFT], centres_hz[band]),
                                     octave_of(recorded.ears[TG_RIGHT], centres_hz[band])};
                worst_band = fmax(worst_band, fabs(t30_of_s(ears) / bands_s[i][band] - 1.0));
            }
        }
    }
    assert_figure(100.0 * worst, 5.0, "T30 against t60 in %%");
    assert_figure(100.0 * worst_band, 10.0, "T30 in a band in %%");
}

TEST(drr_holds_the_ratio)
{
    const char *const scenes[] = {"aed 0 0 1", "aed 90 0 2", "aed 140 30 0.4",
                                  "aed 0 0 1.5, field free", "aed -60 0 2, field free"};
    const char *const rooms[] = {
        "order 2", text_of("%s, t60 2", HALL),       "room 4 4 4, origin 2 2 2, t60 0.3",
        "tail 0",  "order 4, material floor carpet", "order 0"};
    double worst_db = 0.0;
    for (int s = 0; s < TG_COUNT(scenes); s++) {
        const recording dry = response_to("hrtfpar~", scenes[s], RATE_HZ, 0.1);
        for (int r = 0; r < TG_COUNT(rooms); r++) {
            const recording wet =
                room_response(text_of("%s, %s, drr %d", rooms[r], scenes[s], 5 * r - 10), 1.5);
            const double off_db =
                tg_power_to_db(energy_of_both(&dry) / energy_of_both(&wet)) - (5 * r - 10);
            worst_db = fmax(worst_db, fabs(off_db));
        }
    }
    assert_figure(worst_db, 0.5, "drr, off by dB");
}

TEST(the_tail_takes_over_without_a_step_and_is_dense)
{
    const recording r = room_response("t60 0.4", 0.3);
    double worst_db = 0.0;
    for (int ms = 2; ms < 100; ms += 2) {
        double level_db[2];
        for (int i = 0; i < 2; i++)
            level_db[i] =
                tg_power_to_db(energy_of(part_of(r.ears[TG_LEFT], 0.001 * ms + 0.02 * i, 0.02)) +
                               energy_of(part_of(r.ears[TG_RIGHT], 0.001 * ms + 0.02 * i, 0.02)));
        worst_db = fmax(worst_db, fabs(level_db[1] - level_db[0] + 60.0 * 0.02 / 0.4));
    }
    assert_figure(worst_db, 2.0, "largest step in the 20 ms envelope, beyond the decay, in dB");

    /* Abel and Huang: the share of samples beyond one deviation, against a Gaussian's. */
    const clip window = part_of(room_response("", 0.2).ears[TG_LEFT], 0.09, 0.02);
    int beyond = 0;
    for (int n = 0; n < window.frames; n++)
        beyond += tg_square((double)window.samples[n]) > energy_of(window) / window.frames;
    assert_figure(1.0 - beyond / 0.3173 / window.frames, 0.1,
                  "echo density at 100 ms, short of 1 by");
}

static double coherence(const recording *r, double centre_hz)
{
    const clip left = part_of(octave_of(r->ears[TG_LEFT], centre_hz), 0.1, 1.0);
    const clip right = part_of(octave_of(r->ears[TG_RIGHT], centre_hz), 0.1, 1.0);
    double largest = 0.0;
    for (int lag = -48; lag <= 48; lag++) {
        double sum = 0.0;
        for (int n = 0; n < left.frames; n++)
            sum += (double)left.samples[n] * (double)right.samples[n + lag];
        largest = fmax(largest, fabs(sum));
    }
    return largest / sqrt(energy_of(left) * energy_of(right));
}

TEST(the_ears_are_as_coherent_as_in_a_diffuse_field)
{
    const recording r = room_response("t60 1", 1.2);
    assert_figure(1.0 - coherence(&r, 125.0), 0.2, "coherence at 125 Hz, short of 1 by");
    for (int hz = 1400; hz < 12000; hz *= 2)
        assert_figure(coherence(&r, hz), 0.3, "coherence at %d Hz", hz);
}

static double walking_splatter_db(double places_per_s)
{
    double worst_db = -(double)INFINITY;
    for (int hz = 250; hz <= 4000; hz *= 4) {
        recording r = {.object = "ism~", .length_s = 4.5, .inputs = {make_sine(hz, RATE_HZ, 4.5)}};
        for (int step = 0; step < 4.5 * places_per_s; step++)
            cue(&r, step / places_per_s, "xyz %.4f 1 0", step / places_per_s - 2.0);
        record_cleanly(&r);
        worst_db = fmax(worst_db, recorded_splatter_db(&r, 0.5, 4.0, hz));
    }
    return worst_db;
}

TEST(a_walking_source_and_a_turning_head_are_clean)
{
    assert_figure(walking_splatter_db(100.0), -70.0, "splatter, walking, in dB");
    assert_figure(walking_splatter_db(60.0), -65.0, "the same with 60 places a second");
    assert_figure(orbit_splatter_db("ism~", "", HEAD_TURNING, 64), -70.0,
                  "splatter, head turning, in dB");
}

TEST(the_room_changes_while_it_sounds)
{
    const char *const changes[] = {"room 7 5 3",
                                   "room 60 40 20",
                                   "t60 2",
                                   "order 6",
                                   "tail 0",
                                   "drr 10",
                                   "receiver pair",
                                   "material all foam",
                                   "aed 180 0 2",
                                   "scatter 1",
                                   "reverb off",
                                   "reverb -6",
                                   "source 1 send -20",
                                   "preset church"};
    for (int i = 0; i < TG_COUNT(changes); i++)
        assert_figure(switch_splatter_db("ism~", "aed 30 0", changes[i]), -50.0,
                      "splatter on %s in dB", changes[i]);
    recording r = {
        .object = "ism~", .length_s = 0.7, .inputs = {make_clicks(0.0, 9.0, RATE_HZ, 0.7)}};
    cue(&r, 0.0, "t60 2");
    cue(&r, 0.3, "order 5");
    record_cleanly(&r);
    assert_near(level_of_db(part_of(r.ears[TG_LEFT], 0.4, 0.1)),
                level_of_db(part_of(r.ears[TG_LEFT], 0.2, 0.1)) - 6.0, 2.0);
}

TEST(materials_colour_a_reflection)
{
    const char *floor = "receiver pair, order 1, tail 0, scatter 0, absorption 1, material floor";
    const recording carpet = room_response(text_of("%s carpet", floor), 0.1);
    const recording tile = room_response(text_of("%s tile", floor), 0.1);
    assert_near(level_at_db(carpet.ears[TG_LEFT], 125.0) - level_at_db(tile.ears[TG_LEFT], 125.0),
                tg_power_to_db(0.95 / 0.99), 0.5);
    assert_near(level_at_db(carpet.ears[TG_LEFT], 8000.0) - level_at_db(tile.ears[TG_LEFT], 8000.0),
                tg_power_to_db(0.35 / 0.98), 0.5);
}

TEST(what_is_outside_is_held_at_the_wall_and_fades_with_one_warning)
{
    const recording outside = room_response("room 4 4 3, origin 2 2 1, xyz 11 1 0", 0.3);
    const recording at_wall =
        room_response("room 4 4 3, origin 2 2 1, xyz 2 1 0, reverb -12.0412", 0.3);
    assert_at_most(difference_db(outside.ears[TG_LEFT], at_wall.ears[TG_LEFT]), -100.0);
    assert_int_equal(count_of(outside.console, "outside the room"), 1);
    assert_int_equal(count_of(at_wall.console, "outside the room"), 0);
    assert_null(strstr(room_response("reverb off, xyz 11 0 0", 0.3).console, "outside"));
}

TEST(the_tail_is_stable_recovers_and_falls_silent)
{
    const char *const extremes[] = {"t60 60",
                                    "t60 60 0.05 60",
                                    "t60 0.05 60 0.05",
                                    "t60 60 60 0.05, scatter 1",
                                    "absorption 0",
                                    "absorption 1",
                                    "room 0.5 0.5 0.5, xyz 0.1 0 0, t60 60",
                                    "room 200 200 200, t60 0.05",
                                    "weights 1 0 0 0 0 0, t60 0.05"};
    for (int i = 0; i < TG_COUNT(extremes); i++) {
        const recording r = room_response(extremes[i], 20.0);
        assert_at_most(level_of_db(part_of(r.ears[TG_LEFT], 19.0, 1.0)),
                       fmax(level_of_db(part_of(r.ears[TG_LEFT], 1.0, 1.0)) - 10.0, -299.0));
    }
    float *input = make_clicks(0.0, 9.0, RATE_HZ, 2.5);
    input[100] = NAN;
    input[200] = INFINITY;
    recording r = {.object = "ism~", .length_s = 2.5, .inputs = {input}};
    record_cleanly(&r);
    assert_at_most(difference_db(r.ears[TG_LEFT], room_response("", 1.0).ears[TG_LEFT]), -100.0);
    assert_near(peak_of(part_of(r.ears[TG_LEFT], 2.0, 0.5)), 0.0, 0.0);
}

TEST(write_and_rir_give_what_is_played)
{
    const recording r =
        room_response("propagation 1, room 5 6 3, xyz 1 2 0, write played.wav", 0.5);
    clip written[TG_EARS];
    read_ears(scratch_path("played.wav"), written);
    assert_at_most(difference_db(written[TG_RIGHT], r.ears[TG_RIGHT]), -80.0);
    assert_int_equal(TRAGUS("rir", "-o", scratch_path("rir.wav"), "--room", "5", "6", "3",
                            "--source", "1", "2", "0")
                         .status,
                     0);
    read_ears(scratch_path("rir.wav"), written);
    const recording both =
        response_to("binaural~", "propagation 1, room 5 6 3, xyz 1 2 0", RATE_HZ, 0.5);
    assert_at_most(difference_db(written[TG_RIGHT], both.ears[TG_RIGHT]), -80.0);
    assert_int_equal(TRAGUS("rir", "-o", scratch_path("rir.wav"), "--t60", "-1").status, 2);
    assert_int_equal(TRAGUS("rir", "-o", scratch_path("no/rir.wav")).status, 1);
    assert_contains(TRAGUS("rir", "-o", scratch_path("rir.wav"), "--source", "9", "0", "0").err,
                    "outside the room");
    assert_contains(
        TRAGUS("rir", "-o", scratch_path("rir.wav"), "--plot", scratch_path("./rir.wav")).err,
        "end the name with .svg");
    assert_contains(send_and_quit("ism~", "write a.wav exact 1.5").err,
                    "seed is 1.5 but must be a whole number");
}

TEST(the_exact_response_is_sinc_pulses_that_decay_as_asked)
{
    room_response(PAIR ", write exact.wav exact", 0.01);
    clip exact[TG_EARS];
    read_ears(scratch_path("exact.wav"), exact);
    pulse pulses[400];
    const int count = thesis_pulses(6, -1.0, TG_LEFT, pulses);
    const double direct_m = hypot(1.7, 1.15);
    pulses[count] = (pulse){direct_m / 343.0 * RATE_HZ, 1.0 / direct_m};
    float sum[1200] = {0};
    for (int n = 0; n < TG_COUNT(sum); n++) {
        for (int i = 0; i <= count; i++)
            sum[n] += (float)(pulses[i].amplitude * sin(TG_PI * (n - pulses[i].at_frames)) /
                              (TG_PI * (n - pulses[i].at_frames)));
    }
    assert_figure(difference_db(exact[TG_LEFT], (clip){sum, TG_COUNT(sum), RATE_HZ}), -45.0,
                  "exact response against eq. 5.22 in dB");
    const recording live =
        room_response(THESIS ", t60 0.5, receiver pair, propagation 1, write exact.wav exact", 0.5);
    read_ears(scratch_path("exact.wav"), exact);
    assert_figure(100.0 * fabs(t30_of_s(exact) / 0.5 - 1.0), 5.0,
                  "T30 of the exact images against t60 in %%");
    assert_figure(fabs(level_of_db(part_of(live.ears[TG_LEFT], 0.02, 0.4)) -
                       level_of_db(part_of(exact[TG_LEFT], 0.02, 0.4))),
                  2.0, "the tail's level against the exact images' in dB");
}

/* Its memory is made in the background, and nobody sends `wait`. */
TEST(a_room_that_grows_while_it_plays_is_soon_as_if_it_began_so)
{
    const char *large = "room 40 30 12, order 3";
    const float *sound = make_sine(700.0, 48000.0, 2.0);
    recording r[3];
    for (int i = 0; i < 3; i++) {
        r[i] = (recording){.object = "ism~ -n 8", .length_s = 2.0, .inputs = {[7] = sound}};
        cue(&r[i], 0.0, "tail 0, source 8 aed 30 0 2, %s", i < 2 ? "wait" : large);
        if (i < 2)
            cue(&r[i], 0.5, "%s", large);
        record_cleanly(&r[i]);
    }
    assert_memory_equal(r[0].ears[TG_LEFT].samples, r[1].ears[TG_LEFT].samples,
                        90000 * sizeof(float));
    assert_at_most(
        difference_db(part_of(r[0].ears[TG_LEFT], 1.2, 0.7), part_of(r[2].ears[TG_LEFT], 1.2, 0.7)),
        -80.0);
    assert_at_least(difference_db(part_of(r[0].ears[TG_LEFT], 0.55, 0.01),
                                  part_of(r[0].ears[TG_LEFT], 0.45, 0.01)),
                    -10.0);
}

TEST(after_wait_the_next_click_is_in_the_new_room)
{
    const char *const rooms[] = {"room 10 8 3, xyz 4 0 0", "room 40 30 12, xyz 15 0 0"};
    float *click = SCRATCH(float, 48000);
    click[19200] = 1.0F;
    for (int i = 0; i < TG_COUNT(rooms); i++) {
        recording r[2];
        for (int late = 0; late < 2; late++) {
            r[late] = (recording){.object = "ism~ -n 8", .length_s = 0.7, .inputs = {click}};
            cue(&r[late], 0.0, "tail 0, wait");
            cue(&r[late], late ? 0.4 : 0.0, "%s, wait", rooms[i]);
            record_cleanly(&r[late]);
        }
        assert_at_most(difference_db(r[1].ears[TG_LEFT], r[0].ears[TG_LEFT]), -80.0);
    }
}

TEST(a_source_that_moves_out_with_the_walls_gets_no_warning)
{
    recording r = {
        .object = "ism~ -n 8", .length_s = 0.5, .inputs = {make_sine(700.0, 48000.0, 0.5)}};
    cue(&r, 0.1, "room 10 8 3, xyz 4 0 0");
    cue(&r, 0.3, "room 40 30 12, xyz 15 0 0");
    record_cleanly(&r);
    assert_null(strstr(r.console, "outside"));
}

RUN_TESTS(T(after_wait_the_next_click_is_in_the_new_room),
          T(a_source_that_moves_out_with_the_walls_gets_no_warning),
          T(a_room_that_grows_while_it_plays_is_soon_as_if_it_began_so),
          T(the_pair_hears_the_images_of_the_equations),
          T(a_single_reflection_comes_from_its_image),
          T(without_propagation_the_room_comes_sooner_by_the_direct_way),
          T(the_decay_is_the_one_asked_for), T(drr_holds_the_ratio),
          T(the_tail_takes_over_without_a_step_and_is_dense),
          T(the_ears_are_as_coherent_as_in_a_diffuse_field),
          T(a_walking_source_and_a_turning_head_are_clean), T(the_room_changes_while_it_sounds),
          T(materials_colour_a_reflection),
          T(what_is_outside_is_held_at_the_wall_and_fades_with_one_warning),
          T(the_tail_is_stable_recovers_and_falls_silent), T(write_and_rir_give_what_is_played),
          T(the_exact_response_is_sinc_pulses_that_decay_as_asked))
