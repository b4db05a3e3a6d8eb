/* The FFT, against the DFT's own sum. */
#include "dsp/fft.h"
#include "support/check.h"

static const int sizes[] = {2, 4, 6, 8, 10, 16, 18, 30, 98, 200, 202, 512, 558, 1080, 2048, 2062};

static double complex plain_bin(const float *samples, int size, int k)
{
    double complex sum = 0.0;
    for (int n = 0; n < size; n++)
        sum += (double)samples[n] * cexp(-2.0 * TG_PI * (k * n % size) / size * (double complex)I);
    return sum;
}

static float *random_samples(int size, uint32_t seed)
{
    float *samples = SCRATCH(float, size);
    for (int n = 0; n < size; n++)
        samples[n] = (float)random_signed(&seed);
    return samples;
}

TEST(any_even_size_gives_the_dft)
{
    for (int i = 0; i < TG_COUNT(sizes); i++) {
        const int size = sizes[i];
        const float *samples = random_samples(size, 3);
        float complex *bins = SCRATCH(float complex, size / 2 + 1);
        tg_fft *fft = tg_fft_new(size);
        tg_fft_forward(fft, samples, bins);
        tg_fft_free(fft);
        for (int k = 0; k <= size / 2; k++)
            assert_at_most(cabs((double complex)bins[k] - plain_bin(samples, size, k)),
                           3e-6 * sqrt(size));
    }
}

/* A real signal has no imaginary part at 0 Hz or at half the rate, so those are ignored. */
TEST(the_inverse_of_the_dft_is_the_samples)
{
    for (int i = 0; i < TG_COUNT(sizes); i++) {
        const int size = sizes[i];
        const float *samples = random_samples(size, 4);
        float complex *bins = SCRATCH(float complex, size / 2 + 1);
        for (int k = 0; k <= size / 2; k++)
            bins[k] = (float complex)plain_bin(samples, size, k) + (k % (size / 2) ? 0.0F : I);
        float *result = SCRATCH(float, size);
        tg_fft *fft = tg_fft_new(size);
        tg_fft_inverse(fft, bins, result);
        tg_fft_free(fft);
        for (int n = 0; n < size; n++)
            assert_near(result[n] / (float)size, samples[n], 3e-6);
    }
}

TEST(a_fast_size_is_the_next_with_small_factors)
{
    const int cases[][2] = {{0, 2}, {2, 2}, {13, 16}, {21, 24}, {1000, 1000}, {1025, 1080}};
    for (int i = 0; i < TG_COUNT(cases); i++)
        assert_int_equal(tg_fft_fast_size(cases[i][0]), cases[i][1]);
}

RUN_TESTS(T(any_even_size_gives_the_dft), T(the_inverse_of_the_dft_is_the_samples),
          T(a_fast_size_is_the_next_with_small_factors))
