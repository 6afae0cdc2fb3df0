#pragma once

/* Quantities as people write them: "1.5ms", "400 kHz", "3.3V". Decimals are read exactly, and a
 * failure gives the cause alone, for the caller to say where. */

#include "io/error.h"
#include "sim/time.h"

bool parse_time(const char *text, SimTime *time, Error *error);
/* Allows a minus sign, for a place on a capture's own time axis. */
bool parse_signed_time(const char *text, SimTime *time, Error *error);
/* Allows zero. */
bool parse_frequency(const char *text, Frequency *frequency, Error *error);
bool parse_volts(const char *text, Millivolts *level, Error *error);
/* "4.7k", "4k7" or "470 ohm"; "100pF". Neither allows zero. */
bool parse_ohms(const char *text, double *ohms, Error *error);
bool parse_farads(const char *text, double *farads, Error *error);
/* Decimal, or hexadecimal after "0x". */
bool parse_count(const char *text, uint64_t most, uint64_t *count, Error *error);

/* With every digit, so that parsing gives the same value back. */
Quantity exact_time(SimTime time);
Quantity exact_frequency(Frequency frequency);
