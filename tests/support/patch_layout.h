/* Where Pd draws the boxes of a patch file, worked out from its rules for text. */
#ifndef TG_TESTS_SUPPORT_PATCH_LAYOUT_H
#define TG_TESTS_SUPPORT_PATCH_LAYOUT_H

#include "support/check.h"

typedef struct {
    int canvas; /* 0 for the patch itself, and then each subpatch */
    int left, top, right, bottom;
    const char *text;
} drawn_box;

/* Returns how many. [cnv] is left out, for it is meant to lie behind others. Abstractions are
 * looked for in `library`. */
int boxes_of_patch(const char *path, const char *library, drawn_box **boxes);

#endif
