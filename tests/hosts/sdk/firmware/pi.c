/* WiringPi. The scene is i2c, or else the delay with which it moves the pins. */

#include <stdio.h>
#include <time.h>
#include <unistd.h>
#include <wiringPi.h>
#include <wiringPiI2C.h>

#include "scene.h"

void waits(void)
{
    delayMicroseconds(count);
}

void loop(void)
{
    for (volatile int i = 0; i < count; i++) {
    }
}

#define SET_CS(level) digitalWrite(2, level)
#define SET_WR(level) digitalWrite(1, level)
#define SET_DATA(level) digitalWrite(0, level)
#define PAUSE chosen_delay

#include "glass.h"

int main(void)
{
    OFFER(waits), OFFER(loop);
    wiringPiSetup();
    if (scene_has("i2c")) {
        int lcd = wiringPiI2CSetup(ADDRESS);
        for (int i = 1; i < (int)sizeof DIGITS; i++) {
            wiringPiI2CWriteReg8(lcd, i - 1, DIGITS[i]);
        }
        wiringPiI2CWrite(lcd, DISPLAY_ON[0]);
        printf("read %02X\n", wiringPiI2CReadReg8(lcd, 1));
    } else {
        for (int pin = 0; pin < 3; pin++) {
            digitalWrite(pin, HIGH);
            pinMode(pin, OUTPUT);
        }
        show_by_hand();
    }
    sleep(7);
    usleep(500000);
    printf("%ld s\n", (long)time(NULL));
}
