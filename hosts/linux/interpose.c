/* The C library's functions on an open descriptor. Any but ours passes straight through. */

#include "hosts/linux/device.h"
#include "hosts/linux/next.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdarg.h>
#include <sys/ioctl.h>
#include <sys/uio.h>
#include <unistd.h>

/* The names and signatures are the C library's. */
/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */

/* ---- Transfers ---- */

/* Our file is empty and sealed, so only a call that moved nothing needs a look. */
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
        if ((size_t)moved < part->iov_len) {
            break;
        }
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

/* The driver takes no notice of an offset. */
#define AT_AN_OFFSET(bits)                                                                         \
    EXPORTED ssize_t pread##bits(int file, void *bytes, size_t count, off##bits##_t offset)        \
    {                                                                                              \
        ssize_t result = NEXT(pread##bits)(file, bytes, count, offset);                            \
        return was_ours(file, result) ? device_read(file, bytes, count) : result;                  \
    }                                                                                              \
    EXPORTED ssize_t __pread##bits##_chk(int file, void *bytes, size_t count,                      \
                                         off##bits##_t offset, size_t room)                        \
    {                                                                                              \
        ssize_t result = NEXT(__pread##bits##_chk)(file, bytes, count, offset, room);              \
        return was_ours(file, result) ? device_read(file, bytes, count) : result;                  \
    }                                                                                              \
    EXPORTED ssize_t pwrite##bits(int file, const void *bytes, size_t count, off##bits##_t offset) \
    {                                                                                              \
        ssize_t result = NEXT(pwrite##bits)(file, bytes, count, offset);                           \
        return was_ours(file, result) ? device_write(file, bytes, count) : result;                 \
    }                                                                                              \
    IN_PARTS(preadv##bits, off##bits##_t, true)                                                    \
    IN_PARTS(pwritev##bits, off##bits##_t, false)

#define IN_PARTS(name, Offset, reads)                                                              \
    EXPORTED ssize_t name(int file, const struct iovec *parts, int count, Offset offset)           \
    {                                                                                              \
        ssize_t result = NEXT(name)(file, parts, count, offset);                                   \
        return was_ours(file, result) ? move_each(file, parts, count, reads) : result;             \
    }

#define IN_PARTS_WITH_FLAGS(name, Offset, reads)                                                   \
    EXPORTED ssize_t name(int file, const struct iovec *parts, int count, Offset offset,           \
                          int flags)                                                               \
    {                                                                                              \
        ssize_t result = NEXT(name)(file, parts, count, offset, flags);                            \
        return was_ours(file, result) ? move_each(file, parts, count, reads) : result;             \
    }

AT_AN_OFFSET()
AT_AN_OFFSET(64)
IN_PARTS_WITH_FLAGS(preadv2, off_t, true)
IN_PARTS_WITH_FLAGS(pwritev2, off_t, false)
IN_PARTS_WITH_FLAGS(preadv64v2, off64_t, true)
IN_PARTS_WITH_FLAGS(pwritev64v2, off64_t, false)

/* ---- What a file can do, and the driver cannot ---- */

static int refuse(int cause)
{
    errno = cause;
    return -1;
}

#define AS_A_DEVICE(bits)                                                                          \
    EXPORTED off##bits##_t lseek##bits(int file, off##bits##_t offset, int whence)                 \
    {                                                                                              \
        return device_is_ours(file) ? refuse(ESPIPE) : NEXT(lseek##bits)(file, offset, whence);    \
    }                                                                                              \
    EXPORTED int ftruncate##bits(int file, off##bits##_t length)                                   \
    {                                                                                              \
        return device_is_ours(file) ? refuse(EINVAL) : NEXT(ftruncate##bits)(file, length);        \
    }                                                                                              \
    EXPORTED int fcntl##bits(int file, int command, ...)                                           \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, command);                                                              \
        int result = NEXT(fcntl##bits)(file, command, va_arg(arguments, void *));                  \
        va_end(arguments);                                                                         \
        bool is_ours = command == F_GETFL && result >= 0 && device_is_ours(file);                  \
        return is_ours ? (result & ~O_ACCMODE) | device_access(file) : result;                     \
    }

AS_A_DEVICE()
AS_A_DEVICE(64)

EXPORTED int fsync(int file)
{
    return device_is_ours(file) ? refuse(EINVAL) : NEXT(fsync)(file);
}

EXPORTED int fdatasync(int file)
{
    return device_is_ours(file) ? refuse(EINVAL) : NEXT(fdatasync)(file);
}

EXPORTED int ioctl(int file, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    bool is_i2c = (unsigned)request >= I2C_RETRIES && (unsigned)request <= I2C_SMBUS;
    if ((is_i2c || request == FIONREAD) && device_is_ours(file)) {
        return device_ioctl(file, request, argument);
    }
    if (is_i2c && device_is_real_bus(file)) {
        /* It was inherited, or opened behind the C library's back. */
        return refuse(ENODEV);
    }
    return NEXT(ioctl)(file, request, argument);
}

/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */
