#include "support/measure.h"
#include "dsp/fft.h"

clip part_of(clip whole, double start_s, double length_s)
{
    const int first = (int)lround(start_s * whole.rate_hz);
    const int frames = (int)lround(length_s * whole.rate_hz);
    assert_true(first >= 0 && first + frames <= whole.frames);
    return (clip){whole.samples + first, frames, whole.rate_hz};
}

float *make_sine(double frequency_hz, double rate_hz, double length_s)
{
    float *samples = SCRATCH(float, length_s *rate_hz + 1);
    for (int n = 0; n < length_s * rate_hz; n++)
        samples[n] = (float)(0.25 * sin(2.0 * TG_PI * frequency_hz * n / rate_hz));
    return samples;
}

float *make_noise(uint32_t seed, double rate_hz, double length_s)
{
    float *samples = SCRATCH(float, length_s *rate_hz + 1);
    for (int n = 0; n < length_s * rate_hz; n++)
        samples[n] = (float)(0.25 * random_signed(&seed));
    return samples;
}

float *make_clicks(double first_s, double period_s, double rate_hz, double length_s)
{
    float *samples = SCRATCH(float, length_s *rate_hz + 2);
    for (int i = 0; first_s + i * period_s < length_s; i++)
        samples[lround((first_s + i * period_s) * rate_hz)] = 1.0F;
    return samples;
}

double energy_of(clip sound)
{
    double sum = 0.0;
    for (int n = 0; n < sound.frames; n++)
        sum += tg_square((double)sound.samples[n]);
    return sum;
}

double level_of_db(clip sound)
{
    return tg_power_to_db(energy_of(sound) / sound.frames);
}

double peak_of(clip sound)
{
    double peak = 0.0;
    for (int n = 0; n < sound.frames; n++) {
        assert_true(isfinite(sound.samples[n]));
        peak = fmax(peak, fabs((double)sound.samples[n]));
    }
    return peak;
}

int onset_of(clip sound)
{
    const double threshold = peak_of(sound) / 10.0;
    assert_true(threshold > 0.0);
    int n = 0;
    while (fabs((double)sound.samples[n]) < threshold)
        n++;
    return n;
}

double difference_db(clip sound, clip reference)
{
    double sum = 0.0;
    assert_true(energy_of(reference) > 0.0);
    for (int n = 0; n < reference.frames; n++)
        sum += tg_square((double)sound.samples[n] - (double)reference.samples[n]);
    return tg_power_to_db(sum / energy_of(reference));
}

/* Goertzel's recursion, for many frequencies at once. */
void levels_at_db(clip response, const double *frequency_hz, int count, double *level_db)
{
    enum { BATCH = 12 }; /* as many as stay in registers */
    for (int first = 0; first < count; first += BATCH) {
        double twice_cosine[BATCH];
        double last[BATCH] = {0};
        double before[BATCH] = {0};
        for (int k = 0; k < BATCH; k++)
            twice_cosine[k] =
                2.0 * cos(2.0 * TG_PI * frequency_hz[tg_min_int(first + k, count - 1)] /
                          response.rate_hz);
        for (int n = 0; n < response.frames; n++) {
#pragma GCC unroll 12
            for (int k = 0; k < BATCH; k++) {
                const double next =
                    ((double)response.samples[n] - before[k]) + twice_cosine[k] * last[k];
                before[k] = last[k];
                last[k] = next;
            }
        }
        for (int k = 0; k < BATCH && first + k < count; k++)
            level_db[first + k] = tg_power_to_db(fabs(
                tg_square(last[k] - before[k]) + (2.0 - twice_cosine[k]) * last[k] * before[k]));
    }
}

double level_at_db(clip response, double frequency_hz)
{
    double level_db = 0.0;
    levels_at_db(response, &frequency_hz, 1, &level_db);
    return level_db;
}

double band_level_db(clip response, double low_hz, double high_hz)
{
    enum { POINTS = 32 };
    double frequency_hz[POINTS];
    double level_db[POINTS];
    for (int k = 0; k < POINTS; k++)
        frequency_hz[k] = low_hz + (high_hz - low_hz) * (k + 0.5) / POINTS;
    levels_at_db(response, frequency_hz, POINTS, level_db);
    double power = 0.0;
    for (int k = 0; k < POINTS; k++)
        power += tg_db_to_power(level_db[k]) / POINTS;
    return tg_power_to_db(power);
}

