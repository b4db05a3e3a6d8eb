/* The spherical head against the paper's equations, its fit, and the pinna model. */
#include "support/methods.h"

#include <complex.h>

#define RATE_HZ 48000.0

typedef struct {
    const char *name;
    double radius_m, speed, warp;
    double shadow[3], pinna[3], torso[3]; /* omega, angle in pi, alpha */
    double notch[5];                      /* angle in pi, from, to, Q, gain */
} model;

static const model models[] = {
    {"sphere",
     0.08,
     340,
     1,
     {3100, 8.0 / 9, 0.14},
     {11200, 0, 0.39},
     {2125, 0.75, 0.1},
     {0.56, 1300, 650, 2.3, -5.4}},
    {"sphere-extended",
     0.0875,
     343,
     1,
     {3920, 5.0 / 6, 0.1},
     {12000, 0.75, 0.5},
     {2125, 0.75, 0.1},
     {0.5, 2000, 3000, 2, -7}},
    {"sphere-brown-duda",
     0.0875,
     343,
     0,
     {3920, 5.0 / 6, 0.1},
     {1, 0, 1},
     {1, 0, 1},
     {1, 1000, 1000, 1, 0}},
};

static double complex shelf(double omega, double alpha, double complex z)
{
    return (omega + alpha * RATE_HZ + (omega - alpha * RATE_HZ) * z) /
           (omega + RATE_HZ + (omega - RATE_HZ) * z);
}

static double complex shade(const double p[3], double cosine, double complex z)
{
    const double beyond = fmax(acos(cosine) / TG_PI - p[1], 0.0) / (1.0 - p[1]);
    return shelf(p[0], (1 + p[2]) / 2 + (1 - p[2]) / 2 * cos(beyond * TG_PI), z);
}

/* Without the delay. */
static double complex equations(const model *m, tg_vec3 d, int ear, double hz)
{
    const double complex z = cexp(-2.0 * I * TG_PI * hz / RATE_HZ);
    double theta = acos(ear == TG_LEFT ? d.y : -d.y);
    theta = m->warp > 0 ? theta * (2 - cos(sqrt(TG_PI * theta))) / 3 : theta;
    const double p = fmax(1.0 - acos(d.z) / TG_PI / m->notch[0], 0.0);
    const double w = 2 * TG_PI * (m->notch[1] + p * (m->notch[2] - m->notch[1])) / RATE_HZ;
    const double a = pow(10.0, p * m->notch[4] / 40);
    const double complex even = 1 - 2 * cos(w) * z + z * z;
    const double complex odd = sin(w) / (2 * m->notch[3]) * (1 - z * z);
    return shelf(m->shadow[0],
                 1 + m->shadow[2] / 2 + (1 - m->shadow[2] / 2) * cos(theta / m->shadow[1]), z) *
           shade(m->pinna, d.x, z) * shade(m->torso, d.z, z) * (even + odd * a) / (even + odd / a);
}

static double worst_error_db(const char *object, const char *setup, const model *m)
{
    enum { COUNT = 80 };
    const tg_vec3 *directions = even_directions(COUNT);
    const direction_sweep sweep = sweep_of(object, setup, RATE_HZ, directions, COUNT);
    double worst_db = 0.0;
    for (int i = 0; i < COUNT * TG_EARS * 30; i++) {
        const int direction = i / TG_EARS % COUNT;
        const double hz = 50.0 * pow(320.0, floor((double)i / (COUNT * TG_EARS)) / 29.0);
        worst_db =
            fmax(worst_db,
                 fabs(level_at_db(sweep_response(&sweep, direction, i % TG_EARS), hz) -
                      20.0 * log10(cabs(equations(m, directions[direction], i % TG_EARS, hz)))));
    }
    return worst_db;
}

TEST(the_three_sets_follow_the_equations)
{
    for (const model *m = models; m < models + TG_COUNT(models); m++)
        assert_figure(worst_error_db(text_of("hrtfpar~ %s", m->name), "field diffuse", m), 0.05,
                      "%s against the equations in dB", m->name);
}

/* At 10 kHz the shelves add next to no delay. */
TEST(the_delay_at_the_side_is_the_authors)
{
    const recording r = response_to("hrtfpar~ sphere", "aed 90 0", RATE_HZ, 0.02);
    double frames = 0.0;
    for (int ear = 0; ear < TG_EARS; ear++) {
        const double turn = carg(equations(models, (tg_vec3){0, 1, 0}, ear, 10001.0) /
                                 equations(models, (tg_vec3){0, 1, 0}, ear, 10000.0));
        frames += (ear == TG_LEFT ? -1 : 1) *
                  (group_delay_frames(r.ears[ear], 10000.0) + turn * RATE_HZ / (2 * TG_PI));
    }
    assert_figure(fabs(1e6 * frames / RATE_HZ - 605.0), 1.0,
                  "the delay at 90 degrees, off 605 us by");
}

