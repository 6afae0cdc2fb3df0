/* What /dev/i2c-1 does when it is treated as a file. The kernel's i2cdev_fops has read, write and
 * ioctl, and no llseek, fsync or mmap, and its read and write take no notice of the offset. */

#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier) */

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/uio.h>
#include <unistd.h>

static int failures;

#define CHECK(truth) (failures += (truth) ? 0 : fprintf(stderr, "not so: %s\n", #truth))
#define REFUSED(call, cause) CHECK((errno = 0, (call) == -1 && errno == (cause)))

static void check_status(int file)
{
    struct stat status;
    struct statx extended;
    CHECK(fstat(file, &status) == 0 && S_ISCHR(status.st_mode) && status.st_rdev == makedev(89, 1));
    CHECK(stat("/dev/i2c-1", &status) == 0 && status.st_rdev == makedev(89, 1));
    CHECK(fstatat(file, "", &status, AT_EMPTY_PATH) == 0 && S_ISCHR(status.st_mode));
    CHECK(statx(file, "", AT_EMPTY_PATH, STATX_TYPE, &extended) == 0 &&
          extended.stx_rdev_major == 89);
}

int main(void)
{
    char back[5] = "";
    int waiting = 0;
    int file = open("/dev/i2c-1", O_RDWR);
    CHECK(ioctl(file, I2C_SLAVE, 0x3F) == 0);
    REFUSED(lseek(file, 0, SEEK_SET), ESPIPE);
    CHECK(pwrite(file, "\x01s", 2, 77) == 2);
    CHECK(dprintf(file, "\x02%c", 'e') == 2);
    CHECK(pwritev(file,
                  (struct iovec[]){{"\x03"
                                    "e",
                                    2},
                                   {"\x04k", 2}},
                  2, 5) == 4);
    CHECK(write(file, "\x01", 1) == 1 && pread(file, back, 4, 9) == 4 && !strcmp(back, "seek"));
    REFUSED(pread(file, back, 1, -1), EINVAL);
    REFUSED(fsync(file), EINVAL);
    REFUSED(ftruncate(file, 0), EINVAL);
    REFUSED(ioctl(file, FIONREAD, &waiting), ENOTTY);
    REFUSED(open("/dev/i2c-1", O_RDWR | O_CREAT | O_EXCL, 0600), EEXIST);
    check_status(file);

    int reader = open("/dev/i2c-1", O_RDONLY | O_NONBLOCK);
    CHECK((fcntl(reader, F_GETFL) & (O_ACCMODE | O_NONBLOCK)) == (O_RDONLY | O_NONBLOCK));
    REFUSED(pwrite(reader, "", 1, 0), EBADF);
    FILE *stream = fdopen(file, "r+");
    REFUSED(fseek(stream, 0, SEEK_SET), ESPIPE);
    fclose(stream);
    return failures > 0;
}
