/* WiringPi. -DUSE_I2C, or else it moves the pins by hand, with DELAY. */

#include <stdio.h>
#include <time.h>
#include <unistd.h>
#include <wiringPi.h>
#include <wiringPiI2C.h>

void waits(void)
{
    delayMicroseconds(COUNT);
}

void loop(void)
{
    for (volatile int i = 0; i < COUNT; i++) {
    }
}

#define SET_CS(level) digitalWrite(2, level)
#define SET_WR(level) digitalWrite(1, level)
#define SET_DATA(level) digitalWrite(0, level)
#define PAUSE DELAY

#include "glass.h"

int main(void)
{
    wiringPiSetup();
#ifdef USE_I2C
    int lcd = wiringPiI2CSetup(ADDRESS);
    for (int i = 1; i < (int)sizeof DIGITS; i++) {
        wiringPiI2CWriteReg8(lcd, i - 1, DIGITS[i]);
    }
    wiringPiI2CWrite(lcd, DISPLAY_ON[0]);
    printf("read %02X\n", wiringPiI2CReadReg8(lcd, 1));
#else
    for (int pin = 0; pin < 3; pin++) {
        digitalWrite(pin, HIGH);
        pinMode(pin, OUTPUT);
    }
    show_by_hand();
#endif
    sleep(7);
    usleep(500000);
    printf("%ld s\n", (long)time(NULL));
}
