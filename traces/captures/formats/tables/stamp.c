#include "traces/captures/formats/tables/stamp.h"

#include "io/csv.h"
#include "io/units.h"
#include "traces/captures/formats/tables/decimal.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_WHOLE_DIGITS = 18, MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };

#define LIMIT_SECONDS (TIME_LIMIT / TIME_S)

static const struct {
    const char *symbol;
    const char *word;
    SimTime size;
} UNITS[] = {
    {"s", "sec", TIME_S},    {"ms", "millis", TIME_MS}, {"us", "micros", TIME_US},
    {"µs", "usec", TIME_US}, {"μs", "µsec", TIME_US},   {"ns", "nanos", TIME_NS},
    {"ms", "msec", TIME_MS}, {"ns", "nsec", TIME_NS},   {"ps", "picos", 1},
};

/* Whole seconds apart from the rest, since a calendar time does not fit in a SimTime. */
typedef struct {
    int64_t seconds;
    SimTime fraction;
} Stamp;

static bool is_letter(char character)
{
    return isalpha((unsigned char)character);
}

SimTime stamp_unit_in(const char *heading)
{
    for (const char *at = heading; *at; at++) {
        bool starts_word = at == heading || !is_letter(at[-1]);
        for (size_t i = 0; starts_word && i < LENGTH(UNITS); i++) {
            size_t length = strlen(UNITS[i].symbol);
            if ((strncasecmp(at, UNITS[i].symbol, length) == 0 && !is_letter(at[length])) ||
                strncasecmp(at, UNITS[i].word, strlen(UNITS[i].word)) == 0) {
                return UNITS[i].size;
            }
        }
    }
    return 0;
}

