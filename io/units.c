#include "io/units.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    const char *name;
    int64_t size;
} Unit;

typedef struct {
    const char *noun;
    const char *example;
    const Unit *units; /* ends with a null name */
    int64_t most;
    const char *most_text;
} Dimension;

static const Unit TIME_UNITS[] = {
    {"ps", 1},       {"ns", TIME_NS}, {"us", TIME_US},      {"µs", TIME_US},  {"μs", TIME_US},
    {"ms", TIME_MS}, {"s", TIME_S},   {"min", 60 * TIME_S}, {"h", TIME_HOUR}, {NULL, 0},
};

static const Unit FREQUENCY_UNITS[] = {
    {"Hz", FREQUENCY_HZ},   {"kHz", FREQUENCY_KHZ},        {"k", FREQUENCY_KHZ},
    {"MHz", FREQUENCY_MHZ}, {"GHz", 1000 * FREQUENCY_MHZ}, {NULL, 0},
};

static const Unit VOLTAGE_UNITS[] = {{"", 1000}, {"V", 1000}, {"mV", 1}, {NULL, 0}};

/* In milliohms and femtofarads. Nobody means a milliohm by M. */
static const Unit RESISTANCE_UNITS[] = {
    {"", 1000}, {"R", 1000}, {"k", 1000000}, {"M", 1000000000}, {NULL, 0}};
static const Unit CAPACITANCE_UNITS[] = {{"p", 1000},        {"pF", 1000},       {"n", 1000000},
                                         {"nF", 1000000},    {"uF", 1000000000}, {"µF", 1000000000},
                                         {"μF", 1000000000}, {NULL, 0}};

static const Dimension TIME = {"time", "\"1.5ms\", with ns, us, ms, s, min or h", TIME_UNITS,
                               TIME_LIMIT, "1000 h"};
static const Dimension FREQUENCY = {"frequency", "\"400kHz\", with Hz, kHz or MHz", FREQUENCY_UNITS,
                                    1000 * FREQUENCY_MHZ, "1 GHz"};
static const Dimension VOLTAGE = {"voltage", "3.3, in volts", VOLTAGE_UNITS, 100000, "100 V"};
static const Dimension RESISTANCE = {"resistance", "\"4.7k\" or 470, in ohms", RESISTANCE_UNITS,
                                     INT64_C(100000000000), "100 M"};
static const Dimension CAPACITANCE = {"capacitance", "\"100pF\", with pF or nF", CAPACITANCE_UNITS,
                                      INT64_C(100000000000), "100 uF"};

/* digits * 10^exponent */
typedef struct {
    int64_t digits;
    long exponent;
} Decimal;

/* Returns where the number ends, or NULL if there is none. */
static const char *scan_decimal(const char *text, Decimal *number)
{
    const long wild_exponent = 1000;
    bool fraction = false;
    bool any_digit = false;
    *number = (Decimal){0, 0};
    for (; isdigit((unsigned char)*text) || (*text == '.' && !fraction); text++) {
        if (*text == '.') {
            fraction = true;
            continue;
        }
        any_digit = true;
        if (number->digits < INT64_MAX / 10) {
            number->digits = number->digits * 10 + (*text - '0');
            number->exponent -= fraction;
        } else {
            number->exponent += !fraction;
        }
    }
    if (tolower((unsigned char)*text) == 'e') {
        char *end = NULL;
        long exponent = strtol(text + 1, &end, 10);
        if (end == text + 1 || exponent > wild_exponent || exponent < -wild_exponent) {
            return NULL;
        }
        number->exponent += exponent;
        text = end;
    }
    return any_digit ? text : NULL;
}

