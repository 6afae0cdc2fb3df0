#include "cli/command.h"

#include "io/output.h"
#include "io/path.h"
#include "io/suggest.h"
#include "io/support.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

static const struct {
    const char *name;
    const char *job;
    int (*run)(int argc, char **argv);
} COMMANDS[] = {
    {"replay", "Run traces or captures, and show the glass and what is wrong", command_replay},
    {"decode", "List the traffic, and what each byte means to the chip", command_decode},
    {"convert", "Write a capture as a JSON trace, or a trace as .vcd or .sr", command_convert},
    {"readings", "Log what the display said, and when", command_readings},
    {"learn", "Work out an unknown glass from a capture and what it displayed", command_learn},
    {"view", "Open a trace or a capture in the desktop window", command_view},
    {"run", "Run firmware against the chip: a sketch, a binary, a script or a program",
     command_run_firmware},
    {"conform", "Put a driver through the conformance suite", command_conform},
    {"chips", "List the chips, or show one's commands and limits", command_chips},
    {"panels", "List the built-in panels, or show a panel and its wiring", command_panels},
    {"rules", "List the rules, or explain one", command_rules},
};

static void print_help(FILE *stream)
{
    fputs("segsim simulates segment-LCD driver chips, from pin edges to the glass.\n\n"
          "Usage: segsim COMMAND [OPTION...] [FILE...]\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < LENGTH(COMMANDS); i++) {
        fprintf(stream, "  %-10s%s\n", COMMANDS[i].name, COMMANDS[i].job);
    }
    fputs(
        "\nWhy is my display blank?\n  segsim replay capture.sr\n\n"
        "`segsim COMMAND --help` lists a command's options; `segsim --version` gives the version.\n"
        "Exit status: 0 passed, 1 an error finding or failed expectation, 2 bad usage or input.\n",
        stream);
}

static int run_command(const char *name, int argc, char **argv)
{
    const char *names[LENGTH(COMMANDS) + 1] = {NULL};
    for (size_t i = 0; i < LENGTH(COMMANDS); i++) {
        if (strcmp(name, COMMANDS[i].name) == 0) {
            return COMMANDS[i].run(argc, argv);
        }
        names[i] = COMMANDS[i].name;
    }
    Error error;
    fail(&error, "unknown command \"%.80s\"; %s", name, suggest(name, names).text);
    return complain(&error);
}

static int dispatch(int argc, char **argv)
{
    if (argc > 0 && strcmp(path_name(argv[0]), SUPPORT_WINDOW) == 0) {
        return command_view(argc - 1, argv + 1);
    }
    if (argc < 2) {
        print_help(stderr);
        return EXIT_BAD_INPUT;
    }
    const char *first = argv[1];
    if (strcmp(first, "help") == 0 && argc > 2) {
        return run_command(argv[2], 1, (char *[]){"--help", NULL});
    }
    if (strcmp(first, "help") == 0 || strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0) {
        print_help(stdout);
        return EXIT_PASSED;
    }
    if (strcmp(first, "--version") == 0) {
        puts("segsim " SEGSIM_VERSION);
        return EXIT_PASSED;
    }
    return run_command(first, argc - 2, argv + 2);
}

int main(int argc, char **argv)
{
    /* So that a command can still finish its other outputs. */
    output_survive_failed_writes();

    char *words[argc + 1];
    command_line = argv;
    int status = dispatch(argc, memcpy(words, argv, sizeof words));
    errno = 0;
    bool written = fflush(stdout) == 0 && !ferror(stdout);
    if (reader_has_gone()) {
        signal(SIGPIPE, SIG_DFL);
        raise(SIGPIPE);
    }
    if (!written && status != EXIT_BAD_INPUT) {
        Error error;
        fail(&error, "standard output: cannot write: %s",
             errno ? strerror(errno) : "the disk is full or the pipe is closed");
        return complain(&error);
    }
    return status;
}
