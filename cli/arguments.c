#include "cli/arguments.h"

#include "cli/command.h"
#include "io/guard.h"
#include "io/suggest.h"
#include "io/units.h"
#include "run/reports/prose.h"

#include <poll.h>
#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { HELP_COLUMN = 24, MOST_OPTIONS = 127 };

char **command_line;

bool reader_has_gone(void)
{
    struct pollfd output = {.fd = STDOUT_FILENO};
    return ferror(stdout) && poll(&output, 1, 0) > 0 && output.revents & (POLLERR | POLLHUP);
}

int complain(const Error *error)
{
    fflush(stdout);
    if (!reader_has_gone()) {
        fprintf(stderr, "segsim: %s\n", error->text);
    }
    return EXIT_BAD_INPUT;
}

bool take_flag(void *field, const char *value, Error *error)
{
    (void)value, (void)error;
    *(bool *)field = true;
    return true;
}

bool take_text(void *field, const char *value, Error *error)
{
    *(const char **)field = value;
    return *value || fail(error, "the value is empty");
}

bool take_output(void *field, const char *value, Error *error)
{
    return take_text(field, value, error);
}

bool take_product(void *field, const char *value, Error *error)
{
    return take_output(field, value, error);
}

bool take_time(void *field, const char *value, Error *error)
{
    return parse_time(value, field, error);
}

bool take_signed_time(void *field, const char *value, Error *error)
{
    return parse_signed_time(value, field, error);
}

bool take_frequency(void *field, const char *value, Error *error)
{
    return parse_frequency(value, field, error);
}

int usage_error(const Syntax *syntax, const char *format, ...)
{
    Error error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error.text, sizeof error.text, format, arguments);
    va_end(arguments);
    fail(&error, "%s (see `segsim %s --help`)", error.text, syntax->command);
    return complain(&error);
}

static const char *long_name(const Option *option)
{
    const char *bar = strchr(option->name, '|');
    return bar ? bar + 1 : option->name;
}

static void print_option(const Option *option)
{
    char label[80];
    const char *name = long_name(option);
    int short_length = name == option->name ? 0 : (int)(name - option->name) - 1;
    int length = snprintf(label, sizeof label, "  %.*s%s%s %s", short_length, option->name,
                          short_length ? ", " : "", name, option->value ? option->value : "");
    if (length >= HELP_COLUMN) {
        puts(label);
        length = 0;
    }
    snprintf(label + length, sizeof label - (size_t)length, "%*s", HELP_COLUMN - length, "");
    prose_wrap(stdout, label, option->help);
}

static void print_help(const Syntax *syntax)
{
    printf("Usage: segsim %s %s\n\n", syntax->command, syntax->usage);
    prose_wrap(stdout, "", syntax->about);
    for (size_t i = 0; i < MAX_OPTION_GROUPS && syntax->groups[i].options; i++) {
        printf("\n%s:\n", syntax->groups[i].title);
        for (const Option *option = syntax->groups[i].options; option->name; option++) {
            print_option(option);
        }
    }
    if (syntax->examples) {
        printf("\nExamples:\n%s", syntax->examples);
    }
}

static bool is_named(const Option *option, const char *word, size_t length)
{
    const char *name = long_name(option);
    return (strlen(name) == length && strncmp(name, word, length) == 0) ||
           (strncmp(option->name, word, length) == 0 && option->name[length] == '|');
}

static const Option *find_option(const Syntax *syntax, const char *word, void **field, Error *error)
{
    const char *names[MOST_OPTIONS + 1] = {NULL};
    size_t count = 0;
    size_t length = strcspn(word, "=");
    for (size_t i = 0; i < MAX_OPTION_GROUPS && syntax->groups[i].options; i++) {
        for (const Option *option = syntax->groups[i].options; option->name; option++) {
            if (is_named(option, word, length)) {
                *field = (char *)syntax->groups[i].target + option->offset;
                return option;
            }
            if (count < MOST_OPTIONS) {
                names[count++] = long_name(option) + strlen("--");
            }
        }
    }
    char bare[64];
    size_t dashes = strspn(word, "-");
    snprintf(bare, sizeof bare, "%.*s", (int)(length - dashes), word + dashes);
    const char *nearest = suggest_nearest(bare, names);
    fail(error, "unknown option %.60s%s%s%s", word, nearest ? "; did you mean --" : "",
         nearest ? nearest : "", nearest ? "?" : "");
    return NULL;
}

