/* Every kernel of every instruction set that runs here, against plain double precision. */
#include "base/denormals.h"
#include "dsp/kernels.h"
#include "support/measure.h"

extern const tg_kernels tg_kernels_wide;

#define RATE_HZ 48000.0

/* Runs the check for each set and for sixteen lanes, which stand in for AVX-512 where it is not. */
static void for_each_set(void (*check)(const tg_kernels *))
{
    const tg_kernels *sets[TG_MAX_KERNEL_SETS + 1];
    int count = tg_kernels_list(sets);
    sets[count++] = &tg_kernels_wide;
    for (int i = 0; i < count; i++)
        check(sets[i]);
}

#define FOR_EACH_SET(name)                                                                         \
    static void name##_with(const tg_kernels *k);                                                  \
    TEST(name)                                                                                     \
    {                                                                                              \
        for_each_set(name##_with);                                                                 \
    }                                                                                              \
    static void name##_with(const tg_kernels *k)

static const int chunk_lengths[] = {64, 64, 1, 7, 16, 33, 64, 3, 12, 15, 17, 63, 2, 64, 48, 31};

static tg_cascade random_cascade(uint32_t *seed, int count)
{
    tg_cascade cascade = {.count = count};
    for (int i = 0; i < count; i++) {
        const tg_section_kind kinds[] = {TG_LOW_SHELF, TG_HIGH_SHELF};
        cascade.sections[i] = (tg_section){
            i < 2 ? kinds[i] : TG_PEAK, (float)(2000.0 * pow(10.0, random_signed(seed))),
            (float)(12.0 * random_signed(seed)), (float)(2.0 * pow(4.0, random_signed(seed)))};
    }
    return cascade;
}

static tg_ears design(const tg_kernels *k, const tg_cascade cascades[TG_EARS], double rate_hz,
                      tg_group *groups)
{
    tg_rows rows;
    assert_true(tg_rows_init(&rows, 1, cascades[0].count));
    for (int ear = 0; ear < TG_EARS; ear++) {
        const tg_shape shape = tg_shape_from_cascade(&cascades[ear], rate_hz);
        tg_row_set(tg_rows_at(&rows, 0), ear, &shape);
    }
    const tg_blend blend = tg_blend_of_one(tg_rows_at(&rows, 0));
    tg_ears ears;
    k->design(&blend, tg_group_count(rows.section_count), groups, &ears);
    tg_rows_release(&rows);
    return ears;
}

/* Bristow-Johnson's peak and the bilinear first-order shelves, in direct form. */
static void filter_directly(const tg_section *s, double rate_hz, double *x, int frames)
{
    const double a = pow(10.0, (double)s->gain_db / 40.0);
    const double w = 2.0 * TG_PI * (double)s->frequency_hz / rate_hz;
    const double t = tan(w / 2.0);
    const double alpha = sin(w) / (2.0 * (double)s->q);
    const double forms[][6] = {[TG_PEAK] = {1 + alpha * a, -2 * cos(w), 1 - alpha * a,
                                            1 + alpha / a, -2 * cos(w), 1 - alpha / a},
                               [TG_LOW_SHELF] = {t * a + 1, t * a - 1, 0, t / a + 1, t / a - 1, 0},
                               [TG_HIGH_SHELF] = {t + a, t - a, 0, t + 1 / a, t - 1 / a, 0}};
    const double *c = forms[s->kind];
    double past[4] = {0};
    for (int n = 0; n < frames; n++) {
        const double y =
            (c[0] * x[n] + c[1] * past[0] + c[2] * past[1] - c[4] * past[2] - c[5] * past[3]) /
            c[3];
        memcpy(past, (double[]){x[n], past[0], y, past[2]}, sizeof past);
        x[n] = y;
    }
}

static double error_at_rest_db(const tg_kernels *k, const tg_cascade *cascade, double rate_hz,
                               int frames)
{
    const float *noise = make_noise(1, frames, 1.0);
    double *exact = SCRATCH(double, frames);
    for (int n = 0; n < frames; n++)
        exact[n] = (double)noise[n];
    for (int i = 0; i < cascade->count; i++)
        filter_directly(&cascade->sections[i], rate_hz, exact, frames);
    tg_group groups[TG_MAX_GROUPS] = {0};
    const tg_ears ears = design(k, (tg_cascade[]){*cascade, *cascade}, rate_hz, groups);
    tg_groups_restart(groups, TG_MAX_GROUPS);
    double error = 0.0;
    double power = 0.0;
    for (int first = 0; first < frames; first += TG_CHUNK) {
        tg_stereo sound = {0};
        k->scale(sound.ear[TG_RIGHT], &noise[first],
                 (tg_ramp){ears.gain[TG_RIGHT], ears.gain[TG_RIGHT]}, TG_CHUNK);
        k->cascade_single(&(tg_filter){groups, cascade->count, .sound = &sound}, TG_CHUNK);
        for (int n = 0; n < TG_CHUNK; n++) {
            error += tg_square((double)sound.ear[TG_RIGHT][n] - exact[first + n]);
            power += tg_square(exact[first + n]);
        }
    }
    return tg_power_to_db(error / power);
}

FOR_EACH_SET(sections_are_the_textbook_filters)
{
    uint32_t seed = 7;
    for (int count = 1; count <= TG_MAX_SECTIONS; count++) {
        const tg_cascade cascade = random_cascade(&seed, count);
        assert_at_most(error_at_rest_db(k, &cascade, RATE_HZ, 4096), -80.0);
    }
}

FOR_EACH_SET(a_low_peak_at_a_high_rate_is_clean)
{
    const tg_cascade cascade = {.count = 1, .sections = {{TG_PEAK, 30.0F, 18.0F, 4.0F}}};
    assert_at_most(error_at_rest_db(k, &cascade, 192000.0, 192000), -75.0);
}

/* filter.h's recursion, order and ramps. */
typedef struct {
    double band[TG_EARS][TG_MAX_SECTIONS], low[TG_EARS][TG_MAX_SECTIONS];
} reference_state;

static double run_reference(const tg_filter *filter, reference_state *state, int ear, int n,
                            int frames)
{
    double x = (double)filter->sound->ear[ear][n];
    for (int place = 0; place < TG_MAX_SECTIONS; place++) {
        const int s = place / 16 * 16 + place % 4 * 4 + place % 16 / 4;
        if (s >= filter->section_count)
            continue;
        const tg_group *group = &filter->groups[s / TG_GROUP_SECTIONS];
        const int lane = tg_lane_of(ear, s);
        double c[TG_COEFFICIENTS];
        for (int i = 0; i < TG_COEFFICIENTS; i++) {
            const double share = fmin((i == TG_M1 ? n + 1.0 : n - n % 2 + 1.5) / frames, 1.0);
            const double start = (double)group->to.c[i][lane];
            const double change =
                (1.0 - (double)filter->approach.lag) * ((double)group->target.c[i][lane] - start) +
                (double)filter->approach.momentum * (start - (double)group->from.c[i][lane]);
            c[i] = start + change * share;
        }
        const double band = state->band[ear][s];
        state->band[ear][s] = c[TG_A11] * band + x - state->low[ear][s];
        state->low[ear][s] += c[TG_A21] * band;
        x += c[TG_M1] * (band + state->band[ear][s] - x);
    }
    return x;
}

static void perturb(const tg_kernels *k, const tg_filter *filter, tg_cascade cascades[TG_EARS],
                    uint32_t *seed)
{
    for (int i = 0; i < TG_EARS * filter->section_count; i++) {
        tg_section *section = &cascades[i % TG_EARS].sections[i / TG_EARS];
        section->gain_db += (float)(0.3 * random_signed(seed));
        section->frequency_hz *= (float)(1.0 + 0.005 * random_signed(seed));
    }
    design(k, cascades, RATE_HZ, filter->groups);
    for (int n = 0; n < TG_EARS * TG_CHUNK; n++)
        filter->sound->ear[n % TG_EARS][n / TG_EARS] = (float)random_signed(seed);
}

/* The filters alternate between cascade_multi and cascade_single, as a renderer's do. */
static double moving_error_db(const tg_kernels *k, int filter_count, int section_count,
                              int shelf_count)
{
    uint32_t seed = 11;
    tg_cascade cascades[TG_MAX_MULTI][TG_EARS];
    tg_filter filters[TG_MAX_MULTI];
    reference_state *states = SCRATCH(reference_state, filter_count);
    for (int f = 0; f < filter_count; f++) {
        const int count = f == 1 && shelf_count < 3 ? (section_count + 1) / 2 : section_count;
        filters[f] = (tg_filter){SCRATCH(tg_group, TG_MAX_GROUPS),
                                 count,
                                 SCRATCH(tg_stereo, 1),
                                 {0.2F * (float)(f % 3), 0.3F * (float)(f % 2)},
                                 shelf_count};
        for (int ear = 0; ear < TG_EARS; ear++)
            cascades[f][ear] = random_cascade(&seed, count);
        for (int ear = 0; ear < TG_EARS && shelf_count == 3; ear++)
            cascades[f][ear].sections[2].kind = TG_HIGH_SHELF;
        perturb(k, &filters[f], cascades[f], &seed);
        tg_groups_restart(filters[f].groups, TG_MAX_GROUPS);
    }
    double error = 0.0;
    double power = 0.0;
    for (int round = 0; round < 2 * TG_COUNT(chunk_lengths) + 1; round++) {
        const int frames = chunk_lengths[round % TG_COUNT(chunk_lengths)];
        double exact[TG_EARS][TG_CHUNK] = {0};
        tg_stereo mix = {0};
        for (int f = 0; f < filter_count; f++) {
            perturb(k, &filters[f], cascades[f], &seed);
            for (int n = 0; n < TG_EARS * frames; n++)
                exact[n % TG_EARS][n / TG_EARS] +=
                    run_reference(&filters[f], &states[f], n % TG_EARS, n / TG_EARS, frames);
            if (round % 3 == 0)
                tg_filters_mix(k, &filters[f], 1, &mix, frames);
        }
        if (round % 3 != 0)
            k->cascade_multi(filters, filter_count, &mix, frames);
        for (int n = 0; n < TG_EARS * frames; n++) {
            error += tg_square((double)mix.ear[n % TG_EARS][n / TG_EARS] -
                               exact[n % TG_EARS][n / TG_EARS]);
            power += tg_square(exact[n % TG_EARS][n / TG_EARS]);
        }
    }
    return tg_power_to_db(error / power);
}

FOR_EACH_SET(both_cascade_kernels_follow_their_ramps)
{
    const int section_counts[] = {1, 2, 3, 4, 5, 7, 12, 13, 14, 16, 21, 32};
    for (int filters = 1; filters <= k->multi_count; filters++) {
        for (int i = 0; i < TG_COUNT(section_counts); i++)
            assert_at_most(moving_error_db(k, filters, section_counts[i], 2), -75.0);
        assert_at_most(moving_error_db(k, filters, 4, 3), -75.0); /* as in a sphere */
    }
}

static double tap_error_db(const tg_kernels *k, double tone_hz, double frames_per_frame)
{
    tg_line line;
    assert_true(tg_line_init(&line, 150));
    const double step = 2.0 * TG_PI * tone_hz / RATE_HZ;
    tg_tap tap = {.to_frames = 60.3, .gain.to = 1.0F};
    double error = 0.0;
    double power = 0.0;
    for (int round = 0, time = 0; round < 400; round++) {
        const int frames = chunk_lengths[round % TG_COUNT(chunk_lengths)];
        if (fabs(tap.to_frames + frames_per_frame * frames - 80.0) > 70.0)
            frames_per_frame = -frames_per_frame;
        tap = (tg_tap){tap.to_frames,
                       tap.to_frames + frames_per_frame * frames,
                       {tap.gain.to, (float)(1.0 + 0.001 * (round % 5))}};
        float chunk[TG_CHUNK] = {0};
        for (int n = 0; n < frames; n++)
            chunk[n] = (float)sin(step * (time + n));
        k->write_line(&line, chunk, frames);
        k->read_tap(&line, &tap, chunk, frames);
        for (int n = 0; n < frames && time > 200; n++) {
            const double gain =
                (double)tap.gain.from + (double)(tap.gain.to - tap.gain.from) * (n + 1) / frames;
            error += tg_square((double)chunk[n] - gain * sin(step * (time + n - tap.from_frames -
                                                                     frames_per_frame * (n + 1))));
            power += 0.5;
        }
        time += frames;
    }
    tg_line_release(&line);
    return tg_power_to_db(error / power);
}

FOR_EACH_SET(a_moving_tap_reads_the_sine_it_should)
{
    const double speeds[] = {0.0, 0.0004, 0.003, 0.012, 0.1, 0.9};
    for (int i = 0; i < TG_COUNT(speeds); i++) {
        assert_at_most(tap_error_db(k, 1000.0, speeds[i]), -72.0);
        assert_at_most(tap_error_db(k, 4000.0, speeds[i]), speeds[i] < 0.001 ? -75.0 : -55.0);
        assert_at_most(tap_error_db(k, 16000.0, speeds[i]), speeds[i] < 0.001 ? -50.0 : -35.0);
    }
}

static tg_ear_taps random_taps(uint32_t *seed)
{
    tg_ear_taps taps;
    for (int ear = 0; ear < TG_EARS; ear++) {
        taps.from[ear] = (float)random_signed(seed);
        taps.to[ear] = (float)random_signed(seed);
        taps.from[TG_EARS + ear] = (float)(35.0 + 30.0 * random_signed(seed));
        taps.to[TG_EARS + ear] = taps.from[TG_EARS + ear] + (float)pow(random_signed(seed), 5.0);
    }
    return taps;
}

FOR_EACH_SET(both_ears_are_read_as_two_taps_are)
{
    tg_line line;
    assert_true(tg_line_init(&line, 150));
    const float *noise = make_noise(3, RATE_HZ, 1.0);
    uint32_t seed = 2;
    for (int round = 0; round < 400; round++) {
        const int frames = chunk_lengths[round % TG_COUNT(chunk_lengths)];
        const int count = 1 + round % 7 + round % 2;
        tg_ear_reading readings[TG_MAX_MULTI];
        for (int i = 0; i < count; i++)
            readings[i] = (tg_ear_reading){random_taps(&seed), &line};
        tg_stereo sounds[TG_MAX_MULTI];
        k->write_line(&line, noise + round * TG_CHUNK, frames);
        k->read_ears(readings, count, sounds, frames);
        for (int i = 0; i < count * TG_EARS; i++) {
            const int ear = i % TG_EARS;
            const tg_ear_taps *taps = &readings[i / TG_EARS].taps;
            float alone[TG_CHUNK];
            const tg_tap tap = {fmax((double)taps->from[TG_EARS + ear], TG_MIN_DELAY),
                                fmax((double)taps->to[TG_EARS + ear], TG_MIN_DELAY),
                                {taps->from[ear], taps->to[ear]}};
            k->read_tap(&line, &tap, alone, frames);
            for (int n = 0; n < frames; n++)
                assert_near(sounds[i / TG_EARS].ear[ear][n], alone[n], 1e-5);
        }
    }
    tg_line_release(&line);
}

FOR_EACH_SET(a_decay_is_the_plain_sum_of_exponentials)
{
    float weights[48];
    float rates[48];
    double sum = 0.0;
    for (int i = 0; i < TG_COUNT(rates); i++) {
        weights[i] = (float)(i + 1);
        rates[i] = 0.1F * (float)(i * i);
        sum += (i + 1) * exp(-1.5 * (double)rates[i]);
    }
    assert_near(k->decay(weights, rates, 1.5F, TG_COUNT(rates)), sum, 1e-5);
}

FOR_EACH_SET(polar_points_follow_the_sine_and_cosine)
{
    tg_points polar;
    for (int i = 0; i < TG_MAX_POINTS; i++) {
        polar.x[i] = 45.0 * (i - 30) + (i % 3 ? 0.37 * i : 0.0);
        polar.y[i] = 200.0 - 6.25 * i;
        polar.z[i] = 0.5 * i;
    }
    tg_points points = polar;
    k->from_polar(&points, TG_MAX_POINTS - 1);
    for (int i = 0; i < TG_MAX_POINTS - 1; i++) {
        const double az = polar.x[i] * TG_RAD_PER_DEG;
        const double el = polar.y[i] * TG_RAD_PER_DEG;
        assert_near(points.x[i], polar.z[i] * cos(el) * cos(az), 1e-9);
        assert_near(points.y[i], polar.z[i] * cos(el) * sin(az), 1e-9);
        assert_near(points.z[i], polar.z[i] * sin(el), 1e-9);
    }
}

FOR_EACH_SET(four_band_mixers_run_as_each_does_alone)
{
    uint32_t seed = 5;
    tg_path_bands bands = tg_path_bands_for(RATE_HZ);
    tg_band_mixer mixers[4];
    for (int i = 0; i < TG_COUNT(mixers); i++)
        mixers[i] = tg_band_mixer_for(RATE_HZ);
    for (int c = 0; c < TG_COUNT(chunk_lengths); c++) {
        tg_path_mix mix;
        tg_buses *buses[] = {&mix.ears[0], &mix.ears[1], &mix.sends[0], &mix.sends[1]};
        for (int i = 0; i < 4 * TG_BANDS * TG_CHUNK; i++)
            buses[i % 4]->bus[i / 4 % TG_BANDS][i / 4 / TG_BANDS] = (float)random_signed(&seed);
        tg_stereo out[2];
        k->mix_bands(&bands, &mix, &out[0], &out[1], chunk_lengths[c]);
        for (int i = 0; i < 4 * chunk_lengths[c]; i++) {
            const int n = i / 4;
            float(*bus)[TG_CHUNK] = buses[i % 4]->bus;
            assert_near(
                out[i % 4 / 2].ear[i % 2][n],
                tg_band_mixer_tick(&mixers[i % 4], bus[TG_LOW][n], bus[TG_MID][n], bus[TG_HIGH][n]),
                1e-5);
        }
    }
}

enum { PATHS = 78, FINE_PATHS = 14 };

typedef struct {
    double sums[2 * TG_EARS][TG_BUSES][TG_CHUNK]; /* the ears, and then the sends */
} plain_buses;

static double path_tone(double frame)
{
    return 0.25 * sin(2.0 * TG_PI * 2000.0 * frame / RATE_HZ);
}

/* Moves `now` on, and adds what is heard on its way. */
static void add_plain_path(plain_buses *buses, const tg_path_run *run, int index, tg_path *now,
                           const tg_path *target, int time, int frames)
{
    const double share = (double)(index < FINE_PATHS ? run->fine_share : run->coarse_share);
    const bool is_heard =
        now->delay_frames >= run->least_frames && now->delay_frames < run->most_frames + 1.0;
    const bool is_detailed = run->has_details && index < FINE_PATHS;
    const int bus_count = index < 2 ? TG_BANDS : is_detailed ? TG_BUSES : TG_FEW_BUSES;
    const double travel = share * (target->delay_frames - now->delay_frames);
    for (int bus = 0; bus < TG_BUSES; bus++) {
        const double change = share * (double)(target->weights[bus] - now->weights[bus]);
        for (int n = 0; n < frames && is_heard && bus < bus_count; n++) {
            const int first = n - n % 16;
            const double middle = (first + 1 + fmin(first + 16, frames)) / 2.0;
            const double part = (n + 1.0) / frames;
            buses->sums[index < 2 ? TG_EARS + index : index % TG_EARS][bus][n] +=
                (0.5 + 0.5 * part) * ((double)now->weights[bus] + change * middle / frames) *
                path_tone(time + n - now->delay_frames - part * travel);
        }
        now->weights[bus] += (float)change;
    }
    now->delay_frames += travel;
}

static tg_path random_step(const tg_path *from, double travel_frames, uint32_t *seed)
{
    tg_path path = {.delay_frames =
                        tg_clamp(from->delay_frames + travel_frames * random_signed(seed),
                                 TG_MIN_DELAY, 150.0)};
    for (int bus = 0; bus < TG_BUSES; bus++)
        path.weights[bus] = (float)random_signed(seed);
    return path;
}

FOR_EACH_SET(paths_add_weighted_readings_to_their_buses)
{
    tg_line line;
    assert_true(tg_line_init_cubics(&line, 150));
    const float *tone = make_sine(2000.0, RATE_HZ, 0.1);
    tg_path_block blocks[(PATHS + TG_PATH_LANES - 1) / TG_PATH_LANES] = {0};
    tg_path now[PATHS];
    uint32_t seed = 9;
    for (unsigned i = 0; i < PATHS; i++) {
        now[i] = random_step(&(tg_path){.delay_frames = 80.0}, 80.0, &seed);
        tg_path_aim(blocks, i, &now[i], TG_BUSES);
        tg_path_block_arrive(&blocks[i / TG_PATH_LANES]);
    }
    for (int round = 0, time = 0; round < 80;
         time += chunk_lengths[round++ % TG_COUNT(chunk_lengths)]) {
        const int frames = chunk_lengths[round % TG_COUNT(chunk_lengths)];
        const tg_path_run run = {
            blocks, PATHS, FINE_PATHS,   round % 3 != 0,     1.0F,
            0.25F,  false, {0.5F, 1.0F}, round % 7 ? 0 : 60, round % 11 ? 1000 : 100};
        plain_buses *plain = SCRATCH(plain_buses, 1);
        for (int i = 0; i < PATHS; i++) {
            const tg_path target = random_step(&now[i], (round % 5 ? 0.02 : 0.3) * frames, &seed);
            tg_path_aim(blocks, (unsigned)i, &target, TG_BUSES);
            add_plain_path(plain, &run, i, &now[i], &target, time, frames);
        }
        tg_path_mix mix = {0};
        k->write_cubics(&line, tone + time, frames);
        k->mix_paths(&line, &run, &mix, frames);
        for (int i = 0; i < 4 * TG_BUSES * frames && time > 200; i++) {
            const tg_buses *buses =
                i % 4 < TG_EARS ? &mix.ears[i % 4] : &mix.sends[i % 4 - TG_EARS];
            assert_near(buses->bus[i / 4 % TG_BUSES][i / 32],
                        plain->sums[i % 4][i / 4 % TG_BUSES][i / 32], 3e-4);
        }
    }
    tg_line_release(&line);
}

/* The largest error of a sine of amplitude 1 and 4 kHz, read a quarter of a frame off by one path.
 */
static double reading_error(const tg_kernels *k, int index, bool has_details, double travel_frames)
{
    const double hz = 4000.0;
    const double delay_frames = 40.22;
    const float *tone = make_sine(hz, RATE_HZ, 0.01);
    tg_line line;
    assert_true(tg_line_init_cubics(&line, 150));
    for (int chunk = 0; chunk < 4; chunk++)
        k->write_cubics(&line, tone + chunk * TG_CHUNK, TG_CHUNK);
    tg_path_block blocks[2] = {0};
    for (unsigned i = 0; i < 2 * TG_PATH_LANES; i++)
        tg_path_aim(blocks, i, &(tg_path){delay_frames, {i == (unsigned)index ? 4.0F : 0.0F}},
                    TG_BUSES);
    for (int i = 0; i < TG_COUNT(blocks); i++)
        tg_path_block_arrive(&blocks[i]);
    tg_path_aim(blocks, (unsigned)index, &(tg_path){delay_frames + travel_frames, {4.0F}},
                TG_BUSES);
    const tg_path_run run = {blocks, 2 * TG_PATH_LANES, FINE_PATHS,         has_details, 1.0F,
                             1.0F,   .gain = TG_UNITY,  .most_frames = 1000};
    tg_path_mix mix = {0};
    k->mix_paths(&line, &run, &mix, TG_CHUNK);
    tg_line_release(&line);
    double largest = 0.0;
    for (int n = 0; n < TG_CHUNK; n++) {
        const double at = 3 * TG_CHUNK + n - delay_frames - travel_frames * (n + 1) / TG_CHUNK;
        const float heard = (index < TG_EARS ? mix.sends : mix.ears)[index % TG_EARS].bus[0][n];
        largest = fmax(largest, fabs(heard - sin(2.0 * TG_PI * hz * at / RATE_HZ)));
    }
    return largest;
}

/* A quadratic leaves out f (f - 1/2) (f - 1) w^3 / 6, which is 1.15e-3 here. */
FOR_EACH_SET(only_a_heads_coarse_paths_are_read_by_quadratics)
{
    for (int is_fast = 0; is_fast <= 1; is_fast++) {
        const double travel_frames = 5.0 * is_fast;
        assert_at_most(reading_error(k, 0, true, travel_frames), 7e-4);
        assert_at_most(reading_error(k, FINE_PATHS - 1, true, travel_frames), 7e-4);
        assert_at_most(reading_error(k, FINE_PATHS, false, travel_frames), 7e-4);
        assert_between(reading_error(k, FINE_PATHS, true, travel_frames), 9e-4, 1.8e-3);
    }
}

FOR_EACH_SET(the_networks_shelves_and_mixing_follow_their_formulas)
{
    tg_line_shelves *shelves = SCRATCH(tg_line_shelves, 1);
    for (int i = 0; i < 2 * TG_NETWORK_LINES; i++) {
        float outputs[TG_SHELF_OUTPUTS];
        shelves->poles[i % 2] = tg_shelf_poles_for(tg_edge_tangent(i % 2, RATE_HZ));
        tg_shelf_outputs(tg_edge_tangent(i % 2, RATE_HZ), i % 2 ? 0.5 : 0.1 * (1 + (i >> 1)),
                         i % 2 ? 0.2 : 1.0, outputs);
        for (int o = 0; o < TG_SHELF_OUTPUTS; o++)
            shelves->from.outputs[i % 2][o][i / 2] = shelves->to.outputs[i % 2][o][i / 2] =
                outputs[o];
    }
    float responses[TG_NETWORK_LINES][32 * TG_CHUNK];
    for (int round = 0; round < 32; round++) {
        tg_network_chunk chunk = {0};
        chunk.line[0][0] = round ? 0.0F : 4.0F;
        k->mix_lines(&chunk, TG_CHUNK); /* which spreads it evenly */
        shelves->is_changing = round % 2;
        k->filter_lines(shelves, &chunk, TG_NETWORK_LINES, TG_CHUNK);
        for (int line = 0; line < TG_NETWORK_LINES; line++)
            memcpy(&responses[line][round * TG_CHUNK], chunk.line[line], sizeof chunk.line[0]);
    }
    for (int line = 0; line < TG_NETWORK_LINES; line++) {
        for (int hz = 50; hz < 20000; hz *= 2)
            assert_near(level_at_db((clip){responses[line], 32 * TG_CHUNK, RATE_HZ}, hz),
                        tg_power_to_db(tg_steep_bands_power((double[]){0.05 * (1 + line), 0.5, 0.2},
                                                            hz, RATE_HZ)),
                        0.01);
    }
}

FOR_EACH_SET(lines_rotate_by_the_angle)
{
    tg_network_chunk a = {0};
    tg_network_chunk b = {0};
    for (int i = 0; i < TG_NETWORK_LINES * TG_CHUNK; i++) {
        a.line[i / TG_CHUNK][i % TG_CHUNK] = (float)cos(i);
        b.line[i / TG_CHUNK][i % TG_CHUNK] = (float)sin(i);
    }
    k->rotate_lines(&a, &b, (tg_ramp){sinf(0.5F), sinf(0.5F)}, TG_CHUNK);
    for (int i = 0; i < TG_NETWORK_LINES * TG_CHUNK; i++) {
        assert_near(a.line[i / TG_CHUNK][i % TG_CHUNK], cos(i + 0.5), 1e-6);
        assert_near(b.line[i / TG_CHUNK][i % TG_CHUNK], sin(i + 0.5), 1e-6);
    }
}

FOR_EACH_SET(convolution_is_the_plain_sum)
{
    const float *x = make_noise(1, 1000, 1.0) + 500;
    const float *taps = make_noise(2, 1000, 1.0);
    for (int i = 0; i < TG_COUNT(chunk_lengths); i++) {
        const int count = TG_CONVOLVE_MULTIPLE * (1 + i % 5);
        float y[TG_CHUNK];
        k->convolve(y, x, taps, count, chunk_lengths[i]);
        for (int n = 0; n < chunk_lengths[i]; n++) {
            double sum = 0.0;
            for (int lag = 0; lag < count; lag++)
                sum += (double)taps[lag] * (double)x[n - lag];
            assert_near(y[n], sum, 1e-5);
        }
        assert_near(k->dot(x, x, 16 * (i + 1)), energy_of((clip){x, 16 * (i + 1), RATE_HZ}), 1e-4);
    }
}

FOR_EACH_SET(convolution_by_spectra_is_the_plain_sum)
{
    enum { COUNT = 3, RING = 5 };
    const float *now = make_noise(1, 1000, 1.0) + 500;
    const float *taps[] = {make_noise(2, 1000, 1.0), make_noise(3, 1000, 1.0)};
    tg_dft twiddles;
    tg_dft filters[COUNT] = {0};
    tg_dft inputs[RING] = {0};
    tg_set_twiddles(&twiddles);
    for (int i = 0; i < COUNT; i++) {
        tg_dft *input = &inputs[(RING + 1 - i) % RING];
        memcpy(input->real, now - (i + 1) * TG_CHUNK, sizeof input->real);
        memcpy(filters[i].real, taps[TG_LEFT] + i * TG_CHUNK, TG_CHUNK * sizeof(float));
        memcpy(filters[i].imaginary, taps[TG_RIGHT] + i * TG_CHUNK, TG_CHUNK * sizeof(float));
        k->transform(input, &twiddles);
        k->transform(&filters[i], &twiddles);
    }
    tg_stereo sound;
    k->convolve_spectra(&(tg_partitions){&twiddles, filters, COUNT, inputs, 1, RING}, &sound);
    for (int n = 0; n < TG_EARS * TG_CHUNK; n++) {
        double sum = 0.0;
        for (int lag = 0; lag < COUNT * TG_CHUNK; lag++)
            sum += (double)taps[n % TG_EARS][lag] * (double)now[n / TG_EARS - lag];
        assert_near(sound.ear[n % TG_EARS][n / TG_EARS], sum, 1e-5);
    }
}

FOR_EACH_SET(sanitizing_leaves_only_sound)
{
    float chunk[TG_CHUNK];
    const float mixed[19] = {0.5F, NAN, INFINITY, -1e30F, 1e-30F, -0.25F, [18] = 3.0F};
    const float expected[19] = {0.5F, [5] = -0.25F, [18] = 3.0F};
    assert_near(k->sanitize(chunk, mixed, 19), 9.3125, 0.0);
    assert_memory_equal(chunk, expected, sizeof expected);
    assert_near(k->sanitize(chunk, expected, 19), 9.3125, 0.0);
    assert_near(k->sanitize(chunk, mixed + 1, 4), 0.0, 0.0);
    float faint[TG_CHUNK] = {1e-15F, -1e-30F, [18] = 1e-20F};
    chunk[19] = 2.0F; /* which is beyond what it may write */
    assert_near(k->sanitize(chunk, faint, 19), 0.0, 0.0);
    assert_memory_equal(chunk, ((float[20]){[19] = 2.0F}), 20 * sizeof(float));
}

static tg_grid *audio_grid(double frequency_hz[100])
{
    tg_grid *grid = SCRATCH(tg_grid, 1);
    for (int i = 0; i < 100; i++)
        frequency_hz[i] = 20.0 * pow(1000.0, i / 99.0);
    tg_grid_init(grid, RATE_HZ, frequency_hz, NULL, 100);
    return grid;
}

FOR_EACH_SET(levels_follow_the_formula)
{
    uint32_t seed = 3;
    double frequency_hz[100];
    const tg_grid *grid = audio_grid(frequency_hz);
    const tg_cascade cascade = random_cascade(&seed, 24);
    const tg_shape shape = tg_shape_from_cascade(&cascade, RATE_HZ);
    const tg_cascade back = tg_shape_to_cascade(&shape, RATE_HZ);
    float level_db[TG_MAX_GRID];
    k->level(&shape, grid, level_db);
    for (int i = 0; i < 100; i++) {
        assert_near(level_db[i], tg_cascade_level_db(&cascade, RATE_HZ, frequency_hz[i]), 0.002);
        assert_near(level_db[i], tg_cascade_level_db(&back, RATE_HZ, frequency_hz[i]), 0.002);
    }
}

FOR_EACH_SET(gradients_match_finite_differences)
{
    uint32_t seed = 5;
    double frequency_hz[100];
    const tg_grid *grid = audio_grid(frequency_hz);
    const tg_cascade cascade = random_cascade(&seed, 7);
    const tg_shape shape = tg_shape_from_cascade(&cascade, RATE_HZ);
    const int count = tg_shape_param_count(&shape);
    const float target_db[TG_MAX_GRID] = {0};
    tg_gram *sums = SCRATCH(tg_gram, 1);
    k->linearise(&shape, grid, target_db, 1.0F, 1.0F, sums);
    assert_near(sums->m[count][count], k->squared_error(&shape, grid, target_db), 1e-3);
    for (int i = 0; i < count; i++) {
        tg_shape moved[2] = {shape, shape};
        float level_db[2][TG_MAX_GRID];
        for (int side = 0; side < 2; side++) {
            moved[side].x[i] += side ? 0.00390625F : -0.00390625F;
            k->level(&moved[side], grid, level_db[side]);
        }
        const double slope = (double)(k->squared_error(&moved[1], grid, target_db) -
                                      k->squared_error(&moved[0], grid, target_db)) *
                             128.0;
        const double curvature =
            (double)k->squared_error(&moved[1], grid, level_db[0]) * 128.0 * 128.0;
        assert_near(2.0F * sums->m[count][i], slope, 0.05 + 0.01 * fabs(slope));
        assert_near(sums->m[i][i], curvature, 0.01 + 0.01 * curvature);
    }
}

TEST(denormals_are_flushed_only_meanwhile)
{
    volatile float tiny = 1e-30F;
    const uint64_t mode = tg_flush_denormals();
    volatile float flushed = tiny * 1e-10F;
    tg_float_mode_set(mode);
    volatile float kept = tiny * 1e-10F;
    assert_true(flushed == 0.0F);
    assert_true(kept > 0.0F);
}

TEST(the_environment_can_narrow_the_choice)
{
    tg_error error;
    setenv("TRAGUS_SIMD", "sse2", 1);
    assert_int_equal(tg_kernels_best()->multi_count, 2);
    setenv("TRAGUS_SIMD", "mmx", 1);
    assert_false(tg_kernels_check_choice(&error));
    assert_contains(error.text, "avx2");
    unsetenv("TRAGUS_SIMD");
    const tg_kernels *sets[TG_MAX_KERNEL_SETS];
    const int count = tg_kernels_list(sets);
    assert_ptr_equal(tg_kernels_best(), sets[0]);
    for (int i = 0; i < count; i++)
        print_message("  ran %s\n", sets[i]->name);
}

RUN_TESTS(T(sections_are_the_textbook_filters), T(a_low_peak_at_a_high_rate_is_clean),
          T(both_cascade_kernels_follow_their_ramps), T(a_moving_tap_reads_the_sine_it_should),
          T(paths_add_weighted_readings_to_their_buses),
          T(the_networks_shelves_and_mixing_follow_their_formulas), T(lines_rotate_by_the_angle),
          T(convolution_is_the_plain_sum), T(convolution_by_spectra_is_the_plain_sum),
          T(both_ears_are_read_as_two_taps_are), T(a_decay_is_the_plain_sum_of_exponentials),
          T(polar_points_follow_the_sine_and_cosine), T(four_band_mixers_run_as_each_does_alone),
          T(only_a_heads_coarse_paths_are_read_by_quadratics),
          T(denormals_are_flushed_only_meanwhile), T(sanitizing_leaves_only_sound),
          T(levels_follow_the_formula), T(gradients_match_finite_differences),
          T(the_environment_can_narrow_the_choice))
