#pragma once

/* The Arduino API on the host. Pins have an Uno's numbers, and time is simulated. */

#include "host_libc.h"

#include "WCharacter.h"
#include "avr/interrupt.h"
#include "avr/io.h"
#include "avr/pgmspace.h"
#include "binary.h"
#include "pins_arduino.h"
#include "stdlib_noniso.h"
#include "util/delay.h"
#include "util/delay_basic.h"

#ifndef ARDUINO
#define ARDUINO 10819
#endif

#define LOW 0
#define HIGH 1

#define INPUT 0
#define OUTPUT 1
#define INPUT_PULLUP 2
#define INPUT_PULLDOWN 3
#define OUTPUT_OPEN_DRAIN 4

#define CHANGE 1
#define FALLING 2
#define RISING 3

#define LSBFIRST 0
#define MSBFIRST 1

#define SERIAL 0
#define DISPLAY 1

#define EXTERNAL 0
#define DEFAULT 1
#define INTERNAL 3

#define PI M_PI
#define HALF_PI (PI / 2)
#define TWO_PI (PI * 2)
#define DEG_TO_RAD (PI / 180)
#define RAD_TO_DEG (180 / PI)
#define EULER M_E

#define constrain(value, low, high) ((value) < (low) ? (low) : (value) > (high) ? (high) : (value))
#define radians(angle) ((angle)*DEG_TO_RAD)
#define degrees(angle) ((angle)*RAD_TO_DEG)
#define sq(value) ((value) * (value))
/* An Uno's gives a long, which prints with no decimals. */
#define round lround

#define bit(place) (1UL << (place))
#define bitRead(value, place) (((value) >> (place)) & 1)
#define bitSet(value, place) ((value) |= bit(place))
#define bitClear(value, place) ((value) &= ~bit(place))
#define bitToggle(value, place) ((value) ^= bit(place))
#define bitWrite(value, place, level) ((level) ? bitSet(value, place) : bitClear(value, place))
#define lowByte(value) ((uint8_t)(value))
#define highByte(value) ((uint8_t)((value) >> 8))

#define clockCyclesPerMicrosecond() (F_CPU / 1000000L)
#define clockCyclesToMicroseconds(cycles) ((cycles) / clockCyclesPerMicrosecond())
#define microsecondsToClockCycles(time) ((time)*clockCyclesPerMicrosecond())

#define interrupts() sei()
#define noInterrupts() cli()
#define _NOP() __builtin_avr_delay_cycles(1)
#define IRAM_ATTR
#define ICACHE_RAM_ATTR

typedef uint8_t byte;
typedef uint16_t word;
typedef bool boolean;
typedef uint8_t BitOrder;
typedef uint8_t u8;
typedef uint16_t u16;

#ifdef __cplusplus
extern "C" {
#endif

void setup(void);
void loop(void);
void yield(void);

void pinMode(uint8_t pin, uint8_t mode);
void digitalWrite(uint8_t pin, uint8_t level);
int digitalRead(uint8_t pin);
void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value);
uint8_t shiftIn(uint8_t data_pin, uint8_t clock_pin, uint8_t order);

/* Nothing analogue is attached: a pin reads 512, and PWM is its nearer level. */
int analogRead(uint8_t pin);
void analogReference(uint8_t mode);
void analogWrite(uint8_t pin, int duty);

unsigned long millis(void);
unsigned long micros(void);
void delay(unsigned long milliseconds);
void delayMicroseconds(unsigned int microseconds);

/* Only the pin wired to /IRQ ever interrupts. */
void attachInterrupt(uint8_t number, void (*handler)(void), int mode);
void detachInterrupt(uint8_t number);

#ifndef __cplusplus
#define min(a, b) ((a) < (b) ? (a) : (b))
#define max(a, b) ((a) > (b) ? (a) : (b))
#else
}

#include "HardwareSerial.h"
#include "WString.h"

/* An Uno's macros would break the C++ library's headers. These take any mix of types, too. */
template <class A, class B> constexpr auto min(A a, B b) -> decltype(a + b)
{
    return a < b ? a : b;
}

template <class A, class B> constexpr auto max(A a, B b) -> decltype(a + b)
{
    return a > b ? a : b;
}

inline unsigned abs(unsigned value)
{
    return value;
}

inline unsigned long abs(unsigned long value)
{
    return value;
}

inline uint16_t makeWord(uint16_t value)
{
    return value;
}

inline uint16_t makeWord(uint8_t high, uint8_t low)
{
    return static_cast<uint16_t>(high << 8 | low);
}

#define word(...) makeWord(__VA_ARGS__)

long map(long value, long from_low, long from_high, long to_low, long to_high);
long random(long limit);
long random(long least, long limit);
void randomSeed(unsigned long seed);

void tone(uint8_t pin, unsigned int frequency, unsigned long duration = 0);
void noTone(uint8_t pin);
unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout_us = 1000000);
#define pulseInLong pulseIn
#endif
