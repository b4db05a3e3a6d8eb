#include "hearing/profile.h"

#include "base/memory.h"
#include "dsp/erb.h"
#include "hearing/dtf.h"

#include <complex.h>
#include <string.h>

enum { ORDER = 4, MIN_ANGLES = 4, WIDENINGS = 4 };

typedef struct {
    int count;
    struct member {
        double polar_deg, off_deg;
        int direction;
    } members[TG_MAX_POLAR_ANGLES];
} plane;

/* Rounded, since the models compare angles with exact multiples of 5. */
static double polar_deg_of(tg_vec3 direction)
{
    const double deg = round(1e4 * atan2(direction.z, direction.x) / TG_RAD_PER_DEG) / 1e4;
    return deg < -90.0 ? deg + 360.0 : deg;
}

/* Inserts in order of polar angle. Of two at one angle, keeps the one nearer the plane. */
static void add_member(plane *p, struct member m)
{
    int at = 0;
    while (at < p->count && p->members[at].polar_deg < m.polar_deg)
        at++;
    if (at < p->count && p->members[at].polar_deg == m.polar_deg) {
        p->members[at] = m.off_deg < p->members[at].off_deg ? m : p->members[at];
    } else if (p->count < TG_MAX_POLAR_ANGLES) {
        memmove(&p->members[at + 1], &p->members[at], (size_t)(p->count++ - at) * sizeof m);
        p->members[at] = m;
    }
}

static bool is_covered(const plane *p)
{
    for (int i = 1; i < p->count; i++) {
        if (p->members[i].polar_deg - p->members[i - 1].polar_deg > 30.0)
            return false;
    }
    return p->count > 0 && p->members[0].polar_deg <= -29.99 &&
           p->members[p->count - 1].polar_deg >= 209.99;
}

static void find_plane(const tg_hrirs *hrirs, const tg_hearing_settings *settings, plane *p)
{
    for (int widening = 0; widening <= WIDENINGS && !is_covered(p); widening++) {
        for (int i = 0; i < hrirs->count; i++) {
            const double off_deg = asin(tg_min(fabs(hrirs->directions[i].y), 1.0)) / TG_RAD_PER_DEG;
            if (off_deg <= 0.505 + 0.5 * widening)
                add_member(p, (struct member){polar_deg_of(hrirs->directions[i]), off_deg, i});
        }
    }
    int kept = 0;
    for (int i = 0; i < p->count; i++) {
        if (p->members[i].polar_deg >= settings->lowest_deg - 0.01 &&
            p->members[i].polar_deg <= settings->highest_deg + 0.01)
            p->members[kept++] = p->members[i];
    }
    p->count = kept;
}

static double centre_hz_of(int band)
{
    const double span = tg_erb_number(18000.0) - tg_erb_number(700.0);
    return tg_erb_frequency_hz(tg_erb_number(700.0) + (span - floor(span)) / 2.0 + band);
}

static double complex pole_of(int band, double rate_hz)
{
    const double hz = centre_hz_of(band);
    return cexp(2.0 * TG_PI / rate_hz * ((double complex)I * hz - tg_gammatone_width_hz(hz)));
}

/* Both filters start from rest and stop with the response: the models leave out their ringing. */
static void energies_2014(const float *samples, int taps, double complex pole,
                          double energy[TG_CUE_ROLES])
{
    const double gain = 1.0 - cabs(pole);
    double complex state[ORDER] = {0};
    for (int n = 0; n < taps; n++) {
        double complex value = (double)samples[n];
        for (int i = 0; i < ORDER; i++)
            value = state[i] = gain * value + pole * state[i];
        energy[TG_TARGET_CUES] += tg_square(2.0 * creal(value)) / taps;
    }
    energy[TG_TEMPLATE_CUES] = energy[TG_TARGET_CUES];
}

