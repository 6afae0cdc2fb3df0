#include "io/guard.h"

#include "io/path.h"

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_OUTPUTS = 16, MOST_INPUTS = 8192 };

/* Global, since it speaks for the whole process. Any thread may read a file. */
static struct {
    const char *path;
    bool refused;
    Error refusal;
} outputs[MOST_OUTPUTS];
static size_t output_count;
static struct {
    _Atomic dev_t device;
    _Atomic ino_t inode;
} inputs[MOST_INPUTS];
static _Atomic size_t input_count;

static bool identify(const char *path, int standard_descriptor, struct stat *status)
{
    int result = strcmp(path, "-") == 0 ? fstat(standard_descriptor, status) : stat(path, status);
    return result == 0 && S_ISREG(status->st_mode);
}

bool output_spares(const char *output_path, const char *input_path, Error *error)
{
    struct stat output;
    struct stat input;
    if (identify(output_path, STDOUT_FILENO, &output) &&
        identify(input_path, STDIN_FILENO, &input) && output.st_dev == input.st_dev &&
        output.st_ino == input.st_ino) {
        return fail_at(error, output_path, 0,
                       "would overwrite the input, %s; choose another name for the output",
                       strcmp(input_path, "-") == 0 ? "which is on standard input" : input_path);
    }
    return true;
}

/* The folder and the name that a new file would take. */
static bool place_of(const char *path, struct stat *folder, char target[MAX_PATH_TEXT])
{
    char dot[MAX_PATH_TEXT];
    if (!path_follow_links(path, target)) {
        return false;
    }
    path_beside(target, ".", dot);
    return stat(dot, folder) == 0;
}

static bool are_one_file(const char *first, const char *second)
{
    struct stat a;
    struct stat b;
    char a_target[MAX_PATH_TEXT];
    char b_target[MAX_PATH_TEXT];
    bool comparable =
        strcmp(first, "-") == 0 || access(first, F_OK) == 0
            ? identify(first, STDOUT_FILENO, &a) && identify(second, STDOUT_FILENO, &b)
            : place_of(first, &a, a_target) && place_of(second, &b, b_target) &&
                  strcmp(path_name(a_target), path_name(b_target)) == 0;
    return comparable && a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

static bool was_read(const struct stat *file)
{
    for (size_t i = 0; i < input_count && i < MOST_INPUTS; i++) {
        if (inputs[i].inode == file->st_ino && inputs[i].device == file->st_dev) {
            return true;
        }
    }
    return false;
}

static bool spares_outputs(const char *path, Error *error)
{
    for (size_t i = 0; i < output_count; i++) {
        if (are_one_file(outputs[i].path, path)) {
            return fail_at(error, path, 0, "two outputs have this one name (the other is %s)",
                           outputs[i].path);
        }
    }
    return true;
}

bool guard_spares(const char *path, Error *error)
{
    struct stat file;
    if (identify(path, STDOUT_FILENO, &file) && was_read(&file)) {
        return fail_at(error, path, 0,
                       "would overwrite an input; choose another name for the output");
    }
    return spares_outputs(path, error);
}

bool guard_output(const char *path, Error *error)
{
    if (!spares_outputs(path, error)) {
        return false;
    }
    if (output_count == MOST_OUTPUTS) {
        return fail_at(error, path, 0, "more outputs than the limit of %d", MOST_OUTPUTS);
    }
    outputs[output_count++].path = path;
    return true;
}

static bool is_source_or_program(const char *path)
{
    static const char suffixes[] = ".c .cc .cpp .cxx .h .hpp .s .ino .pde .py .sh .rs .go .js .lua "
                                   ".ld .hex .ihx .bin .properties";
    char target[MAX_PATH_TEXT];
    char head[5] = "";
    struct stat status;
    bool is_file = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    int file = is_file ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) {
        return false;
    }
    bool has_content = read(file, head, sizeof head - 1) > 0;
    close(file);
    return has_content && (strcmp(head, "\177ELF") == 0 || strncmp(head, "#!", 2) == 0 ||
                           path_has_suffix(path, suffixes) ||
                           (path_follow_links(path, target) && path_has_suffix(target, suffixes)));
}

bool guard_report(const char *path, Error *error)
{
    if (is_source_or_program(path)) {
        return fail_at(error, path, 0,
                       "would overwrite the input, or some other source or program; choose another "
                       "name for the output");
    }
    return guard_output(path, error);
}

bool guard_input(const char *path, Error *error)
{
    struct stat file;
    if (identify(path, STDIN_FILENO, &file) && !was_read(&file)) {
        size_t slot = input_count++ % MOST_INPUTS;
        inputs[slot].device = file.st_dev;
        inputs[slot].inode = file.st_ino;
    }
    for (size_t i = 0; i < output_count; i++) {
        if (!output_spares(outputs[i].path, path, error)) {
            outputs[i].refusal = *error;
            outputs[i].refused = true;
            return false;
        }
    }
    return true;
}

bool guard_permits(const char *path, Error *error)
{
    for (size_t i = 0; i < output_count; i++) {
        if (outputs[i].refused && strcmp(outputs[i].path, path) == 0) {
            *error = outputs[i].refusal;
            return false;
        }
    }
    return true;
}
