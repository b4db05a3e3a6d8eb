/* One head saved in many ways: each plays right, or is explained. */
#include "sofa/head.h"
#include "support/direction_sweep.h"
#include "support/made_sofa.h"

#include <complex.h>
#include <glob.h>

static int nearest(const tg_hrirs *head, tg_vec3 direction)
{
    int best = 0;
    for (int i = 1; i < head->count; i++)
        best = tg_dot(head->directions[i], direction) > tg_dot(head->directions[best], direction)
                   ? i
                   : best;
    return best;
}

static double itd_at_us(const tg_hrirs *head, int i)
{
    return itd_of_us(hrir_of(head, i, TG_LEFT), hrir_of(head, i, TG_RIGHT));
}

/* At each of the reference's directions. */
static void assert_same_head(const tg_hrirs *head, const tg_hrirs *reference, double tolerance_db)
{
    for (int i = 0; i < reference->count; i++) {
        const int same = nearest(head, reference->directions[i]);
        assert_at_most(tg_angle_between_deg(head->directions[same], reference->directions[i]),
                       0.01);
        if (i % 6 == 0)
            assert_near(itd_at_us(head, same), itd_at_us(reference, i), 3.0);
        for (int k = 0; k < 4 * TG_EARS; k++) {
            const double hz = 750.0 * (1 << k / TG_EARS);
            assert_near(level_at_db(hrir_of(head, same, k % TG_EARS), hz),
                        level_at_db(hrir_of(reference, i, k % TG_EARS), hz), tolerance_db);
        }
    }
}

static const tg_hrirs *read_case(const char *name)
{
    return read_hrirs(case_path(text_of("%s.sofa", name)));
}

static double level_difference_db(const tg_hrirs *head, int i)
{
    return level_of_db(hrir_of(head, i, TG_LEFT)) - level_of_db(hrir_of(head, i, TG_RIGHT));
}

/* Some have other directions than `good`, but all have this one. */
static void assert_is_the_ball(const tg_hrirs *head, const tg_hrirs *good)
{
    const tg_vec3 direction = tg_from_polar(60.0, 0.0, 1.0);
    assert_near(itd_at_us(head, nearest(head, direction)), 612.0, 5.0);
    assert_near(level_difference_db(head, nearest(head, direction)),
                level_difference_db(good, nearest(good, direction)), 0.05);
}

/* clang-format off */
static const struct {
    const char *name, *feature;
} beyond_libmysofa[] = {
    {"accent_in_attribute", "accents"}, {"float32", "32-bit"}, {"fill_value", "fill value"},
    {"number_attribute", "numbers as attributes"}, {"unlimited_dimension", "unlimited dimension"},
    {"extra_variables", "extra variables"}, {"chunk_8MiB", "chunks of 8 MiB"},
    {"row_chunks", "64 chunks"}, {"no_shuffle", "without shuffle"}, {"netcdf3", "netCDF-3"},
    {"h5py", "plain HDF5"}, {"spectra", "spectra"}};
/* clang-format on */

TEST(what_libmysofa_cannot_read_netcdf_does)
{
    const tg_hrirs *good = read_case("good");
    for (int i = 0; i < TG_COUNT(beyond_libmysofa); i++) {
        const tg_hrirs *head = read_case(beyond_libmysofa[i].name);
        assert_string_equal(head->credit.notes, "");
        assert_is_the_ball(head, good);
        if (head->count == good->count)
            assert_same_head(head, good, 0.001);
    }
}

static outcome info_with(const char *setting, const char *path)
{
    return run_program((const char *[]){"env", setting, command_path(), "info", path, NULL});
}

TEST(without_netcdf_the_error_names_the_feature_and_the_remedy)
{
    assert_int_equal(info_with("TRAGUS_NETCDF=absent", case_path("good.sofa")).status, 0);
    for (int i = 0; i < TG_COUNT(beyond_libmysofa); i++) {
        const outcome result = info_with("TRAGUS_NETCDF=absent",
                                         case_path(text_of("%s.sofa", beyond_libmysofa[i].name)));
        assert_int_equal(result.status, 1);
        assert_contains(result.err, beyond_libmysofa[i].feature);
        assert_contains(result.err, "libnetcdf-dev");
    }
}

