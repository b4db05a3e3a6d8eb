#include "support/bare.h"

#include "base/memory.h"

#include <time.h>
#include <unistd.h>

static bool place(void *self, const char *name, char *path)
{
    (void)self;
    snprintf(path, TG_PATH_BYTES, "%s", name[0] == '/' ? name : scratch_path(name));
    return true;
}

static bool find(void *self, const char *name, char *path)
{
    return place(self, name, path) && access(path, R_OK) == 0;
}

/* The others vary from run to run, or with how messages are merged. */
static bool is_answer(const char *selector)
{
    return !strstr(" error ready stored progress trial result tied guesswork best written version ",
                   text_of(" %s ", selector));
}

static void report(void *self, const char *selector, int count, const tg_atom *atoms)
{
    bare *b = self;
    b->error_count += strcmp(selector, "error") == 0;
    if (!is_answer(selector))
        return;
    const char *line = selector;
    for (int i = 0; i < count; i++)
        line = atoms[i].word ? text_of("%s %s", line, atoms[i].word)
                             : text_of("%s %.9g", line, atoms[i].number);
    const size_t length = strlen(b->answers);
    snprintf(b->answers + length, sizeof b->answers - length, "%s\n", line);
}

static void output(void *self, int outlet, const char *selector, int count, const tg_atom *atoms)
{
    bare *b = self;
    const size_t length = strlen(b->outputs);
    FILE *text = fmemopen(b->outputs + length, sizeof b->outputs - length, "w");
    if (outlet > 0)
        fprintf(text, "%d ", outlet + 1);
    fputs(selector, text);
    for (int i = 0; i < count; i++) {
        if (atoms[i].word)
            fprintf(text, " %s", atoms[i].word);
        else
            fprintf(text, " %.5g", fabs(atoms[i].number) < 1e-9 ? 0.0 : atoms[i].number);
    }
    fputc('\n', text);
    fclose(text);
}

static double now_s(void *self)
{
    return ((bare *)self)->now_s;
}

static void print(void *self, bool is_error, const char *text)
{
    (void)self;
    (void)is_error;
    (void)text;
}

static tg_host_timing timing(void *self)
{
    return ((bare *)self)->timing;
}

int take_atoms(char **text, tg_atom *atoms)
{
    int count = 0;
    char *at = *text;
    for (bool is_last = false; !is_last && count <= TG_MAX_ATOMS && *(at += strspn(at, " "));) {
        char *word = at;
        char *out = at;
        for (; *at && *at != ' ' && *at != ','; at++) {
            at += *at == '\\';
            *out++ = *at;
        }
        is_last = *at == ',';
        at += *at != '\0';
        *out = '\0';
        const double number = strtod(word, &out);
        atoms[count++] = *out ? (tg_atom){.word = word} : (tg_atom){.number = number};
    }
    *text = at;
    return count;
}

const tg_class *class_in(const char *box)
{
    static const tg_class *const classes[] = {TG_ALL_CLASSES};
    for (int i = 0; i < TG_COUNT(classes); i++) {
        if (strncmp(classes[i]->name, box, strlen(classes[i]->name)) == 0)
            return classes[i];
    }
    abort();
}

bare *bare_new(const char *box)
{
    static tragus_pool *pool;
    if (!pool) {
        setenv("XDG_CONFIG_HOME", scratch_path("config"), 1); /* `keep` and `forget` go there */
        pool = tragus_pool_new();
    }
    bare *b = TG_NEW(bare, 1);
    tg_atom atoms[TG_MAX_ATOMS + 1] = {{.word = ""}};
    const int count = take_atoms(&(char *){text_of("%s", box)}, atoms);
    const tg_host host = {b,
                          pool,
                          built_path("tragus/tables"),
                          48000.0,
                          .timing = timing,
                          .find = find,
                          .place = place,
                          .now_s = now_s,
                          .report = report,
                          .output = output,
                          .print = print};
    b->object = tg_object_new(class_in(box), &host, count - 1, atoms + 1);
    assert_non_null(b->object);
    uint32_t seed = 1;
    for (int n = 0; n < MAX_BLOCK; n++) {
        b->sound[n] = (float)(0.1 * random_signed(&seed));
        b->idle[n] = (float)TG_IDLE_INLET;
    }
    for (int i = 0; i < MAX_CHANNELS; i++)
        b->inputs[i] = i < b->object->sound_inlets ? b->sound : b->idle;
    return b;
}

void bare_free(bare *b)
{
    tg_object_free(b->object);
    tg_free(b);
}

void bare_prepare(bare *b, double rate_hz, int frames)
{
    int counts[MAX_CHANNELS];
    for (int i = 0; i < MAX_CHANNELS; i++)
        counts[i] = 1;
    b->frames = frames;
    assert_true(
        !b->object->type->process ||
        tg_object_prepare(b->object, &(tg_layout){rate_hz, frames, .channel_counts = counts}));
}

void bare_send(bare *b, const char *format, ...)
{
    char text[4096];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *at = text; *at;) {
        tg_atom atoms[TG_MAX_ATOMS + 1];
        const int count = take_atoms(&at, atoms);
        if (count > 0)
            tg_object_send(b->object, atoms[0].word, count - 1, atoms + 1);
    }
}

void bare_process(bare *b)
{
    if (b->object->type->process)
        tg_object_process(b->object, &(tg_signals){b->inputs, (void *[]){b->ears[0], b->ears[1]},
                                                   b->frames, .is_double = false});
}

void bare_tick(bare *b)
{
    bare_process(b);
    if (tg_object_wants_poll(b->object))
        tg_object_poll(b->object);
}

double thread_time_s(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

double resident_kb(void)
{
    char line[200] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (!file || !fgets(line, sizeof line, file)) {
        puts("  skipped: memory is read from Linux's /proc");
        skip();
    }
    fclose(file);
    return strtod(strchr(line, ' '), NULL) * (double)sysconf(_SC_PAGESIZE) / 1024.0;
}
