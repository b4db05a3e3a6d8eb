#include "support/check.h"

#include "task/thread.h"

#include <fcntl.h>
#include <ftw.h>
#include <locale.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TIME_LIMIT_S = 900 };

typedef struct block {
    struct block *next;
    void *memory;
} block;

static block *blocks;
static char *scratch_folder;

void check_between(const char *what, double value, double low, double high, const char *file,
                   int line)
{
    if (value >= low && value <= high)
        return;
    print_error("%s is %.9g, outside %.9g to %.9g\n", what, value, low, high);
    _fail(file, line);
}

void check_near(const char *what, double value, double expected, double tolerance, const char *file,
                int line)
{
    check_between(what, value, expected - tolerance, expected + tolerance, file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (strstr(text, part))
        return;
    print_error("\"%s\" is not in \"%.900s\"\n", part, text);
    _fail(file, line);
}

void check_figure(double value, double limit, const char *file, int line, const char *format, ...)
{
    char what[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(what, sizeof what, format, arguments);
    va_end(arguments);
    print_message("  figure: %s: %.4g (at most %g)\n", what, value, limit);
    if (!getenv("ALL_FIGURES")) /* set it to see the figures that follow one that fails */
        check_between(what, value, -(double)INFINITY, limit, file, line);
}

int count_of(const char *text, const char *part)
{
    int count = 0;
    for (text = strstr(text, part); text; text = strstr(text + 1, part))
        count++;
    return count;
}

void *scratch_memory(size_t count, size_t size_bytes)
{
    const size_t bytes = (count * size_bytes / 64 + 1) * 64;
    block *entry = malloc(sizeof *entry);
    void *memory = aligned_alloc(64, bytes);
    if (!entry || !memory)
        abort();
    *entry = (block){blocks, memory};
    blocks = entry;
    return memset(memory, 0, bytes);
}

char *text_of(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = SCRATCH(char, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

const char *scratch_path(const char *name)
{
    if (!scratch_folder) {
        const char *base = getenv("TMPDIR");
        scratch_folder = mkdtemp(text_of("%s/tragus t\xc3\xa9st XXXXXX", base ? base : "/tmp"));
        assert_non_null(scratch_folder);
    }
    return text_of("%s/%s", scratch_folder, name);
}

const char *write_scratch_bytes(const char *name, const void *bytes, size_t size_bytes)
{
    const char *path = scratch_path(name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size_bytes, file), size_bytes);
    fclose(file);
    return path;
}

const char *write_scratch(const char *name, const char *text)
{
    return write_scratch_bytes(name, text, strlen(text));
}

char *read_text(const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        fail_msg("cannot open %s", path);
    fseek(file, 0, SEEK_END);
    const size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = SCRATCH(char, size + 1);
    assert_int_equal(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

int remove_scratch(void **state)
{
    (void)state;
    if (scratch_folder && !getenv("KEEP_SCRATCH"))
        nftw(scratch_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
    return 0;
}

static const char *absolute(const char *path)
{
    return realpath(path, SCRATCH(char, 4096));
}

bool has_data(void)
{
    const char *folder = getenv("DATA");
    return folder && *folder;
}

const char *data_path(const char *name)
{
    const char *folder = getenv("DATA");
    if (!has_data()) {
        print_message("  skipped: needs public data; run make test DATA=folder\n");
        skip();
    }
    const char *path = absolute(text_of("%s/%s", folder, name));
    if (!path)
        fail_msg("%s is not in %s", name, folder);
    return path;
}

const char *case_path(const char *name)
{
    const char *path = absolute(text_of("tests/cases/%s", name));
    if (!path)
        fail_msg("%s is not in tests/cases", name);
    return path;
}

const char *kemar_sofa_path(void)
{
    const char *const prefixes[] = {"/usr", "/usr/local", "/opt/homebrew"};
    for (int i = 0; i < TG_COUNT(prefixes); i++) {
        const char *path = text_of("%s/share/libmysofa/default.sofa", prefixes[i]);
        if (access(path, R_OK) == 0)
            return path;
    }
    print_message("  skipped: libmysofa's default.sofa is not installed\n");
    skip();
    return NULL;
}

const char *built_path(const char *name)
{
    const char *folder = getenv("BUILD");
    return text_of("%s/%s", absolute(folder ? folder : "build"), name);
}

const char *command_path(void)
{
    const char *given = getenv("COMMAND");
    return given && *given ? given : built_path("bin/tragus");
}

#ifdef __APPLE__
#define MAXRSS_PER_MB 1048576.0
#else
#define MAXRSS_PER_MB 1024.0
#endif

outcome run_program(const char *const *words)
{
    const char *out = scratch_path("stdout");
    const char *err = scratch_path("stderr");
    const double start_s = tg_wall_clock_s();
    const pid_t child = fork();
    if (child == 0) {
        dup2(open(out, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
        dup2(open(err, O_WRONLY | O_CREAT | O_TRUNC, 0600), STDERR_FILENO);
        alarm(TIME_LIMIT_S);
        execvp(words[0], (char *const *)words);
        _exit(127);
    }
    int status = 0;
    struct rusage usage;
    assert_int_equal(wait4(child, &status, 0, &usage), child);
    const double wall_s = tg_wall_clock_s() - start_s;
    return (outcome){WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                     read_text(out),
                     read_text(err),
                     (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                         1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec),
                     wall_s,
                     (double)usage.ru_maxrss / MAXRSS_PER_MB};
}

void use_decimal_comma(void)
{
    const char *folder = scratch_path("");
    if (access(scratch_path("de_DE"), F_OK) != 0)
        run_program((const char *[]){"localedef", "-i", "de_DE", "-f", "ISO-8859-1",
                                     scratch_path("de_DE"), NULL});
    setenv("LOCPATH", folder, 1);
    if (!setlocale(LC_ALL, "de_DE")) {
        print_message("  skipped: there is no German locale, and localedef cannot make one\n");
        skip();
    }
    assert_string_equal(text_of("%.1f", 0.5), "0,5");
}

double json_number(const char *json, const char *key)
{
    const char *label = text_of("\"%s\": ", key);
    assert_contains(json, label);
    return strtod(strstr(json, label) + strlen(label), NULL);
}

double random_signed(uint32_t *seed)
{
    *seed = *seed * 747796405U + 2891336453U;
    const uint32_t mixed = ((*seed >> ((*seed >> 28U) + 4U)) ^ *seed) * 277803737U;
    return (mixed ^ (mixed >> 22U)) / 2147483648.0 - 1.0;
}
