/* Sound files, through libsndfile. */
#ifndef TG_IO_SOUND_FILE_H
#define TG_IO_SOUND_FILE_H

#include "io/file.h"

typedef struct {
    double rate_hz;
    int channel_count;
    int frames;
    float *samples; /* one channel after the other */
} tg_sound;

static inline float *tg_sound_channel(const tg_sound *sound, int channel)
{
    return sound->samples + (size_t)channel * (size_t)sound->frames;
}

bool tg_sound_read(tg_sound *sound, const char *path, tg_error *error);
void tg_sound_release(tg_sound *sound);

/* A stereo WAV file of 32-bit floats, which cannot clip. */
typedef struct {
    tg_output output;
    void *file;
    bool has_failed;
} tg_sound_writer;

bool tg_sound_writer_begin(tg_sound_writer *writer, const char *path, double rate_hz,
                           tg_error *error);
void tg_sound_writer_add(tg_sound_writer *writer, const float *left, const float *right,
                         int frames);
bool tg_sound_writer_commit(tg_sound_writer *writer, tg_error *error);
void tg_sound_writer_abandon(tg_sound_writer *writer);

#endif
