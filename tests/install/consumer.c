/* A user's program. It has a function named like one inside the library, which must not clash. */

#include <segsim.h>
#include <stdio.h>

int fail(void)
{
    return 1;
}

int main(void)
{
    const unsigned char digit[] = {0x00, 0x06};
    const unsigned char display_on[] = {0x8C};
    Segsim *lcd = segsim_open("aip16c22", &(SegsimOptions){.panel = "clock", .settled = true});
    if (!lcd) {
        return fail();
    }
    segsim_i2c_write(lcd, 0x3F, digit, sizeof digit);
    segsim_i2c_write(lcd, 0x3F, display_on, sizeof display_on);
    printf("reads %.1s\n", segsim_text(lcd));
    segsim_close(lcd);
    return 0;
}
