#include "render/convolution.h"

#include "base/memory.h"

#include <string.h>

void tg_convolution_config_init(tg_convolution_config *config, const tg_measured *head)
{
    config->kernels = tg_kernels_best();
    config->max_taps = tg_fir_max_taps(head);
    config->partition_count = tg_fir_reach_frames(head) / TG_CHUNK + 1;
    config->history_frames = (config->partition_count + 1) * TG_CHUNK;
    tg_set_twiddles(&config->twiddles);
}

bool tg_convolution_input_init(tg_convolution_input *input, const tg_convolution_config *config)
{
    input->samples = TG_NEW(float, 2 * (config->history_frames + TG_CHUNK));
    input->spectra = TG_NEW(tg_dft, config->partition_count);
    input->has_spectra = true; /* of silence */
    return input->samples && input->spectra;
}

void tg_convolution_input_release(tg_convolution_input *input)
{
    tg_free(input->samples);
    tg_free(input->spectra);
}

static void append_spectrum(tg_convolution_input *input, const tg_convolution_config *config,
                            const float *chunk)
{
    input->newest_spectrum = (input->newest_spectrum + 1) % config->partition_count;
    tg_dft *spectrum = &input->spectra[input->newest_spectrum];
    memcpy(spectrum->real, chunk - TG_CHUNK, sizeof spectrum->real);
    memset(spectrum->imaginary, 0, sizeof spectrum->imaginary);
    config->kernels->transform(spectrum, &config->twiddles);
}

void tg_convolution_input_append(tg_convolution_input *input, const tg_convolution_config *config,
                                 const float *chunk, int frames)
{
    const int length = config->history_frames;
    const int start = input->position;
    const int before_end = tg_min_int(frames, length - start);
    for (float *ring = input->samples; ring <= input->samples + length; ring += length) {
        memcpy(ring + start, chunk, (size_t)before_end * sizeof *chunk);
        memcpy(ring, chunk + before_end, (size_t)(frames - before_end) * sizeof *chunk);
    }
    input->position = (start + frames) % length;
    input->now = input->samples + start + (start + TG_CHUNK < length ? length : 0);
    input->frames = frames;

    /* After a shorter chunk the spectra are out of step, and are all made again. */
    const int missing = input->has_spectra ? 1 : config->partition_count;
    input->has_spectra = frames == TG_CHUNK;
    for (int back = missing - 1; input->has_spectra && back >= 0; back--)
        append_spectrum(input, config, input->now - (ptrdiff_t)back * TG_CHUNK);
}

bool tg_fir_pair_init(tg_fir_pair *pair, const tg_convolution_config *config)
{
    for (int ear = 0; ear < TG_EARS; ear++)
        pair->firs[ear].taps = TG_NEW(float, config->max_taps);
    pair->spectra = TG_NEW(tg_dft, config->partition_count);
    return pair->firs[TG_LEFT].taps && pair->firs[TG_RIGHT].taps && pair->spectra;
}

void tg_fir_pair_release(tg_fir_pair *pair)
{
    for (int ear = 0; ear < TG_EARS; ear++)
        tg_free(pair->firs[ear].taps);
    tg_free(pair->spectra);
}

/* Those of the chunk of lags from `lag` on that the filter has. */
static void copy_taps(float *to, const tg_fir *fir, int lag)
{
    const int first = tg_max_int(lag, fir->first_lag);
    const int end = tg_min_int(lag + TG_CHUNK, fir->first_lag + fir->count);
    if (first < end)
        memcpy(to + (first - lag), fir->taps + (first - fir->first_lag),
               (size_t)(end - first) * sizeof *to);
}

static void make_spectra(tg_fir_pair *pair, const tg_convolution_config *config)
{
    const tg_fir *left = &pair->firs[TG_LEFT];
    const tg_fir *right = &pair->firs[TG_RIGHT];
    const int end_lag = tg_max_int(left->first_lag + left->count, right->first_lag + right->count);
    const int end = tg_min_int((end_lag + TG_CHUNK - 1) / TG_CHUNK, config->partition_count);
    pair->first_partition = tg_min_int(left->first_lag, right->first_lag) / TG_CHUNK;
    pair->partition_count = end - pair->first_partition;
    for (int i = 0; i < pair->partition_count; i++) {
        tg_dft *spectrum = &pair->spectra[i];
        memset(spectrum, 0, sizeof *spectrum);
        copy_taps(spectrum->real, left, (pair->first_partition + i) * TG_CHUNK);
        copy_taps(spectrum->imaginary, right, (pair->first_partition + i) * TG_CHUNK);
        config->kernels->transform(spectrum, &config->twiddles);
    }
    pair->has_spectra = true;
}

void tg_convolve_pair(const tg_convolution_config *config, const tg_convolution_input *input,
                      tg_fir_pair *pair, tg_stereo *sound)
{
    if (!input->has_spectra) {
        *sound = (tg_stereo){0};
        for (int ear = 0; ear < TG_EARS; ear++) {
            const tg_fir *fir = &pair->firs[ear];
            config->kernels->convolve(sound->ear[ear], input->now - fir->first_lag, fir->taps,
                                      fir->count, input->frames);
        }
        return;
    }
    if (!pair->has_spectra)
        make_spectra(pair, config);
    const int count = config->partition_count;
    const tg_partitions partitions = {&config->twiddles,
                                      pair->spectra,
                                      pair->partition_count,
                                      input->spectra,
                                      (input->newest_spectrum + count - pair->first_partition) %
                                          count,
                                      count};
    config->kernels->convolve_spectra(&partitions, sound);
}
