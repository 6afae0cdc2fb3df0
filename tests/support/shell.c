#include "support/shell.h"

#include <check.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

void write_bytes(const char *path, const void *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    ck_assert_msg(file, "cannot write %s", path);
    ck_assert_uint_eq(fwrite(bytes, 1, size, file), size);
    ck_assert_int_eq(fclose(file), 0);
}

void write_file(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

char *read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    ck_assert_msg(file, "cannot read %s", path);
    fseek(file, 0, SEEK_END);
    size_t size = (size_t)ftell(file);
    rewind(file);
    char *text = calloc(size + 1, 1);
    ck_assert_uint_eq(fread(text, 1, size, file), size);
    fclose(file);
    return text;
}

ShellResult shell(const char *format, ...)
{
    static char *out;
    static char *err;
    char command[8192];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(command, sizeof command, format, arguments);
    va_end(arguments);
    ck_assert_int_lt(length, sizeof command);

    char line[sizeof command + 1024];
    snprintf(line, sizeof line, "PATH='%s':\"$PATH\"; (%s\n) </dev/null >.stdout 2>.stderr",
             BUILD_DIR, command);
    int status = system(line);
    free(out);
    free(err);
    out = read_file(".stdout");
    err = read_file(".stderr");
    return (ShellResult){WIFEXITED(status) ? WEXITSTATUS(status) : -1, out, err};
}