TEST(parameters_are_set_saved_and_loaded)
{
    const char *path = scratch_path("my sphere.tragus");
    model edited = models[0];
    edited.notch[4] = -12.0;
    edited.shadow[2] = 0.3;
    const char *edits =
        text_of("open sphere, sphere notch-gain -12, sphere shadow-alpha 0.3, sphere write %s",
                pd_word(path));
    assert_at_most(worst_error_db("hrtfpar~", edits, &edited), 0.05);
    assert_at_most(worst_error_db(playing(path), "field free", &edited), 0.05);
    assert_at_most(worst_error_db("hrtfpar~ sphere", "sphere notch-gain -12, open sphere", models),
                   0.05);

    recording r = {.object = "ism~", .length_s = 0.05};
    cue(&r, 0.0,
        "sphere radius 0.1, open sphere, sphere radius 9, sphere nose 1, sphere radius 0.1, wait");
    record(&r);
    assert_contains(r.console, "send open sphere first");
    assert_contains(r.console, "from 0.02 to 0.25");
    assert_contains(r.console, "no parameter");
    assert_int_equal(count_of(r.console, "report: error"), 3);
}

TEST(it_moves_and_changes_smoothly)
{
    assert_figure(orbit_splatter_db("hrtfpar~ sphere", "", AROUND, 64), -80.0,
                  "sphere, splatter in dB");
    assert_figure(orbit_splatter_db("hrtfpar~ sphere", "", OVER_THE_POLE, 64), -80.0,
                  "over the pole in dB");
    assert_figure(switch_splatter_db("hrtfpar~ sphere", "aed 60 30", "sphere radius 0.1, wait"),
                  -55.0, "on a change in dB");
}

/* The paper's measure, at all measured directions: bands half an ERB apart, less the diffuse field.
 */
static double auditory_error_db(const char *head, const tg_hrirs *hrirs)
{
    enum { BANDS = 66, STRIDE = 5 };
    const direction_sweep sweep =
        sweep_of(playing(head), "field diffuse", hrirs->rate_hz, hrirs->directions, hrirs->count);
    double sum = 0.0;
    int count = 0;
    for (int i = 0; i < BANDS * TG_EARS; i++) {
        const double hz = ((1 + 0.00437 * 250) * exp(floor(i / 2.0) / 18.529) - 1) / 0.00437;
        const double half_hz = (24.7 + hz / 9.265) / 2;
        double diffuse = 0.0;
        int used = 0;
        double *db = SCRATCH(double, hrirs->count);
        for (int d = 0; d < hrirs->count; d += STRIDE, used++) {
            db[d] = band_level_db(hrir_of(hrirs, d, i % TG_EARS), hz - half_hz, hz + half_hz);
            diffuse += pow(10.0, db[d] / 10.0);
        }
        for (int d = 0; d < hrirs->count; d += STRIDE, count++)
            sum += tg_square(db[d] - 10.0 * log10(diffuse / used) -
                             level_at_db(sweep_response(&sweep, d, i % TG_EARS), hz));
    }
    return sqrt(sum / count);
}

static void check_fit(const char *name, const char *sofa)
{
    const tg_hrirs *hrirs = read_hrirs(sofa);
    const double original_db = auditory_error_db("sphere-extended", hrirs);
    const double optimised_db = auditory_error_db("sphere", hrirs);
    assert_figure(auditory_error_db(fitted(sofa, "ball.tragus", "--method", "sphere"), hrirs),
                  fmin(original_db, optimised_db),
                  "%s, fitted sphere in dB (original %.2f, optimised %.2f)", name, original_db,
                  optimised_db);
}

TEST(the_fit_beats_both_published_sets_on_kemar)
{
    check_fit("KEMAR", kemar_sofa_path());
}

TEST(and_on_five_people)
{
    const int people[] = {2, 4, 5, 6, 8};
    for (int i = 0; i < TG_COUNT(people); i++)
        check_fit(text_of("pp%02d", people[i]),
                  data_path(text_of("hutubs/pp%02d.sofa", people[i])));
}

TEST(the_pinna_model_keeps_a_listeners_cues)
{
    const char *sofa = data_path("cipic/048.sofa");
    const char *table = fitted(sofa, "pinna.tragus", "--method", "pinna");
    const double own_deg = frontal_polar_error_deg(sofa, sofa);
    assert_figure(frontal_polar_error_deg(sofa, table) - own_deg,
                  frontal_polar_error_deg(sofa, data_path("cipic/165.sofa")) - own_deg,
                  "the pinna model adds, in degrees");
    assert_figure(orbit_splatter_db(playing(table), "", AROUND, 64), -80.0, "its splatter in dB");
    assert_int_equal(
        TRAGUS("plot", sofa, "--method", "pinna", "-o", scratch_path("pinna.svg")).status, 0);
    assert_int_equal(count_of(read_text(scratch_path("pinna.svg")), "<circle"), 5 * 64);
}

RUN_TESTS(T(the_three_sets_follow_the_equations), T(the_delay_at_the_side_is_the_authors),
          T(parameters_are_set_saved_and_loaded), T(it_moves_and_changes_smoothly),
          T(the_fit_beats_both_published_sets_on_kemar), T(and_on_five_people),
          T(the_pinna_model_keeps_a_listeners_cues))
