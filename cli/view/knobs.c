#include "cli/view/knobs.h"

#include "cli/command.h"
#include "io/path.h"
#include "io/support.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

static const char *const OPTION_NAMES[KNOB_COUNT] = {
    [KNOB_CHIP] = "--chip",     [KNOB_PACKAGE] = "--package",
    [KNOB_PANEL] = "--panel",   [KNOB_MAP] = "--map",
    [KNOB_MCU] = "--mcu",       [KNOB_VDD] = "--vdd",
    [KNOB_VLCD] = "--vlcd",     [KNOB_HOST_VOLTS] = "--host-volts",
    [KNOB_PULLUP] = "--pullup", [KNOB_CAPACITANCE] = "--capacitance"};

bool knobs_apply(const Request *request, Setup *setup, OptionGroup wiring, Error *error)
{
    if (request->knobs[KNOB_CHIP][0]) {
        setup->chip_count = 0;
        setup->chips[0].package = NULL;
    }
    for (Knob knob = 0; knob < KNOB_COUNT; knob++) {
        OptionGroup group = knob == KNOB_MAP || knob == KNOB_MCU ? wiring : board_options(setup);
        if (request->knobs[knob][0] &&
            !option_set(group, OPTION_NAMES[knob], request->knobs[knob], error)) {
            return false;
        }
    }
    return true;
}

/* Quoted for a shell, if it needs to be. */
static void put_word(FILE *stream, const char *word)
{
    const char *odd = word;
    while (*odd && (isalnum((unsigned char)*odd) || strchr("-_./=,:+@", *odd))) {
        odd++;
    }
    if (*word && !*odd) {
        fprintf(stream, " %s", word);
        return;
    }
    fputs(" '", stream);
    for (; *word; word++) {
        fputs(*word == '\'' ? "'\\''" : (char[]){*word, '\0'}, stream);
    }
    fputc('\'', stream);
}

/* How many words at `words` a knob has replaced. */
static int replaced_words(const Request *request, char *const *words)
{
    size_t length = strcspn(words[0], "=");
    for (Knob knob = 0; knob < KNOB_COUNT; knob++) {
        bool is_set =
            request->knobs[knob][0] || (knob == KNOB_PACKAGE && request->knobs[KNOB_CHIP][0]);
        if (is_set && strlen(OPTION_NAMES[knob]) == length &&
            strncmp(words[0], OPTION_NAMES[knob], length) == 0) {
            return words[0][length] || !words[1] ? 1 : 2;
        }
    }
    return 0;
}

void knobs_write_command(const Request *request, const char *const *start, bool typed_applies,
                         const char *but, Opening *opening)
{
    char *const none[] = {NULL};
    char *const *typed =
        !typed_applies || !command_line
            ? none
            : command_line + (strcmp(path_name(*command_line), SUPPORT_WINDOW) == 0 ? 1 : 2);
    FILE *stream = fmemopen(opening->command, sizeof opening->command - 1, "w");
    if (!stream) {
        return;
    }
    fputs("segsim", stream);
    for (; *start; start++) {
        put_word(stream, *start);
    }
    while (*typed && strcmp(*typed, "--") != 0) {
        int replaced = replaced_words(request, typed);
        if (!replaced && *typed != but) {
            put_word(stream, *typed);
        }
        typed += replaced ? replaced : 1;
    }
    for (Knob knob = 0; knob < KNOB_COUNT; knob++) {
        if (request->knobs[knob][0]) {
            put_word(stream, OPTION_NAMES[knob]);
            put_word(stream, request->knobs[knob]);
        }
    }
    for (; *typed && !but; typed++) {
        put_word(stream, *typed);
    }
    fclose(stream);
}
