#include "support/speed.h"

#include "support/measure.h"

#define RATE_HZ 48000.0

/* Every source turns a little in every block, each from its own azimuth and elevation. */
static void add_source(patch *p, const speed_case *c, int source, const int objects[2], int noise,
                       int angle)
{
    const int inlet = source % c->sources_per_object;
    const int elevation = source * 37 % 90 - 30;
    for (const int *object = objects; object < objects + 2 && *object >= 0; object++)
        patch_connect(p, noise, 0, *object, inlet);
    if (c->sends_lists)
        return;
    int azimuth = patch_chain(p, angle, patch_object(p, "+ %d", source * 47 % 180));
    if (c->sources_per_object > 1)
        azimuth = patch_chain(p, azimuth,
                              patch_message(p, "source %d aed \\$1 %d%s", inlet + 1, elevation,
                                            c->has_walk ? " 1.5" : ""));
    for (const int *object = objects; object < objects + 2 && *object >= 0; object++) {
        patch_connect(p, azimuth, 0, *object, c->sources_per_object == 1);
        if (c->sources_per_object == 1)
            patch_connect(
                p, patch_chain(p, patch_object(p, "loadbang"), patch_message(p, "%d", elevation)),
                0, *object, 2);
    }
}

/* Its sources share an azimuth, for the message has one variable. */
static int add_list(patch *p, const speed_case *c, int angle)
{
    const char *text = "sources aed";
    for (int source = 0; source < c->sources_per_object; source++)
        text = text_of("%s \\$1 %d 1", text, source * 37 % 90 - 30);
    return patch_chain(p, angle, patch_message(p, "%s", text));
}

/* Across 1.8 m, at up to 1.4 m/s. */
static int add_walk(patch *p, int angle)
{
    return patch_chain(
        p, patch_chain(p, angle, patch_object(p, "expr 0.9 * cos(\\$f1 * %g)", TG_PI / 180.0)),
        patch_message(p, "listener \\$1 0.4 0"));
}

static void add_to_all(patch *p, int message, const int objects[2])
{
    for (const int *object = objects; object < objects + 2 && *object >= 0; object++)
        patch_chain(p, message, *object);
}

/* An object that plays Ambisonics has noise at every inlet, and the head turns instead. */
static void add_field(patch *p, const speed_case *c, int object, int noise, int angle)
{
    const int turn = patch_chain(p, angle, patch_message(p, "ypr \\$1 20 10"));
    for (int inlet = 0; object >= 0 && inlet < c->ambisonic_channels; inlet++)
        patch_connect(p, noise, 0, object, inlet);
    if (object >= 0)
        patch_chain(p, turn, object);
}

static int add_object(patch *p, const speed_case *c, const char *box)
{
    const char *space = strchr(box, ' ');
    const int name_length = (int)(space ? (size_t)(space - box) : strlen(box));
    const int object = c->sources_per_object == 1
                           ? patch_object(p, "%s", box)
                           : patch_object(p, "%.*s -n %d%s", name_length, box,
                                          c->sources_per_object, box + name_length);
    if (c->setup)
        patch_chain(p,
                    patch_chain(p, patch_object(p, "loadbang"), patch_message(p, "%s", c->setup)),
                    object);
    return object;
}

