#include "desktop.h"

#include "support/shell.h"
#include "support/suite.h"

#include <arpa/inet.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { PATIENCE_SECONDS = 180, POLL_MILLISECONDS = 20, TEXT = 4096 };

typedef struct {
    pid_t pid;
    int input, output;
} Child;

static Child server, program;
static char state[TEXT];

static Child spawn(const char *command)
{
    int input[2];
    int output[2];
    ck_assert(pipe(input) == 0 && pipe(output) == 0);
    pid_t pid = fork();
    if (pid == 0) {
        dup2(input[0], STDIN_FILENO);
        dup2(output[1], STDOUT_FILENO);
        close(input[1]);
        execl("/bin/sh", "sh", "-c", command, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    close(input[0]);
    close(output[1]);
    return (Child){pid, input[1], output[0]};
}

/* False if no line begins in time. */
static bool read_line(const Child *child, char line[TEXT], int milliseconds)
{
    if (poll(&(struct pollfd){child->output, POLLIN, 0}, 1, milliseconds) <= 0) {
        return false;
    }
    for (int i = 0; i < TEXT - 1; i++) {
        ck_assert_msg(read(child->output, &line[i], 1) == 1, "a program has exited too soon");
        if (line[i] == '\n') {
            line[i] = '\0';
            break;
        }
    }
    return true;
}

static bool is_patient(time_t since)
{
    poll(NULL, 0, POLL_MILLISECONDS);
    return time(NULL) - since < PATIENCE_SECONDS;
}

void desktop_start(const char *arguments)
{
    char line[TEXT] = "";
    char text[2 * TEXT];
    server = spawn("exec Xvfb -displayfd 1 -screen 0 1600x900x24 -fbdir . -nolisten tcp -noreset "
                   "2>xvfb.log");
    ck_assert(read_line(&server, line, PATIENCE_SECONDS * 1000));
    snprintf(text, sizeof text, ":%s", line);
    setenv("DISPLAY", text, 1);
    unsetenv("WAYLAND_DISPLAY");
    unsetenv("SDL_VIDEODRIVER");
    setenv("LSAN_OPTIONS",
           "print_suppressions=0:suppressions=" SOURCE_DIR "/tests/render/system-leaks.txt", 1);
    setenv("SEGSIM_NO_DIALOG", "1", 0);
    setenv("GDK_SCALE", "1", 1);
    snprintf(text, sizeof text, "exec " BUILD_DIR "/segsim %s", arguments);
    program = spawn(text);
    ShellResult found =
        shell("timeout %d xdotool search --sync --onlyvisible --name segsim", PATIENCE_SECONDS);
    ck_assert_msg(found.status == 0, "no window appeared: %s", found.err);
    snprintf(text, sizeof text, "%ld", strtol(found.out, NULL, 10));
    setenv("WINDOW", text, 1);
    desktop_do("windowmove $WINDOW 0 0 mousemove 2 2 windowfocus --sync $WINDOW");
}

int desktop_stop(void)
{
    int status = 0;
    waitpid(program.pid, &status, 0);
    kill(server.pid, SIGTERM);
    waitpid(server.pid, NULL, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

int desktop_pid(void)
{
    return program.pid;
}

void desktop_feed(const char *text)
{
    ck_assert_int_eq(write(program.input, text, strlen(text)), (ssize_t)strlen(text));
}

void desktop_end_feed(void)
{
    close(program.input);
}

void desktop_do(const char *format, ...)
{
    char commands[TEXT];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(commands, sizeof commands, format, arguments);
    va_end(arguments);
    ShellResult result = shell("xdotool %s", commands);
    ck_assert_msg(result.status == 0, "xdotool %s: %s", commands, result.err);
}

void desktop_click(Point point)
{
    desktop_do("mousemove %d %d click 1", point.x, point.y);
}

void desktop_await(const char *part)
{
    time_t since = time(NULL);
    do {
        desktop_do("key ctrl+p");
        /* Each question gets its answer before the next, so none is taken for a later one's. */
        do {
            ck_assert_msg(read_line(&program, state, PATIENCE_SECONDS * 1000), "no answer to P");
        } while (!strstr(state, "{\"screen\"")); /* firmware prints there too */
    } while (!strstr(state, part) && is_patient(since));
    assert_contains(state, part);
}

int64_t desktop_number(const char *key)
{
    const char *place = strstr(state, key);
    ck_assert_msg(place, "no %s in %s", key, state);
    return strtoll(strchr(place, ':') + 1, NULL, 10);
}

/* Xvfb keeps its screen in an XWD file: big-endian words, a colour map, then 32-bit pixels. */
static int green_at(Point point)
{
    enum { HEADER_SIZE = 0, BYTES_PER_LINE = 12, COLOUR_COUNT = 19, WORDS, COLOUR_BYTES = 12 };
    uint32_t header[WORDS];
    uint32_t pixel = 0;
    FILE *screen = fopen("Xvfb_screen0", "rb");
    ck_assert(screen && fread(header, sizeof header, 1, screen) == 1);
    fseek(screen,
          ntohl(header[HEADER_SIZE]) + ntohl(header[COLOUR_COUNT]) * COLOUR_BYTES +
              (long)ntohl(header[BYTES_PER_LINE]) * point.y + (long)sizeof pixel * point.x,
          SEEK_SET);
    ck_assert(fread(&pixel, sizeof pixel, 1, screen) == 1);
    fclose(screen);
    return (int)(pixel >> 8 & UINT8_MAX);
}

void desktop_await_green(Point point, int least, int most)
{
    time_t since = time(NULL);
    int green = green_at(point);
    while ((green < least || green > most) && is_patient(since)) {
        green = green_at(point);
    }
    ck_assert_msg(green >= least && green <= most, "the green at %d,%d is %d, not %d to %d",
                  point.x, point.y, green, least, most);
}

void desktop_await_sleep(void)
{
    time_t since = time(NULL);
    int status = 0;
    do {
        status = shell("look() { cat /proc/%d/task/*/status | grep -E '^State|ctxt_switches'; }; "
                       "before=$(look); sleep 1; [ \"$(look)\" = \"$before\" ] && ! look | grep -q "
                       "running",
                       program.pid)
                     .status;
    } while (status != 0 && is_patient(since));
    ck_assert_msg(status == 0, "the window never sleeps");
}
