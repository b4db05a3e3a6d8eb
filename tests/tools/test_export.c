/* tragus export, read by libmysofa and netCDF themselves and held against Pd's sound. */
#include "support/direction_sweep.h"

#include <complex.h>
#undef I /* libmysofa has a member of that name */
#include <mysofa.h>
#include <netcdf.h>

enum { POINTS = 121 };

static double point_hz(int k)
{
    return 20.0 * pow(1000.0, k / (POINTS - 1.0));
}

#define EXPORTED(...) exported(TRAGUS("export", "-o", scratch_path("out.sofa"), __VA_ARGS__))

static const char *exported(outcome result)
{
    if (result.status != 0)
        fail_msg("%s", result.err);
    return scratch_path("out.sofa");
}

static struct MYSOFA_HRTF *checked_by_libmysofa(const char *path)
{
    int status = 0;
    struct MYSOFA_HRTF *file = mysofa_load(path, &status);
    assert_non_null(file);
    assert_int_equal(status, MYSOFA_OK);
    assert_int_equal(mysofa_check(file), MYSOFA_OK);
    return file;
}

/* One by one, so that no response rings on into the next. */
static recording played(const char *head, const char *field, const float *place, double rate_hz)
{
    return response_to(
        text_of("hrtfpar~ %s", head),
        text_of("field %s, aed %.5f %.5f", field, (double)place[0], (double)place[1]), rate_hz,
        0.4);
}

static void assert_as_played(const char *path, const char *head, const char *field, double rate_hz)
{
    struct MYSOFA_HRTF *file = checked_by_libmysofa(path);
    assert_near(file->DataSamplingRate.values[0], rate_hz, 0.0);
    assert_true(file->DataDelay.values[0] == 0.0F && file->DataDelay.values[1] == 0.0F);
    double worst_db = 0.0;
    double worst_us = 0.0;
    /* KEMAR's 25th direction had a peak that rang for a second. */
    for (size_t i = 24; i < file->M; i += file->M / 4) {
        const recording r = played(head, field, &file->SourcePosition.values[3 * i], rate_hz);
        for (size_t ear = 0; ear < TG_EARS; ear++) {
            const clip stored = {file->DataIR.values + (TG_EARS * i + ear) * file->N, (int)file->N,
                                 rate_hz};
            for (int k = 0; k < POINTS; k++)
                worst_db = fmax(worst_db, fabs(level_at_db(stored, point_hz(k)) -
                                               level_at_db(r.ears[ear], point_hz(k))));
            worst_us = fmax(worst_us,
                            fabs(itd_of_us(stored, part_of(r.ears[ear], 0.0, file->N / rate_hz))));
        }
    }
    mysofa_free(file);
    assert_figure(worst_db, 0.1, "%s, field %s, against hrtfpar~ in dB", head, field);
    assert_figure(worst_us, 5.0, "and in us");
}

TEST(responses_are_what_hrtfpar_plays)
{
    assert_as_played(EXPORTED("kemar"), "kemar", "free", 44100.0);
    assert_as_played(EXPORTED("sphere", "--grid", "15"), "sphere", "free", 48000.0);
    assert_as_played(EXPORTED("hutubs26", "--grid", "30", "--rate", "96000", "--field", "diffuse"),
                     "hutubs26", "diffuse", 96000.0);
}

TEST(the_credit_goes_along_and_a_grid_is_regular)
{
    struct MYSOFA_HRTF *file =
        checked_by_libmysofa(EXPORTED("hutubs26", "--grid", "30", "--taps", "256"));
    assert_string_equal(mysofa_getAttribute(file->attributes, "License"), "CC BY 4.0");
    assert_contains(mysofa_getAttribute(file->attributes, "Organization"), "Brinkmann");
    assert_int_equal(file->N, 256);
    assert_int_equal(file->M, 5 * 12 + 2);
    for (unsigned i = 0; i < 3 * file->M; i++)
        assert_near(i % 3 == 2 ? file->SourcePosition.values[i] - 1.0F
                               : remainderf(file->SourcePosition.values[i], 30.0F),
                    0.0, 0.0);
    mysofa_free(file);
    assert_contains(
        TRAGUS("export", "kemar", "--grid", "90", "--taps", "128", "-o", scratch_path("short.sofa"))
            .err,
        "dB off");
}

