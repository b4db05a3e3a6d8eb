/* A shape's level along a grid, and its derivatives. shape.h has the formula. */
#include "dsp/simd/elementary.h"
#include "dsp/simd/entries.h"

/* Up to this many slots are multiplied before a logarithm is taken, which keeps the product within
 * the range of a float. */
enum { SLOTS_PER_LOG = 8 };

typedef struct {
    float centre[TG_MAX_SECTIONS]; /* sin^2 angle */
    float slope[TG_MAX_SECTIONS];  /* its derivative by ln angle */
    float zero[TG_MAX_SECTIONS];   /* (b A)^2 */
    float pole[TG_MAX_SECTIONS];   /* (b / A)^2 */
} slot_terms;

static void expand(const tg_shape *shape, slot_terms *terms)
{
    float x[TG_SLOT_PARAMS][TG_MAX_SECTIONS] = {0};
    for (int slot = 0; slot < shape->count; slot++) {
        for (tg_slot_param param = 0; param < TG_SLOT_PARAMS; param++)
            x[param][slot] = shape->x[tg_param(slot, param)];
    }
    for (int slot = 0; slot < shape->count; slot += LANES) {
        const vec log_angle = load(&x[TG_ANGLE][slot]);
        const vec log_band = log_angle + load(&x[TG_WIDTH][slot]);
        const vec log_gain = load(&x[TG_GAIN][slot]);
        const vec angle = vec_exp(log_angle);
        const vec sine = vec_sin(angle);
        store(&terms->centre[slot], sine * sine);
        store(&terms->slope[slot], 2.0F * sine * vec_cos(angle) * angle);
        store(&terms->zero[slot], vec_exp(2.0F * (log_band + log_gain)));
        store(&terms->pole[slot], vec_exp(2.0F * (log_band - log_gain)));
    }
}

typedef float grid_row[TG_MAX_GRID + TG_GRID_MULTIPLE]; /* padded against cache aliasing */

/* The level at the points from k on. With a Jacobian, also its columns there, times `scale`. */
INLINE vec level_at(const tg_shape *shape, const slot_terms *terms, const tg_grid *grid, int k,
                    grid_row *jacobian, vec scale)
{
    const vec p = load(&grid->p[k]);
    const vec warp = load(&grid->warp[k]);
    vec log_power = splat(2.0F * shape->x[TG_LEVEL]);
    vec power = splat(1.0F);
    for (int slot = 0; slot < shape->count; slot++) {
        const vec offset = p - terms->centre[slot];
        const vec detuning = offset * offset * warp;
        const vec numerator = detuning + terms->zero[slot];
        const vec per_denominator = 1.0F / (detuning + terms->pole[slot]);
        power *= numerator * per_denominator;
        if (jacobian) {
            const vec by_numerator = scale / numerator;
            const vec by_denominator = scale * per_denominator;
            const vec by_zero = terms->zero[slot] * by_numerator;
            const vec by_pole = terms->pole[slot] * by_denominator;
            const vec by_centre =
                (by_denominator - by_numerator) * offset * warp * terms->slope[slot];
            store(&jacobian[tg_param(slot, TG_ANGLE)][k], by_centre + by_zero - by_pole);
            store(&jacobian[tg_param(slot, TG_WIDTH)][k], by_zero - by_pole);
            store(&jacobian[tg_param(slot, TG_GAIN)][k], by_zero + by_pole);
        }
        if ((slot + 1) % SLOTS_PER_LOG == 0) {
            log_power += vec_log(power);
            power = splat(1.0F);
        }
    }
    return (float)TG_DB_PER_ENERGY_NEPER * (log_power + vec_log(power));
}

void KERNEL(level)(const tg_shape *shape, const tg_grid *grid, float *level_db)
{
    slot_terms terms;
    expand(shape, &terms);
    for (int k = 0; k < grid->padded_count; k += LANES)
        store(&level_db[k], level_at(shape, &terms, grid, k, NULL, splat(0.0F)));
}

float KERNEL(squared_error)(const tg_shape *shape, const tg_grid *grid, const float *target_db)
{
    float level_db[TG_MAX_GRID];
    KERNEL(level)(shape, grid, level_db);
    vec sum = {0};
    for (int k = 0; k < grid->padded_count; k += LANES) {
        const vec residual = (load(&level_db[k]) - load(&target_db[k])) * load(&grid->weight[k]);
        sum += residual * residual;
    }
    return sum_of_lanes(sum);
}

/* Adds the products of rows i and i + 1 with the four rows from j on. */
INLINE void add_products(grid_row *rows, int i, int j, int length, tg_gram *sums)
{
    vec products[2][4] = {0};
    for (int k = 0; k < length; k += LANES) {
        UNROLL
        for (int b = 0; b < 4; b++) {
            const vec other = load(&rows[j + b][k]);
            products[0][b] += load(&rows[i][k]) * other;
            products[1][b] += load(&rows[i + 1][k]) * other;
        }
    }
    *(unaligned_quad *)&sums->m[i][j] += four_sums(products[0]);
    *(unaligned_quad *)&sums->m[i + 1][j] += four_sums(products[1]);
}

void KERNEL(linearise)(const tg_shape *shape, const tg_grid *grid, const float *target_db,
                       float weight, float share, tg_gram *sums)
{
    const int count = tg_shape_param_count(shape);
    _Alignas(64) grid_row rows[TG_GRAM_STRIDE];
    slot_terms terms;
    expand(shape, &terms);
    for (int k = 0; k < grid->padded_count; k += LANES) {
        const vec root_weight = load(&grid->weight[k]) * sqrtf(weight);
        const vec scale = root_weight * (2.0F * (float)TG_DB_PER_ENERGY_NEPER * share);
        const vec level_db = level_at(shape, &terms, grid, k, rows, scale);
        store(&rows[TG_LEVEL][k], scale);
        store(&rows[count][k], (level_db - load(&target_db[k])) * root_weight);
        for (int spare = count + 1; spare % 4 != 0; spare++)
            store(&rows[spare][k], splat(0.0F));
    }
    for (int i = 0; i <= count; i += 2) {
        for (int j = 0; j <= i; j += 4)
            add_products(rows, i, j, grid->padded_count, sums);
    }
}
