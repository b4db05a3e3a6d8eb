/* The sine and the cosine by their series. A moving source needs them for every chunk, and the C
 * library takes several times as long. */
#ifndef TG_BASE_SINE_SERIES_H
#define TG_BASE_SINE_SERIES_H

enum { TG_SERIES_TERMS = 9 };

/* For each power of x^2: the term of sin(x) / x, and that of cos(x). They are good to 1e-11 up to a
 * quarter turn, so callers take half of their angle. */
#define TG_SINE_SERIES                                                                             \
    {                                                                                              \
        {1.0, 1.0}, {-1.0 / 6, -1.0 / 2}, {1.0 / 120, 1.0 / 24}, {-1.0 / 5040, -1.0 / 720},        \
            {1.0 / 362880, 1.0 / 40320}, {-1.0 / 39916800, -1.0 / 3628800},                        \
            {1.0 / 6227020800, 1.0 / 479001600}, {-1.0 / 1307674368000, -1.0 / 87178291200},       \
            {0.0, 1.0 / 20922789888000},                                                           \
    }

/* Adding this to a double and taking it away again rounds to a whole number. */
#define TG_ROUNDING_OFFSET 0x1.8p52

#endif
