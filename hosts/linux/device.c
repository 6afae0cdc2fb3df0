/* The descriptor is that of an empty, sealed file in memory, and its offset holds the settings.
 * The kernel then shares them across dup(), fork() and exec(), just as it does a real device's. */

#include "hosts/linux/device.h"

#include "hosts/linux/adapter.h"
#include "hosts/linux/next.h"
#include "hosts/linux/smbus.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

enum { LONGEST_MESSAGE = 8192 };
enum { SEALS = F_SEAL_SEAL | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_WRITE };
/* No other program gives such a file the sticky bit. */
enum { MARK = S_IFREG | S_ISVTX | S_IRUSR | S_IWUSR };

enum {
    SHORT_ADDRESS = 0x7F,
    ADDRESS = 0x3FF,
    TEN_BIT = 1 << 10,
    PEC = 1 << 11,
    NOT_READABLE = 1 << 12,
    NOT_WRITABLE = 1 << 13,
};

/* Gives a mode of 0 for a bad descriptor. */
static struct stat64 status_of(int file)
{
    int cause = errno;
    struct stat64 status = {0};
    NEXT(fstat64)(file, &status);
    errno = cause;
    return status;
}

bool device_is_ours(int file)
{
    struct stat64 status = status_of(file);
    return status.st_mode == MARK && status.st_nlink == 0 && status.st_size == 0;
}

bool device_is_real_bus(int file)
{
    struct stat64 status = status_of(file);
    return S_ISCHR(status.st_mode) && status.st_rdev == makedev(I2C_DEV_MAJOR, BUS_NUMBER);
}

static int with_errno(int result)
{
    errno = result < 0 ? -result : errno;
    return result < 0 ? -1 : result;
}

static unsigned settings_of(int file)
{
    return (unsigned)NEXT(lseek64)(file, 0, SEEK_CUR);
}

static int change(int file, unsigned mask, unsigned bits)
{
    return NEXT(lseek64)(file, (settings_of(file) & ~mask) | bits, SEEK_SET) < 0 ? -errno : 0;
}

static uint16_t flags_of(unsigned settings)
{
    return settings & TEN_BIT ? I2C_M_TEN : 0;
}

int device_open(int flags)
{
    int result = flags & O_CREAT && flags & O_EXCL ? -EEXIST
                 : flags & O_DIRECTORY             ? -ENOTDIR
                                                   : adapter_connect();
    if (result < 0) {
        return with_errno(result);
    }
    int file = memfd_create("i2c-1", MFD_ALLOW_SEALING | (flags & O_CLOEXEC ? MFD_CLOEXEC : 0));
    int access = flags & O_ACCMODE;
    unsigned settings = access == O_RDONLY ? NOT_WRITABLE : access == O_WRONLY ? NOT_READABLE : 0;
    if (file >= 0 && (fchmod(file, MARK & ~S_IFMT) != 0 || fcntl(file, F_ADD_SEALS, SEALS) != 0 ||
                      fcntl(file, F_SETFL, flags & (O_NONBLOCK | O_APPEND)) != 0 ||
                      change(file, 0, settings) != 0)) {
        close(file);
        return with_errno(-ENODEV);
    }
    return file;
}

int device_access(int file)
{
    unsigned settings = settings_of(file);
    return settings & NOT_WRITABLE ? O_RDONLY : settings & NOT_READABLE ? O_WRONLY : O_RDWR;
}

static ssize_t move(int file, void *bytes, size_t count, bool reads)
{
    unsigned settings = settings_of(file);
    struct i2c_msg message = {.addr = settings & ADDRESS,
                              .flags = flags_of(settings) | (reads ? I2C_M_RD : 0),
                              .len = (uint16_t)(count < LONGEST_MESSAGE ? count : LONGEST_MESSAGE),
                              .buf = bytes};
    int result =
        settings & (reads ? NOT_READABLE : NOT_WRITABLE) ? -EBADF : adapter_transfer(&message, 1);
    return with_errno(result < 0 ? result : message.len);
}

ssize_t device_read(int file, void *bytes, size_t count)
{
    return move(file, bytes, count, true);
}

ssize_t device_write(int file, const void *bytes, size_t count)
{
    return move(file, (void *)bytes, count, false);
}

static int transfer_all(const struct i2c_rdwr_ioctl_data *request)
{
    if (!request->msgs || request->nmsgs == 0 || request->nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
        return -EINVAL;
    }
    for (size_t i = 0; i < request->nmsgs; i++) {
        if (request->msgs[i].len > LONGEST_MESSAGE) {
            return -EINVAL;
        }
    }
    int result = adapter_transfer(request->msgs, request->nmsgs);
    return result < 0 ? result : (int)request->nmsgs;
}

static int list_functions(unsigned long *functions)
{
    *functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
    return 0;
}

static int control(int file, unsigned request, void *argument)
{
    unsigned settings = settings_of(file);
    uintptr_t number = (uintptr_t)argument;
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        return number > (settings & TEN_BIT ? ADDRESS : SHORT_ADDRESS)
                   ? -EINVAL
                   : change(file, ADDRESS, (unsigned)number);
    case I2C_TENBIT:
        return change(file, TEN_BIT, number ? TEN_BIT : 0);
    case I2C_PEC:
        return change(file, PEC, number ? PEC : 0);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return number > INT_MAX ? -EINVAL : 0;
    case I2C_FUNCS:
        return argument ? list_functions(argument) : -EFAULT;
    case I2C_RDWR:
        return argument ? transfer_all(argument) : -EFAULT;
    case I2C_SMBUS:
        return argument ? smbus_transfer(settings & ADDRESS, flags_of(settings), settings & PEC,
                                         argument)
                        : -EFAULT;
    default:
        return -ENOTTY;
    }
}

int device_ioctl(int file, unsigned long request, void *argument)
{
    return with_errno(control(file, (unsigned)request, argument));
}
