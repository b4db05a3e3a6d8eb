/* hrtfpar~ beside earplug~, OpenAL Soft and its own bare kernels, over blocks, numbers of sources
 * and instruction sets. The two objects run in Pd, the others in this process, and all in turn. */
#include "dsp/kernels.h"
#include "geometry/vec3.h"
#include "support/bare.h"
#include "support/measure.h"
#include "support/speed.h"

#define AL_ALEXT_PROTOTYPES
#include <AL/al.h>
#include <AL/alc.h>
#include <AL/alext.h>

enum { ROUNDS = 5, GOAL_ROUNDS = 15, SOURCE_FRAMES = 4000000 };

/* Indices into a case_set: the peers, and then these for each instruction set. */
enum { EARPLUG, OPENAL_SOFT, PEERS };
enum { TOGETHER, APART, MULTI, SINGLE, PER_SET };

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
    const int blocks = tg_max_int(SOURCE_FRAMES / (sources * frames), 8);
    const double start_s = thread_time_s();
    for (int block = 0; block < blocks; block++) {
        /* As in Pd, where nothing moves more often than every 64 frames. */
        for (int i = 0; i < sources && block * frames % 64 == 0; i++) {
            const tg_vec3 place = tg_from_polar(i * 47 % 180 + 90.0 * block * frames / 48000.0,
                                                i * 37 % 90 - 30, 1.0);
            alSource3f(names[i], AL_POSITION, (float)-place.y, (float)place.z, (float)-place.x);
        }
        alcRenderSamplesSOFT(device, out, frames);
    }
    const double spent_s = thread_time_s() - start_s;
    assert_int_equal(alGetError(), AL_NO_ERROR);
    alDeleteSources(sources, names);
    alDeleteBuffers(1, &buffer);
    return 1e9 * spent_s / ((double)blocks * sources * frames);
}

static double openal_ns(const speed_case *c)
{
    const int sources = c->sources_per_object;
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
    const double ns = play_openal_ns(device, sources, c->block_frames);
    alcMakeContextCurrent(NULL);
    alcDestroyContext(context);
    alcCloseDevice(device);
    return ns;
}

/* Twelve ramping sections for each ear, and nothing else. */
static double kernel_ns(const speed_case *c)
{
    static tg_group groups[TG_MAX_MULTI][TG_MAX_GROUPS];
    static tg_stereo sounds[TG_MAX_MULTI + 1];
    const tg_kernels *kernels = tg_kernels_best();
    const int count = c->sources_per_object > 1 ? kernels->multi_count : 1;
    const int frames = tg_min_int(c->block_frames, TG_CHUNK);
    tg_filter filters[TG_MAX_MULTI];
    for (int i = 0; i < TG_MAX_MULTI; i++)
        filters[i] = (tg_filter){groups[i], 12, &sounds[i], .shelf_count = 2};
    const int chunks = 4 * SOURCE_FRAMES / (count * frames);
    const double start_s = thread_time_s();
    for (int chunk = 0; chunk < chunks; chunk++) {
        if (count > 1)
            kernels->cascade_multi(filters, count, &sounds[TG_MAX_MULTI], frames);
        else
            kernels->cascade_single(filters, frames);
    }
    return 1e9 * (thread_time_s() - start_s) / ((double)chunks * count * frames);
}

static speed_case in_pd(const char *object, int object_count, int sources_per_object, int frames,
                        const char *simd)
{
    return (speed_case){object, object,      NULL, object_count, sources_per_object,
                        frames, .simd = simd};
}

typedef struct {
    speed_case all[PEERS + TG_MAX_KERNEL_SETS * PER_SET + 1];
    int set_count;
} case_set;