static double *variable_of(const char *path, const char *name, size_t count)
{
    int file = 0;
    int variable = 0;
    double *values = SCRATCH(double, count);
    assert_int_equal(nc_open(path, NC_NOWRITE, &file), NC_NOERR);
    assert_int_equal(nc_inq_varid(file, name, &variable), NC_NOERR);
    assert_int_equal(nc_get_var_double(file, variable, values), NC_NOERR);
    nc_close(file);
    return values;
}

static double sections_db(const double *c, int count, double cycles_per_frame)
{
    const double complex z = cexp(-2.0 * _Complex_I * TG_PI * cycles_per_frame);
    double complex h = 1.0;
    for (int i = 0; i < count; i++, c += 6)
        h *= (c[0] + z * (c[1] + z * c[2])) / (c[3] + z * (c[4] + z * c[5]));
    return 20.0 * log10(cabs(h));
}

/* Above 16 kHz the renderer's delay line takes a little away, which the sections do not hold. */
TEST(sections_are_what_hrtfpar_plays_and_read_back)
{
    enum { COUNT = 614, SECTIONS = 36 };
    const char *path = EXPORTED("kemar", "--sections", "--grid", "10");
    const double *sections = variable_of(path, "Data.SOS", COUNT * TG_EARS * SECTIONS * 6);
    const double *places = variable_of(path, "SourcePosition", COUNT * 3);
    const tg_hrirs *back = read_hrirs(path);
    double played_db = 0.0;
    double back_db = 0.0;
    for (int i = 0; i < COUNT; i += COUNT / 5) {
        const recording r = played(
            "kemar", "free", (float[]){(float)places[3 * i], (float)places[3 * i + 1]}, 44100.0);
        for (int k = 0; k < POINTS * TG_EARS; k++) {
            const int ear = k % TG_EARS;
            const double hz = point_hz(k / TG_EARS);
            const double level_db =
                sections_db(sections + (i * TG_EARS + ear) * SECTIONS * 6, SECTIONS, hz / 44100.0);
            back_db = fmax(back_db, fabs(level_at_db(hrir_of(back, i, ear), hz) - level_db));
            played_db =
                fmax(played_db, hz < 16000.0 ? fabs(level_at_db(r.ears[ear], hz) - level_db) : 0.0);
        }
        const float *delay_frames = &back->delay_frames[i * TG_EARS];
        assert_near(itd_of_us(hrir_of(back, i, TG_LEFT), hrir_of(back, i, TG_RIGHT)) +
                        (delay_frames[TG_RIGHT] - delay_frames[TG_LEFT]) / 0.0441,
                    recorded_itd_us(&r, 0.0), 5.0);
    }
    /* A response that is cut short errs most in the lowest bass. */
    for (int i = 0; i < COUNT * TG_EARS; i++)
        back_db =
            fmax(back_db, fabs(level_at_db(hrir_of(back, i / TG_EARS, i % TG_EARS), 22.0) -
                               sections_db(sections + i * SECTIONS * 6, SECTIONS, 22.0 / 44100.0)));
    assert_figure(played_db, 0.05, "sections against hrtfpar~, to 16 kHz, in dB");
    assert_figure(back_db, 0.05, "sections read back in dB");
}

TEST(a_failure_is_explained_and_loses_nothing)
{
    const char *path = write_scratch("kept.sofa", "old");
    const outcome lacking =
        run_program((const char *[]){"env", "TRAGUS_NETCDF=absent", command_path(), "export",
                                     "sphere", "--sections", "-o", path, NULL});
    assert_int_equal(lacking.status, 1);
    assert_contains(lacking.err, "libnetcdf-dev");
    const outcome full = run_program(
        (const char *[]){"sh", "-c", "trap '' XFSZ; ulimit -f 100; exec \"$0\" \"$@\"",
                         command_path(), "export", "kemar", "--sections", "-o", path, NULL});
    assert_int_equal(full.status, 1);
    assert_contains(full.err, "cannot be written");
    assert_string_equal(read_text(path), "old");
    assert_null(strstr(run_program((const char *[]){"ls", scratch_path(""), NULL}).out, ".part"));
    assert_contains(TRAGUS("export", path, "-o", path).err, "is an input");
    assert_contains(TRAGUS("export", "nobody", "-o", path).err, "cannot find");
    assert_int_equal(TRAGUS("export", "kemar", "--grid", "7", "-o", path).status, 2);
}

RUN_TESTS(T(responses_are_what_hrtfpar_plays), T(the_credit_goes_along_and_a_grid_is_regular),
          T(sections_are_what_hrtfpar_plays_and_read_back),
          T(a_failure_is_explained_and_loses_nothing))
