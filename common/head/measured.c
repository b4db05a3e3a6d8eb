#include "head/measured.h"

#include "base/memory.h"

#include <limits.h>
#include <string.h>

/* Added to both the position and the delay of a reading, so that neither is ever negative. */
enum { BIAS_FRAMES = 1 << 20 };

#define NEGLIGIBLE_WEIGHT 1e-6F

void tg_measured_free(tg_measured *head)
{
    if (!head)
        return;
    for (int i = 0; head->responses && i < head->count * TG_EARS; i++)
        tg_free(head->responses[i].phases[0]);
    tg_free(head->responses);
    tg_free(head->itd_frames);
    tg_mesh_release(&head->mesh);
    tg_traits_release(&head->traits);
    tg_free(head);
}

tg_response_mix tg_measured_mix(const tg_measured *head, tg_vec3 direction, int ear,
                                double radius_m, int *hint)
{
    const tg_barycentric point = tg_mesh_locate(&head->mesh, direction, hint);
    tg_response_mix mix = {.onset_frames = 0.0};
    double itd_frames = 0.0;
    double total = 0.0;
    for (int i = 0; i < 3; i++) {
        mix.response[i] = point.corner[i] * TG_EARS + ear;
        mix.weight[i] = point.weight[i];
        mix.onset_frames += (double)point.weight[i] * head->responses[mix.response[i]].onset_frames;
        itd_frames += (double)(point.weight[i] * head->itd_frames[point.corner[i]]);
        total += (double)point.weight[i];
    }
    mix.onset_frames = mix.onset_frames / total +
                       tg_resized_delay_frames(&head->traits, radius_m, itd_frames, ear);
    return mix;
}

/* Returns whether it has any sound there. */
TG_INLINE bool read_response(const tg_response *r, const tg_kernels *kernels, tg_tap tap, int lag,
                             float *taps)
{
    const double first = lag - tap.from_frames - r->first_frame;
    const double last = lag + TG_CHUNK - tap.to_frames - r->first_frame;
    const double margin = TG_RESPONSE_PAD - 2 * TG_HALFBAND_TAPS;
    if (fabsf(tap.gain.from) + fabsf(tap.gain.to) < NEGLIGIBLE_WEIGHT || last < -TG_MIN_DELAY ||
        first > r->frames + TG_MIN_DELAY || tg_min(first, last) < -margin ||
        tg_max(first, last) > r->frames + margin)
        return false;
    const tg_line view = {{r->phases[TG_WHOLE_PHASE], r->phases[TG_HALF_PHASE]},
                          .mask = UINT_MAX,
                          .start =
                              (unsigned)(BIAS_FRAMES + TG_RESPONSE_PAD + lag - r->first_frame)};
    tap.from_frames += BIAS_FRAMES;
    tap.to_frames += BIAS_FRAMES;
    kernels->read_tap(&view, &tap, taps, TG_CHUNK);
    return true;
}

typedef struct {
    int response;
    tg_ramp weight;
} contribution;

/* Lists the responses of either mix once, and returns how many there are. */
static int list_contributions(const tg_response_mix *before, const tg_response_mix *last,
                              contribution list[6])
{
    const bool is_same_face = tg_is_same_face(before, last);
    int count = 3;
    for (int i = 0; i < 3; i++)
        list[i] = (contribution){before->response[i],
                                 {before->weight[i], is_same_face ? last->weight[i] : 0.0F}};
    for (int i = 0; i < 3 && !is_same_face; i++) {
        int at = 0;
        while (at < count && list[at].response != last->response[i])
            at++;
        if (at == count)
            list[count++] = (contribution){.response = last->response[i]};
        list[at].weight.to = last->weight[i];
    }
    return count;
}

bool tg_measured_taps(const tg_measured *head, const tg_kernels *kernels,
                      const tg_response_mix *before, const tg_response_mix *last, int lag,
                      float *taps)
{
    contribution list[6];
    const int count = list_contributions(before, last, list);
    bool has_taps = false;
    for (int i = 0; i < count; i++) {
        const tg_response *r = &head->responses[list[i].response];
        const tg_tap tap = {before->onset_frames - r->onset_frames,
                            last->onset_frames - r->onset_frames, list[i].weight};
        _Alignas(64) float part[TG_CHUNK];
        if (!read_response(r, kernels, tap, lag, has_taps ? part : taps))
            continue;
        if (has_taps)
            kernels->add(taps, part, TG_UNITY, TG_CHUNK);
        has_taps = true;
    }
    if (!has_taps)
        memset(taps, 0, TG_CHUNK * sizeof *taps);
    return has_taps;
}
