#include "hosts/link/keeper.h"

#include "hosts/link/listener.h"

#include <dirent.h>
#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/select.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

/* After SIGTERM, processes have this many pauses in which to end. */
enum { GRACE_PAUSES = 250, PAUSE_MS = 2 };

typedef struct {
    int socket;
    pid_t command; /* 0 once it has ended */
} Keeper;

static void tell(const Keeper *keeper, int value)
{
    send(keeper->socket, &value, sizeof value, MSG_NOSIGNAL);
}

static int spawn(const FirmwareCommand *command, const sigset_t *mask, pid_t *child)
{
    setenv(LINK_VARIABLE, command->link_path, true);
    for (const char *const *pair = command->environment; pair && *pair; pair += 2) {
        setenv(pair[0], pair[1], true);
    }
    const int streams[] = {command->input, command->output, command->errors};
    for (int i = 0; i < (int)LENGTH(streams); i++) {
        if (streams[i] > 0) {
            dup2(streams[i], i);
        }
    }
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, mask);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    return posix_spawnp(child, command->argv[0], NULL, &attributes, command->argv, environ);
}

/* Returns whether any child is left. */
static bool reap(Keeper *keeper)
{
    for (;;) {
        int status = 0;
        pid_t child = waitpid(-1, &status, WNOHANG);
        if (child <= 0) {
            return child == 0;
        }
        if (child == keeper->command) {
            keeper->command = 0;
            tell(keeper, status);
        }
    }
}

ProcessState process_state(int process)
{
    char text[512];
    snprintf(text, sizeof text, "/proc/%d/stat", process);
    FILE *file = fopen(text, "r");
    if (!file) {
        return (ProcessState){0};
    }
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    /* "PID (NAME) STATE PARENT", where the name may hold anything. */
    const char *name_end = strrchr(text, ')');
    return name_end ? (ProcessState){name_end[2], (int)strtol(name_end + 3, NULL, 10)}
                    : (ProcessState){0};
}

static bool is_descendant(pid_t process)
{
    do {
        process = process_state(process).parent;
    } while (process > 1 && process != getpid());
    return process == getpid();
}

static void signal_all(const Keeper *keeper, int signal_number)
{
    DIR *processes = opendir("/proc");
    for (const struct dirent *entry; processes && (entry = readdir(processes));) {
        pid_t process = (pid_t)strtol(entry->d_name, NULL, 10);
        if (process > 0 && process != keeper->command && is_descendant(process)) {
            kill(process, signal_number);
        }
    }
    if (processes) {
        closedir(processes);
    }
    if (keeper->command) {
        kill(keeper->command, signal_number);
    }
}

static void end_all(Keeper *keeper)
{
    /* The bound is for a process that we may not kill, such as one under sudo. */
    for (int pauses = 0; pauses < 2 * GRACE_PAUSES && reap(keeper); pauses++) {
        if (pauses == 0 || pauses >= GRACE_PAUSES) {
            signal_all(keeper, pauses == 0 ? SIGTERM : SIGKILL);
        }
        poll(NULL, 0, PAUSE_MS);
    }
}

static void wake(int signal_number)
{
    (void)signal_number;
}

static void wait_for_the_word(Keeper *keeper)
{
    sigset_t all_but_children;
    sigfillset(&all_but_children);
    sigdelset(&all_but_children, SIGCHLD);
    fd_set sockets;
    do {
        reap(keeper);
        FD_ZERO(&sockets);
        FD_SET(keeper->socket, &sockets);
    } while (pselect(keeper->socket + 1, &sockets, NULL, NULL, NULL, &all_but_children) < 0 &&
             errno == EINTR);
}

void keeper_run(const FirmwareCommand *command, int socket)
{
    /* Ctrl-C reaches the whole process group, and the keeper must outlast it. */
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, &before);
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = wake}, NULL);
#ifdef __linux__
    /* Orphans then stay among its descendants. */
    prctl(PR_SET_CHILD_SUBREAPER, 1);
#endif
    Keeper keeper = {.socket = socket};
    int cause = spawn(command, &before, &keeper.command);
    tell(&keeper, cause);
    if (cause == 0) {
        wait_for_the_word(&keeper);
        end_all(&keeper);
    }
    /* No word, only a closed socket: segsim was killed, and could not tidy up. */
    char word = 0;
    if (recv(socket, &word, 1, 0) != 1) {
        listener_remove(command->link_path);
    }
    _exit(0);
}
