/* The sounds that a score's `play` gives its sources. */
#ifndef TG_TOOLS_PLAYER_H
#define TG_TOOLS_PLAYER_H

#include "io/sound_file.h"
#include "objects/host.h"

#include <stdint.h>

typedef enum { TG_SILENCE, TG_NOISE, TG_SINE, TG_SAMPLES } tg_player_kind;

typedef struct {
    tg_player_kind kind;
    uint32_t seed;
    double phase, turns_per_frame;
    tg_sound sound; /* one channel, at the score's rate */
    int position;
} tg_player;

/* The words after `play`: noise, sine HZ, click, nothing, or a file. */
bool tg_player_start(tg_player *player, const tg_host *host, int source, int count,
                     const char *const *words, tg_error *error);
void tg_player_fill(tg_player *player, float *samples, int frames);
int tg_player_frames_left(const tg_player *player);
void tg_player_release(tg_player *player);

#endif
