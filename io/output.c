#include "io/output.h"

#include "io/path.h"
#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PERMISSION_BITS = 0777 };

struct Output {
    FILE *stream;
    const char *temporary; /* NULL when written in place */
    char target[MAX_PATH_TEXT];
    char name[];
};

static void do_nothing(int number)
{
    (void)number;
}

/* Unlike SIG_IGN, a handler is not passed on to the programs that we start. */
void output_survive_failed_writes(void)
{
    static const int numbers[] = {SIGPIPE, SIGXFSZ};
    for (size_t i = 0; i < LENGTH(numbers); i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 && action.sa_handler == SIG_DFL) {
            action.sa_handler = do_nothing;
            sigaction(numbers[i], &action, NULL);
        }
    }
}

static bool is_standard_output(const char *path)
{
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

/* Such a path may lead to a regular file, but that file is the shell's to manage. */
static bool names_a_descriptor(const char *path)
{
    return strcmp(path, "/dev/stderr") == 0 || strstr(path, "/dev/fd/") == path ||
           strstr(path, "/proc/self/fd/") == path;
}

static int open_descriptor(Output *output, const char *path)
{
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (!exists && (errno != ENOENT || path[0] == '\0')) {
        return -1;
    }
    if (exists && (!S_ISREG(status.st_mode) || names_a_descriptor(path))) {
        return open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    }
    if ((exists && access(path, W_OK) != 0) || !path_follow_links(path, output->target)) {
        return -1;
    }
    int descriptor = temporary_create_beside(output->target, &output->temporary);
    if (descriptor >= 0 && exists) {
        fchmod(descriptor, status.st_mode & PERMISSION_BITS);
    }
    return descriptor;
}

static bool cannot_write(const Output *output, Error *error)
{
    return fail_at(error, output->name, 0, "cannot write: %s",
                   errno ? strerror(errno) : "the disk is full or the reader has gone");
}

Output *output_open(const char *path, Error *error)
{
    const char *name = is_standard_output(path) ? "standard output" : path;
    size_t name_size = strlen(name) + 1;
    Output *output = calloc(1, sizeof *output + name_size);
    if (!output) {
        fail_at(error, name, 0, "out of memory");
        return NULL;
    }
    memcpy(output->name, name, name_size);
    output_survive_failed_writes();
    if (is_standard_output(path)) {
        output->stream = stdout;
        return output;
    }
    int descriptor = open_descriptor(output, path);
    output->stream = descriptor >= 0 ? fdopen(descriptor, "w") : NULL;
    if (!output->stream) {
        cannot_write(output, error);
        if (descriptor >= 0) {
            close(descriptor);
        }
        output_discard(output);
        return NULL;
    }
    return output;
}

FILE *output_stream(const Output *output)
{
    return output->stream;
}

static bool close_stream(Output *output)
{
    FILE *stream = output->stream;
    output->stream = NULL;
    errno = 0;
    bool written = fflush(stream) == 0 && !ferror(stream);
    return (stream == stdout || fclose(stream) == 0) && written;
}

bool output_commit(Output *output, Error *error)
{
    if (!guard_permits(output->name, error)) {
        output_discard(output);
        return false;
    }
    if (!close_stream(output) ||
        (output->temporary && rename(output->temporary, output->target) != 0)) {
        cannot_write(output, error);
        output_discard(output);
        return false;
    }
    temporary_forget(output->temporary);
    free(output);
    return true;
}

void output_discard(Output *output)
{
    if (!output) {
        return;
    }
    if (output->stream) {
        close_stream(output);
    }
    if (output->temporary) {
        unlink(output->temporary);
        temporary_forget(output->temporary);
    }
    free(output);
}
