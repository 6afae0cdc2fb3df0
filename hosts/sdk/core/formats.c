/* printf as on a 32-bit MCU. The linker's --wrap leads here. */

#include "hosts/mcu/mcu.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier,bugprone-macro-parentheses) */

#define WITHOUT_PARENTHESES(...) __VA_ARGS__

/* Defines the wrappers of `name` and of its v form. `parameters` come before the format. */
#define WRAP(name, parameters, values)                                                             \
    int __real_v##name(WITHOUT_PARENTHESES parameters const char *format, va_list arguments);      \
    int __wrap_v##name(WITHOUT_PARENTHESES parameters const char *format, va_list arguments)       \
    {                                                                                              \
        char narrow[strlen(format) + 1];                                                           \
        format = segsim_mcu_narrow_format(format, narrow);                                         \
        return __real_v##name(WITHOUT_PARENTHESES values format, arguments);                       \
    }                                                                                              \
    int __wrap_##name(WITHOUT_PARENTHESES parameters const char *format, ...)                      \
    {                                                                                              \
        va_list arguments;                                                                         \
        va_start(arguments, format);                                                               \
        int length = __wrap_v##name(WITHOUT_PARENTHESES values format, arguments);                 \
        va_end(arguments);                                                                         \
        return length;                                                                             \
    }

WRAP(printf, (), ())
WRAP(sprintf, (char *text, ), (text, ))
WRAP(snprintf, (char *text, size_t size, ), (text, size, ))

/* NOLINTEND(bugprone-reserved-identifier,bugprone-macro-parentheses) */

/* newlib has it, and glibc does not. */
__attribute__((weak)) char *itoa(int value, char *text, int base)
{
    const int binary = 2;
    const int decimal = 10;
    char digits[sizeof value * 8];
    size_t count = 0;
    char *next = text;
    unsigned rest = (unsigned)value;
    if (base == decimal && value < 0) {
        *next++ = '-';
        rest = 0U - rest;
    }
    for (; base >= binary && (count == 0 || rest > 0); rest /= (unsigned)base) {
        unsigned digit = rest % (unsigned)base;
        digits[count++] =
            (char)(digit < (unsigned)decimal ? '0' + digit : 'a' + digit - (unsigned)decimal);
    }
    while (count > 0) {
        *next++ = digits[--count];
    }
    *next = '\0';
    return text;
}
