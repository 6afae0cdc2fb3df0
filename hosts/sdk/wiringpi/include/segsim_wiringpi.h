#pragma once

/* The calls of WiringPi that display drivers use, under all its headers' names. */

#include <segsim_sdk.h>
#include <stdint.h>

SEGSIM_C_BEGIN

#define LOW 0
#define HIGH 1
#define INPUT 0
#define OUTPUT 1
#define PUD_OFF 0
#define PUD_DOWN 1
#define PUD_UP 2
#define LSBFIRST 0
#define MSBFIRST 1
#ifndef TRUE
#define TRUE (1 == 1)
#define FALSE (!TRUE)
#endif

int wiringPiSetup(void);
int wiringPiSetupGpio(void);
int wiringPiSetupPhys(void);
#define wiringPiSetupSys wiringPiSetupGpio

void pinMode(int pin, int mode);
void pullUpDnControl(int pin, int pull);
void digitalWrite(int pin, int level);
int digitalRead(int pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);

void delay(unsigned milliseconds);
void delayMicroseconds(unsigned microseconds);
unsigned millis(void);
unsigned micros(void);

/* What this returns is good for the calls after it, and for read() and write(). */
int wiringPiI2CSetup(int address);
int wiringPiI2CWrite(int device, int byte);
int wiringPiI2CWriteReg8(int device, int command, int byte);
int wiringPiI2CWriteReg16(int device, int command, int word);
int wiringPiI2CRawWrite(int device, const uint8_t *bytes, uint8_t count);
int wiringPiI2CRead(int device);
int wiringPiI2CReadReg8(int device, int command);

int wiringPiSPISetupMode(int channel, int hertz, int mode);
#define wiringPiSPISetup(channel, hertz) wiringPiSPISetupMode(channel, hertz, 0)
int wiringPiSPIDataRW(int channel, unsigned char *bytes, int count);

SEGSIM_C_END
