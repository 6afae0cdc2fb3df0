#include "hosts/link/keeper.h"

#include "hosts/link/socket.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WRITER_WAIT_MS = 10 };

/* Gives `otherwise` if the keeper has been killed. */
static int hear(const Firmware *firmware, int otherwise)
{
    int value = 0;
    ssize_t count = 0;
    do {
        count = recv(firmware->socket, &value, sizeof value, MSG_WAITALL);
    } while (count < 0 && errno == EINTR);
    return count == sizeof value ? value : otherwise;
}

/* Returns 0 or an errno. */
static int start_keeper(Firmware *firmware, const FirmwareCommand *command)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return errno;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    pid_t keeper = fork();
    if (keeper == 0) {
        close(ends[0]);
        keeper_run(command, ends[1]);
    }
    int cause = errno;
    close(ends[1]);
    if (keeper < 0) {
        close(ends[0]);
        return cause;
    }
    *firmware = (Firmware){.keeper = keeper, .socket = ends[0]};
    return hear(firmware, ECHILD);
}

bool firmware_start(Firmware *firmware, const FirmwareCommand *command, Error *error)
{
    *firmware = (Firmware){.socket = -1};
    int cause = start_keeper(firmware, command);
    if (cause == 0) {
        return true;
    }
    firmware_stop(firmware);
    const char *name = command->argv[0];
    bool is_here = cause == ENOENT && !strchr(name, '/') && access(name, X_OK) == 0;
    return fail_at(error, name, 0, "cannot be started: %s%s", strerror(cause),
                   is_here ? "; for the file in this folder, put ./ before its name" : "");
}

bool firmware_wait(Firmware *firmware, int milliseconds)
{
    struct pollfd polled = {firmware->socket, POLLIN, 0};
    if (!firmware->ended && poll(&polled, 1, milliseconds) > 0) {
        firmware->status = hear(firmware, SIGKILL);
        firmware->ended = true;
    }
    return firmware->ended;
}

void firmware_stop(Firmware *firmware)
{
    if (firmware->keeper > 0) {
        link_socket_wake(firmware->socket);
        while (waitpid(firmware->keeper, NULL, 0) < 0 && errno == EINTR) {
        }
        close(firmware->socket);
        firmware->keeper = 0;
        firmware->socket = -1;
    }
}

bool firmware_failed(const Firmware *firmware, Error *how)
{
    int status = firmware->status;
    if (!firmware->ended || status == 0) {
        return false;
    }
    if (WIFSIGNALED(status)) {
        int number = WTERMSIG(status);
        bool from_outside = number == SIGKILL || number == SIGTERM || number == SIGINT;
        fail(how, "%s (%s)", from_outside ? "was killed" : "crashed", strsignal(number));
    } else {
        fail(how, "exited with status %d", WEXITSTATUS(status));
    }
    return true;
}

int firmware_copy_input(void)
{
    struct stat status;
    if (fstat(STDIN_FILENO, &status) != 0) {
        return -1;
    }
    int copy = S_ISREG(status.st_mode) ? open("/proc/self/fd/0", O_RDONLY | O_CLOEXEC) : -1;
    if (copy >= 0) {
        lseek(copy, lseek(STDIN_FILENO, 0, SEEK_CUR), SEEK_SET);
    }
#ifdef __linux__
    int ends[2];
    if (S_ISFIFO(status.st_mode) && pipe2(ends, O_CLOEXEC) == 0) {
        /* The writer was started beside segsim, and may be a moment behind. */
        poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, WRITER_WAIT_MS);
        tee(STDIN_FILENO, ends[1], INT_MAX, SPLICE_F_NONBLOCK);
        close(ends[1]);
        copy = ends[0];
    }
#endif
    return copy;
}
