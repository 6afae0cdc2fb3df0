/* Print and Stream. */

#include "hosts/arduino/board.h"
#include "hosts/arduino/format.h"

#include <Arduino.h>

using namespace segsim_arduino;

size_t Print::write(const uint8_t *bytes, size_t count)
{
    size_t written = 0;
    while (written < count && write(bytes[written])) {
        written++;
    }
    return written;
}

/* `long` is the host's 64-bit type too, which only an Uno cannot print. */
size_t Print::print(long value, int base)
{
    return print(is_avr() ? static_cast<int32_t>(value) : value + 0LL, base);
}

size_t Print::print(unsigned long value, int base)
{
    return print(is_avr() ? static_cast<uint32_t>(value) : value + 0ULL, base);
}

size_t Print::print(long long value, int base)
{
    /* In any other base, a board shows the 32 bits of a negative long. */
    return base == DEC  ? print(String(value))
           : value >= 0 ? print(static_cast<unsigned long long>(value), base)
                        : print(static_cast<uint32_t>(value), base);
}

size_t Print::print(unsigned long long value, int base)
{
    if (base == 0) {
        return write(static_cast<uint8_t>(value));
    }
    String digits(value, static_cast<unsigned char>(base));
    digits.toUpperCase();
    return print(digits);
}

size_t Print::print(double value, int decimals)
{
    const double largest = 4294967040.0;
    if (isnan(value) || fabs(value) > largest) {
        return print(isnan(value) ? "nan" : isinf(value) ? "inf" : "ovf");
    }
    return print(printed_text(value, static_cast<uint8_t>(decimals)).c_str());
}

size_t Print::printf(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const std::string text = full_text(format, arguments);
    va_end(arguments);
    return write(text.c_str(), text.size());
}

int Stream::timedPeek()
{
    const unsigned long start = millis();
    while (peek() == EOF && millis() - start < patience_ms) {
        delay(1);
    }
    return peek();
}

size_t Stream::readUpTo(int end, void *bytes, size_t count)
{
    size_t taken = 0;
    for (int next = 0; taken < count && (next = timedRead()) != EOF && next != end;) {
        static_cast<uint8_t *>(bytes)[taken++] = static_cast<uint8_t>(next);
    }
    return taken;
}

String Stream::readTextUpTo(int end)
{
    String text;
    for (char character = 0; readUpTo(end, &character, 1) == 1;) {
        text += character;
    }
    return text;
}

bool Stream::findUntil(const char *target, const char *end)
{
    String seen;
    for (char character = 0; !seen.endsWith(target); seen += character) {
        if ((*end && seen.endsWith(end)) || readBytes(&character, 1) == 0) {
            return false;
        }
    }
    return true;
}

String Stream::readNumber(const char *characters, LookaheadMode mode, char ignored)
{
    String text;
    for (int next = 0; (next = timedPeek()) != EOF; read()) {
        bool may_skip = mode == SKIP_ALL || (mode == SKIP_WHITESPACE && isspace(next));
        if (next && strchr(characters, next) && (next != '-' || text.isEmpty())) {
            text += static_cast<char>(next);
        } else if (text.isEmpty() ? !may_skip : !ignored || next != ignored) {
            break;
        }
    }
    return text;
}
