#include "support/patch.h"

#include <unistd.h>

void patch_begin_undeclared(patch *p)
{
    *p = (patch){0};
    p->stream = open_memstream(&p->text, &p->size);
    fputs("#N canvas 0 0 600 400 12;\n", p->stream);
}

void patch_begin_with(patch *p, const char *folder)
{
    patch_begin_undeclared(p);
    fprintf(p->stream, "#X declare -path %s;\n", pd_word(folder));
}

const char *pd_library_path(const char *name)
{
    const char *given = getenv("PD_LIBRARY");
    const char *folder =
        given && *given ? realpath(given, SCRATCH(char, 4096)) : built_path("tragus");
    if (!folder)
        fail_msg("PD_LIBRARY is %s, which is no folder", given);
    return *name ? text_of("%s/%s", folder, name) : folder;
}

bool pd_is_for_windows(void)
{
    return access(pd_library_path("hrtfpar~.m_amd64"), F_OK) == 0;
}

void patch_begin(patch *p)
{
    patch_begin_with(p, pd_library_path(""));
}

static int add_box(patch *p, const char *kind, const char *format, va_list arguments)
{
    fprintf(p->stream, "#X %s 0 0 ", kind);
    vfprintf(p->stream, format, arguments);
    fputs(";\n", p->stream);
    return p->box_count[p->depth]++;
}

int patch_object(patch *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int box = add_box(p, "obj", format, arguments);
    va_end(arguments);
    return box;
}

int patch_message(patch *p, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int box = add_box(p, "msg", format, arguments);
    va_end(arguments);
    return box;
}

void patch_connect(patch *p, int from, int outlet, int to, int inlet)
{
    fprintf(p->stream, "#X connect %d %d %d %d;\n", from, outlet, to, inlet);
}

int patch_chain(patch *p, int from, int to)
{
    patch_connect(p, from, 0, to, 0);
    return to;
}

void patch_add_empty_subpatch(patch *p, const char *name)
{
    fprintf(p->stream, "#N canvas 0 0 99 99 %s 0;\n#X restore 0 0 pd %s;\n", name, name);
    p->box_count[p->depth]++;
}

void patch_open_subpatch(patch *p)
{
    fputs("#N canvas 0 0 600 400 inner 0;\n", p->stream);
    p->box_count[++p->depth] = 0;
}

int patch_close_subpatch(patch *p)
{
    fputs("#X restore 0 0 pd inner;\n", p->stream);
    return p->box_count[--p->depth]++;
}

void patch_quit_within(patch *p, int wall_s)
{
    const int ticks = patch_chain(p, patch_object(p, "loadbang"), patch_object(p, "metro 1000"));
    const int clock = patch_object(p, "realtime");
    const int limit = patch_chain(p, clock, patch_object(p, "moses %d", 1000 * wall_s));
    patch_connect(p, ticks, 0, clock, 1);
    patch_connect(p, limit, 1, patch_message(p, "\\; pd quit"), 0);
}

const char *patch_save(patch *p, const char *name)
{
    fclose(p->stream);
    const char *path = write_scratch(name, p->text);
    free(p->text);
    return path;
}

static const char *pd_program(void)
{
    const char *program = getenv("PD");
    return program && *program ? program : "pd";
}

outcome send_and_quit(const char *object, const char *messages)
{
    char *escaped = SCRATCH(char, 4 * strlen(messages) + 1);
    for (char *to = escaped; *messages; messages++)
        to += sprintf(to, *messages == ',' || *messages == ';' ? " \\%c " : "%c", *messages);
    patch p;
    patch_begin(&p);
    const int start = patch_object(&p, "loadbang");
    patch_open_subpatch(&p);
    const int receiver = patch_object(&p, "r to");
    const int box = patch_chain(&p, receiver, patch_object(&p, "%s", object));
    const int last_outlet = strchr(object, '~') ? TG_EARS : strstr(object, "-osc") ? 3 : 0;
    patch_connect(&p, box, last_outlet, patch_object(&p, "print report"), 0);
    patch_close_subpatch(&p);
    patch_chain(&p, start, patch_message(&p, "\\; to %s \\; pd quit", escaped));
    return run_pd(patch_save(&p, "send.pd"), 48000.0);
}

static outcome run_pd_with(const char *gui_flag, const char *batch_flag, const char *patch_path,
                           double rate_hz)
{
    /* Not this user's own default head. */
    setenv("XDG_CONFIG_HOME", as_pds_system_spells(scratch_path("config")), 1);
    const outcome result = run_program(
        (const char *[]){pd_program(), gui_flag, batch_flag, "-noaudio", "-nomidi", "-noprefs",
                         "-nrt", "-r", text_of("%d", (int)rate_hz), "-open", patch_path, NULL});
    if (result.status != 0)
        fail_msg("%s ended with %d: %.900s", pd_program(), result.status, result.err);
    return result;
}

outcome run_pd(const char *patch_path, double rate_hz)
{
    return run_pd_with("-nogui", "-batch", patch_path, rate_hz);
}

outcome run_live_pd(const char *patch_path, double rate_hz)
{
    return run_pd_with("-nogui", "-nobatch", patch_path, rate_hz);
}

outcome run_pd_with_window(const char *patch_path, double rate_hz)
{
    if (!getenv("DISPLAY")) {
        print_message("  skipped: it needs Pd's window; run it on a desktop, or under xvfb-run\n");
        skip();
    }
    return run_pd_with("-stderr", "-nobatch", patch_path, rate_hz);
}

bool pd_is_multichannel(void)
{
    const outcome result = run_program((const char *[]){pd_program(), "-version", NULL});
    const char *version = strstr(text_of("%s%s", result.out, result.err), "Pd-0.");
    return !version || strtol(version + strlen("Pd-0."), NULL, 10) >= 54;
}

const char *pd_word(const char *path)
{
    char *word = SCRATCH(char, 2 * strlen(path) + 1);
    for (char *out = word; *path; *out++ = *path++) {
        if (strchr(" ,;$\\", *path))
            *out++ = '\\';
    }
    return word;
}

const char *as_pds_system_spells(const char *path)
{
    if (!pd_is_for_windows())
        return path;
    char *spelt = text_of("Z:%s", path);
    for (char *slash = strchr(spelt, '/'); slash; slash = strchr(slash, '/'))
        *slash = '\\';
    return spelt;
}
