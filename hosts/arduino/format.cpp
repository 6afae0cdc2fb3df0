#include "hosts/arduino/format.h"

#include "hosts/arduino/board.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace segsim_arduino
{

/* Not vsnprintf(), which the linker sends to sprintf.cpp. */
static std::string host_text_of(const char *format, va_list arguments)
{
    char *text = nullptr;
    int length = vasprintf(&text, format, arguments);
    if (length < 0) {
        return "";
    }
    std::string result(text, static_cast<size_t>(length));
    free(text);
    return result;
}

std::string host_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    std::string text = host_text_of(format, arguments);
    va_end(arguments);
    return text;
}

/* ---- Formats ---- */

std::string full_text(const char *format, va_list arguments)
{
    std::string narrow = format;
    return host_text_of(segsim_mcu_narrow_format(format, narrow.data()), arguments);
}

static void remark_once(bool &is_remarked, const char *text)
{
    if (!is_remarked && segsim_mcu_chip()) {
        segsim_mcu_remark("%s. If the board is no AVR, add --mcu esp32", text);
        is_remarked = true;
    }
}

/* The flags and the width still apply. */
static std::string question_mark(const std::string &start)
{
    static bool is_remarked;
    remark_once(is_remarked, "an Uno's sprintf() writes ? for %f; use dtostrf()");
    const char *digits = start.c_str() + strspn(start.c_str(), "%-+ #0");
    auto width = static_cast<int>(strtol(digits, nullptr, 10));
    return host_text("%*s", start.find('-') == std::string::npos ? width : -width, "?");
}

std::string avr_text(const char *format, va_list arguments)
{
    std::string text;
    for (; *format; format++) {
        if (*format != '%') {
            text += *format;
            continue;
        }
        const std::string start(format, 1 + strspn(format + 1, "-+ #0123456789."));
        format += start.size();
        const bool is_long = *format == 'l';
        format += is_long ? 1 : strspn(format, "h");
        const char kind = *format;
        if (kind && strchr("diouxXc", kind)) {
            /* An `int` has 16 bits. */
            std::string own = start + (is_long || kind == 'c' ? "" : "h") + kind;
            text += host_text(own.c_str(), va_arg(arguments, int));
        } else if (kind == 's' || kind == 'S' || kind == 'p') {
            std::string own = start + (kind == 'p' ? 'p' : 's');
            text += host_text(own.c_str(), va_arg(arguments, const char *));
        } else if (kind && strchr("eEfFgG", kind)) {
            static_cast<void>(va_arg(arguments, double));
            text += question_mark(start);
        } else if (kind == '%') {
            text += kind;
        } else {
            static bool is_remarked;
            remark_once(is_remarked, "an Uno's sprintf() stops at a * or an ll in its format");
            break;
        }
    }
    return text;
}

/* ---- Fractions. An AVR's `double` is a `float`. ---- */

template <class Real> static std::string printed_as(Real value, unsigned decimals)
{
    const Real ten = 10;
    Real half = 0.5;
    for (unsigned place = 0; place < decimals; place++) {
        half /= ten;
    }
    Real rest = std::fabs(value) + half;
    std::string text = value < 0 ? "-" : "";
    for (unsigned place = 0; place <= decimals; place++) {
        Real whole = std::floor(rest);
        text += host_text(place == 1 ? ".%.0f" : "%.0f", static_cast<double>(whole));
        rest = (rest - whole) * ten;
    }
    return text;
}

std::string printed_text(double value, unsigned decimals)
{
    return is_avr() ? printed_as(static_cast<float>(value), decimals) : printed_as(value, decimals);
}

/* avr-libc works out eight digits at most, and rounds a half away from zero. */
static std::string avr_fixed_text(float value, unsigned decimals)
{
    const size_t most_digits = 8;
    const unsigned exact_decimals = 256;
    /* The first 0 is room for a carry. */
    std::string digits = host_text("0%.*f", exact_decimals, static_cast<double>(std::fabs(value)));
    const size_t point = digits.find('.');
    digits.erase(point, 1);
    size_t end = std::min(point + decimals,
                          std::min(digits.find_first_not_of('0'), digits.size()) + most_digits);
    if (digits[end] >= '5') {
        end = digits.find_last_not_of('9', end - 1) + 1;
        digits[end - 1]++;
    }
    digits.resize(end);
    digits.resize(point + decimals, '0');
    digits.insert(point, decimals > 0 ? "." : "");
    return (std::signbit(value) ? "-" : "") + digits.substr(digits[0] == '0' ? 1 : 0);
}

std::string fixed_text(double value, unsigned decimals)
{
    if (!is_avr()) {
        return std::isnan(value) ? "nan" : std::isinf(value) ? "inf" : printed_as(value, decimals);
    }
    auto narrow = static_cast<float>(value);
    return std::isnan(narrow)    ? "NAN"
           : !std::isinf(narrow) ? avr_fixed_text(narrow, decimals)
           : narrow < 0          ? "-INF"
                                 : "INF";
}

} // namespace segsim_arduino
