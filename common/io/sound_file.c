#include "io/sound_file.h"

#include "base/maths.h"
#include "base/memory.h"
#include "system/disk.h"

#include <sndfile.h>
#include <string.h>

enum { MAX_SAMPLES = 1 << 29, BUFFER_SAMPLES = 4096, LEAST_OPEN_LENGTH_BYTES = 0x7FFF0000 };

bool tg_is_sound_file(const char *path)
{
    static const char *const signatures[] = {"RIFF", "RIFX", "RF64", "BW64", "riff", "FORM",
                                             "fLaC", "OggS", "caff", "ID3",  ".snd"};
    static const char *const extensions[] = {".wav", ".mp3", ".mp4",  ".m4a", ".mov",
                                             ".mkv", ".ac3", ".eac3", ".dts"};
    bool is_sound = false;
    for (int i = 0; i < TG_COUNT(extensions); i++)
        is_sound = is_sound || tg_file_has_extension(path, extensions[i]);
    for (int i = 0; i < TG_COUNT(signatures); i++)
        is_sound = is_sound || tg_file_starts_with(path, signatures[i]);
    return is_sound;
}

/* TG_CHANNEL_KINDS for a channel that is no loudspeaker. */
static tg_channel channel_of(int mapped)
{
    static const int names[TG_CHANNEL_KINDS] = {SF_CHANNEL_MAP_LEFT,
                                                SF_CHANNEL_MAP_RIGHT,
                                                SF_CHANNEL_MAP_CENTER,
                                                SF_CHANNEL_MAP_LFE,
                                                SF_CHANNEL_MAP_REAR_LEFT,
                                                SF_CHANNEL_MAP_REAR_RIGHT,
                                                SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER,
                                                SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER,
                                                SF_CHANNEL_MAP_REAR_CENTER,
                                                SF_CHANNEL_MAP_SIDE_LEFT,
                                                SF_CHANNEL_MAP_SIDE_RIGHT,
                                                SF_CHANNEL_MAP_TOP_CENTER,
                                                SF_CHANNEL_MAP_TOP_FRONT_LEFT,
                                                SF_CHANNEL_MAP_TOP_FRONT_CENTER,
                                                SF_CHANNEL_MAP_TOP_FRONT_RIGHT,
                                                SF_CHANNEL_MAP_TOP_REAR_LEFT,
                                                SF_CHANNEL_MAP_TOP_REAR_CENTER,
                                                SF_CHANNEL_MAP_TOP_REAR_RIGHT};
    if (mapped == SF_CHANNEL_MAP_FRONT_LEFT || mapped == SF_CHANNEL_MAP_FRONT_RIGHT)
        return mapped == SF_CHANNEL_MAP_FRONT_LEFT ? TG_FRONT_LEFT : TG_FRONT_RIGHT;
    if (mapped == SF_CHANNEL_MAP_FRONT_CENTER || mapped == SF_CHANNEL_MAP_MONO)
        return TG_FRONT_CENTRE;
    tg_channel channel = 0;
    while (channel < TG_CHANNEL_KINDS && names[channel] != mapped)
        channel++;
    return channel;
}

/* Vorbis and Opus have an order of their own, which libsndfile passes on without naming it. */
static tg_speaker_layout ogg_layout(int channel_count)
{
    if (channel_count == 6)
        return (tg_speaker_layout){6,
                                   {TG_FRONT_LEFT, TG_FRONT_CENTRE, TG_FRONT_RIGHT, TG_BACK_LEFT,
                                    TG_BACK_RIGHT, TG_LOW_FREQUENCY}};
    if (channel_count == 8)
        return (tg_speaker_layout){8,
                                   {TG_FRONT_LEFT, TG_FRONT_CENTRE, TG_FRONT_RIGHT, TG_SIDE_LEFT,
                                    TG_SIDE_RIGHT, TG_BACK_LEFT, TG_BACK_RIGHT, TG_LOW_FREQUENCY}};
    return (tg_speaker_layout){0};
}