TEST(a_file_of_over_32_mib_is_read)
{
    const made_sofa sofa = empty_sofa(even_directions(2100), 2100, TG_EARS, 1024, 48000.0);
    for (int i = 0; i < sofa.count * TG_EARS; i++)
        made_response(&sofa, i / TG_EARS, i % TG_EARS)[10] = 1.0 + 1e-5 * i;
    const tg_hrirs *head = read_hrirs(write_sofa(&sofa, "large.sofa"));
    assert_int_equal(head->count, sofa.count);
    assert_near(tg_hrirs_at(head, sofa.count - 1, TG_RIGHT)[10], 1.04199, 1e-6);
}

TEST(other_geometry_and_mended_faults_give_the_same_head)
{
    const char *const cases[][2] = {{"turntable_with_arc", ""},
                                    {"radians", ""},
                                    {"right_ear_first", "the right ear is first"},
                                    {"colatitude", "taken as colatitude"},
                                    {"one_ear_inverted", "polarity"}};
    for (int i = 0; i < TG_COUNT(cases); i++) {
        const tg_hrirs *head = read_case(cases[i][0]);
        assert_same_head(head, read_case("good"), 0.001);
        assert_contains(head->credit.notes, cases[i][1]);
        assert_int_equal(*head->credit.notes != '\0', *cases[i][1] != '\0');
    }
}

TEST(directions_are_as_the_listener_sees_them)
{
    const tg_hrirs *kemar = read_hrirs(kemar_sofa_path());
    const char *const names[] = {"view_y", "listener_up_1p4"};
    for (int i = 0; i < TG_COUNT(names); i++) {
        const tg_hrirs *head = read_case(names[i]);
        assert_int_equal(head->count, 178);
        for (int k = 0; k < head->count * TG_EARS; k++) {
            const int same = nearest(kemar, head->directions[k / TG_EARS]);
            clip start = hrir_of(kemar, same, k % TG_EARS);
            start.frames = head->taps;
            assert_at_most(difference_db(hrir_of(head, k / TG_EARS, k % TG_EARS), start), -60.0);
        }
    }
}

enum { COUNT = 40 };

static made_sofa plain_head(void)
{
    return simple_head(even_directions(COUNT), COUNT, 48000.0, 0.09, true);
}

static const tg_hrirs *assert_reads_as_plain(const made_sofa *sofa, double tolerance_db)
{
    const made_sofa plain = plain_head();
    const tg_hrirs *head = read_hrirs(write_sofa(sofa, "other.sofa"));
    assert_same_head(head, read_hrirs(write_sofa(&plain, "plain.sofa")), tolerance_db);
    return head;
}

static void set_place(const made_sofa *sofa, int i, double a, double b, double c)
{
    memcpy(&sofa->places[3 * i], (double[]){a, b, c}, 3 * sizeof(double));
}

TEST(a_listener_may_lie_anywhere_and_units_may_be_missing)
{
    const tg_vec3 *d = even_directions(COUNT);
    made_sofa sofa = plain_head();
    /* On the back, with the top of the head towards -y: the left ear then points along -x. */
    sofa.listener_position = (double[]){2, 3, 1};
    sofa.listener_view = (double[]){0, 0, 5};
    sofa.listener_up = (double[]){0, -1, 0.5};
    sofa.type = "Cartesian";
    sofa.units = "centimetre";
    for (int i = 0; i < COUNT; i++)
        set_place(&sofa, i, 200 - 150 * d[i].y, 300 - 150 * d[i].z, 100 + 150 * d[i].x);
    assert_string_equal(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "");

    sofa = plain_head();
    sofa.type = "";
    assert_contains(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "as spherical");
    for (int i = 0; i < COUNT; i++)
        set_place(&sofa, i, d[i].x, d[i].y, d[i].z);
    assert_contains(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "as Cartesian");
    sofa.type = NULL;
    for (int i = 0; i < COUNT; i++)
        set_place(&sofa, i, atan2(d[i].y, d[i].x), asin(d[i].z), 1.0);
    assert_contains(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "as radians");
    for (int i = 0; i < COUNT; i++)
        set_place(&sofa, i, asin(d[i].y) / TG_RAD_PER_DEG, atan2(d[i].z, d[i].x) / TG_RAD_PER_DEG,
                  1.0);
    assert_contains(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "interaural-polar");
}

