#include "io/temporary.h"

#include "io/path.h"
#include "sim/macros.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SLOT_COUNT = 16, NAME_ATTEMPTS = 1000, ANYONE_MAY_WRITE = 0666 };

/* Global, because a signal handler can reach nothing else. */
static struct {
    volatile sig_atomic_t owner; /* a process ID, so that a forked child removes nothing; or 0 */
    char name[PATH_MAX];
} slots[SLOT_COUNT];

static void remove_all(void)
{
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (slots[i].owner == getpid()) {
            unlink(slots[i].name);
        }
    }
}

static void remove_all_and_die(int number)
{
    remove_all();
    signal(number, SIG_DFL);
    raise(number);
}

/* A program that handles a signal itself is left to finish its outputs, or to exit. */
static void watch_for_the_end(void)
{
    static const int endings[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    for (size_t i = 0; i < LENGTH(endings); i++) {
        struct sigaction action;
        if (sigaction(endings[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = remove_all_and_die;
            sigaction(endings[i], &action, NULL);
        }
    }
    static bool registered;
    if (!registered) {
        registered = atexit(remove_all) == 0;
    }
}

int temporary_create_beside(const char *path, const char **name)
{
    size_t slot = 0;
    while (slots[slot].owner != 0) {
        if (++slot == SLOT_COUNT) {
            errno = EMFILE;
            return -1;
        }
    }
    watch_for_the_end();
    int folder_length = (int)(path_name(path) - path);
    int descriptor = -1;
    errno = EEXIST;
    for (int attempt = 0; descriptor < 0 && errno == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        snprintf(slots[slot].name, PATH_MAX, "%.*s.segsim-%ld-%d", folder_length, path,
                 (long)getpid(), attempt);
        slots[slot].owner = getpid();
        descriptor =
            open(slots[slot].name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, ANYONE_MAY_WRITE);
        if (descriptor < 0) {
            slots[slot].owner = 0;
        }
    }
    *name = descriptor < 0 ? NULL : slots[slot].name;
    return descriptor;
}

void temporary_forget(const char *name)
{
    for (size_t i = 0; i < SLOT_COUNT; i++) {
        if (slots[i].name == name) {
            slots[i].owner = 0;
        }
    }
}

int temporary_create_nameless(void)
{
    const char *folder = getenv("TMPDIR");
    char path[PATH_MAX];
    snprintf(path, sizeof path, "%s/segsim-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor >= 0) {
        unlink(path);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    return descriptor;
}