static tg_speaker_layout layout_of(SNDFILE *file, const SF_INFO *info)
{
    if ((info->format & SF_FORMAT_TYPEMASK) == SF_FORMAT_OGG)
        return ogg_layout(info->channels);
    int map[TG_CHANNEL_KINDS];
    tg_speaker_layout layout = {0};
    if (info->channels > TG_CHANNEL_KINDS ||
        !sf_command(file, SFC_GET_CHANNEL_MAP_INFO, map, info->channels * (int)sizeof *map))
        return layout;
    for (; layout.count < info->channels; layout.count++) {
        layout.channels[layout.count] = channel_of(map[layout.count]);
        if (layout.channels[layout.count] == TG_CHANNEL_KINDS)
            return (tg_speaker_layout){0};
    }
    return layout;
}

/* libsndfile takes what there is of a WAV file. One that was written to a pipe has no true length.
 */
static bool is_short_wav(const char *path)
{
    FILE *stream = tg_file_open(path, &(tg_error){0});
    if (!stream)
        return false;
    unsigned char header[8] = {0};
    const bool is_wav = fread(header, sizeof header, 1, stream) == 1 && !memcmp(header, "RIFF", 4);
    long long promised_bytes = 0;
    for (int i = 7; i >= 4; i--)
        promised_bytes = 256 * promised_bytes + header[i];
    const bool is_short = is_wav && promised_bytes < LEAST_OPEN_LENGTH_BYTES &&
                          fseek(stream, (long)promised_bytes - 1, SEEK_SET) == 0 &&
                          fgetc(stream) == EOF;
    fclose(stream);
    return is_short;
}

/* libsndfile closes a descriptor that it fails to open, whatever it is told, so it gets its own. */
static SNDFILE *open_on(FILE *stream, int mode, SF_INFO *info)
{
    const int descriptor = tg_disk_duplicate(stream);
    return descriptor < 0 ? NULL : sf_open_fd(descriptor, mode, info, SF_TRUE);
}

bool tg_sound_reader_open(tg_sound_reader *reader, const char *path, tg_error *error)
{
    SF_INFO info = {0};
    *reader = (tg_sound_reader){.stream = tg_file_open(path, error)};
    if (!reader->stream)
        return false;
    reader->file = open_on(reader->stream, SFM_READ, &info);
    if (!reader->file)
        return TG_FAIL(error, "is not a sound file that libsndfile reads; save it as WAV");
    reader->rate_hz = info.samplerate;
    reader->channel_count = info.channels;
    reader->frames = info.frames;
    reader->is_ambisonic =
        sf_command(reader->file, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT;
    reader->is_short = is_short_wav(path);
    reader->layout = layout_of(reader->file, &info);
    return info.frames > 0 || TG_FAIL(error, "holds no sound; record or export it again");
}

void tg_sound_reader_close(tg_sound_reader *reader)
{
    if (reader->file)
        sf_close(reader->file);
    if (reader->stream)
        fclose(reader->stream);
    *reader = (tg_sound_reader){0};
}

int tg_sound_reader_read(tg_sound_reader *reader, float *samples, size_t stride_frames, int frames)
{
    const int channels = reader->channel_count;
    float buffer[BUFFER_SAMPLES];
    int done = 0;
    for (int got = 1; got > 0 && done < frames; done += got) {
        got = (int)sf_readf_float(reader->file, buffer,
                                  tg_min_int(BUFFER_SAMPLES / channels, frames - done));
        for (int channel = 0; channel < channels; channel++) {
            float *to = samples + (size_t)channel * stride_frames + done;
            for (int n = 0; n < got; n++)
                to[n] = buffer[n * channels + channel];
        }
    }
    return done;
}

static bool read_samples(tg_sound *sound, tg_sound_reader *reader, tg_error *error)
{
    if (reader->frames > MAX_SAMPLES / reader->channel_count)
        return TG_FAIL(error, "is too long to hold in memory; cut it into parts");
    *sound = (tg_sound){reader->rate_hz, reader->channel_count, (int)reader->frames,
                        TG_NEW(float, reader->frames * reader->channel_count)};
    if (!sound->samples)
        return TG_FAIL_MEMORY(error);
    return tg_sound_reader_read(reader, sound->samples, (size_t)sound->frames, sound->frames) ==
               sound->frames ||
           TG_FAIL(error, "is cut off; copy it again");
}

bool tg_sound_read(tg_sound *sound, const char *path, tg_error *error)
{
    *sound = (tg_sound){0};
    tg_sound_reader reader;
    const bool ok =
        tg_sound_reader_open(&reader, path, error) && read_samples(sound, &reader, error);
    tg_sound_reader_close(&reader);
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
        writer->file = open_on(writer->output.stream, SFM_WRITE, &info);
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
