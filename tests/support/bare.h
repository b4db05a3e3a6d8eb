/* An object in a host with nothing around it, for what Pd cannot show: two threads, single blocks.
 */
#ifndef TG_TESTS_SUPPORT_BARE_H
#define TG_TESTS_SUPPORT_BARE_H

#include "objects/classes.h"
#include "support/check.h"

enum { MAX_BLOCK = 8192, MAX_CHANNELS = 1024 + TG_PLACE_INLETS };

typedef struct {
    tg_object *object;
    int frames;
    tg_host_timing timing; /* not started, unless a test says otherwise */
    int error_count;
    char answers[1 << 16]; /* its reports, a line each */
    char outputs[1 << 16]; /* likewise for its message outlets */
    double now_s;
    float sound[MAX_BLOCK], silence[MAX_BLOCK], idle[MAX_BLOCK];
    float ears[TG_EARS][MAX_BLOCK];
    const void *inputs[MAX_CHANNELS]; /* `sound` at every inlet for sound */
} bare;

/* Cuts the words up to the next comma out of the text. There may be TG_MAX_ATOMS + 1. */
int take_atoms(char **text, tg_atom *atoms);

const tg_class *class_in(const char *box);

/* As typed in a box. Every object shares one pool. */
bare *bare_new(const char *box);
void bare_free(bare *b);

void bare_prepare(bare *b, double rate_hz, int frames);

/* Messages parted by commas. A word with a space in it is written as for Pd. */
void bare_send(bare *b, const char *format, ...) TG_PRINTF(2, 3);
void bare_process(bare *b);

/* A block, and then whatever the control side has to do. */
void bare_tick(bare *b);

double thread_time_s(void);
double resident_kb(void);

#endif
