/* Dividing by a complex number. The operator calls the compiler's own library, which not every
 * linker for macOS has. */
#ifndef TG_BASE_QUOTIENT_H
#define TG_BASE_QUOTIENT_H

#include <complex.h>
#include <math.h>

/* The divisor is scaled first, so that its square cannot overflow. */
static inline double complex tg_quotient(double complex dividend, double complex divisor)
{
    const double scale = 1.0 / (fabs(creal(divisor)) + fabs(cimag(divisor)));
    const double complex scaled = divisor * scale;
    const double norm = creal(scaled) * creal(scaled) + cimag(scaled) * cimag(scaled);
    return dividend * scale * conj(scaled) / norm;
}

#endif
