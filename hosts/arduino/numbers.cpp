#include "hosts/arduino/board.h"
#include "hosts/arduino/format.h"

#include <Arduino.h>

using namespace segsim_arduino;

static char *copy_text(char *target, const char *text)
{
    return static_cast<char *>(memcpy(target, text, strlen(text) + 1));
}

template <class Integer> static char *integer_text(Integer value, char *text, int base)
{
    return copy_text(text, String(value, static_cast<unsigned char>(base)).c_str());
}

char *itoa(int value, char *text, int base)
{
    return integer_text(is_avr() ? static_cast<int16_t>(value) : value, text, base);
}

char *utoa(unsigned value, char *text, int base)
{
    return integer_text(is_avr() ? static_cast<uint16_t>(value) : value, text, base);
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
    /* An ESP32's cannot pad on the right. */
    int padded = is_avr() ? width : max(width, 0);
    return copy_text(text, host_text("%*s", padded, fixed_text(value, decimals).c_str()).c_str());
}

long map(long value, long from_low, long from_high, long to_low, long to_high)
{
    /* The product has 32 bits. An AVR survives a division by zero, so a sketch may do one. */
    auto narrow = [](long wide) { return long{static_cast<int32_t>(wide)}; };
    long span = narrow(from_high - from_low);
    long product = narrow(narrow(value - from_low) * narrow(to_high - to_low));
    return narrow((span ? product / span : -1) + to_low);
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
