/* A spherical head as a table. It plays from its parameters; the entries are samples of it, for
 * whatever reads tables. */
#ifndef TG_HEAD_SPHERE_TABLE_H
#define TG_HEAD_SPHERE_TABLE_H

#include "head/table.h"

/* Takes the rate, credit, accuracy and common cascades from `fields`, whose arrays are not used. */
tg_table *tg_sphere_table(const tg_table *fields, const tg_sphere *sphere, tg_error *error);

#endif