double group_delay_frames(clip response, double frequency_hz)
{
    double complex plain = 0.0;
    double complex weighted = 0.0;
    for (int n = 0; n < response.frames; n++) {
        const double complex term =
            (double)response.samples[n] *
            cexp(-2.0 * TG_PI * frequency_hz * n / response.rate_hz * (double complex)I);
        plain += term;
        weighted += n * term;
    }
    return creal(weighted / plain);
}

const double *target_frequencies_hz(void)
{
    static double frequency_hz[TARGET_POINTS];
    for (int k = 0; k < TARGET_POINTS && frequency_hz[TARGET_POINTS - 1] == 0.0; k++)
        frequency_hz[k] = 1000.0 * pow(2.0, (k - 272) / 48.0);
    return frequency_hz;
}

void target_of_db(clip response, double target_db[TARGET_POINTS])
{
    const double *f = target_frequencies_hz();
    double level_db[TARGET_POINTS];
    levels_at_db(response, f, TARGET_POINTS, level_db);
    for (int k = 0; k < TARGET_POINTS; k++) {
        const double sigma = f[k] / (TG_PI * 12.0);
        double sum = 0.0;
        double total = 0.0;
        for (int j = tg_max_int(k - 14, 0); j < tg_min_int(k + 14, TARGET_POINTS); j++) {
            const double weight = exp(-tg_square(f[j] - f[k]) / (2.0 * sigma * sigma));
            sum += weight * level_db[j];
            total += weight;
        }
        target_db[k] = sum / total;
    }
}

double rms_between_db(const double *a_db, const double *b_db, int count)
{
    double sum = 0.0;
    for (int k = 0; k < count; k++)
        sum += tg_square(a_db[k] - b_db[k]);
    return sqrt(sum / count);
}

enum { ITD_FRAMES = 1536 };

/* Butterworth, as two sections in direct form. */
static void low_pass(clip sound, double out[ITD_FRAMES])
{
    for (int n = 0; n < ITD_FRAMES; n++)
        out[n] = n < sound.frames ? (double)sound.samples[n] : 0.0;
    const double k = tan(TG_PI * 1500.0 / sound.rate_hz);
    for (int section = 0; section < 2; section++) {
        const double damping = 2.0 * cos(TG_PI * (2 * section + 1) / 8.0);
        const double a0 = 1.0 + damping * k + k * k;
        double w1 = 0.0;
        double w2 = 0.0;
        for (int n = 0; n < ITD_FRAMES; n++) {
            const double w =
                (out[n] - 2.0 * (k * k - 1.0) * w1 - (1.0 - damping * k + k * k) * w2) / a0;
            out[n] = k * k * (w + 2.0 * w1 + w2);
            w2 = w1;
            w1 = w;
        }
    }
}

static double correlation(const double *left, const double *right, int lag)
{
    double sum = 0.0;
    for (int n = tg_max_int(-lag, 0); n < ITD_FRAMES - tg_max_int(lag, 0); n++)
        sum += left[n] * right[n + lag];
    return sum;
}

double itd_of_us(clip left, clip right)
{
    enum { MAX_LAG = 200 };
    double l[ITD_FRAMES];
    double r[ITD_FRAMES];
    double at[2 * MAX_LAG + 1] = {0};
    low_pass(left, l);
    low_pass(right, r);
    const int reach = tg_min_int((int)(0.002 * left.rate_hz), MAX_LAG);
    int top = 1;
    for (int i = 0; i <= 2 * reach; i++)
        at[i] = correlation(l, r, i - reach);
    for (int i = 1; i < 2 * reach; i++)
        top = at[i] > at[top] ? i : top;
    /* Sixteen times as finely, on the parabola through the top three. */
    const double offset =
        (at[top - 1] - at[top + 1]) / (2.0 * (at[top - 1] + at[top + 1] - 2.0 * at[top]));
    return (top - reach + round(16.0 * offset) / 16.0) / left.rate_hz * 1e6;
}

double splatter_db(clip sound, double tone_hz)
{
    const int size = tg_power_of_two_above(sound.frames);
    float *windowed = SCRATCH(float, size);
    float complex *bins = SCRATCH(float complex, size / 2 + 1);
    for (int n = 0; n < sound.frames; n++) {
        const double x = 2.0 * TG_PI * n / (sound.frames - 1);
        windowed[n] =
            (float)((double)sound.samples[n] *
                    (0.35875 - 0.48829 * cos(x) + 0.14128 * cos(2 * x) - 0.01168 * cos(3 * x)));
    }
    tg_fft *fft = tg_fft_new(size);
    tg_fft_forward(fft, windowed, bins);
    tg_fft_free(fft);
    double total = 0.0;
    double far = 0.0;
    for (int k = 0; k <= size / 2; k++) {
        const double power =
            tg_square((double)crealf(bins[k])) + tg_square((double)cimagf(bins[k]));
        total += power;
        far += fabs(k * sound.rate_hz / size - tone_hz) > 400.0 ? power : 0.0;
    }
    assert_true(total > 0.0);
    return tg_power_to_db(far / total);
}