/* Rounded to the nearest. Saturates. */
static int64_t decimal_times(Decimal number, int64_t unit)
{
    int64_t divisor = 1;
    for (; number.exponent > 0; number.exponent--) {
        number.digits = scale_down(number.digits, 10, 1);
    }
    for (; number.exponent < 0; number.exponent++) {
        if (divisor <= INT64_MAX / 10) {
            divisor *= 10;
        } else {
            number.digits /= 10;
        }
    }
    int64_t doubled = scale_down(number.digits, 2 * unit, divisor);
    return doubled / 2 + doubled % 2;
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

static const Unit *find_unit(const char *text, const Unit *units)
{
    for (; units->name; units++) {
        size_t length = strlen(units->name);
        if (strncasecmp(text, units->name, length) == 0 && !*skip_spaces(text + length)) {
            return units;
        }
    }
    return NULL;
}

static bool parse(const char *text, const Dimension *dimension, int64_t *value, Error *error)
{
    Decimal number;
    if (*skip_spaces(text) == '-') {
        return fail(error, "\"%.40s\" is negative, which this %s cannot be", text, dimension->noun);
    }
    const char *rest = scan_decimal(skip_spaces(text), &number);
    if (rest && number.digits == 0 && !*skip_spaces(rest)) {
        *value = 0;
        return true;
    }
    const Unit *unit = rest ? find_unit(skip_spaces(rest), dimension->units) : NULL;
    if (!unit) {
        return fail(error, "\"%.40s\" is not a %s; write it like %s", text, dimension->noun,
                    dimension->example);
    }
    *value = decimal_times(number, unit->size);
    if (*value > dimension->most) {
        return fail(error, "\"%.40s\" is over the limit of %s", text, dimension->most_text);
    }
    return true;
}

bool parse_time(const char *text, SimTime *time, Error *error)
{
    return parse(text, &TIME, time, error);
}

bool parse_signed_time(const char *text, SimTime *time, Error *error)
{
    bool negative = *text == '-';
    if (!parse_time(text + negative, time, error)) {
        return false;
    }
    *time = negative ? -*time : *time;
    return true;
}

bool parse_frequency(const char *text, Frequency *frequency, Error *error)
{
    return parse(text, &FREQUENCY, frequency, error);
}

bool parse_volts(const char *text, Millivolts *level, Error *error)
{
    int64_t value = 0;
    bool parsed = parse(text, &VOLTAGE, &value, error);
    *level = parsed ? (Millivolts)value : 0;
    return parsed;
}

static bool parse_positive(const char *text, const Dimension *dimension, double per_unit,
                           double *value, Error *error)
{
    int64_t count = 0;
    if (!parse(text, dimension, &count, error)) {
        return false;
    }
    *value = (double)count / per_unit;
    return count > 0 || fail(error, "the %s must be more than 0", dimension->noun);
}

bool parse_ohms(const char *text, double *ohms, Error *error)
{
    static const char *const names[] = {"ohms", "ohm", "\u03A9", "\u2126"};
    char plain[64];
    size_t length = (size_t)snprintf(plain, sizeof plain, "%s", text);
    for (size_t i = 0; i < LENGTH(names) && length < sizeof plain; i++) {
        if (length > strlen(names[i]) &&
            strcasecmp(plain + length - strlen(names[i]), names[i]) == 0) {
            length -= strlen(names[i]);
            plain[length] = '\0';
        }
    }
    /* A schematic writes 4.7k as 4k7. */
    char *mark = plain + strspn(plain, "0123456789");
    size_t decimals = *mark && strchr("RkKM", *mark) ? strspn(mark + 1, "0123456789") : 0;
    if (decimals > 0) {
        mark[decimals + 1] = *mark;
        *mark = '.';
        bool ends = (size_t)(mark - plain) + decimals + 1 == length && length + 1 < sizeof plain;
        plain[ends ? length + 1 : 0] = '\0';
    }
    return parse_positive(*plain && length < sizeof plain ? plain : text, &RESISTANCE, 1e3, ohms,
                          error);
}

bool parse_farads(const char *text, double *farads, Error *error)
{
    return parse_positive(text, &CAPACITANCE, 1e15, farads, error);
}

bool parse_count(const char *text, uint64_t most, uint64_t *count, Error *error)
{
    char *end = NULL;
    errno = 0;
    *count = strtoull(text, &end, strncasecmp(text, "0x", 2) == 0 ? 16 : 10);
    if (!isdigit((unsigned char)*text) || *end || errno || *count > most) {
        return fail(error, "\"%.40s\" is not a whole number from 0 to %" PRIu64, text, most);
    }
    return true;
}

/* `units` fall from the largest, by powers of ten. */
static Quantity exact(int64_t value, const Unit *units, size_t count)
{
    int64_t size = llabs(value);
    const Unit *unit = units;
    while (unit < units + count - 1 && size < unit->size) {
        unit++;
    }
    Quantity result;
    size_t room = sizeof result.text;
    size_t used =
        (size_t)snprintf(result.text, room, "%s%" PRId64, value < 0 ? "-" : "", size / unit->size);
    int64_t rest = size % unit->size;
    if (rest != 0) {
        result.text[used++] = '.';
    }
    for (int64_t place = unit->size / 10; rest != 0; rest %= place, place /= 10) {
        result.text[used++] = (char)('0' + rest / place);
    }
    snprintf(result.text + used, room - used, "%s", unit->name);
    return result;
}

Quantity exact_time(SimTime time)
{
    static const Unit units[] = {{"s", TIME_S}, {"ms", TIME_MS}, {"us", TIME_US}, {"ns", TIME_NS}};
    return exact(time, units, LENGTH(units));
}

Quantity exact_frequency(Frequency frequency)
{
    static const Unit units[] = {
        {"MHz", FREQUENCY_MHZ}, {"kHz", FREQUENCY_KHZ}, {"Hz", FREQUENCY_HZ}};
    return exact(frequency, units, LENGTH(units));
}
