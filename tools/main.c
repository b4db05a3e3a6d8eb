#include "base/maths.h"
#include "base/version.h"
#include "tools/command.h"
#include "tools/start/start.h"

#include <stdio.h>
#include <string.h>

static const tg_command *const commands[] = {
    &tg_fit_command, &tg_info_command, &tg_export_command, &tg_render_command, &tg_rir_command,
    &tg_eq_command,  &tg_plot_command, &tg_score_command,  &tg_subset_command, &tg_speech_command};

static void print_overview(FILE *out)
{
    fputs("usage: tragus COMMAND ...\n\n", out);
    for (int i = 0; i < TG_COUNT(commands); i++)
        fprintf(out, "  %-8s %s\n", commands[i]->name, commands[i]->summary);
    fputs("\ntragus COMMAND --help says more, and tragus --version which this is.\n"
          "The exit status is 1 for a bad file and 2 for a bad call.\n",
          out);
}

static int dispatch(int count, char **words)
{
    const char *name = count > 1 ? words[1] : "";
    for (int i = 0; i < TG_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) == 0)
            return tg_command_run(commands[i], count - 2, words + 2);
    }
    if (strcmp(name, "--version") == 0 || strcmp(name, "version") == 0) {
        puts("tragus " TG_VERSION);
        return TG_EXIT_OK;
    }
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_overview(stdout);
        return TG_EXIT_OK;
    }
    if (*name)
        fprintf(stderr, "tragus: there is no command \"%.60s\"\n", name);
    print_overview(stderr);
    return TG_EXIT_BAD_CALL;
}

int tg_main(int count, char **words)
{
    const int status = dispatch(count, words);
    if (fflush(stdout) == 0 && !ferror(stdout))
        return status;
    fputs("tragus: the result cannot be written; check the free space\n", stderr);
    return TG_EXIT_BAD_FILE;
}
