/* Nelder and Mead's search, for models whose derivatives we do not have. */
#ifndef TG_FIT_SIMPLEX_H
#define TG_FIT_SIMPLEX_H

enum { TG_MAX_SIMPLEX = 20 };

typedef struct {
    int count;
    double low[TG_MAX_SIMPLEX], high[TG_MAX_SIMPLEX]; /* a point beyond is mirrored back */
    double (*cost)(const void *context, const double *x);
    const void *context;
} tg_simplex_problem;

/* Improves x in place and returns its cost. `initial_size` is the first simplex's size, as a share
 * of each range. */
double tg_simplex(const tg_simplex_problem *problem, double *x, double initial_size, int steps);

#endif
