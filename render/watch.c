#include "render/watch.h"

#include <SDL.h>
#include <stdbool.h>

#ifdef __linux__

#include <libgen.h>
#include <limits.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <unistd.h>

enum { MOST_FILES = 32, QUIET_MILLISECONDS = 80, EVENT_BYTES = 4096 };

typedef struct {
    int folder;
    char name[NAME_MAX + 1];
} Watched;

struct Watch {
    uint32_t wake;
    int changes, stop;
    SDL_Thread *thread;
    SDL_mutex *lock; /* over the rest */
    size_t count;
    Watched files[MOST_FILES];
};

static bool is_watched(const Watch *watch, int folder, const char *name)
{
    for (size_t i = 0; i < watch->count; i++) {
        if (watch->files[i].folder == folder && strcmp(watch->files[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_changes(Watch *watch)
{
    _Alignas(struct inotify_event) char bytes[EVENT_BYTES];
    ssize_t size = read(watch->changes, bytes, sizeof bytes);
    bool ours = false;
    SDL_LockMutex(watch->lock);
    for (ssize_t offset = 0; offset < size;) {
        const struct inotify_event *event = (const void *)(bytes + offset);
        ours |= event->len > 0 && is_watched(watch, event->wd, event->name);
        offset += (ssize_t)(sizeof *event + event->len);
    }
    SDL_UnlockMutex(watch->lock);
    return ours;
}

static int keep_watch(void *context)
{
    Watch *watch = context;
    struct pollfd waits[] = {{watch->changes, POLLIN, 0}, {watch->stop, POLLIN, 0}};
    uint64_t due = 0;
    while (!waits[1].revents) {
        if (poll(waits, 2, due ? QUIET_MILLISECONDS : -1) > 0 && waits[0].revents &&
            read_changes(watch)) {
            due = SDL_GetTicks64() + QUIET_MILLISECONDS;
        } else if (due && SDL_GetTicks64() >= due) {
            due = 0;
            SDL_PushEvent(&(SDL_Event){.type = watch->wake});
        }
    }
    return 0;
}

Watch *watch_start(uint32_t wake)
{
    Watch *watch = calloc(1, sizeof *watch);
    if (!watch) {
        return NULL;
    }
    watch->wake = wake;
    watch->changes = inotify_init1(IN_CLOEXEC | IN_NONBLOCK);
    watch->stop = eventfd(0, EFD_CLOEXEC);
    watch->lock = SDL_CreateMutex();
    if (watch->changes >= 0 && watch->stop >= 0 && watch->lock) {
        watch->thread = SDL_CreateThread(keep_watch, "watch", watch);
    }
    if (!watch->thread) {
        watch_stop(watch);
        return NULL;
    }
    return watch;
}

void watch_stop(Watch *watch)
{
    if (!watch) {
        return;
    }
    if (watch->thread) {
        eventfd_write(watch->stop, 1);
        SDL_WaitThread(watch->thread, NULL);
    }
    close(watch->changes);
    close(watch->stop);
    SDL_DestroyMutex(watch->lock);
    free(watch);
}

static void add_name(Watch *watch, const char *path)
{
    char folder[PATH_MAX];
    char name[PATH_MAX];
    SDL_strlcpy(folder, path, sizeof folder);
    SDL_strlcpy(name, path, sizeof name);
    Watched file = {
        inotify_add_watch(watch->changes, dirname(folder), IN_CLOSE_WRITE | IN_MOVED_TO), ""};
    SDL_strlcpy(file.name, basename(name), sizeof file.name);
    SDL_LockMutex(watch->lock);
    if (file.folder >= 0 && watch->count < MOST_FILES &&
        !is_watched(watch, file.folder, file.name)) {
        watch->files[watch->count++] = file;
    }
    SDL_UnlockMutex(watch->lock);
}

void watch_add(Watch *watch, const char *path)
{
    char target[PATH_MAX];
    if (watch) {
        add_name(watch, path);
        add_name(watch, realpath(path, target) ? target : path);
    }
}

void watch_clear(Watch *watch)
{
    if (!watch) {
        return;
    }
    SDL_LockMutex(watch->lock);
    while (watch->count > 0) {
        inotify_rm_watch(watch->changes, watch->files[--watch->count].folder);
    }
    SDL_UnlockMutex(watch->lock);
}

#else

Watch *watch_start(uint32_t wake)
{
    (void)wake;
    return NULL;
}

void watch_stop(Watch *watch)
{
    (void)watch;
}

void watch_add(Watch *watch, const char *path)
{
    (void)watch, (void)path;
}

void watch_clear(Watch *watch)
{
    (void)watch;
}

#endif
