#include "hosts/arduino/format.h"

#include <cstring>

std::string segsim_arduino::host_format(const char *format)
{
    std::string result;
    while (*format) {
        bool converts = *format == '%';
        result += *format++;
        if (!converts) {
            continue;
        }
        size_t flags = strspn(format, "-+ #0123456789.*");
        result.append(format, flags);
        format += flags;
        format += format[0] == 'l' && format[1] && strchr("diouxX", format[1]) ? 1 : 0;
        if (*format) {
            /* %S is avr-libc's string in flash. */
            result += *format == 'S' ? 's' : *format;
            format++;
        }
    }
    return result;
}
