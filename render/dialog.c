#include "render/dialog.h"

#include "io/limits.h"

#include <SDL.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* There is one at a time, and its thread may outlive the window. */
static struct {
    atomic_bool open;
    pid_t process;
    int answer;
    uint32_t event;
    char path[MAX_PATH_TEXT];
} dialog;

static int await_answer(void *unused)
{
    (void)unused;
    char *path = memset(dialog.path, 0, sizeof dialog.path);
    size_t length = 0;
    for (ssize_t got;
         (got = read(dialog.answer, path + length, sizeof dialog.path - 1 - length)) > 0;) {
        length += (size_t)got;
    }
    close(dialog.answer);
    waitpid(dialog.process, NULL, 0);
    path[strcspn(path, "\n")] = '\0';
    if (*path) {
        SDL_PushEvent(&(SDL_Event){.user = {.type = dialog.event, .data1 = path}});
    }
    dialog.open = false;
    return 0;
}

static bool start(char *const *command)
{
    int ends[2];
    posix_spawn_file_actions_t actions;
    if (pipe(ends) != 0) {
        return false;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    bool started = posix_spawnp(&dialog.process, command[0], &actions, NULL, command, environ) == 0;
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    dialog.answer = ends[0];
    dialog.open = started;
    SDL_Thread *thread = started ? SDL_CreateThread(await_answer, "dialog", NULL) : NULL;
    if (!thread) {
        dialog.open = false;
        close(ends[0]);
    }
    SDL_DetachThread(thread);
    return thread != NULL;
}

bool dialog_ask(const char *title, uint32_t chosen)
{
    char *const gnome[] = {"zenity", "--file-selection", "--title", (char *)title, NULL};
    char *const kde[] = {"kdialog", "--title", (char *)title, "--getopenfilename", ".", NULL};
    const char *desktop = SDL_getenv("XDG_CURRENT_DESKTOP");
    const char *refusal = SDL_getenv("SEGSIM_NO_DIALOG");
    bool is_kde = desktop && strstr(desktop, "KDE");
    if (dialog.open) {
        return true;
    }
    dialog.event = chosen;
    return (!refusal || !*refusal) && (start(is_kde ? kde : gnome) || start(is_kde ? gnome : kde));
}
