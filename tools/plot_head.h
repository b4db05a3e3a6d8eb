/* The plot of a head: one direction with its sections, and maps of two planes. */
#ifndef TG_TOOLS_PLOT_HEAD_H
#define TG_TOOLS_PLOT_HEAD_H

#include "fit/fit_curves.h"
#include "fit/pinna.h"

bool tg_plot_head(const tg_fit_curves *curves, tg_vec3 direction, int ear, const char *title,
                  const char *path, tg_error *error);

/* The parts of a pinna, and the tracks of its model. */
bool tg_plot_pinna(const tg_pinna *pinna, tg_vec3 direction, int ear, const char *title,
                   const char *path, tg_error *error);

#endif
