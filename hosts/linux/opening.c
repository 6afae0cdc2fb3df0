/* Opening /dev/i2c-1. Any other file passes straight through. */

#include "hosts/linux/device.h"
#include "hosts/linux/names.h"
#include "hosts/linux/next.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The names and signatures are the C library's. */
/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */

/* A link, or a node of another name, may still lead to real hardware. */
static int unless_real(int file, int flags)
{
    if (file < 0 || flags & O_PATH || !device_is_real_bus(file)) {
        return file;
    }
    close(file);
    return device_open(flags);
}

static mode_t mode_among(va_list arguments, int flags)
{
    return flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE ? va_arg(arguments, mode_t) : 0;
}

#define OPEN(folder, call) (names_bus(folder, path) ? device_open(flags) : unless_real(call, flags))

#define OPEN_WITH_MODE(folder, call)                                                               \
    va_list arguments;                                                                             \
    va_start(arguments, flags);                                                                    \
    mode_t mode = mode_among(arguments, flags);                                                    \
    va_end(arguments);                                                                             \
    return OPEN(folder, call)

/* The last two are what _FORTIFY_SOURCE makes of the first two. */
#define OPENS(bits)                                                                                \
    EXPORTED int open##bits(const char *path, int flags, ...)                                      \
    {                                                                                              \
        OPEN_WITH_MODE(AT_FDCWD, NEXT(open##bits)(path, flags, mode));                             \
    }                                                                                              \
    EXPORTED int openat##bits(int folder, const char *path, int flags, ...)                        \
    {                                                                                              \
        OPEN_WITH_MODE(folder, NEXT(openat##bits)(folder, path, flags, mode));                     \
    }                                                                                              \
    EXPORTED int __open##bits##_2(const char *path, int flags)                                     \
    {                                                                                              \
        return OPEN(AT_FDCWD, NEXT(__open##bits##_2)(path, flags));                                \
    }                                                                                              \
    EXPORTED int __openat##bits##_2(int folder, const char *path, int flags)                       \
    {                                                                                              \
        return OPEN(folder, NEXT(__openat##bits##_2)(folder, path, flags));                        \
    }

OPENS()
OPENS(64)

EXPORTED int creat(const char *path, mode_t mode)
{
    return open(path, O_CREAT | O_WRONLY | O_TRUNC, mode);
}

EXPORTED int creat64(const char *path, mode_t mode)
{
    return open64(path, O_CREAT | O_WRONLY | O_TRUNC, mode);
}

/* ---- Streams, whose own reads and writes never come through ours ---- */

static ssize_t stream_read(void *file, char *bytes, size_t count)
{
    return device_read((int)(intptr_t)file, bytes, count);
}

static ssize_t stream_write(void *file, const char *bytes, size_t count)
{
    ssize_t written = device_write((int)(intptr_t)file, bytes, count);
    return written < 0 ? 0 : written;
}

static int stream_seek(void *file, off64_t *offset, int whence)
{
    (void)file, (void)whence;
    *offset = -1;
    errno = ESPIPE;
    return -1;
}

static int stream_close(void *file)
{
    return close((int)(intptr_t)file);
}

static FILE *stream_on(int file, const char *mode)
{
    cookie_io_functions_t functions = {stream_read, stream_write, stream_seek, stream_close};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): the cookie is only ever a number. */
    FILE *stream = file < 0 ? NULL : fopencookie((void *)(intptr_t)file, mode, functions);
#ifdef __GLIBC__
    if (stream) {
        stream->_fileno = file; /* for ioctl(fileno(stream), ...) */
    }
#endif
    return stream;
}

static FILE *open_stream(FILE *(*next)(const char *, const char *), const char *path,
                         const char *mode)
{
    if (!names_bus(AT_FDCWD, path)) {
        FILE *stream = next(path, mode);
        if (!stream || !device_is_real_bus(fileno(stream))) {
            return stream;
        }
        fclose(stream);
    }
    int access = strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY;
    return stream_on(device_open(access | (strchr(mode, 'e') ? O_CLOEXEC : 0)), mode);
}

EXPORTED FILE *fopen(const char *path, const char *mode)
{
    return open_stream(NEXT(fopen), path, mode);
}

EXPORTED FILE *fopen64(const char *path, const char *mode)
{
    return open_stream(NEXT(fopen64), path, mode);
}

EXPORTED FILE *fdopen(int file, const char *mode)
{
    return device_is_ours(file) ? stream_on(file, mode) : NEXT(fdopen)(file, mode);
}

/* Each of these prints through a stream of its own. */
static int print_to_device(int file, const char *format, va_list arguments)
{
    char *text = NULL;
    int length = vasprintf(&text, format, arguments);
    bool sent = length == 0 || (length > 0 && device_write(file, text, (size_t)length) >= 0);
    if (length >= 0) {
        free(text);
    }
    return sent ? length : -1;
}

EXPORTED int vdprintf(int file, const char *format, va_list arguments)
{
    return (device_is_ours(file) ? print_to_device : NEXT(vdprintf))(file, format, arguments);
}

EXPORTED int __vdprintf_chk(int file, int flag, const char *format, va_list arguments)
{
    return device_is_ours(file) ? print_to_device(file, format, arguments)
                                : NEXT(__vdprintf_chk)(file, flag, format, arguments);
}

#define PRINT(call)                                                                                \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    int length = call;                                                                             \
    va_end(arguments);                                                                             \
    return length

EXPORTED int dprintf(int file, const char *format, ...)
{
    PRINT(vdprintf(file, format, arguments));
}

EXPORTED int __dprintf_chk(int file, int flag, const char *format, ...)
{
    PRINT(__vdprintf_chk(file, flag, format, arguments));
}

/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */
