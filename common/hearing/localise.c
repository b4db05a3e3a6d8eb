#include "hearing/localise.h"

#include <assert.h>
#include <float.h>

#define SENSITIVITY_DB 0.7
#define SELECTIVITY_PER_DB 6.0
#define SCATTER_RAD (17.0 * TG_RAD_PER_DEG)
#define UNCERTAINTY_DB 2.0

static double similarity(tg_model model, const double *template_db, const double *target_db)
{
    double sum = 0.0;
    if (model == TG_BAUMGARTNER_2014) {
        for (int band = 0; band < TG_AUDITORY_BANDS; band++)
            sum += fabs(target_db[band] - template_db[band]);
        return DBL_EPSILON + 1.0 / (1.0 + exp(SELECTIVITY_PER_DB *
                                              (sum / (TG_AUDITORY_BANDS - 1) - SENSITIVITY_DB)));
    }
    double squares = 0.0;
    for (int band = 0; band < TG_AUDITORY_BANDS; band++) {
        sum += (target_db[band] - template_db[band]) / TG_AUDITORY_BANDS;
        squares += tg_square(target_db[band] - template_db[band]) / TG_AUDITORY_BANDS;
    }
    return DBL_MIN + exp(-(squares - sum * sum) / (2.0 * tg_square(UNCERTAINTY_DB)));
}

typedef struct {
    double before, own, after, value;
} equation;

/* The tridiagonal equation for the slope at point i of a not-a-knot cubic spline. */
static equation equation_at(const tg_profile *p, const double *y, int i)
{
    const int middle = tg_max_int(1, tg_min_int(i, p->count - 2));
    const double a = p->angles[middle].polar_deg - p->angles[middle - 1].polar_deg;
    const double b = p->angles[middle + 1].polar_deg - p->angles[middle].polar_deg;
    const double slope_a = (y[middle] - y[middle - 1]) / a;
    const double slope_b = (y[middle + 1] - y[middle]) / b;
    if (i < middle)
        return (equation){0.0, b, a + b,
                          ((3.0 * a + 2.0 * b) * b * slope_a + a * a * slope_b) / (a + b)};
    if (i > middle)
        return (equation){a + b, a, 0.0,
                          ((3.0 * b + 2.0 * a) * a * slope_b + b * b * slope_a) / (a + b)};
    return (equation){b, 2.0 * (a + b), a, 3.0 * (b * slope_a + a * slope_b)};
}

static void find_slopes(const tg_profile *p, const double *y, double *slopes)
{
    double ratios[TG_MAX_POLAR_ANGLES];
    for (int i = 0; i < p->count; i++) {
        const equation e = equation_at(p, y, i);
        const double pivot = e.own - (i ? e.before * ratios[i - 1] : 0.0);
        ratios[i] = e.after / pivot;
        slopes[i] = (e.value - (i ? e.before * slopes[i - 1] : 0.0)) / pivot;
    }
    for (int i = p->count - 2; i >= 0; i--)
        slopes[i] -= ratios[i] * slopes[i + 1];
}

/* Interpolates the similarities with the spline. Answers outside the listener's measured angles get
 * no weight. */
static void weigh_answers(const tg_profile *listener, const tg_cues *target,
                          double weights[TG_ANSWERS])
{
    double y[TG_MAX_POLAR_ANGLES] = {0};
    double slopes[TG_MAX_POLAR_ANGLES] = {0};
    for (int i = 0; i < listener->count * TG_EARS; i++)
        y[i / TG_EARS] += similarity(
            listener->model, listener->angles[i / TG_EARS].cues_db[TG_TEMPLATE_CUES][i % TG_EARS],
            target->cues_db[TG_TARGET_CUES][i % TG_EARS]);
    find_slopes(listener, y, slopes);
    int i = 0;
    for (int answer = 0; answer < TG_ANSWERS; answer++) {
        while (i < listener->count - 2 && listener->angles[i + 1].polar_deg < tg_answer_deg(answer))
            i++;
        const double width = listener->angles[i + 1].polar_deg - listener->angles[i].polar_deg;
        const double t = (tg_answer_deg(answer) - listener->angles[i].polar_deg) / width;
        const double value = y[i] + (y[i + 1] - y[i]) * t * t * (3.0 - 2.0 * t) +
                             width * t * (1.0 - t) * ((1.0 - t) * slopes[i] - t * slopes[i + 1]);
        weights[answer] = t >= 0.0 && t <= 1.0 ? tg_max(value, 0.0) : 0.0;
    }
}

/* Sensorimotor scatter: a circular convolution with a von Mises kernel. */
static void scatter(const double *kernel, double weights[TG_ANSWERS])
{
    double scattered[TG_ANSWERS] = {0};
    for (int from = 0; from < TG_ANSWERS; from++) {
        for (int to = 0; to < TG_ANSWERS; to++)
            scattered[to] += weights[from] * kernel[TG_ANSWERS - from + to];
    }
    for (int to = 0; to < TG_ANSWERS; to++)
        weights[to] = scattered[to];
}

tg_prediction tg_localise(const tg_profile *listener, const tg_profile *head, double *chances)
{
    assert(listener->model == head->model);
    double kernel[2 * TG_ANSWERS];
    for (int i = 0; i < TG_ANSWERS; i++)
        kernel[i] = kernel[TG_ANSWERS + i] =
            exp(cos(2.0 * TG_PI * i / TG_ANSWERS) / tg_square(SCATTER_RAD));
    tg_prediction score = {0};
    int local_count = 0;
    for (int angle = 0; angle < head->count; angle++) {
        double weights[TG_ANSWERS];
        weigh_answers(listener, &head->angles[angle], weights);
        if (listener->model == TG_BAUMGARTNER_2014)
            scatter(kernel, weights);
        double total = DBL_MIN;
        double local = 0.0;
        double squares = 0.0;
        for (int answer = 0; answer < TG_ANSWERS; answer++) {
            const double off_deg =
                fabs(tg_wrap_deg(tg_answer_deg(answer) - head->angles[angle].polar_deg));
            total += weights[answer];
            local += off_deg < 90.0 ? weights[answer] : 0.0;
            squares += off_deg < 90.0 ? weights[answer] * off_deg * off_deg : 0.0;
        }
        for (int answer = 0; chances && answer < TG_ANSWERS; answer++)
            chances[answer * head->count + angle] = weights[answer] / total;
        score.qe_percent += 100.0 * (1.0 - local / total) / head->count;
        score.pe_deg += local > 0.0 ? sqrt(squares / local) : 0.0;
        local_count += local > 0.0;
    }
    score.pe_deg = local_count ? score.pe_deg / local_count : 90.0;
    return score;
}