static const char *skip_sign(const char *text, bool *negative)
{
    if (*text == UNICODE_MINUS[0] && strncmp(text, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0) {
        *negative = true;
        return text + strlen(UNICODE_MINUS);
    }
    *negative = *text == '-';
    return text + (*text == '-' || *text == '+');
}

bool stamp_looks_numeric(const char *cell)
{
    bool negative = false;
    cell = skip_sign(cell, &negative);
    return is_digit(cell[*cell == '.' || *cell == ',']);
}

static const char *scan_whole(const char *text, int64_t *value)
{
    *value = 0;
    for (int digits = 0; is_digit(*text) && digits < MOST_WHOLE_DIGITS; digits++) {
        *value = *value * 10 + (*text++ - '0');
    }
    return text;
}

/* Reads ".25" as that much of `unit`, to the nearest picosecond, which drops a float's noise. */
static const char *scan_fraction(const char *text, SimTime unit, SimTime *fraction)
{
    *fraction = 0;
    if (*text != '.' && *text != ',') {
        return text;
    }
    for (text++; is_digit(*text) && unit > 1; text++) {
        unit /= 10;
        *fraction += (*text - '0') * unit;
    }
    *fraction += is_digit(*text) && *text >= '5';
    while (is_digit(*text)) {
        text++;
    }
    return text;
}

static bool parse_plain(const char *text, SimTime unit, Stamp *stamp)
{
    int64_t whole = 0;
    if (*scan_fraction(scan_whole(text, &whole), unit, &stamp->fraction)) {
        return false;
    }
    int64_t in_a_second = unit == TIME_S ? 1 : TIME_S / unit;
    stamp->seconds = whole / in_a_second;
    stamp->fraction += whole % in_a_second * unit;
    return true;
}

/* From any fixed day. A year is counted from March, which puts the leap day last. */
static int64_t day_number(int64_t year, int64_t month, int64_t day)
{
    year -= month <= 2;
    return 365 * year + year / 4 - year / 100 + year / 400 + (153 * ((month + 9) % 12) + 2) / 5 +
           day;
}

/* Reads numbers laid out as in `pattern`, where '9' is a digit and ' ' a space or a 'T'. */
static const char *scan_fields(const char *text, const char *pattern, int64_t *fields)
{
    for (; *pattern; pattern++, text++) {
        if (*pattern == '9' && is_digit(*text)) {
            *fields = *fields * 10 + (*text - '0');
        } else if (*pattern != '9' &&
                   (*text == *pattern || (*pattern == ' ' && strchr("Tt", *text) && *text))) {
            fields++;
        } else {
            return NULL;
        }
    }
    return text;
}

static bool parse_calendar(const char *text, Stamp *stamp)
{
    int64_t at[6] = {0};
    int64_t zone[2] = {0};
    if (!(text = scan_fields(text, "9999-99-99 99:99:99", at))) {
        return false;
    }
    text = scan_fraction(text, TIME_S, &stamp->fraction);
    int64_t direction = *text == '-' ? -1 : 1;
    if (*text == '+' || *text == '-') {
        text = scan_fields(text + 1, strchr(text, ':') ? "99:99" : "9999", zone);
    } else {
        text += *text == 'Z' || *text == 'z';
    }
    int64_t zone_seconds = zone[0] >= 100 ? zone[0] / 100 * HOUR + zone[0] % 100 * MINUTE
                                          : zone[0] * HOUR + zone[1] * MINUTE;
    stamp->seconds = day_number(at[0], at[1], at[2]) * DAY + at[3] * HOUR + at[4] * MINUTE + at[5] -
                     direction * zone_seconds;
    return text && *text == '\0';
}

int stamp_exponent(SimTime unit)
{
    int exponent = 0;
    while (POWERS_OF_TEN[exponent] < unit) {
        exponent++;
    }
    return exponent;
}

/* Instruments write more digits than a picosecond has, which parse_time() would refuse. */
static bool parse_scientific(const char *text, SimTime unit, Stamp *stamp)
{
    Decimal number;
    const char *end = decimal_scan(text, ',', &number);
    stamp->seconds = 0;
    return end && *end == '\0' && decimal_time(number, stamp_exponent(unit), &stamp->fraction);
}

/* With a great many digits, or a unit of its own. */
static bool parse_quantity(const char *text, SimTime unit, Stamp *stamp)
{
    char with_unit[64];
    const char *symbol = "";
    for (size_t i = 0; i < LENGTH(UNITS) && *text && is_digit(text[strlen(text) - 1]); i++) {
        symbol = UNITS[i].size == unit ? UNITS[i].symbol : symbol;
    }
    Error ignored;
    stamp->seconds = 0;
    return (size_t)snprintf(with_unit, sizeof with_unit, "%s%s", text, symbol) < sizeof with_unit &&
           parse_time(csv_decimal(with_unit), &stamp->fraction, &ignored);
}

StampResult stamp_read(TimeColumn *column, const char *cell, SimTime *time)
{
    bool negative = false;
    const char *text = skip_sign(cell, &negative);
    Stamp stamp;
    if (!stamp_looks_numeric(cell) ||
        !(parse_plain(text, column->unit, &stamp) || parse_scientific(text, column->unit, &stamp) ||
          parse_calendar(text, &stamp) || parse_quantity(text, column->unit, &stamp))) {
        return STAMP_MALFORMED;
    }
    if (negative) {
        stamp = (Stamp){-stamp.seconds, -stamp.fraction};
    }
    if (!column->started && stamp.seconds >= LIMIT_SECONDS) {
        column->origin_seconds = stamp.seconds;
        column->origin_fraction = stamp.fraction;
    }
    column->started = true;
    int64_t seconds = stamp.seconds - column->origin_seconds;
    if (llabs(seconds) >= LIMIT_SECONDS) {
        return STAMP_TOO_FAR;
    }
    *time = seconds * TIME_S + stamp.fraction - column->origin_fraction;
    return llabs(*time) < TIME_LIMIT ? STAMP_READ : STAMP_TOO_FAR;
}