static case_set cases_for(int sources, int frames)
{
    const tg_kernels *sets[TG_MAX_KERNEL_SETS];
    case_set s = {.set_count = tg_kernels_list(sets)};
    s.all[EARPLUG] = in_pd("earplug~", sources, 1, frames, NULL);
    s.all[OPENAL_SOFT] = (speed_case){
        .sources_per_object = sources, .block_frames = frames, .measure_ns = openal_ns};
    for (int set = 0; set < s.set_count; set++) {
        speed_case *own = &s.all[PEERS + set * PER_SET];
        own[TOGETHER] = own[MULTI] = in_pd("hrtfpar~", 1, sources, frames, sets[set]->name);
        own[APART] = own[SINGLE] = in_pd("hrtfpar~", sources, 1, frames, sets[set]->name);
        own[MULTI].measure_ns = own[SINGLE].measure_ns = kernel_ns;
    }
    return s;
}

/* Returns whether all are met. */
static bool print_goals(const speed_case *peers, const speed_case *own)
{
    const char *set = own->simd;
    const bool is_widest = strcmp(set, "avx512") == 0;
    const char *relation = is_widest || strcmp(set, "avx2") == 0 ? ">=" : NULL;
    bool ok = print_result(text_of("%s, 64 in one object", set),
                           times_faster(&own[TOGETHER], &peers[EARPLUG], GOAL_ROUNDS), "x earplug~",
                           relation, is_widest ? 30.0 : 22.0);
    ok &= print_result(text_of("%s, 64 in one object", set),
                       times_faster(&own[TOGETHER], &peers[OPENAL_SOFT], GOAL_ROUNDS), "x OpenAL",
                       relation, 5.0);
    ok &= print_result(text_of("%s, 64 objects", set),
                       times_faster(&own[APART], &peers[EARPLUG], GOAL_ROUNDS), "x earplug~",
                       relation, 15.0);
    print_figure(text_of("%s, cascade_multi alone", set),
                 times_faster(&own[MULTI], &peers[EARPLUG], GOAL_ROUNDS), "x earplug~");
    print_figure(text_of("%s, cascade_single alone", set),
                 times_faster(&own[SINGLE], &peers[EARPLUG], GOAL_ROUNDS), "x earplug~");
    return ok;
}

TEST(the_goals)
{
    case_set s = cases_for(64, 64);
    speed_case *many = &s.all[PEERS + s.set_count * PER_SET];
    *many = in_pd("hrtfpar~", 1, 1024, 64, s.all[PEERS].simd);
    measure_interleaved(s.all, (int)(many - s.all) + 1, GOAL_ROUNDS);
    bool ok = true;
    for (int set = 0; set < s.set_count; set++)
        ok &= print_goals(s.all, &s.all[PEERS + set * PER_SET]);
    ok &= print_result("a source among 1024",
                       times_faster(&s.all[PEERS + TOGETHER], many, GOAL_ROUNDS), "x among 64",
                       "<=", 1.2);
    assert_true(ok);
}

TEST(nanoseconds_per_source_and_frame)
{
    const int cases[][2] = {{1, 64},  {8, 64},   {64, 64},  {1024, 64},
                            {64, 16}, {64, 256}, {64, 1024}};
    puts("| Sources | Block | earplug~ | OpenAL Soft | then for each set: one object | separate "
         "objects | their kernels |");
    for (int i = 0; i < TG_COUNT(cases); i++) {
        case_set s = cases_for(cases[i][0], cases[i][1]);
        measure_interleaved(s.all, PEERS + s.set_count * PER_SET, ROUNDS);
        printf("| %d | %d | %.0f | %.0f |", cases[i][0], cases[i][1],
               median_ns(&s.all[EARPLUG], ROUNDS), median_ns(&s.all[OPENAL_SOFT], ROUNDS));
        for (int set = 0; set < s.set_count; set++) {
            const speed_case *own = &s.all[PEERS + set * PER_SET];
            printf(" %.1f | %.1f | %.1f, %.1f |", median_ns(&own[TOGETHER], ROUNDS),
                   median_ns(&own[APART], ROUNDS), median_ns(&own[MULTI], ROUNDS),
                   median_ns(&own[SINGLE], ROUNDS));
        }
        putchar('\n');
    }
}

RUN_TESTS(T(the_goals), T(nanoseconds_per_source_and_frame))
