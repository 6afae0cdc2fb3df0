#pragma once

/* Delays in cycles of F_CPU. As on an AVR, a count of 0 is the longest. */

#include "../avr/io.h"
#include "delay.h"

/* NOLINTBEGIN(bugprone-reserved-identifier): avr-gcc's and avr-libc's names */
#define __builtin_avr_delay_cycles(cycles) _delay_us((cycles)*1e6 / F_CPU)
#define _delay_loop_1(count) __builtin_avr_delay_cycles(3 * ((uint8_t)((count)-1) + 1))
#define _delay_loop_2(count) __builtin_avr_delay_cycles(4 * ((uint16_t)((count)-1) + 1))
/* NOLINTEND(bugprone-reserved-identifier) */