TEST(cartesian_places_without_a_type_may_surround_a_raised_listener)
{
    const tg_vec3 *d = even_directions(COUNT);
    made_sofa sofa = plain_head();
    sofa.type = "";
    sofa.listener_position = (double[]){0, 0, 1.6};
    for (int i = 0; i < COUNT; i++)
        set_place(&sofa, i, d[i].x, d[i].y, d[i].z + 1.6);
    assert_contains(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "as Cartesian");
}

TEST(the_ears_decide_how_the_angles_are_meant)
{
    const tg_vec3 *d = even_directions(COUNT);
    made_sofa sofa = plain_head();
    for (int i = 0; i < COUNT; i++) { /* an arc over the top, with the range of interaural angles */
        if (d[i].x < 0.0)
            set_place(&sofa, i, tg_wrap_deg(tg_azimuth_deg(d[i]) + 180.0),
                      180.0 - tg_elevation_deg(d[i]), 1.0);
    }
    assert_string_equal(assert_reads_as_plain(&sofa, 0.001)->credit.notes, "");

    tg_vec3 upper[COUNT];
    for (int i = 0; i < COUNT; i++)
        upper[i] = (tg_vec3){d[i].x, d[i].y, fabs(d[i].z)};
    sofa = simple_head(upper, COUNT, 48000.0, 0.09, true);
    const tg_hrirs *as_labelled = read_hrirs(write_sofa(&sofa, "upper.sofa"));
    assert_string_equal(as_labelled->credit.notes, "");
    for (int i = 0; i < COUNT; i++)
        sofa.places[3 * i + 1] = 90.0 - sofa.places[3 * i + 1];
    const tg_hrirs *head = read_hrirs(write_sofa(&sofa, "colatitude.sofa"));
    assert_contains(head->credit.notes, "colatitude");
    assert_same_head(head, as_labelled, 0.001);
}

TEST(what_libmysofa_misreads_without_a_word_is_noticed)
{
    made_sofa sofa = plain_head();
    sofa.delays = SCRATCH(double, COUNT *TG_EARS);
    sofa.delays[5] = 7.0;
    sofa.has_integer_delays = true;
    assert_near(read_hrirs(write_sofa(&sofa, "integers.sofa"))->delay_frames[5], 7.0, 0.0);
}

TEST(ears_of_very_different_levels_are_named)
{
    const made_sofa sofa = plain_head();
    for (int n = 0; n < COUNT * sofa.taps; n++)
        made_response(&sofa, n / sofa.taps, TG_RIGHT)[n % sofa.taps] *= 0.1;
    assert_contains(read_hrirs(write_sofa(&sofa, "unequal.sofa"))->credit.notes,
                    "warning: the left ear is 20 dB louder");
}

TEST(wrapped_responses_are_joined_and_a_wrong_level_is_named)
{
    const made_sofa plain = plain_head();
    const int shifts[] = {32, 38, 46};
    made_sofa sofa = plain_head();
    for (int s = 0; s < TG_COUNT(shifts); s++) {
        for (int n = 0; n < COUNT * TG_EARS * sofa.taps; n++)
            sofa.samples[n] = plain.samples[n - n % sofa.taps + (n + shifts[s]) % sofa.taps];
        assert_contains(assert_reads_as_plain(&sofa, 0.05)->credit.notes,
                        "warning: the responses were wrapped");
    }
    const double gains[] = {100.0, 0.01};
    for (int g = 0; g < TG_COUNT(gains); g++) {
        for (int n = 0; n < COUNT * TG_EARS * sofa.taps; n++)
            sofa.samples[n] = gains[g] * plain.samples[n];
        assert_contains(TRAGUS("info", write_sofa(&sofa, "level.sofa")).out,
                        g ? "warning     the level is 4" : "warning     the level is 3");
    }
}

