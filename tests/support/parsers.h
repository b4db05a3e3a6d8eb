/* Every parser of ours on the same bytes: libFuzzer's target, and that of a short seeded run. */
#ifndef TG_TESTS_SUPPORT_PARSERS_H
#define TG_TESTS_SUPPORT_PARSERS_H

#include <stddef.h>
#include <stdint.h>

/* Returns how many of them took the text. Aborts if one refuses it without an error message. */
int parse_every_way(const uint8_t *bytes, size_t size);

#endif
