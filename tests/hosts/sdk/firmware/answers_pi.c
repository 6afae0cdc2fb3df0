/* What wiringPiI2CSetup() returns is a file. */

#include <stdio.h>
#include <unistd.h>
#include <wiringPiI2C.h>

int main(void)
{
    uint8_t back = 0;
    int lcd = wiringPiI2CSetup(0x3F);
    printf("%d ", (int)write(lcd, "\x00\x12\x34", 3));
    printf("%d ", wiringPiI2CRawWrite(lcd, (uint8_t[]){1}, 1));
    printf("%d ", (int)read(lcd, &back, 1));
    printf("%02x %d ", back, (int)write(wiringPiI2CSetup(0x20), "", 1));
}
