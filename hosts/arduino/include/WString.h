#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>
#include <string>

class __FlashStringHelper; /* NOLINT(bugprone-reserved-identifier): Arduino's name */
#define FPSTR(text) (reinterpret_cast<const __FlashStringHelper *>(text))
#define F(text) FPSTR(text)

template <class Text> struct LeftOfSum {
    template <class Value> LeftOfSum(const Value &value) : sum(value) {}
    mutable Text sum;
};

class String
{
public:
    String(const char *start = "") : text(start ? start : "") {}
    String(const char *start, unsigned count) : text(start, count) {}
    String(const __FlashStringHelper *start) : String(reinterpret_cast<const char *>(start)) {}
    explicit String(char character) : text(character ? 1 : 0, character) {}
    explicit String(unsigned char value, unsigned char base = 10) : String(+value, base) {}
    explicit String(int value, unsigned char base = 10);
    explicit String(unsigned value, unsigned char base = 10) : String(value + 0ULL, base) {}
    explicit String(long value, unsigned char base = 10);
    explicit String(unsigned long value, unsigned char base = 10);
    explicit String(long long value, unsigned char base = 10);
    explicit String(unsigned long long value, unsigned char base = 10);
    explicit String(double value, unsigned char decimals = 2);

    /* Arduino's String takes a number or a character here too. */
    template <class Value> String &operator=(const Value &value) { return *this = String(value); }
    template <class Value> String &operator+=(const Value &value)
    {
        text += String(value).text;
        return *this;
    }
    template <class Value> bool concat(const Value &value)
    {
        *this += value;
        return true;
    }
    bool reserve(unsigned) { return true; }

    explicit operator bool() const { return true; }
    unsigned length() const { return static_cast<unsigned>(text.size()); }
    bool isEmpty() const { return text.empty(); }
    const char *c_str() const { return text.c_str(); }
    char *begin() { return &text[0]; }
    char *end() { return begin() + length(); }
    const char *begin() const { return c_str(); }
    const char *end() const { return c_str() + length(); }

    char charAt(unsigned index) const { return index < length() ? text[index] : '\0'; }
    void setCharAt(unsigned index, char character) { (*this)[index] = character; }
    char operator[](unsigned index) const { return charAt(index); }
    char &operator[](unsigned index);
    void toCharArray(char *buffer, unsigned size, unsigned from = 0) const;
    void getBytes(unsigned char *buffer, unsigned size, unsigned from = 0) const
    {
        toCharArray(reinterpret_cast<char *>(buffer), size, from);
    }

    int compareTo(const String &other) const { return strcmp(c_str(), other.c_str()); }
    bool equals(const String &other) const { return text == other.text; }
    bool equalsIgnoreCase(const String &other) const;
    bool startsWith(const String &part, unsigned from = 0) const;
    bool endsWith(const String &part) const;

    template <class Part> int indexOf(const Part &part, unsigned from = 0) const
    {
        return from < length() ? static_cast<int>(text.find(sought(part), from)) : -1;
    }
    int lastIndexOf(char character) const { return lastIndexOf(character, length() - 1); }
    int lastIndexOf(char character, unsigned from) const
    {
        return from < length() ? static_cast<int>(text.rfind(character, from)) : -1;
    }
    int lastIndexOf(const String &part, unsigned from = ~0U) const;
    String substring(unsigned from, unsigned to = ~0U) const;

    void replace(char old_one, char new_one) { replace(String(old_one), String(new_one)); }
    void replace(const String &old_part, const String &new_part);
    void remove(unsigned from, unsigned count = ~0U);
    void clear() { text.clear(); }
    void toLowerCase();
    void toUpperCase();
    void trim();

    long toInt() const;
    float toFloat() const { return static_cast<float>(toDouble()); }
    double toDouble() const;

    /* As in Arduino's, a sum lasts to the end of the statement, and can be passed as a String &. */
    template <class Value>
    friend String &operator+(const LeftOfSum<String> &left, const Value &right)
    {
        return left.sum += right;
    }

    friend bool operator==(const String &a, const String &b) { return a.text == b.text; }
    friend bool operator!=(const String &a, const String &b) { return a.text != b.text; }
    friend bool operator<(const String &a, const String &b) { return a.text < b.text; }
    friend bool operator>(const String &a, const String &b) { return a.text > b.text; }
    friend bool operator<=(const String &a, const String &b) { return a.text <= b.text; }
    friend bool operator>=(const String &a, const String &b) { return a.text >= b.text; }

private:
    static char sought(char character) { return character; }
    static std::string sought(const String &part) { return part.text; }

    std::string text;
};

typedef String StringSumHelper;
