/* The data of the room's kernels: buses and the feedback delay network. */
#ifndef TG_DSP_NETWORK_H
#define TG_DSP_NETWORK_H

#include "dsp/bands.h"
#include "dsp/filter.h"

enum { TG_BUSES = 8, TG_FEW_BUSES = 4, TG_NETWORK_LINES = 16 };

typedef struct {
    _Alignas(64) float bus[TG_BUSES][TG_CHUNK];
} tg_buses;

/* One chunk of a feedback delay network: what has come out of its lines. */
typedef struct {
    _Alignas(64) float line[TG_NETWORK_LINES][TG_CHUNK];
} tg_network_chunk;

typedef struct {
    _Alignas(64) float outputs[2][TG_SHELF_OUTPUTS][TG_NETWORK_LINES];
} tg_shelf_gains;

/* Two steep shelves for each line. */
typedef struct {
    tg_shelf_gains from, to;
    float band[2][TG_NETWORK_LINES];
    float low[2][TG_NETWORK_LINES];
    tg_shelf_poles poles[2];
    bool is_changing; /* else `to` holds throughout */
} tg_line_shelves;

#endif
