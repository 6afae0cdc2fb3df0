#pragma once

/* There are no registers here. Code that needs them runs with `--mcu atmega328p`. */

#include <stdint.h>

#ifndef F_CPU
#define F_CPU 16000000L
#endif

#define E2END 0x3FF

#define _BV(place) (1 << (place)) /* NOLINT(bugprone-reserved-identifier): avr-libc's name */
#define bit_is_set(value, place) ((value)&_BV(place))
#define bit_is_clear(value, place) (!bit_is_set(value, place))
