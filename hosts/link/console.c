#include "hosts/link/console.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

enum { FIRMWARE_END, OUR_END, ENDS };

struct Console {
    FILE *echo;
    ConsoleLine lines[CONSOLE_LINES];
    size_t count;
    size_t column;
    bool in_line;
    int input[ENDS], output[ENDS]; /* the firmware's; -1 while it has segsim's own */
    bool forwards_input;
};

Console *console_open(FILE *echo, Error *error)
{
    Console *console = calloc(1, sizeof *console);
    if (!console) {
        fail(error, "out of memory");
        return NULL;
    }
    console->echo = echo;
    for (int end = 0; end < ENDS; end++) {
        console->input[end] = console->output[end] = -1;
    }
    return console;
}

void console_finish(Console *console)
{
    if (console->in_line) {
        console_print(console, 0, "\n", 1);
    }
    fflush(console->echo);
}

void console_close(Console *console)
{
    for (int end = 0; console && end < ENDS; end++) {
        if (console->input[end] >= 0) {
            close(console->input[end]);
        }
        if (console->output[end] >= 0) {
            close(console->output[end]);
        }
    }
    free(console);
}

/* ---- Lines ---- */

static void keep(Console *console, SimTime time, char character)
{
    if (!console->in_line || (console->column == CONSOLE_COLUMNS && character != '\n')) {
        console->lines[console->count++ % CONSOLE_LINES] = (ConsoleLine){.time = time};
        console->column = 0;
    }
    console->in_line = character != '\n';
    if (console->in_line && character != '\0' && character != '\r') {
        console->lines[(console->count - 1) % CONSOLE_LINES].text[console->column++] = character;
    }
}

void console_print(Console *console, SimTime time, const void *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        keep(console, time, ((const char *)bytes)[i]);
    }
    fwrite(bytes, 1, count, console->echo);
    if (!console->in_line) {
        fflush(console->echo);
    }
}

size_t console_count(const Console *console)
{
    return console->count;
}

const ConsoleLine *console_line(const Console *console, size_t index)
{
    bool is_kept = index < console->count && console->count - index <= CONSOLE_LINES;
    return is_kept ? &console->lines[index % CONSOLE_LINES] : NULL;
}

/* ---- The standard streams ---- */

/* A terminal, since a program that writes to a pipe holds its lines back. */
static bool open_terminal(int ends[ENDS])
{
    struct termios modes;
    ends[OUR_END] = posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
    if (ends[OUR_END] < 0 || grantpt(ends[OUR_END]) != 0 || unlockpt(ends[OUR_END]) != 0) {
        return false;
    }
    ends[FIRMWARE_END] = open(ptsname(ends[OUR_END]), O_RDWR | O_NOCTTY | O_CLOEXEC);
    if (ends[FIRMWARE_END] < 0 || tcgetattr(ends[FIRMWARE_END], &modes) != 0) {
        return false;
    }
    cfmakeraw(&modes);
    return tcsetattr(ends[FIRMWARE_END], TCSANOW, &modes) == 0;
}

bool console_take_streams(Console *console, FirmwareCommand *command, Error *error)
{
    if (pipe2(console->input, O_CLOEXEC) != 0 ||
        fcntl(console->input[OUR_END], F_SETFL, O_NONBLOCK) != 0) {
        return fail(error, "cannot make a console for the firmware: %s", strerror(errno));
    }
    command->input = console->input[FIRMWARE_END];
    console->forwards_input = true;
    /* With no terminal to be had, only serial output is heard. */
    if (open_terminal(console->output)) {
        command->output = console->output[FIRMWARE_END];
    }
    return true;
}

void console_type(Console *console, const char *bytes, size_t count)
{
    if (console->input[OUR_END] >= 0 && write(console->input[OUR_END], bytes, count) < 0) {
        errno = 0;
    }
}

static bool is_ready(int file, short events)
{
    struct pollfd polled = {file, events, 0};
    return poll(&polled, 1, 0) > 0;
}

static void forward_input(Console *console)
{
    /* Reading its terminal would stop a job in the background. */
    bool is_ours = !isatty(STDIN_FILENO) || tcgetpgrp(STDIN_FILENO) == getpgrp();
    if (is_ours && is_ready(STDIN_FILENO, POLLIN) && is_ready(console->input[OUR_END], POLLOUT)) {
        char bytes[PIPE_BUF];
        ssize_t count = read(STDIN_FILENO, bytes, sizeof bytes);
        console->forwards_input = count > 0;
        console_type(console, bytes, count > 0 ? (size_t)count : 0);
    }
}

void console_pump(Console *console, SimTime now)
{
    enum { MOST_READS = 64 };
    char bytes[PIPE_BUF];
    for (int i = 0; console->output[FIRMWARE_END] >= 0 && i < MOST_READS; i++) {
        ssize_t count = read(console->output[OUR_END], bytes, sizeof bytes);
        if (count <= 0) {
            break;
        }
        console_print(console, now, bytes, (size_t)count);
    }
    if (console->forwards_input) {
        forward_input(console);
    }
    fflush(console->echo);
}
