/* A fitted head as it is stored: docs/formats.md describes each field. */
#ifndef TG_HEAD_TABLE_H
#define TG_HEAD_TABLE_H

#include "dsp/cascade.h"
#include "geometry/mesh.h"
#include "head/credit.h"
#include "head/sphere.h"

/* A cascade is a low shelf, a high shelf and then the peaks. Four more sections are kept free for
 * distance. */
enum { TG_SHELVES = 2, TG_MAX_PEAKS = 26, TG_MAX_DIRECTIONS = 50000 };
_Static_assert(TG_SHELVES + TG_MAX_PEAKS <= (TG_MAX_GROUPS - 1) * TG_GROUP_SECTIONS,
               "a voice needs one more group, for distance");

#define TG_MAX_DELAY_US 100000.0

typedef enum { TG_TRACKED, TG_PEAKS, TG_BACKPROP, TG_SPHERE, TG_PINNA_MODEL, TG_METHODS } tg_method;

#define TG_METHOD_NAMES(between)                                                                   \
    "tracked" between "peaks" between "backprop" between "sphere" between "pinna"

const char *tg_method_name(tg_method method);

/* Whether a slot means the same in neighbouring directions. */
static inline bool tg_method_is_tracked(tg_method method)
{
    return method != TG_PEAKS && method != TG_BACKPROP;
}

typedef struct {
    float delay_us[TG_EARS];
    float itd_us;  /* the lag of the right ear, that of the cascades included */
    bool measured; /* if not, it fills a gap in the measurements */
    tg_cascade cascades[TG_EARS];
} tg_entry;

/* How well the fit went, at the measured directions. */
typedef struct {
    double mean_lsd_db, worst_lsd_db;
    double mean_itd_error_us, itd_error_95_us;
} tg_accuracy;

typedef struct {
    double rate_hz;
    double radius_m;
    tg_method method;
    tg_sphere sphere; /* if that is the method */
    tg_credit credit;
    tg_accuracy accuracy;
    tg_cascade common[TG_EARS];
    int count;
    tg_vec3 *directions;
    tg_entry *entries; /* all with the same number of sections */
    int triangle_count;
    tg_triangle *triangles;
} tg_table;

/* With room for the 2 * count - 4 triangles that a sphere takes. NULL if memory runs out. */
tg_table *tg_table_new(double rate_hz, int count);
void tg_table_free(tg_table *table);

static inline int tg_table_section_count(const tg_table *table)
{
    return table->entries[0].cascades[TG_LEFT].count;
}

#endif
