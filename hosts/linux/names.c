/* What stat() and access() say of the bus: a character device that anyone may use. */

#include "hosts/linux/names.h"

#include "hosts/linux/device.h"
#include "hosts/linux/next.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

/* The names and signatures are the C library's. */
/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */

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
bool names_bus(int folder, const char *volatile path)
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

#define STAND_IN "/dev/null"

static bool is_bus(int folder, const char *volatile path, int flags)
{
    return flags & AT_EMPTY_PATH && (!path || !*path) ? device_is_ours(folder)
                                                      : names_bus(folder, path);
}

#define MAY_USE(name)                                                                              \
    EXPORTED int name(const char *path, int mode)                                                  \
    {                                                                                              \
        return NEXT(name)(names_bus(AT_FDCWD, path) ? STAND_IN : path, mode);                      \
    }

MAY_USE(access)
MAY_USE(eaccess)
MAY_USE(euidaccess)

EXPORTED int faccessat(int folder, const char *path, int mode, int flags)
{
    return NEXT(faccessat)(folder, is_bus(folder, path, flags) ? STAND_IN : path, mode, flags);
}

#define LOOKS(bits)                                                                                \
    static int describe##bits(struct stat##bits *status)                                           \
    {                                                                                              \
        int result = NEXT(stat##bits)(STAND_IN, status);                                           \
        if (result == 0) {                                                                         \
            status->st_rdev = makedev(I2C_DEV_MAJOR, BUS_NUMBER);                                  \
        }                                                                                          \
        return result;                                                                             \
    }                                                                                              \
    EXPORTED int stat##bits(const char *path, struct stat##bits *status)                           \
    {                                                                                              \
        return names_bus(AT_FDCWD, path) ? describe##bits(status)                                  \
                                         : NEXT(stat##bits)(path, status);                         \
    }                                                                                              \
    EXPORTED int lstat##bits(const char *path, struct stat##bits *status)                          \
    {                                                                                              \
        return names_bus(AT_FDCWD, path) ? describe##bits(status)                                  \
                                         : NEXT(lstat##bits)(path, status);                        \
    }                                                                                              \
    EXPORTED int fstat##bits(int file, struct stat##bits *status)                                  \
    {                                                                                              \
        int result = NEXT(fstat##bits)(file, status);                                              \
        bool is_ours = result == 0 && status->st_nlink == 0 && device_is_ours(file);               \
        return is_ours ? describe##bits(status) : result;                                          \
    }                                                                                              \
    EXPORTED int fstatat##bits(int folder, const char *path, struct stat##bits *status, int flags) \
    {                                                                                              \
        return is_bus(folder, path, flags) ? describe##bits(status)                                \
                                           : NEXT(fstatat##bits)(folder, path, status, flags);     \
    }

LOOKS()
LOOKS(64)

EXPORTED int statx(int folder, const char *path, int flags, unsigned mask, struct statx *status)
{
    bool is_ours = is_bus(folder, path, flags);
    int result = NEXT(statx)(folder, is_ours ? STAND_IN : path, flags, mask, status);
    if (is_ours && result == 0) {
        status->stx_rdev_major = I2C_DEV_MAJOR;
        status->stx_rdev_minor = BUS_NUMBER;
    }
    return result;
}

/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses,readability-incons*) */
