#include "support/direction_sweep.h"

#include "sofa/head.h"

#define STOP_S 0.14
#define CLICK_S 0.025 /* after the move, whose cross-fade is over by then */
#define RESPONSE_S 0.11

static const double tones_hz[] = {250.0, 1000.0, 4000.0};

direction_sweep sweep_of(const char *object, const char *setup, double rate_hz,
                         const tg_vec3 *directions, int count)
{
    const double length_s = count * STOP_S;
    direction_sweep sweep = {{.object = object,
                              .length_s = length_s,
                              .rate_hz = rate_hz,
                              .inputs = {make_clicks(CLICK_S, STOP_S, rate_hz, length_s)}},
                             count};
    cue(&sweep.recording, 0.0, "%s, glide 0, wait", setup);
    for (int i = 0; i < count; i++)
        cue(&sweep.recording, i * STOP_S, "aed %.5f %.5f 1", tg_azimuth_deg(directions[i]),
            tg_elevation_deg(directions[i]));
    record_cleanly(&sweep.recording);
    return sweep;
}

clip sweep_response(const direction_sweep *sweep, int direction, int ear)
{
    return part_of(sweep->recording.ears[ear], CLICK_S + direction * STOP_S, RESPONSE_S);
}

tg_vec3 *even_directions(int count)
{
    tg_vec3 *directions = SCRATCH(tg_vec3, count);
    for (int i = 0; i < count; i++) {
        const double z = 1.0 - (2.0 * i + 1.0) / count;
        const double turn = i * TG_PI * (3.0 - sqrt(5.0));
        directions[i] = (tg_vec3){sqrt(1.0 - z * z) * cos(turn), sqrt(1.0 - z * z) * sin(turn), z};
    }
    return directions;
}

tg_hrirs *read_hrirs(const char *path)
{
    tg_error error;
    tg_hrirs *hrirs = tg_sofa_read(path, false, &(tg_work){0}, &error);
    if (!hrirs)
        fail_msg("%s", error.text);
    *SCRATCH(tg_hrirs *, 1) = hrirs;
    return hrirs;
}

clip hrir_of(const tg_hrirs *hrirs, int direction, int ear)
{
    return (clip){tg_hrirs_at(hrirs, direction, ear), hrirs->taps, hrirs->rate_hz};
}

const char *fitted(const char *sofa_path, const char *name, const char *option, const char *value)
{
    const char *path = scratch_path(name);
    const outcome result = TRAGUS("fit", sofa_path, "-o", path, option, value);
    if (result.status != 0)
        fail_msg("%s", result.err);
    return path;
}

const char *playing(const char *table_path)
{
    return text_of("hrtfpar~ %s", pd_word(table_path));
}

fidelity fidelity_of(const char *table_path, const tg_hrirs *hrirs)
{
    const direction_sweep sweep = sweep_of(playing(table_path), "field free", hrirs->rate_hz,
                                           hrirs->directions, hrirs->count);
    double *errors_us = SCRATCH(double, hrirs->count);
    fidelity f = {0};
    for (int i = 0; i < hrirs->count; i++) {
        const clip heard[TG_EARS] = {sweep_response(&sweep, i, TG_LEFT),
                                     sweep_response(&sweep, i, TG_RIGHT)};
        for (int ear = 0; ear < TG_EARS; ear++) {
            double target_db[TARGET_POINTS];
            double level_db[TARGET_POINTS];
            target_of_db(hrir_of(hrirs, i, ear), target_db);
            levels_at_db(heard[ear], target_frequencies_hz(), TARGET_POINTS, level_db);
            const double lsd_db = rms_between_db(target_db, level_db, TARGET_POINTS);
            f.mean_lsd_db += lsd_db / (TG_EARS * hrirs->count);
            f.worst_lsd_db = fmax(f.worst_lsd_db, lsd_db);
        }
        const float *delay_frames = &hrirs->delay_frames[(ptrdiff_t)i * TG_EARS];
        const double measured_us =
            itd_of_us(hrir_of(hrirs, i, TG_LEFT), hrir_of(hrirs, i, TG_RIGHT)) +
            (double)(delay_frames[TG_RIGHT] - delay_frames[TG_LEFT]) / hrirs->rate_hz * 1e6;
        errors_us[i] = fabs(itd_of_us(heard[TG_LEFT], heard[TG_RIGHT]) - measured_us);
        f.mean_itd_error_us += errors_us[i] / hrirs->count;
        f.latest_onset_ms = fmax(
            f.latest_onset_ms,
            1e3 * tg_min_int(onset_of(heard[TG_LEFT]), onset_of(heard[TG_RIGHT])) / hrirs->rate_hz);
    }
    f.itd_error_95_us = percentile_of(errors_us, hrirs->count, 0.95);
    return f;
}

