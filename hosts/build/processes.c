#include "hosts/build/processes.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_AT_ONCE = 16, SIGNAL_CHECK_MS = 50, NOT_FOUND_STATUS = 127 };

static const int ENDINGS[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE};
static struct sigaction usual_actions[LENGTH(ENDINGS)];
static volatile sig_atomic_t held_signal;

static void hold(int number)
{
    held_signal = number;
}

void processes_hold_signals(void)
{
    held_signal = 0;
    for (size_t i = 0; i < LENGTH(ENDINGS); i++) {
        sigaction(ENDINGS[i], NULL, &usual_actions[i]);
        if (usual_actions[i].sa_handler != SIG_IGN) {
            sigaction(ENDINGS[i], &(struct sigaction){.sa_handler = hold, .sa_flags = SA_RESTART},
                      NULL);
        }
    }
}

void processes_release_signals(void)
{
    for (size_t i = 0; i < LENGTH(ENDINGS); i++) {
        sigaction(ENDINGS[i], &usual_actions[i], NULL);
    }
    if (held_signal) {
        raise(held_signal);
    }
}

bool processes_interrupted(void)
{
    return held_signal != 0;
}

typedef struct {
    Tool *tool; /* NULL for a free place */
    pid_t id;
    int output;
    FILE *said;
    char *text;
    size_t length;
} Process;

/* In a group of its own, so that what it starts can be stopped with it. Standard input is the
 * firmware's. */
static void start(Process *process, Tool *tool, const List *environment)
{
    int ends[2];
    tool->state = TOOL_FAILED;
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return;
    }
    posix_spawn_file_actions_t files;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, ends[1], STDERR_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
    char **words = tool->command.items;
    int cause = posix_spawnp(&process->id, *words, &files, &attributes, words, environment->items);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    close(ends[1]);
    if (cause != 0) {
        tool->state = TOOL_MISSING;
        close(ends[0]);
        return;
    }
    process->tool = tool;
    process->output = ends[0];
    process->said = open_memstream(&process->text, &process->length);
    if (!process->said) {
        abort();
    }
}

/* Returns false once it has ended in failure. */
static bool hear(Process *process, FILE *messages)
{
    char piece[BUFSIZ];
    ssize_t count = read(process->output, piece, sizeof piece);
    if (count > 0) {
        fwrite(piece, 1, (size_t)count, process->said);
        return true;
    }
    int status = -1;
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR) {
    }
    bool is_missing = WIFEXITED(status) && WEXITSTATUS(status) == NOT_FOUND_STATUS;
    process->tool->state = status == 0 ? TOOL_SUCCEEDED : is_missing ? TOOL_MISSING : TOOL_FAILED;
    close(process->output);
    fclose(process->said);
    fputs(process->text, messages);
    free(process->text);
    *process = (Process){0};
    return status == 0;
}

static List environment_with(const char *temporary_folder)
{
    List environment = {0};
    const size_t length = strlen("TMPDIR=");
    const char *own = list_add(&environment, "TMPDIR=%s", temporary_folder);
    for (char **each = environ; *each; each++) {
        if (strncmp(*each, own, length) != 0) {
            list_add(&environment, "%s", *each);
        }
    }
    return environment;
}

void processes_run(Tool *tools, size_t count, const char *folder, FILE *messages)
{
    long processors = sysconf(_SC_NPROCESSORS_ONLN);
    size_t places = processors < 1              ? 1
                    : processors > MOST_AT_ONCE ? MOST_AT_ONCE
                                                : (size_t)processors;
    Process running[MOST_AT_ONCE] = {0};
    List environment = environment_with(folder);
    bool good = true;
    for (size_t next = 0, busy = 1; busy > 0;) {
        struct pollfd outputs[MOST_AT_ONCE];
        busy = 0;
        for (size_t i = 0; i < places; i++) {
            for (; good && !held_signal && !running[i].tool && next < count; next++) {
                if (tools[next].state == TOOL_WAITING) {
                    start(&running[i], &tools[next], &environment);
                    good = running[i].tool != NULL;
                }
            }
            if (held_signal && running[i].tool) {
                kill(-running[i].id, SIGKILL);
            }
            outputs[i] = (struct pollfd){running[i].tool ? running[i].output : -1, POLLIN, 0};
            busy += running[i].tool != NULL;
        }
        poll(outputs, places, busy > 0 ? SIGNAL_CHECK_MS : 0);
        for (size_t i = 0; i < places; i++) {
            good &= !running[i].tool || !outputs[i].revents || hear(&running[i], messages);
        }
    }
    list_free(&environment);
}
