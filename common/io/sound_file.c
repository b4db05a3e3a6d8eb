#include "io/sound_file.h"

#include "base/maths.h"
#include "base/memory.h"

#include <sndfile.h>

enum { MAX_SAMPLES = 1 << 29, BUFFER_SAMPLES = 4096 };

static bool read_samples(tg_sound *sound, SNDFILE *file, const SF_INFO *info, tg_error *error)
{
    if (info->frames < 1)
        return TG_FAIL(error, "holds no sound; record or export it again");
    if (info->frames > MAX_SAMPLES / info->channels)
        return TG_FAIL(error, "is too long to hold in memory; cut it into parts");
    *sound = (tg_sound){info->samplerate, info->channels, (int)info->frames,
                        TG_NEW(float, info->frames * info->channels)};
    if (!sound->samples)
        return TG_FAIL_MEMORY(error);
    float buffer[BUFFER_SAMPLES];
    for (int first = 0; first < sound->frames;) {
        const int got = (int)sf_readf_float(
            file, buffer, tg_min_int(BUFFER_SAMPLES / info->channels, sound->frames - first));
        if (got < 1)
            return TG_FAIL(error, "is cut off; copy it again");
        for (int i = 0; i < got * info->channels; i++)
            tg_sound_channel(sound, i % info->channels)[first + i / info->channels] = buffer[i];
        first += got;
    }
    return true;
}

bool tg_sound_read(tg_sound *sound, const char *path, tg_error *error)
{
    *sound = (tg_sound){0};
    FILE *stream = tg_file_open(path, error);
    SF_INFO info = {0};
    SNDFILE *file = stream ? sf_open_fd(fileno(stream), SFM_READ, &info, SF_FALSE) : NULL;
    if (stream && !file)
        tg_error_set(error, "is not a sound file that libsndfile reads; save it as WAV");
    const bool ok = file && read_samples(sound, file, &info, error);
    if (file)
        sf_close(file);
    if (stream)
        fclose(stream);
    if (!ok) {
        tg_sound_release(sound);
        tg_error_prefix(error, "%s", path);
    }
    return ok;
}

void tg_sound_release(tg_sound *sound)
{
    tg_free(sound->samples);
    sound->samples = NULL;
}

bool tg_sound_writer_begin(tg_sound_writer *writer, const char *path, double rate_hz,
                           tg_error *error)
{
    SF_INFO info = {.samplerate = (int)lround(rate_hz),
                    .channels = TG_EARS,
                    .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
    writer->has_failed = false;
    if (tg_output_begin(&writer->output, path, error)) {
        writer->file = sf_open_fd(fileno(writer->output.stream), SFM_WRITE, &info, SF_FALSE);
        if (writer->file) {
            /* The chunk holds the time of day, and the same sound should give the same file. */
            sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
            return true;
        }
        tg_output_abandon(&writer->output);
        tg_error_set(error, "cannot be written; check the folder and the free space");
    }
    tg_error_prefix(error, "%s", path);
    return false;
}

void tg_sound_writer_add(tg_sound_writer *writer, const float *left, const float *right, int frames)
{
    float buffer[BUFFER_SAMPLES / TG_EARS][TG_EARS];
    for (int first = 0; first < frames; first += TG_COUNT(buffer)) {
        const int count = tg_min_int(frames - first, TG_COUNT(buffer));
        for (int n = 0; n < count; n++) {
            buffer[n][TG_LEFT] = left[first + n];
            buffer[n][TG_RIGHT] = right[first + n];
        }
        if (sf_writef_float(writer->file, buffer[0], count) != count)
            writer->has_failed = true;
    }
}

bool tg_sound_writer_commit(tg_sound_writer *writer, tg_error *error)
{
    if (sf_close(writer->file) != 0 || writer->has_failed) {
        tg_output_abandon(&writer->output);
        tg_error_set(error, "cannot be written to its end; check the free space");
    } else if (tg_output_commit(&writer->output, error)) {
        return true;
    }
    tg_error_prefix(error, "%s", writer->output.path);
    return false;
}

void tg_sound_writer_abandon(tg_sound_writer *writer)
{
    sf_close(writer->file);
    tg_output_abandon(&writer->output);
}
