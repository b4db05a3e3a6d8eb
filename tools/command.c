#include "tools/command.h"

#include "base/memory.h"
#include "base/number.h"
#include "dsp/kernels.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    char **words;
    int count;
    int at;
} word_list;

static int option_index(const tg_command *command, const char *name, size_t length)
{
    for (int i = 0; i < TG_MAX_OPTIONS && command->options[i].name; i++) {
        if (strlen(command->options[i].name) == length &&
            strncmp(command->options[i].name, name, length) == 0)
            return i;
    }
    return -1;
}

const tg_value *tg_given(const tg_invocation *call, const char *option)
{
    static const tg_value absent = {0};
    const int index = option_index(call->command, option, strlen(option));
    return index < 0 ? &absent : &call->values[index];
}

double tg_given_number(const tg_invocation *call, const char *option, double otherwise)
{
    const tg_value *value = tg_given(call, option);
    return value->is_given ? value->numbers[0] : otherwise;
}

static void print_help(const tg_command *command)
{
    printf("usage: tragus %s %s\n\n%s.\n\n", command->name, command->usage, command->summary);
    if (command->details)
        printf("%s\n\n", command->details);
    for (int i = 0; i < TG_MAX_OPTIONS && command->options[i].name; i++) {
        const tg_option *option = &command->options[i];
        char call[80];
        snprintf(call, sizeof call, "%s--%s %s", strcmp(option->name, "output") == 0 ? "-o, " : "",
                 option->name, option->values ? option->values : "");
        printf("  %-26s %s\n", call, option->help);
    }
}

static bool take_choice(const tg_option *option, tg_value *value, tg_error *error)
{
    const size_t length = strlen(value->text);
    for (const char *choice = option->values; *choice;) {
        const size_t choice_length = strcspn(choice, "|");
        if (choice_length == length && strncmp(choice, value->text, length) == 0)
            return true;
        choice += choice_length + (choice[choice_length] == '|');
        value->numbers[0] += 1.0;
    }
    return TG_FAIL(error, "--%s takes one of %s, not \"%.60s\"", option->name, option->values,
                   value->text);
}

static bool take_numbers(const tg_option *option, word_list *list, tg_value *value, tg_error *error)
{
    const char *text = value->text;
    double *number = value->numbers;
    for (const char *name = option->values; name; name = strchr(name + 1, ' '), number++) {
        if (value->number_count++ > 0)
            text = list->at < list->count ? list->words[list->at++] : "";
        if (!tg_number_parse(text, number) || *number < option->low || *number > option->high ||
            (option->kind == TG_INTEGER && *number != (int)*number))
            return TG_FAIL(error, "--%s takes %s, %sfrom %s to %s, not \"%.60s\"", option->name,
                           option->values, option->kind == TG_INTEGER ? "a whole number " : "",
                           TG_NUMBER(option->low, 6), TG_NUMBER(option->high, 6), text);
    }
    return true;
}

static bool is_option(const char *word)
{
    return word[0] == '-' && word[1];
}

static bool take_option(tg_invocation *call, const char *word, word_list *list, tg_error *error)
{
    const char *name = strcmp(word, "-o") == 0 ? "output" : word + strspn(word, "-");
    const size_t length = strcspn(name, "=");
    const int index = option_index(call->command, name, length);
    if (index < 0)
        return TG_FAIL(error, "there is no option %.60s", word);
    const tg_option *option = &call->command->options[index];
    tg_value *value = &call->values[index];
    *value = (tg_value){.is_given = true, .files = &list->words[list->at]};
    if (option->kind == TG_FLAG)
        return !name[length] || TG_FAIL(error, "--%s takes no value", option->name);
    if (option->kind == TG_FILES) {
        for (; list->at < list->count && !is_option(list->words[list->at]); list->at++)
            value->file_count++;
        return value->file_count > 0 ||
               TG_FAIL(error, "--%s needs %s", option->name, option->values);
    }
    if (!name[length] && list->at == list->count)
        return TG_FAIL(error, "%s needs %s", word, option->values);
    value->text = name[length] ? name + length + 1 : list->words[list->at++];
    if (option->kind == TG_ONE_OF)
        return take_choice(option, value, error);
    return option->kind == TG_TEXT || take_numbers(option, list, value, error);
}

static bool parse(tg_invocation *call, word_list list, tg_error *error)
{
    const tg_command *command = call->command;
    for (bool only_files = false; list.at < list.count;) {
        char *word = list.words[list.at++];
        if (only_files || !is_option(word))
            call->files[call->file_count++] = word;
        else if (strcmp(word, "--") == 0)
            only_files = true;
        else if (!take_option(call, word, &list, error))
            return false;
    }
    if (call->file_count < command->least_files)
        return TG_FAIL(error, "a file is missing");
    if (call->file_count > command->most_files)
        return TG_FAIL(error, "\"%.200s\" is one file too many", call->files[command->most_files]);
    for (int i = 0; i < TG_MAX_OPTIONS; i++) {
        if (command->options[i].is_required && !call->values[i].is_given)
            return TG_FAIL(error, "--%s %s is missing", command->options[i].name,
                           command->options[i].values);
    }
    return tg_kernels_check_choice(error);
}

int tg_command_run(const tg_command *command, int count, char **words)
{
    for (int i = 0; i < count; i++) {
        if (strcmp(words[i], "--help") == 0 || strcmp(words[i], "-h") == 0) {
            print_help(command);
            return TG_EXIT_OK;
        }
    }
    tg_invocation call = {.command = command, .files = TG_NEW(char *, count)};
    tg_error error;
    const bool ok =
        call.files ? parse(&call, (word_list){words, count, 0}, &error) : TG_FAIL_MEMORY(&error);
    const int status = ok ? command->run(&call) : tg_bad_call(&call, &error);
    tg_free(call.files);
    return status;
}

int tg_bad_file(const tg_invocation *call, const tg_error *error)
{
    fprintf(stderr, "tragus %s: %s\n", call->command->name, error->text);
    return TG_EXIT_BAD_FILE;
}

int tg_bad_call(const tg_invocation *call, const tg_error *error)
{
    const tg_command *command = call->command;
    fprintf(stderr, "tragus %s: %s\nusage: tragus %s %s (--help says more)\n", command->name,
            error->text, command->name, command->usage);
    return TG_EXIT_BAD_CALL;
}

static bool show_progress(void *context, double done)
{
    (void)context;
    if (done < 1.0)
        fprintf(stderr, "\r%3d %%", (int)(100.0 * done));
    else
        fputs("\r     \r", stderr);
    return true;
}

tg_work tg_command_work(const tg_invocation *call)
{
    return (tg_work){.threads = (int)tg_given_number(call, "threads", 0.0),
                     .progress = isatty(STDERR_FILENO) ? show_progress : NULL};
}
