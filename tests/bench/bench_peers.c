/* hrtfpar~ beside OpenAL Soft and its own bare kernel, over blocks and numbers of sources, all in
 * this process. earplug~ lives only in Pd: bench_play has it. */
#include "dsp/kernels.h"
#include "geometry/vec3.h"
#include "support/bare.h"
#include "support/measure.h"

#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

enum { ROUNDS = 5, SOURCE_FRAMES = 3000000 };

static int block_count_for(int sources, int frames)
{
    return tg_max_int(SOURCE_FRAMES / (sources * frames), 8);
}

static tg_vec3 angles_deg(int source, int block, int frames)
{
    return (tg_vec3){source * 47 % 180 + 90.0 * block * frames / 48000.0, source * 37 % 90 - 30,
                     0.0};
}

static double ours_ns(const char *name, const char *head, int sources, int frames)
{
    bare *b = bare_new(text_of("%s -n %d %s", name, sources, head));
    bare_send(b, "wait");
    bare_prepare(b, 48000.0, frames);
    const int blocks = block_count_for(sources, frames) / (strstr(name, "conv") ? 4 : 1);
    const double start_s = now_s();
    for (int block = 0; block < blocks; block++) {
        for (int i = 0; i < sources; i++) {
            const tg_vec3 at = angles_deg(i, block, frames);
            tg_object_send(
                b->object, "source", 4,
                (tg_atom[]){
                    {.number = i + 1}, {.word = "aed"}, {.number = at.x}, {.number = at.y}});
        }
        bare_process(b);
    }
    const double spent_s = now_s() - start_s;
    bare_free(b);
    return 1e9 * spent_s / ((double)blocks * sources * frames);
}

static double play_openal_ns(ALCdevice *device, int sources, int frames)
{
    static float out[TG_EARS * MAX_BLOCK];
    ALuint names[MAX_CHANNELS];
    ALuint buffer = 0;
    alGenBuffers(1, &buffer);
    alBufferData(buffer, AL_FORMAT_MONO_FLOAT32, make_noise(1, 48000.0, 0.1),
                 4800 * (ALsizei)sizeof(float), 48000);
    alGenSources(sources, names);
    for (int i = 0; i < sources; i++) {
        alSourcei(names[i], AL_BUFFER, (ALint)buffer);
        alSourcei(names[i], AL_LOOPING, AL_TRUE);
    }
    alSourcePlayv(sources, names);
    const int blocks = block_count_for(sources, frames) / 4;
    const double start_s = now_s();
    for (int block = 0; block < blocks; block++) {
        for (int i = 0; i < sources; i++) {
            const tg_vec3 at = angles_deg(i, block, frames);
            const tg_vec3 place = tg_from_polar(at.x, at.y, 1.0);
            alSource3f(names[i], AL_POSITION, (float)-place.y, (float)place.z, (float)-place.x);
        }
        alcRenderSamplesSOFT(device, out, frames);
    }
    const double spent_s = now_s() - start_s;
    assert_int_equal(alGetError(), AL_NO_ERROR);
    alDeleteSources(sources, names);
    alDeleteBuffers(1, &buffer);
    return 1e9 * spent_s / ((double)blocks * sources * frames);
}

static double openal_ns(int sources, int frames)
{
    const ALCint attributes[] = {ALC_FORMAT_CHANNELS_SOFT,
                                 ALC_STEREO_SOFT,
                                 ALC_FORMAT_TYPE_SOFT,
                                 ALC_FLOAT_SOFT,
                                 ALC_FREQUENCY,
                                 48000,
                                 ALC_HRTF_SOFT,
                                 ALC_TRUE,
                                 ALC_MONO_SOURCES,
                                 sources,
                                 0};
    ALCdevice *device = alcLoopbackOpenDeviceSOFT(NULL);
    ALCcontext *context = alcCreateContext(device, attributes);
    ALCint has_hrtf = 0;
    alcMakeContextCurrent(context);
    alcGetIntegerv(device, ALC_HRTF_SOFT, 1, &has_hrtf);
    assert_true(has_hrtf);
    const double ns = play_openal_ns(device, sources, frames);
    alcMakeContextCurrent(NULL);
    alcDestroyContext(context);
    alcCloseDevice(device);
    return ns;
}

/* Twelve ramping sections for each ear, and nothing else. */
static double kernel_ns(const tg_kernels *kernels)
{
    static tg_group groups[TG_MAX_BANK][TG_MAX_GROUPS];
    static tg_stereo sounds[TG_MAX_BANK + 1];
    tg_filter filters[TG_MAX_BANK];
    for (int i = 0; i < TG_MAX_BANK; i++)
        filters[i] = (tg_filter){groups[i], 12, &sounds[i]};
    const int blocks = block_count_for(kernels->bank_size, TG_CHUNK);
    const double start_s = now_s();
    for (int block = 0; block < blocks; block++)
        kernels->run_bank(filters, kernels->bank_size, &sounds[TG_MAX_BANK], TG_CHUNK);
    return 1e9 * (now_s() - start_s) / ((double)blocks * kernels->bank_size * TG_CHUNK);
}

static void print_row(const tg_kernels *kernels, int sources, int frames)
{
    double ns[5][ROUNDS];
    setenv("TRAGUS_SIMD", kernels->name, 1);
    for (int round = 0; round < ROUNDS; round++) {
        ns[0][round] = ours_ns("hrtfpar~", "kemar", sources, frames);
        ns[1][round] = ours_ns("hrtfpar~", "sphere", sources, frames);
        ns[2][round] = ours_ns("hrtfconv~", "kemar", sources, frames);
        ns[3][round] = openal_ns(sources, frames);
        ns[4][round] = kernel_ns(kernels);
    }
    printf("| %s | %d | %d |", kernels->name, sources, frames);
    for (int i = 0; i < TG_COUNT(ns); i++)
        printf(" %.1f |", percentile_of(ns[i], ROUNDS, 0.5));
    putchar('\n');
}

TEST(nanoseconds_per_source_and_frame)
{
    const int cases[][2] = {{64, 64}, {1, 64},   {8, 64},   {1024, 64},
                            {64, 16}, {64, 256}, {64, 1024}};
    const tg_kernels *sets[TG_MAX_KERNEL_SETS];
    const int set_count = tg_kernels_list(sets);
    bare *keepers[] = {bare_new("hrtfpar~ kemar"),
                       bare_new("hrtfconv~ kemar")}; /* so that each is loaded once */
    puts("| Set | Sources | Block | Table | Sphere | hrtfconv~ | OpenAL Soft | Kernel alone |");
    for (int i = 0; i < set_count * TG_COUNT(cases); i++)
        print_row(sets[i / TG_COUNT(cases)], cases[i % TG_COUNT(cases)][0],
                  cases[i % TG_COUNT(cases)][1]);
    bare_free(keepers[0]);
    bare_free(keepers[1]);
}

RUN_TESTS(T(nanoseconds_per_source_and_frame))
