#include "hosts/arduino/board.h"
#include "hosts/arduino/format.h"

#include <Arduino.h>

using namespace segsim_arduino;

String::String(unsigned long long value, unsigned char base)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    base = base >= BIN && base < sizeof digits ? base : DEC;
    do {
        text.insert(text.begin(), digits[value % base]);
        value /= base;
    } while (value > 0);
}

String::String(long long value, unsigned char base)
    : text(base == DEC  ? std::to_string(value)
           : value >= 0 ? String(static_cast<unsigned long long>(value), base).text
                        : String(static_cast<uint32_t>(value), base).text)
{
}

/* Here `int` is int32_t too, so only a value that fits can be an Uno's, of 16 bits. */
String::String(int value, unsigned char base)
    : String(base != DEC && is_avr() && value < 0 && value >= INT16_MIN
                 ? static_cast<uint16_t>(value)
                 : value + 0LL,
             base)
{
}

String::String(long value, unsigned char base)
    : String(is_avr() ? static_cast<int32_t>(value) : value + 0LL, base)
{
}

String::String(unsigned long value, unsigned char base)
    : String(is_avr() ? static_cast<uint32_t>(value) : value + 0ULL, base)
{
}

/* As on a board, it is padded to two more characters than the decimals. */
String::String(double value, unsigned char decimals)
{
    const int most_on_avr = 9;
    decimals = is_avr() && decimals > most_on_avr ? most_on_avr : decimals;
    text = host_text("%*s", decimals + 2, fixed_text(value, decimals).c_str());
}

char &String::operator[](unsigned index)
{
    static char outside;
    outside = '\0';
    return index < length() ? text[index] : outside;
}

void String::toCharArray(char *buffer, unsigned size, unsigned from) const
{
    if (buffer && size > 0) {
        buffer[text.copy(buffer, size - 1, min(from, length()))] = '\0';
    }
}

int String::lastIndexOf(const String &part, unsigned from) const
{
    return part.isEmpty() ? -1 : static_cast<int>(text.rfind(part.text, from));
}

bool String::equalsIgnoreCase(const String &other) const
{
    return strcasecmp(c_str(), other.c_str()) == 0;
}

bool String::startsWith(const String &part, unsigned from) const
{
    return from <= length() && text.compare(from, part.length(), part.text) == 0;
}

bool String::endsWith(const String &part) const
{
    return part.length() <= length() && startsWith(part, length() - part.length());
}

String String::substring(unsigned from, unsigned to) const
{
    unsigned first = min(min(from, to), length());
    return {c_str() + first, min(max(from, to), length()) - first};
}

void String::replace(const String &old_part, const String &new_part)
{
    size_t at = old_part.isEmpty() ? std::string::npos : text.find(old_part.text);
    while (at != std::string::npos) {
        text.replace(at, old_part.length(), new_part.text);
        at = text.find(old_part.text, at + new_part.length());
    }
}

void String::remove(unsigned from, unsigned count)
{
    text.erase(min(from, length()), count);
}

void String::toLowerCase()
{
    for (char &character : text) {
        character = static_cast<char>(::toLowerCase(character));
    }
}

void String::toUpperCase()
{
    for (char &character : text) {
        character = static_cast<char>(::toUpperCase(character));
    }
}

void String::trim()
{
    const char *spaces = " \t\n\v\f\r";
    text.erase(text.find_last_not_of(spaces) + 1);
    text.erase(0, text.find_first_not_of(spaces));
}

long String::toInt() const
{
    return static_cast<int32_t>(strtol(c_str(), nullptr, DEC));
}

double String::toDouble() const
{
    return strtod(c_str(), nullptr);
}
