/* A sketch is linked with --wrap, so that its formats are read as the board would read them. */

#include "hosts/arduino/board.h"
#include "hosts/arduino/format.h"

#include <algorithm>
#include <cstring>

using namespace segsim_arduino;

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
extern "C" {

int __wrap_vsnprintf(char *target, size_t size, const char *format, va_list arguments)
{
    const std::string text = (is_avr() ? avr_text : full_text)(format, arguments);
    if (size > 0) {
        size_t length = std::min(text.size(), size - 1);
        memcpy(target, text.c_str(), length + 1);
        target[length] = '\0';
    }
    return static_cast<int>(text.size());
}

int __wrap_vsprintf(char *target, const char *format, va_list arguments)
{
    return __wrap_vsnprintf(target, SIZE_MAX, format, arguments);
}

int __wrap_sprintf(char *target, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = __wrap_vsprintf(target, format, arguments);
    va_end(arguments);
    return length;
}

int __wrap_snprintf(char *target, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = __wrap_vsnprintf(target, size, format, arguments);
    va_end(arguments);
    return length;
}
}
/* NOLINTEND(bugprone-reserved-identifier) */
