/* Aligned responses at the host's rate. */
#include "prepare/align.h"

#include "base/memory.h"
#include "dsp/resample.h"
#include "prepare/adapt.h"

#include <stdatomic.h>

#define NEGLIGIBLE_ENERGY 1e-11 /* as a share of a response's, at either end */
#define PRE_RINGING_FRAMES 12.0

typedef struct {
    const tg_aligned *aligned;
    tg_measured *head;
    tg_resampler resampler;
    double latency_frames;
    atomic_bool is_out_of_memory;
} conversion;

/* The number of samples, from `edge` on in steps of `step`, that hold next to nothing. */
static int count_silence(const float *edge, int step, int taps)
{
    double total = 0.0;
    for (int n = 0; n < taps; n++)
        total += tg_square((double)edge[(ptrdiff_t)n * step]);
    double sum = 0.0;
    int count = 0;
    for (; count < taps - 1; count++) {
        sum += tg_square((double)edge[(ptrdiff_t)count * step]);
        if (sum > NEGLIGIBLE_ENERGY * total)
            break;
    }
    return count;
}

static void convert(void *context, int index)
{
    conversion *c = context;
    const tg_hrirs *hrirs = c->aligned->hrirs;
    const double step = c->resampler.step;
    const float *samples = tg_hrirs_at(hrirs, index / TG_EARS, index % TG_EARS);
    const double start = c->latency_frames + (double)hrirs->delay_frames[index] / step;
    const double ringing = step == 1.0 && start == floor(start) ? 0.0 : c->resampler.reach;
    const int lead = count_silence(samples, 1, hrirs->taps);
    const int end = tg_max_int(
        hrirs->taps - count_silence(samples + hrirs->taps - 1, -1, hrirs->taps), lead + 1);

    tg_response *r = &c->head->responses[index];
    r->onset_frames = c->latency_frames + (double)c->aligned->onset_frames[index] / step;
    r->first_frame = (int)floor(start + (lead - ringing) / step);
    r->frames = (int)ceil(start + (end + ringing) / step) - r->first_frame;
    const int stored = r->frames + 2 * TG_RESPONSE_PAD;
    float *memory = TG_NEW(float, TG_PHASES *stored);
    if (!memory) {
        atomic_store(&c->is_out_of_memory, true);
        return;
    }
    for (int phase = 0; phase < TG_PHASES; phase++) {
        const int skipped = TG_RESPONSE_PAD - 2 * TG_HALFBAND_TAPS;
        const double first = r->first_frame - 2 * TG_HALFBAND_TAPS -
                             (phase == TG_HALF_PHASE ? TG_MIN_DELAY - 0.5 : 0.0);
        r->phases[phase] = memory + (ptrdiff_t)phase * stored;
        tg_resample(&c->resampler, samples + lead, end - lead, (first - start) * step - lead,
                    r->phases[phase] + skipped, stored - 2 * skipped);
        /* Keeps the gain: a response at a higher rate has more samples to add up. */
        for (int n = 0; n < stored; n++)
            r->phases[phase][n] *= (float)step;
    }
}

static void set_itds_and_extents(tg_measured *head, const tg_aligned *aligned)
{
    head->earliest_frames = (double)INFINITY;
    for (int i = 0; i < head->count * TG_EARS; i++) {
        const tg_response *r = &head->responses[i];
        const double itd_frames =
            (double)aligned->itd_us[i / TG_EARS] * 1e-6 * head->traits.rate_hz;
        head->itd_frames[i / TG_EARS] = (float)itd_frames;
        head->traits.max_itd_frames = tg_max(head->traits.max_itd_frames, fabs(itd_frames));
        head->earliest_frames = tg_min(head->earliest_frames, r->onset_frames);
        head->latest_frames = tg_max(head->latest_frames, r->onset_frames);
        head->lead_frames = tg_max(head->lead_frames, r->onset_frames - r->first_frame);
        head->tail_frames = tg_max(head->tail_frames, r->first_frame + r->frames - r->onset_frames);
    }
}

static bool build(tg_measured *head, const tg_aligned *aligned, const tg_work *work)
{
    const double own_hz = aligned->hrirs->rate_hz;
    conversion c = {.aligned = aligned, .head = head};
    head->responses = TG_NEW(tg_response, head->count * TG_EARS);
    head->itd_frames = TG_NEW(float, head->count);
    if (!head->responses || !head->itd_frames ||
        !tg_traits_adapt(&head->traits, aligned->equaliser, own_hz, work) ||
        !tg_resampler_init(&c.resampler, own_hz, head->traits.rate_hz))
        return false;
    /* Resampling rings before an onset, and a response that begins at once has no room for it. */
    for (int i = 0; i < head->count * TG_EARS && c.resampler.step != 1.0; i++)
        c.latency_frames =
            tg_max(c.latency_frames, ceil((PRE_RINGING_FRAMES - (double)aligned->onset_frames[i]) /
                                          c.resampler.step));
    tg_work_each(work, head->count * TG_EARS, convert, &c);
    tg_resampler_release(&c.resampler);
    set_itds_and_extents(head, aligned);
    return !atomic_load(&c.is_out_of_memory);
}

tg_measured *tg_aligned_at_rate(const tg_aligned *aligned, double rate_hz, const tg_work *work,
                                tg_error *error)
{
    tg_measured *head = TG_NEW(tg_measured, 1);
    if (!head)
        return TG_NO_MEMORY(error);
    head->traits = (tg_traits){.rate_hz = rate_hz, .radius_m = aligned->radius_m};
    head->count = aligned->hrirs->count;
    if ((build(head, aligned, work) || TG_FAIL_MEMORY(error)) &&
        tg_mesh_init(&head->mesh, aligned->hrirs->directions, aligned->triangles,
                     2 * head->count - 4, error))
        return head;
    tg_measured_free(head);
    return NULL;
}