static void energies_2013(const float *samples, int taps, double complex pole, double rate_hz,
                          double energy[TG_CUE_ROLES])
{
    const double re = creal(pole);
    const double squared = tg_square(cabs(pole));
    const double complex z = conj(pole) / cabs(pole);
    const double gain = cabs(1.0 - 2.0 * re * z + squared * z * z) / cabs(1.0 - re * z);
    const double k = tan(TG_PI * 1000.0 / rate_hz);
    double state[ORDER][2] = {0};
    double rectified = 0.0;
    double hair_cell = 0.0;
    double sum = 0.0;
    for (int n = 0; n <= taps; n++) {
        double value = n < taps ? (double)samples[n] : 0.0;
        for (int i = 0; i < ORDER; i++) {
            const double inner = value + 2.0 * re * state[i][0] - squared * state[i][1];
            value = gain * (inner - re * state[i][0]);
            state[i][1] = state[i][0];
            state[i][0] = inner;
        }
        hair_cell = (k * (tg_max(value, 0.0) + rectified) + (1.0 - k) * hair_cell) / (1.0 + k);
        rectified = tg_max(value, 0.0);
        energy[TG_TEMPLATE_CUES] = sum / taps;
        sum += tg_square(hair_cell);
    }
    energy[TG_TARGET_CUES] = sum / (taps + 1);
}

static bool find_cues(const float *samples, int taps, double rate_hz, tg_model model, int ear,
                      tg_cues *cues)
{
    for (int band = 0; band < TG_AUDITORY_BANDS; band++) {
        double energy[TG_CUE_ROLES] = {0};
        if (model == TG_BAUMGARTNER_2014)
            energies_2014(samples, taps, pole_of(band, rate_hz), energy);
        else
            energies_2013(samples, taps, pole_of(band, rate_hz), rate_hz, energy);
        if (!isnormal(energy[TG_TEMPLATE_CUES]))
            return false;
        for (tg_cue_role role = 0; role < TG_CUE_ROLES; role++)
            cues->cues_db[role][ear][band] = 10.0 * log10(energy[role]);
    }
    for (tg_cue_role role = 0; model == TG_BAUMGARTNER_2014 && role < TG_CUE_ROLES; role++) {
        double *db = cues->cues_db[role][ear];
        for (int band = 0; band < TG_AUDITORY_BANDS; band++)
            db[band] = band + 1 < TG_AUDITORY_BANDS ? tg_max(db[band + 1] - db[band], 0.0) : 0.0;
    }
    return true;
}

static bool analyse_ear(const tg_hrirs *hrirs, const plane *p, bool is_raw, int ear,
                        tg_profile *profile, tg_error *error)
{
    tg_dtf *dtf = is_raw ? NULL : tg_dtf_new(hrirs, ear, error);
    bool ok = is_raw || dtf;
    for (int i = 0; ok && i < p->count; i++) {
        const int direction = p->members[i].direction;
        profile->angles[i].polar_deg = p->members[i].polar_deg;
        ok = find_cues(dtf ? tg_dtf_of(dtf, direction) : tg_hrirs_at(hrirs, direction, ear),
                       dtf ? tg_dtf_taps(hrirs) : hrirs->taps, hrirs->rate_hz, profile->model, ear,
                       &profile->angles[i]) ||
             TG_FAIL(error, "a response in its median plane is silent; leave this head out");
    }
    tg_dtf_free(dtf);
    return ok;
}

tg_profile *tg_profile_of(const tg_hrirs *hrirs, const tg_hearing_settings *settings,
                          tg_error *error)
{
    if (hrirs->rate_hz < 2.0 * centre_hz_of(TG_AUDITORY_BANDS - 1))
        return TG_FAIL_NULL(error, "its rate is too low for the models, which listen up to 18 kHz; "
                                   "use a head at 44.1 kHz or more");
    plane p = {0};
    find_plane(hrirs, settings, &p);
    if (p.count < MIN_ANGLES || p.members[p.count - 1].polar_deg - p.members[0].polar_deg < 5.0)
        return TG_FAIL_NULL(
            error,
            "it has %d directions in that part of the median plane, and the models need %d; widen "
            "the polar range, or use a head measured at more elevations",
            p.count, MIN_ANGLES);
    tg_profile *profile = (void *)TG_NEW(char, sizeof *profile + (size_t)p.count * sizeof(tg_cues));
    if (!profile)
        return TG_NO_MEMORY(error);
    profile->model = settings->model;
    profile->count = p.count;
    if (analyse_ear(hrirs, &p, settings->is_raw, TG_LEFT, profile, error) &&
        analyse_ear(hrirs, &p, settings->is_raw, TG_RIGHT, profile, error))
        return profile;
    tg_free(profile);
    return NULL;
}