/* Pd's own [cputime] leaves loading out, and the first blocks. */
static double run_ms(const speed_case *c, bool with_object, double length_s)
{
    patch p;
    patch_begin_with(&p, c->folder ? c->folder : built_path("tragus"));
    patch_open_subpatch(&p);
    patch_object(&p, "block~ %d", c->block_frames);
    const int noise = patch_object(&p, "noise~");
    const int angle = patch_chain(&p, patch_object(&p, "bang~"), patch_object(&p, "f"));
    const int step = patch_chain(
        &p, angle, patch_object(&p, "+ %g", 90.0 * tg_max_int(c->block_frames, 64) / RATE_HZ));
    patch_connect(&p,
                  patch_chain(&p, step, patch_object(&p, "expr if(\\$f1 > 180 \\, 0 \\, \\$f1)")),
                  0, angle, 1);
    for (int i = 0; i < c->object_count; i++) {
        const int objects[] = {with_object ? add_object(&p, c, c->object) : -1,
                               with_object && c->partner ? add_object(&p, c, c->partner) : -1};
        if (c->has_walk)
            add_to_all(&p, add_walk(&p, angle), objects);
        if (c->sends_lists)
            add_to_all(&p, add_list(&p, c, angle), objects);
        if (c->ambisonic_channels)
            add_field(&p, c, objects[0], noise, angle);
        for (int s = 0; !c->ambisonic_channels && s < c->sources_per_object; s++)
            add_source(&p, c, i * c->sources_per_object + s, objects, noise, angle);
    }
    patch_close_subpatch(&p);
    const int start = patch_object(&p, "loadbang");
    patch_chain(&p, start, patch_message(&p, "\\; pd dsp 1"));
    const int after_warmup = patch_chain(&p, start, patch_object(&p, "delay 50"));
    const int timer = patch_chain(&p, after_warmup, patch_object(&p, "cputime"));
    patch_connect(&p,
                  patch_chain(&p, after_warmup, patch_object(&p, "delay %g", 1000.0 * length_s)), 0,
                  timer, 1);
    patch_chain(&p, timer, patch_object(&p, "print spent"));
    patch_chain(&p, timer, patch_message(&p, "\\; pd quit"));
    const char *console = run_pd(patch_save(&p, "speed.pd"), RATE_HZ).err;
    if (strstr(console, "error") || !strstr(console, "spent: ")) {
        fprintf(stderr, "%s: %.900s\n", c->name, console);
        exit(EXIT_FAILURE);
    }
    return strtod(strstr(console, "spent: ") + strlen("spent: "), NULL);
}

static double measure_ns(const speed_case *c, double expected_ns)
{
    if (c->measure_ns)
        return c->measure_ns(c);
    const double frames_per_s = RATE_HZ * c->object_count * c->sources_per_object;
    const double length_s = tg_clamp(0.3e9 / expected_ns / frames_per_s, 0.04, 1000.0);
    return 1e6 * (run_ms(c, true, length_s) - run_ms(c, false, length_s)) /
           (length_s * frames_per_s);
}

void measure_interleaved(speed_case *cases, int count, int rounds)
{
    const char *given = getenv("TRAGUS_SIMD");
    const char *own_choice = text_of("%s", given ? given : "");
    for (int round = 0; round < rounds; round++) {
        for (speed_case *c = cases; c < cases + count; c++) {
            setenv("TRAGUS_SIMD", c->simd ? c->simd : own_choice, 1);
            c->ns[round] = measure_ns(c, fmax(round ? c->ns[0] : measure_ns(c, 200.0), 5.0));
        }
    }
    setenv("TRAGUS_SIMD", own_choice, 1);
}

double median_ns(const speed_case *c, int rounds)
{
    speed_case copy = *c;
    return percentile_of(copy.ns, rounds, 0.5);
}

double times_faster(const speed_case *c, const speed_case *peer, int rounds)
{
    double ratios[TG_COUNT(c->ns)];
    for (int round = 0; round < rounds; round++)
        ratios[round] = peer->ns[round] / c->ns[round];
    return percentile_of(ratios, rounds, 0.5);
}

bool print_result(const char *what, double value, const char *unit, const char *relation,
                  double goal)
{
    const bool is_met = !relation || (relation[0] == '<' ? value <= goal : value >= goal);
    printf("%-58s %8.2f %-12s %s\n", what, value, unit,
           relation ? text_of("goal %s %g: %s", relation, goal, is_met ? "met" : "MISSED") : "");
    return is_met;
}

void print_figure(const char *what, double value, const char *unit)
{
    printf("%-58s %8.2f %s\n", what, value, unit);
}
