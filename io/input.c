#include "io/input.h"

#include "io/guard.h"
#include "io/limits.h"
#include "io/temporary.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { NO_FILE = -1, SPOOL_BLOCK = 64 << 10 };

struct Input {
    int descriptor; /* NO_FILE when `bytes` holds the content */
    const char *bytes;
    uint64_t start; /* standard input may have been read in part before we got it */
    uint64_t size;
    char name[];
};

static Input *new_input(const char *name, Error *error)
{
    size_t name_size = strlen(name) + 1;
    Input *input = calloc(1, sizeof *input + name_size);
    if (!input) {
        fail_at(error, name, 0, "out of memory");
        return NULL;
    }
    input->descriptor = NO_FILE;
    memcpy(input->name, name, name_size);
    return input;
}

static bool cannot(const Input *input, const char *action, Error *error)
{
    return fail_at(error, input->name, 0, "cannot %s: %s", action, strerror(errno));
}

static bool write_fully(int descriptor, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(descriptor, bytes, size);
        if (written < 0) {
            return false;
        }
        bytes += written;
        size -= (size_t)written;
    }
    return true;
}

static bool spool(Input *input, const void *head, size_t head_size, int source, Error *error)
{
    static const char *const keep_a_copy = "keep a temporary copy (TMPDIR says where)";
    input->descriptor = temporary_create_nameless();
    if (input->descriptor == NO_FILE || !write_fully(input->descriptor, head, head_size)) {
        return cannot(input, keep_a_copy, error);
    }
    char block[SPOOL_BLOCK];
    for (;;) {
        ssize_t got = read(source, block, sizeof block);
        if (got <= 0) {
            return got == 0 || cannot(input, "read", error);
        }
        if (!write_fully(input->descriptor, block, (size_t)got)) {
            return cannot(input, keep_a_copy, error);
        }
        input->size += (uint64_t)got;
        if (input->size > (uint64_t)LIMIT_PIPED_MIB << 20) {
            return fail_at(error, input->name, 0,
                           "is over the limit of %d MiB for a pipe; save it as a file first",
                           LIMIT_PIPED_MIB);
        }
    }
}

static bool attach(Input *input, int source, Error *error)
{
    struct stat status;
    if (source == NO_FILE || fstat(source, &status) != 0) {
        return cannot(input, "open", error);
    }
    if (S_ISDIR(status.st_mode)) {
        return fail_at(error, input->name, 0, "is a folder, not a file");
    }
    off_t start = lseek(source, 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && start >= 0 && start <= status.st_size) {
        input->start = (uint64_t)start;
        input->size = (uint64_t)(status.st_size - start);
        input->descriptor = fcntl(source, F_DUPFD_CLOEXEC, 0);
        return input->descriptor != NO_FILE || cannot(input, "open", error);
    }
    if (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode) || isatty(source)) {
        return spool(input, NULL, 0, source, error);
    }
    /* Other devices never end, except the one that is empty. */
    char byte = 0;
    return read(source, &byte, 1) == 0 || fail_at(error, input->name, 0, "is a device, not a file");
}

Input *input_open(const char *path, Error *error)
{
    bool standard = strcmp(path, "-") == 0;
    Input *input =
        guard_input(path, error) ? new_input(standard ? STANDARD_INPUT : path, error) : NULL;
    if (!input) {
        return NULL;
    }
    int source = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    bool attached = attach(input, source, error);
    if (!standard && source != NO_FILE) {
        close(source);
    }
    if (!attached) {
        input_close(input);
        return NULL;
    }
    return input;
}

bool input_keep_standard(const void *head, size_t size, Error *error)
{
    Input *input = new_input(STANDARD_INPUT, error);
    bool kept = input && spool(input, head, size, STDIN_FILENO, error) &&
                ((lseek(input->descriptor, 0, SEEK_SET) == 0 &&
                  dup2(input->descriptor, STDIN_FILENO) >= 0) ||
                 cannot(input, "read", error));
    input_close(input);
    return kept;
}

Input *input_from_memory(const char *name, const void *bytes, size_t size, Error *error)
{
    Input *input = new_input(name, error);
    if (input) {
        input->bytes = bytes;
        input->size = size;
    }
    return input;
}

void input_close(Input *input)
{
    if (input && input->descriptor != NO_FILE) {
        close(input->descriptor);
    }
    free(input);
}

const char *input_name(const Input *input)
{
    return input->name;
}

uint64_t input_size(const Input *input)
{
    return input->size;
}

bool input_read_at(Input *input, uint64_t offset, void *buffer, size_t size, size_t *got,
                   Error *error)
{
    *got = 0;
    if (offset >= input->size) {
        return true;
    }
    size_t wanted = input->size - offset < size ? (size_t)(input->size - offset) : size;
    if (input->descriptor == NO_FILE) {
        memcpy(buffer, input->bytes + offset, wanted);
        *got = wanted;
    }
    while (*got < wanted) {
        ssize_t count = pread(input->descriptor, (char *)buffer + *got, wanted - *got,
                              (off_t)(input->start + offset + *got));
        if (count == 0) {
            return fail_at(error, input->name, 0, "became shorter while it was being read");
        }
        if (count < 0 && errno != EINTR) {
            return cannot(input, "read", error);
        }
        *got += count > 0 ? (size_t)count : 0;
    }
    return true;
}