TEST(a_few_wrapped_responses_of_a_measured_head_are_noticed)
{
    const tg_hrirs *head = read_hrirs(data_path("hutubs/pp02.sofa"));
    const made_sofa sofa =
        empty_sofa(head->directions, head->count, TG_EARS, head->taps, head->rate_hz);
    const int past_the_earliest_peak = 19;
    for (int n = 0; n < sofa.count * TG_EARS * sofa.taps; n++)
        sofa.samples[n] =
            head->samples[n - n % sofa.taps + (n + past_the_earliest_peak) % sofa.taps];
    assert_contains(read_hrirs(write_sofa(&sofa, "few.sofa"))->credit.notes, "wrapped");
}

/* From 150 Hz up, without 0 Hz, about the middle of the head, and with either sign of time. */
TEST(spectra_may_be_as_a_simulation_writes_them)
{
    enum { BINS = 140 };
    const made_sofa plain = plain_head();
    for (int sign = -1; sign <= 1; sign += 2) {
        made_sofa sofa = empty_sofa(even_directions(COUNT), COUNT, TG_EARS, BINS, 48000.0);
        double *imaginary = SCRATCH(double, COUNT *TG_EARS *BINS);
        double *frequencies_hz = SCRATCH(double, BINS);
        for (int i = 0; i < COUNT * TG_EARS * BINS; i++) {
            frequencies_hz[i % BINS] = 150.0 * (1 + i % BINS);
            double complex sum = 0.0;
            for (int n = 0; n < plain.taps; n++)
                sum += plain.samples[i / BINS * plain.taps + n] *
                       cexp(sign * 2.0 * I * TG_PI * frequencies_hz[i % BINS] * (n - 37) / 48000.0);
            sofa.samples[i] = creal(sum);
            imaginary[i] = cimag(sum);
        }
        sofa.imaginary = imaginary;
        sofa.frequencies_hz = frequencies_hz;
        sofa.conventions = "SimpleFreeFieldHRTF";
        sofa.data_type = "TF";
        assert_string_equal(assert_reads_as_plain(&sofa, 0.01)->credit.notes, "");
    }
}

static double rendered_itd_us(const char *table)
{
    const recording r = response_to(playing(table), "aed 60 0", 48000.0, 0.05);
    return recorded_itd_us(&r, 0.0);
}

TEST(a_mirrored_head_is_named_everywhere_and_can_be_mended)
{
    const char *path = case_path("azimuth_clockwise.sofa");
    const char *table = scratch_path("mirrored.tragus");
    assert_contains(TRAGUS("info", path).out, "--mirror");
    assert_contains(TRAGUS("fit", path, "-o", table).out, "--mirror");
    assert_contains(send_and_quit("hrtffit", text_of("fit %s, wait", pd_word(path))).err,
                    "mirror 1");
    assert_contains(send_and_quit("hrtfpar~", text_of("open %s, wait", pd_word(table))).err,
                    "--mirror");
    assert_contains(send_and_quit("hrtfconv~", text_of("open %s, wait", pd_word(path))).err,
                    "--mirror");

    assert_null(strstr(TRAGUS("fit", path, "-o", table, "--mirror").out, "warning"));
    assert_near(rendered_itd_us(table), 612.0, 10.0);
    send_and_quit("hrtffit", text_of("mirror 1, fit %s, write mended.tragus, wait", pd_word(path)));
    assert_near(rendered_itd_us(scratch_path("mended.tragus")), 612.0, 10.0);
    assert_contains(TRAGUS("fit", case_path("good.sofa"), "-o", table, "--mirror").out,
                    "without --mirror");
}