const Option *options_from(const Option *table, const char *name)
{
    while (table->name && strcmp(table->name, name) != 0) {
        table++;
    }
    return table;
}

bool option_set(OptionGroup group, const char *name, const char *value, Error *error)
{
    void *field = NULL;
    const Option *option = find_option(&(Syntax){.groups = {group}}, name, &field, error);
    return option &&
           (option->take(field, value, error) || fail(error, "%s: %s", name, error->text));
}

static bool is_output(const Option *option)
{
    return option->take == take_output || option->take == take_product;
}

/* The outputs go first, so that every input meets them. Where an option is repeated, the value
 * that counts is the one in its field. */
static bool guard_files(const Syntax *syntax, char **values, int count, Error *error)
{
    for (size_t i = 0; i < MAX_OPTION_GROUPS && syntax->groups[i].options; i++) {
        for (const Option *option = syntax->groups[i].options; option->name; option++) {
            const char *field = (char *)syntax->groups[i].target + option->offset;
            const char *path = is_output(option) ? *(const char *const *)field : NULL;
            if (path && !(option->take == take_output ? guard_report : guard_output)(path, error)) {
                return false;
            }
        }
    }
    for (int i = 0; i < count; i++) {
        if (values[i] && !guard_input(values[i], error)) {
            return false;
        }
    }
    return true;
}

/* Takes the option at `words[0]`. Returns how many words that used, or 0 on failure. `input` gets
 * its value, unless that is an output. */
static int take_option(const Syntax *syntax, char **words, int available, char **input,
                       Error *error)
{
    void *field = NULL;
    const Option *option = find_option(syntax, words[0], &field, error);
    if (!option) {
        return 0;
    }
    char *equals = strchr(words[0], '=');
    bool value_follows = option->value && !equals;
    if (equals && !option->value) {
        return fail(error, "%s takes no value", long_name(option));
    }
    if (value_follows && (available < 2 || strncmp(words[1], "--", strlen("--")) == 0)) {
        return fail(error, "%s needs its %s", long_name(option), option->value);
    }
    char *value = value_follows ? words[1] : equals ? equals + 1 : NULL;
    *input = is_output(option) ? NULL : value;
    if (!option->take(field, value ? value : "", error)) {
        return fail(error, "%s: %s", long_name(option), error->text);
    }
    return 1 + value_follows;
}

bool arguments_parse(const Syntax *syntax, int argc, char **argv, Operands *operands, int *status)
{
    *operands = (Operands){.items = argv};
    bool after_dashes = false;
    char *inputs[argc + 1];
    int input_count = 0;
    Error error;
    for (int i = 0; i < argc;) {
        char *word = argv[i];
        inputs[input_count] = NULL;
        char **input = &inputs[input_count++];
        int used = 1;
        if (after_dashes || word[0] != '-' || !word[1]) {
            argv[operands->count++] = *input = word;
        } else if (strcmp(word, "--") == 0) {
            after_dashes = true;
        } else if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
            print_help(syntax);
            *status = EXIT_PASSED;
            return false;
        } else {
            used = take_option(syntax, argv + i, argc - i, input, &error);
        }
        if (used == 0) {
            *status = usage_error(syntax, "%s", error.text);
            return false;
        }
        i += used;
    }
    argv[operands->count] = NULL;
    if (!guard_files(syntax, inputs, input_count, &error)) {
        *status = complain(&error);
        return false;
    }
    return true;
}