double pitch_of_hz(clip sound)
{
    double first = 0.0;
    double last = 0.0;
    int count = 0;
    for (int n = 1; n < sound.frames; n++) {
        const double before = (double)sound.samples[n - 1];
        const double after = (double)sound.samples[n];
        if (before < 0.0 && after >= 0.0) {
            last = n - after / (after - before);
            first = count++ ? first : last;
        }
    }
    assert_true(count > 1);
    return (count - 1) / (last - first) * sound.rate_hz;
}

void pitch_range_hz(clip sound, double window_s, double *low_hz, double *high_hz)
{
    *low_hz = (double)INFINITY;
    *high_hz = 0.0;
    for (int i = 0; (i / 4.0 + 1.1) * window_s < sound.frames / sound.rate_hz; i++) {
        const double pitch_hz = pitch_of_hz(part_of(sound, i / 4.0 * window_s, window_s));
        *low_hz = fmin(*low_hz, pitch_hz);
        *high_hz = fmax(*high_hz, pitch_hz);
    }
}

clip octave_of(clip sound, double centre_hz)
{
    float *out = SCRATCH(float, sound.frames);
    memcpy(out, sound.samples, (size_t)sound.frames * sizeof *out);
    const double w = 2.0 * TG_PI * centre_hz / sound.rate_hz;
    const double alpha = sin(w) / (2.0 * 0.6); /* four of these together are an octave wide */
    for (int pass = 0; pass < 4; pass++) {
        double w1 = 0.0;
        double w2 = 0.0;
        for (int n = 0; n < sound.frames; n++) {
            const double v =
                ((double)out[n] + 2.0 * cos(w) * w1 - (1.0 - alpha) * w2) / (1.0 + alpha);
            out[n] = (float)(alpha * (v - w2));
            w2 = w1;
            w1 = v;
        }
    }
    return (clip){out, sound.frames, sound.rate_hz};
}

double t30_of_s(const clip ears[TG_EARS])
{
    const double total = energy_of(ears[TG_LEFT]) + energy_of(ears[TG_RIGHT]);
    double left = 0.0;
    double sums[5] = {0}; /* of 1, t, t^2, level, t * level */
    for (int n = ears[0].frames - 1; n >= 0; n--) {
        left += tg_square((double)ears[TG_LEFT].samples[n]) +
                tg_square((double)ears[TG_RIGHT].samples[n]);
        const double level_db = tg_power_to_db(left / total);
        const double t = n / ears[0].rate_hz;
        const double terms[] = {1.0, t, t * t, level_db, t * level_db};
        for (int i = 0; i < TG_COUNT(terms) && level_db <= -5.0 && level_db >= -35.0; i++)
            sums[i] += terms[i];
    }
    return -60.0 * (sums[0] * sums[2] - sums[1] * sums[1]) /
           (sums[0] * sums[4] - sums[1] * sums[3]);
}

static int ascending(const void *left, const void *right)
{
    const double difference = *(const double *)left - *(const double *)right;
    return (difference > 0.0) - (difference < 0.0);
}

double percentile_of(double *values, int count, double share)
{
    qsort(values, (size_t)count, sizeof *values, ascending);
    return values[lround(share * (count - 1))];
}

double pitch_swing_cents(clip sound)
{
    const int count = (int)(sound.frames / sound.rate_hz / 0.002) - 1;
    double *pitches_hz = SCRATCH(double, count);
    for (int i = 0; i < count; i++) /* long enough for two periods between rising zero crossings */
        pitches_hz[i] = pitch_of_hz(part_of(sound, 0.002 * i, 0.003));
    return 1200.0 *
           log2(percentile_of(pitches_hz, count, 0.98) / percentile_of(pitches_hz, count, 0.02));
}

double iacc_of(clip left, clip right)
{
    const int reach = (int)(0.001 * left.rate_hz);
    double largest = 0.0;
    for (int lag = -reach; lag <= reach; lag++) {
        double sum = 0.0;
        for (int n = reach; n < left.frames - reach; n++)
            sum += (double)left.samples[n] * (double)right.samples[n + lag];
        largest = fmax(largest, fabs(sum));
    }
    return largest / sqrt(energy_of(left) * energy_of(right));
}
