/* The C library's functions that may touch /dev/i2c-1. Everything else passes straight through. */

#include "hosts/linux/device.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

/* The names and signatures are the C library's. */
/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */

#define EXPORTED __attribute__((visibility("default")))

/* The function that this one hides. Other libraries' constructors may run before ours could. */
#define NEXT(name)                                                                                 \
    __extension__({                                                                                \
        static __typeof__(name) *_Atomic next;                                                     \
        next = next ? next : (__typeof__(name) *)dlsym(RTLD_NEXT, #name);                          \
        (__typeof__(name) *)next;                                                                  \
    })

/* ---- Names ---- */

static bool is_dev(int folder, const char *path)
{
    int cause = errno;
    struct stat given;
    struct stat dev;
    bool same = NEXT(fstatat)(folder, path, &given, 0) == 0 && NEXT(stat)("/dev", &dev) == 0 &&
                given.st_dev == dev.st_dev && given.st_ino == dev.st_ino;
    errno = cause;
    return same;
}

/* `path` is volatile because the compiler has been promised that it is never NULL. */
static bool names_bus(int folder, const char *volatile path)
{
    size_t length = path ? strlen(path) : 0;
    const size_t name_length = strlen("i2c-1");
    if (length < name_length || length >= PATH_MAX) {
        return false;
    }
    const char *name = path + length - name_length;
    if ((strcmp(name, "i2c-1") != 0 && strcmp(name, "i2c/1") != 0) ||
        (name > path && name[-1] != '/')) {
        return false;
    }
    char parent[PATH_MAX];
    snprintf(parent, sizeof parent, "%.*s.", (int)(name - path), path);
    return is_dev(folder, parent);
}

/* To stat() and access(), the bus is a character device that anyone may use. */
static const char *stand_in(int folder, const char *path)
{
    return names_bus(folder, path) ? "/dev/null" : path;
}

#define LOOKS(name, type)                                                                          \
    EXPORTED int name(const char *path, type argument)                                             \
    {                                                                                              \
        return NEXT(name)(stand_in(AT_FDCWD, path), argument);                                     \
    }

#define LOOKS_AT(name, type)                                                                       \
    EXPORTED int name(int folder, const char *path, type argument, int flags)                      \
    {                                                                                              \
        return NEXT(name)(folder, stand_in(folder, path), argument, flags);                        \
    }

LOOKS(stat, struct stat *)
LOOKS(stat64, struct stat64 *)
LOOKS(lstat, struct stat *)
LOOKS(lstat64, struct stat64 *)
LOOKS(access, int)
LOOKS(eaccess, int)
LOOKS(euidaccess, int)
LOOKS_AT(fstatat, struct stat *)
LOOKS_AT(fstatat64, struct stat64 *)
LOOKS_AT(faccessat, int)

EXPORTED int statx(int folder, const char *path, int flags, unsigned mask, struct statx *status)
{
    return NEXT(statx)(folder, stand_in(folder, path), flags, mask, status);
}

/* ---- Opening ---- */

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

/* ---- Streams, whose own reads and writes never come through the functions below ---- */

static ssize_t stream_read(void *file, char *bytes, size_t count)
{
    return device_read((int)(intptr_t)file, bytes, count);
}

static ssize_t stream_write(void *file, const char *bytes, size_t count)
{
    ssize_t written = device_write((int)(intptr_t)file, bytes, count);
    return written < 0 ? 0 : written;
}

static int stream_close(void *file)
{
    return close((int)(intptr_t)file);
}

static FILE *stream_on(int file, const char *mode)
{
    cookie_io_functions_t functions = {stream_read, stream_write, NULL, stream_close};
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
    return stream_on(device_open(O_RDWR | (strchr(mode, 'e') ? O_CLOEXEC : 0)), mode);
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

/* ---- Transfers. Our file is empty and sealed, so only a call that moved nothing needs a look. */

static bool was_ours(int file, ssize_t result)
{
    return (result == 0 || (result < 0 && errno == EPERM)) && device_is_ours(file);
}

EXPORTED ssize_t read(int file, void *bytes, size_t count)
{
    ssize_t result = NEXT(read)(file, bytes, count);
    return was_ours(file, result) ? device_read(file, bytes, count) : result;
}

EXPORTED ssize_t __read_chk(int file, void *bytes, size_t count, size_t room)
{
    ssize_t result = NEXT(__read_chk)(file, bytes, count, room);
    return was_ours(file, result) ? device_read(file, bytes, count) : result;
}

EXPORTED ssize_t write(int file, const void *bytes, size_t count)
{
    ssize_t result = NEXT(write)(file, bytes, count);
    return was_ours(file, result) ? device_write(file, bytes, count) : result;
}

/* The kernel makes a transfer of each part. */
static ssize_t move_each(int file, const struct iovec *parts, int count, bool reads)
{
    ssize_t total = 0;
    for (const struct iovec *part = parts; part < parts + count; part++) {
        ssize_t moved = part->iov_len == 0 ? 0
                        : reads            ? device_read(file, part->iov_base, part->iov_len)
                                           : device_write(file, part->iov_base, part->iov_len);
        if (moved < 0) {
            return total > 0 ? total : moved;
        }
        total += moved;
    }
    return total;
}

EXPORTED ssize_t readv(int file, const struct iovec *parts, int count)
{
    ssize_t result = NEXT(readv)(file, parts, count);
    return was_ours(file, result) ? move_each(file, parts, count, true) : result;
}

EXPORTED ssize_t writev(int file, const struct iovec *parts, int count)
{
    ssize_t result = NEXT(writev)(file, parts, count);
    return was_ours(file, result) ? move_each(file, parts, count, false) : result;
}

EXPORTED int ioctl(int file, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    bool is_i2c = (unsigned)request >= I2C_RETRIES && (unsigned)request <= I2C_SMBUS;
    if (is_i2c && device_is_ours(file)) {
        return device_ioctl(file, request, argument);
    }
    if (is_i2c && device_is_real_bus(file)) {
        /* It was inherited, or opened behind the C library's back. */
        errno = ENODEV;
        return -1;
    }
    return NEXT(ioctl)(file, request, argument);
}

/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */
