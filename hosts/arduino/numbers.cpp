#include <Arduino.h>

template <class Integer> static char *integer_text(Integer value, char *text, int base)
{
    String digits(value, static_cast<unsigned char>(base));
    return static_cast<char *>(memcpy(text, digits.c_str(), digits.length() + 1));
}

char *itoa(int value, char *text, int base)
{
    return integer_text(value, text, base);
}

char *utoa(unsigned value, char *text, int base)
{
    return integer_text(value, text, base);
}

char *ltoa(long value, char *text, int base)
{
    return integer_text(value, text, base);
}

char *ultoa(unsigned long value, char *text, int base)
{
    return integer_text(value, text, base);
}

char *dtostrf(double value, signed char width, unsigned char decimals, char *text)
{
    /* avr-libc rounds a half away from zero, and printf() to even. */
    double nudged = value == 0 ? value : nextafter(value, 2 * value);
    sprintf(text, "%*.*f", width, decimals, nudged);
    return text;
}

long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    /* An AVR survives a division by zero, so a sketch may do one. */
    long span = from_high - from_low;
    return (span ? (value - from_low) * (to_high - to_low) / span : -1) + to_low;
}

/* Park and Miller's generator, as in avr-libc, so a sketch draws the numbers that it does there. */
static uint64_t random_state = 1;

long random(long limit)
{
    const uint64_t multiplier = 16807;
    if (limit == 0) {
        return 0;
    }
    random_state = random_state * multiplier % INT32_MAX;
    return static_cast<long>(random_state) % limit;
}

long random(long least, long limit)
{
    return least < limit ? least + random(limit - least) : least;
}

void randomSeed(unsigned long seed)
{
    random_state = seed % INT32_MAX ? seed % INT32_MAX : random_state;
}
