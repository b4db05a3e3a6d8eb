/* Two panners in a real Pd, each before a tragus~: messages and the mouse in, and out what their
 * scalars hold. The first is 200 pixels wide, and the second 400. */
#ifndef TG_TESTS_SUPPORT_PANNER_H
#define TG_TESTS_SUPPORT_PANNER_H

#include "screen/map.h"
#include "support/patch.h"

enum { PANNER_SOURCES = 6 };

/* Returns the path of the patch. */
const char *write_panner_patch(void);

/* Cues as for [qlist]. `a` and `b` are the panners' inlets, and `renderer` is that of the first's
 * tragus~. Returns the console, where their outlets print as "a:" and "b:", and its reports as
 * "report:". */
const char *run_panner_patch(const char *path, const char *cues);

/* Cues. The first prints a panner's scalars under a name, once a frame has had time to come. The
 * pixels of the others are the first panner's. */
const char *look_at(char panner, const char *name);
const char *click_at(double x, double y);
const char *drag_through(const tg_pixel *way, int count);
#define DRAG(...) drag_through((tg_pixel[]){__VA_ARGS__}, TG_COUNT(((tg_pixel[]){__VA_ARGS__})))

/* A scalar's fields. All of its pixels count from the panner's own corner. */
tg_figure figure_in(const char *console, const char *name, int index);

#endif
