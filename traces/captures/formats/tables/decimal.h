#pragma once

/* Numbers such as "-1.500000E-03", read exactly and several times as fast as strtod() does. */

#include "sim/time.h"

#include <stdbool.h>
#include <stddef.h>

enum { DECIMAL_DIGITS = 18 };

/* digits * 10^exponent. */
typedef struct {
    int64_t digits;
    int exponent;
} Decimal;

static const int64_t POWERS_OF_TEN[DECIMAL_DIGITS + 1] = {1,
                                                          10,
                                                          100,
                                                          1000,
                                                          10000,
                                                          100000,
                                                          1000000,
                                                          10000000,
                                                          100000000,
                                                          1000000000,
                                                          10000000000,
                                                          100000000000,
                                                          1000000000000,
                                                          10000000000000,
                                                          100000000000000,
                                                          1000000000000000,
                                                          10000000000000000,
                                                          100000000000000000,
                                                          1000000000000000000};

static inline bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* Wraps if there are too many. */
static inline const char *decimal_scan_digits(const char *text, uint64_t *digits)
{
    for (; is_digit(*text); text++) {
        *digits = *digits * 10 + (uint64_t)(*text - '0');
    }
    return text;
}

/* Returns what follows the number, or NULL if there is none or it has over DECIMAL_DIGITS. */
static inline const char *decimal_scan(const char *text, char point, Decimal *number)
{
    const ptrdiff_t most_in_an_exponent = 3;
    bool negative = *text == '-';
    text += negative || *text == '+';
    uint64_t digits = 0;
    const char *whole_end = decimal_scan_digits(text, &digits);
    bool has_point = *whole_end == '.' || *whole_end == point;
    const char *end = has_point ? decimal_scan_digits(whole_end + 1, &digits) : whole_end;
    ptrdiff_t count = end - text - has_point;
    if (count == 0 || count > DECIMAL_DIGITS) {
        return NULL;
    }
    *number = (Decimal){negative ? -(int64_t)digits : (int64_t)digits,
                        -(int)(end - whole_end - has_point)};
    if (*end != 'e' && *end != 'E') {
        return end;
    }
    negative = end[1] == '-';
    text = end + 1 + (negative || end[1] == '+');
    digits = 0;
    end = decimal_scan_digits(text, &digits);
    if (end == text || end - text > most_in_an_exponent) {
        return NULL;
    }
    number->exponent += negative ? -(int)digits : (int)digits;
    return end;
}

/* To the nearest picosecond, in a unit of 10^`unit_exponent` of them. False past TIME_LIMIT. */
static inline bool decimal_time(Decimal number, int unit_exponent, SimTime *time)
{
    int shift = number.exponent + unit_exponent;
    if (shift >= 0) {
        return shift <= DECIMAL_DIGITS &&
               !__builtin_mul_overflow(number.digits, POWERS_OF_TEN[shift], time) &&
               *time<TIME_LIMIT && * time> - TIME_LIMIT;
    }
    int64_t divisor = POWERS_OF_TEN[shift < -DECIMAL_DIGITS ? DECIMAL_DIGITS : -shift];
    *time = (number.digits + (number.digits < 0 ? -divisor : divisor) / 2) / divisor;
    return true;
}

/* False if it is too large or too small to be a measurement. */
static inline bool decimal_volts(Decimal number, float *level)
{
    const float most = 1e6F;
    if (number.exponent > 0 || number.exponent < -DECIMAL_DIGITS) {
        return false;
    }
    *level = (float)((double)number.digits / (double)POWERS_OF_TEN[-number.exponent]);
    return *level<most && * level> - most;
}