TEST(a_head_that_faces_another_way_than_it_says_is_named)
{
    made_sofa sofa = plain_head();
    sofa.listener_view = (double[]){0, 1, 0};
    assert_contains(read_hrirs(write_sofa(&sofa, "turned.sofa"))->credit.notes, "do not follow");
}

TEST(a_table_is_utf_8_whatever_the_title)
{
    made_sofa sofa = plain_head();
    sofa.title = "J\xF6rg \xC3\xA9 \xED\xA0\x80";
    assert_contains(
        read_text(fitted(write_sofa(&sofa, "\xE9.sofa"), "title.tragus", "--peaks", "2")),
        "title J\xC3\xB6rg \xC3\xA9 \xC3\xAD\xC2\xA0\xC2\x80\nsource \xC3\xA9.sofa\n");
}

TEST(the_command_finds_kemar)
{
    kemar_sofa_path();
    assert_contains(
        TRAGUS("fit", "kemar", "--method", "sphere", "-o", scratch_path("k.tragus")).out,
        "source      default.sofa");
}

TEST(no_good_file_gets_a_warning)
{
    glob_t found;
    assert_int_equal(glob(text_of("%s/[chs][iuo]*/*.sofa", data_path(".")), 0, NULL, &found), 0);
    assert_at_least(found.gl_pathc, 100);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        tg_hrirs *head = tg_sofa_read(found.gl_pathv[i], false, &(tg_work){0}, &(tg_error){0});
        if (head ? strstr(head->credit.notes, "warning") != NULL
                 : !strstr(found.gl_pathv[i], "ctf"))
            fail_msg("%s: %s", found.gl_pathv[i], head ? head->credit.notes : "is refused");
        tg_hrirs_free(head);
    }
    globfree(&found);
}

TEST(bass_that_was_not_measured_is_flat_or_named)
{
    const char *table = fitted(data_path("sofa/ari_dtf_nh2.sofa"), "ari.tragus", NULL, NULL);
    const direction_sweep sweep =
        sweep_of(playing(table), "field diffuse", 48000.0, even_directions(100), 100);
    double worst_db = 0.0;
    for (int i = 0; i < sweep.count * TG_EARS; i++) {
        for (int hz = 50; hz <= 200; hz += 10)
            worst_db = fmax(
                worst_db, fabs(level_at_db(sweep_response(&sweep, i / TG_EARS, i % TG_EARS), hz)));
    }
    assert_figure(worst_db, 2.0, "ARI with field diffuse, 50 to 200 Hz at any direction, in dB");
    assert_null(strstr(send_and_quit(playing(table), "wait").err, "bass"));
    assert_contains(send_and_quit(playing(table), "wait, field free").err, "field free has a hole");
    assert_contains(
        send_and_quit("hrtfpar~", text_of("field free, open %s, wait", pd_word(table))).err,
        "field free has a hole");
}

RUN_TESTS(T(what_libmysofa_cannot_read_netcdf_does),
          T(without_netcdf_the_error_names_the_feature_and_the_remedy),
          T(a_file_of_over_32_mib_is_read), T(other_geometry_and_mended_faults_give_the_same_head),
          T(directions_are_as_the_listener_sees_them),
          T(a_listener_may_lie_anywhere_and_units_may_be_missing),
          T(cartesian_places_without_a_type_may_surround_a_raised_listener),
          T(the_ears_decide_how_the_angles_are_meant),
          T(what_libmysofa_misreads_without_a_word_is_noticed),
          T(ears_of_very_different_levels_are_named),
          T(wrapped_responses_are_joined_and_a_wrong_level_is_named),
          T(a_few_wrapped_responses_of_a_measured_head_are_noticed),
          T(spectra_may_be_as_a_simulation_writes_them),
          T(a_mirrored_head_is_named_everywhere_and_can_be_mended),
          T(a_head_that_faces_another_way_than_it_says_is_named),
          T(a_table_is_utf_8_whatever_the_title), T(the_command_finds_kemar),
          T(no_good_file_gets_a_warning), T(bass_that_was_not_measured_is_flat_or_named))
