#include <Arduino.h>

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

String::String(double value, unsigned char decimals)
{
    /* As on a board, it is padded to two more characters than the decimals. */
    const int width = decimals + 2;
    text.resize(static_cast<size_t>(snprintf(nullptr, 0, "%*.*f", width, decimals, value)));
    snprintf(begin(), text.size() + 1, "%*.*f", width, decimals, value);
}

char &String::operator[](unsigned index)
{
    static char outside;
    outside = '\0';
    return index < length() ? text[index] : outside;
}

void String::toCharArray(char *buffer, unsigned size, unsigned from) const
{
    if (buffer) {
        snprintf(buffer, size, "%s", c_str() + min(from, length()));
    }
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
    return strtol(c_str(), nullptr, DEC);
}

double String::toDouble() const
{
    return strtod(c_str(), nullptr);
}
