#include "tools/player.h"

#include "base/maths.h"
#include "base/memory.h"
#include "base/number.h"
#include "dsp/resample.h"
#include "io/text.h"

#define AMPLITUDE 0.25

static void mix_down(tg_sound *sound)
{
    for (int n = 0; n < sound->frames; n++) {
        float sum = 0.0F;
        for (int channel = 0; channel < sound->channel_count; channel++)
            sum += tg_sound_channel(sound, channel)[n];
        sound->samples[n] = sum / (float)sound->channel_count;
    }
    sound->channel_count = 1;
}

static bool change_rate(tg_sound *sound, double rate_hz, tg_error *error)
{
    const double frames = ceil(sound->frames * rate_hz / sound->rate_hz);
    if (frames > 1e9)
        return TG_FAIL(error, "the sound is too long to hold in memory; cut it into parts");
    tg_sound changed = {rate_hz, 1, (int)frames, TG_NEW(float, frames)};
    tg_resampler resampler;
    const bool ok = tg_resampler_init(&resampler, sound->rate_hz, rate_hz) && changed.samples;
    if (ok)
        tg_resample(&resampler, sound->samples, sound->frames, 0.0, changed.samples,
                    changed.frames);
    tg_resampler_release(&resampler);
    tg_sound_release(sound);
    *sound = changed;
    return ok || TG_FAIL_MEMORY(error);
}

static bool load(tg_sound *sound, const tg_host *host, const char *name, tg_error *error)
{
    char path[TG_PATH_BYTES];
    if (!host->find(host->self, name, path))
        return TG_FAIL(error,
                       "cannot find \"%.400s\"; put it beside the score, or play noise, sine HZ, "
                       "click or nothing",
                       name);
    if (!tg_sound_read(sound, path, error))
        return false;
    mix_down(sound);
    return sound->rate_hz == host->rate_hz || change_rate(sound, host->rate_hz, error);
}

static bool make_click(tg_sound *sound, double rate_hz, tg_error *error)
{
    *sound = (tg_sound){rate_hz, 1, 1, TG_NEW(float, 1)};
    if (!sound->samples)
        return TG_FAIL_MEMORY(error);
    sound->samples[0] = 1.0F;
    return true;
}

bool tg_player_start(tg_player *player, const tg_host *host, int source, int count,
                     const char *const *words, tg_error *error)
{
    tg_player_release(player);
    *player = (tg_player){.kind = TG_SAMPLES, .seed = 2463534242U + 2654435761U * (uint32_t)source};
    double frequency_hz = 0.0;
    if (count == 2 && tg_word_is(words[0], "sine") && tg_number_parse(words[1], &frequency_hz) &&
        frequency_hz > 0.0 && frequency_hz < host->rate_hz / 2.0) {
        player->kind = TG_SINE;
        player->turns_per_frame = frequency_hz / host->rate_hz;
        return true;
    }
    if (count != 1 || tg_word_is(words[0], "sine"))
        return TG_FAIL(error, "play takes noise, sine HZ (below half the rate), click, nothing or "
                              "one file; put a name with spaces in double quotes");
    if (tg_word_is(words[0], "noise") || tg_word_is(words[0], "nothing")) {
        player->kind = tg_word_is(words[0], "noise") ? TG_NOISE : TG_SILENCE;
        return true;
    }
    return tg_word_is(words[0], "click") ? make_click(&player->sound, host->rate_hz, error)
                                         : load(&player->sound, host, words[0], error);
}

static float next_sample(tg_player *player)
{
    if (player->kind == TG_NOISE) {
        player->seed = player->seed * 1664525U + 1013904223U;
        return (float)(AMPLITUDE * (player->seed / 2147483648.0 - 1.0));
    }
    if (player->kind == TG_SINE) {
        const double phase = player->phase;
        player->phase = fmod(phase + player->turns_per_frame, 1.0);
        return (float)(AMPLITUDE * sin(2.0 * TG_PI * phase));
    }
    return tg_player_frames_left(player) > 0 ? player->sound.samples[player->position++] : 0.0F;
}

void tg_player_fill(tg_player *player, float *samples, int frames)
{
    for (int n = 0; n < frames; n++)
        samples[n] = next_sample(player);
}

int tg_player_frames_left(const tg_player *player)
{
    return player->sound.frames - player->position;
}

void tg_player_release(tg_player *player)
{
    tg_sound_release(&player->sound);
}