double diffuse_error_db(const char *object, const tg_vec3 *directions, int count)
{
    const direction_sweep sweep = sweep_of(object, "field diffuse", 48000.0, directions, count);
    double worst_db = 0.0;
    for (int band = -10; band <= 12; band++) {
        for (int ear = 0; ear < TG_EARS; ear++) {
            double power = 0.0;
            for (int i = 0; i < count; i++) {
                const clip response = part_of(sweep_response(&sweep, i, ear), 0.0, 0.04);
                power += tg_db_to_power(band_level_db(response, 1000.0 * exp2((band - 0.5) / 3.0),
                                                      1000.0 * exp2((band + 0.5) / 3.0)));
            }
            worst_db = fmax(worst_db, fabs(tg_power_to_db(power / count)));
        }
    }
    return worst_db;
}

double rate_error_db(const char *object, double own_hz, double other_hz)
{
    enum { DIRECTIONS = 60, UP_TO_16_KHZ = 465 };
    const tg_vec3 *directions = even_directions(DIRECTIONS);
    const direction_sweep own = sweep_of(object, "field free", own_hz, directions, DIRECTIONS);
    const direction_sweep other = sweep_of(object, "field free", other_hz, directions, DIRECTIONS);
    double sum_db = 0.0;
    for (int i = 0; i < DIRECTIONS * TG_EARS; i++) {
        double own_db[TARGET_POINTS];
        double other_db[TARGET_POINTS];
        levels_at_db(sweep_response(&own, i / TG_EARS, i % TG_EARS), target_frequencies_hz(),
                     UP_TO_16_KHZ, own_db);
        levels_at_db(sweep_response(&other, i / TG_EARS, i % TG_EARS), target_frequencies_hz(),
                     UP_TO_16_KHZ, other_db);
        double largest_db = 0.0;
        for (int k = 0; k < UP_TO_16_KHZ; k++)
            largest_db = fmax(largest_db, fabs(own_db[k] - other_db[k]));
        sum_db += largest_db;
    }
    return sum_db / (DIRECTIONS * TG_EARS);
}

static void cue_orbit(recording *r, orbit kind, double time_s)
{
    const double angle_deg = 90.0 * time_s;
    /* The pole is passed in the middle of the window, where it counts most. */
    const tg_vec3 rising = tg_from_polar(20.0, angle_deg - 112.5, 1.0);
    if (kind == OVER_THE_POLE)
        cue(r, time_s, "aed %.5f %.5f", tg_azimuth_deg(rising), tg_elevation_deg(rising));
    else if (kind == HEAD_TURNING)
        cue(r, time_s, "aed 0 15, ypr %.5f 0 0", angle_deg);
    else
        cue(r, time_s, "aed %.5f %d", fmod(angle_deg, 360.0), kind == AROUND ? 15 : -65);
}

double orbit_splatter_db(const char *object, const char *setup, orbit kind, int block_frames)
{
    const char *flag = strstr(object, "-n ");
    const long source_count = flag ? strtol(flag + 3, NULL, 10) : 1;
    double worst_db = -(double)INFINITY;
    for (int i = 0; i < TG_COUNT(tones_hz); i++) {
        recording r = {.object = object,
                       .length_s = 4.25,
                       .block_frames = block_frames,
                       .inputs = {make_sine(tones_hz[i], 48000.0, 4.25)}};
        for (int source = 1; source < source_count; source++)
            r.inputs[source] = r.inputs[0];
        if (source_count > 1) /* the others only fill the vector */
            cue(&r, 0.0, "source all gain -120, source 1 gain 0");
        cue(&r, 0.0, "%s%swait", setup, *setup ? ", " : "");
        for (int step = 0; step < 425; step++)
            cue_orbit(&r, kind, step * 0.01);
        record_cleanly(&r);
        worst_db = fmax(worst_db, recorded_splatter_db(&r, 0.25, 4.0, tones_hz[i]));
    }
    return worst_db;
}

double switch_splatter_db(const char *object, const char *setup, const char *message)
{
    double worst_db = -(double)INFINITY;
    for (int i = 0; i < TG_COUNT(tones_hz); i++) {
        const float *tone = make_sine(tones_hz[i], 48000.0, 1.2);
        recording r = {.object = object,
                       .length_s = 1.2,
                       .inputs = {tone, strstr(object, "hpeq~") ? tone : NULL}};
        cue(&r, 0.0, "%s%swait", setup, *setup ? ", " : "");
        cue(&r, 1.0, "%s", message);
        record_cleanly(&r);
        worst_db = fmax(worst_db, recorded_splatter_db(&r, 0.91, 0.2, tones_hz[i]));
    }
    return worst_db;
}
