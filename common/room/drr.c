#include "room/drr.h"

#include <string.h>

/* Reflections that arrive together add up in amplitude, as they do in the middle of a room. Looking
 * for them among the first two orders is enough. */
enum { COHERENT_IMAGES = 24 };

#define COHERENT_LAG_FRAMES 4.0
#define MAX_GAIN 1000.0

typedef struct {
    float at[TG_ENERGY_BINS];
} powers;

static void multiply_by_blend(powers *p, const tg_kernels *kernels, const tg_basis *basis,
                              const tg_blend *blend, int ear, int section_count)
{
    const tg_shape shape = tg_blend_shape(blend, ear, section_count);
    float level_db[TG_ENERGY_BINS];
    kernels->level(&shape, &basis->bins, level_db);
    for (int k = 0; k < TG_ENERGY_BINS; k++)
        p->at[k] *= expf(level_db[k] * (float)(1.0 / TG_DB_PER_ENERGY_NEPER));
}

static double direct_energy(powers p, const tg_image_sources *model, const tg_kernels *kernels,
                            const tg_render_options *options, const tg_bearing *direct, int ear)
{
    const tg_head *head = model->basis->head;
    double distance_m = direct->distance_m;
    if (model->plan.settings.is_pair) {
        const tg_vec3 microphone_m = {.y = tg_pair_offset_m(ear)};
        distance_m =
            tg_max(sqrt(tg_distance_squared(tg_scale(direct->direction, distance_m), microphone_m)),
                   TG_NEAREST_M);
    } else {
        tg_row_storage storage;
        tg_blend blend = tg_head_lookup(head, direct->direction, &storage);
        multiply_by_blend(&p, kernels, model->basis, &blend, ear, head->rows.section_count);
        tg_distance_blend(&head->traits.distance, tg_audible_distance_m(options, distance_m),
                          direct->direction.y, &blend);
        multiply_by_blend(&p, kernels, model->basis, &blend, ear, TG_GROUP_SECTIONS);
    }
    double sum = 0.0;
    for (int k = 0; k < TG_ENERGY_BINS; k++)
        sum += (double)p.at[k];
    return sum / tg_square(distance_m);
}

static tg_bins spectrum_of(tg_path path, const tg_bins buses[TG_BUSES])
{
    tg_bins sum = {0};
    for (int bus = 0; bus < TG_BUSES; bus++) {
        for (int k = 0; k < TG_ENERGY_BINS; k++) {
            sum.real[k] += path.weights[bus] * buses[bus].real[k];
            sum.imaginary[k] += path.weights[bus] * buses[bus].imaginary[k];
        }
    }
    return sum;
}

/* The weighted correlation of two reflections, the second of them that much later. */
static double cross_energy(const tg_bins *a, const tg_bins *b, double lag_frames,
                           const powers *weight)
{
    double sum = 0.0;
    for (int k = 0; k < TG_ENERGY_BINS; k++) {
        const float phase = (float)(TG_PI * (k + 0.5) / TG_ENERGY_BINS * lag_frames);
        const float real = a->real[k] * b->real[k] + a->imaginary[k] * b->imaginary[k];
        const float imaginary = a->imaginary[k] * b->real[k] - a->real[k] * b->imaginary[k];
        sum += (double)(weight->at[k] *
                        (lag_frames == 0.0 ? real : real * cosf(phase) - imaginary * sinf(phase)));
    }
    return sum;
}

static double early_energy(const tg_early_reflections *early, const tg_basis *basis, int ear,
                           const powers *weight)
{
    tg_bins spectra[COHERENT_IMAGES + 1];
    double delays_frames[COHERENT_IMAGES + 1];
    double sum = 0.0;
    for (int i = 0; i < early->count; i++) {
        tg_bins *own = &spectra[tg_min_int(i, COHERENT_IMAGES)];
        const tg_path path = tg_path_target(early->paths, tg_image_path(i, ear));
        *own = spectrum_of(path, basis->spectra[ear]);
        delays_frames[tg_min_int(i, COHERENT_IMAGES)] = path.delay_frames;
        sum += cross_energy(own, own, 0.0, weight);
        for (int j = 0; j < tg_min_int(i, COHERENT_IMAGES); j++) {
            const double lag_frames = path.delay_frames - delays_frames[j];
            if (fabs(lag_frames) < COHERENT_LAG_FRAMES)
                sum += 2.0 * cross_energy(&spectra[j], own, lag_frames, weight);
        }
    }
    return tg_max(sum, 0.0);
}

TG_NOINLINE double tg_drr_gain(const tg_early_reflections *early, const tg_image_sources *model,
                               const tg_kernels *kernels, const tg_render_options *options,
                               const tg_bearing *direct, const float *tail_power)
{
    const tg_rows *common = &model->basis->head->traits.common;
    const tg_blend common_blend = tg_blend_of_one(tg_rows_at(common, 0));
    const double nearby_share = TG_NEARBY_SHARE * model->plan.settings.scatter;
    double dry = 0.0;
    double wet = 1e-30;
    for (int ear = 0; ear < TG_EARS; ear++) {
        powers weight;
        for (int k = 0; k < TG_ENERGY_BINS; k++)
            weight.at[k] = 1.0F;
        if (options->free_field && !model->plan.settings.is_pair)
            multiply_by_blend(&weight, kernels, model->basis, &common_blend, ear,
                              common->section_count);
        dry += direct_energy(weight, model, kernels, options, direct, ear);
        const tg_bins nearby =
            spectrum_of(tg_path_target(early->paths, TG_NEARBY_SEND), model->basis->spectra[ear]);
        wet += (1.0 - nearby_share) * early_energy(early, model->basis, ear, &weight) +
               nearby_share * cross_energy(&nearby, &nearby, 0.0, &weight);
        const tg_bins late =
            spectrum_of(tg_path_target(early->paths, TG_TAIL_SEND), model->basis->spectra[ear]);
        for (int k = 0; k < TG_ENERGY_BINS; k++)
            weight.at[k] *= tail_power[k];
        wet += cross_energy(&late, &late, 0.0, &weight);
    }
    return tg_min(sqrt(dry / wet * tg_db_to_power(-model->plan.settings.drr_db)), MAX_GAIN);
}
