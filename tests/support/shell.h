#pragma once

#include <stddef.h>

/* The strings stay valid until the next call of shell(). */
typedef struct {
    int status;
    const char *out;
    const char *err;
} ShellResult;

/* Runs a command line in the test's scratch folder, with the built `segsim` first on PATH. */
ShellResult shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

void write_file(const char *path, const char *text);
void write_bytes(const char *path, const void *bytes, size_t size);

/* The caller frees the result. */
char *read_file(const char *path);
