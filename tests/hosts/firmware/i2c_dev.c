/* /dev/i2c-1 through a stream, and through the calls that _FORTIFY_SOURCE substitutes. */

#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    FILE *stream = fopen(argv[1], "r+");
    if (!stream) {
        perror("fopen");
        return 1;
    }
    ioctl(fileno(stream), I2C_SLAVE, 0x3F);
    fwrite("\x05ok", 1, 3, stream);
    fclose(stream);

    /* With `argc`, which is 2, the compiler cannot know the flags or the count. */
    char back[3] = "";
    int file = open(argv[1], argc);
    if (ioctl(file, I2C_SLAVE, 0x3F) != 0 || write(file, "\x05", 1) != 1 ||
        read(file, back, (size_t)argc) != 2) {
        return 1;
    }
    puts(back);
}
