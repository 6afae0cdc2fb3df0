/* A sketch is linked with --wrap, so that its formats come through host_format(). */

#include "hosts/arduino/format.h"

#include <cstdarg>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's names */
extern "C" {

int __real_vsprintf(char *text, const char *format, va_list arguments);
int __real_vsnprintf(char *text, size_t size, const char *format, va_list arguments);

int __wrap_vsprintf(char *text, const char *format, va_list arguments)
{
    return __real_vsprintf(text, segsim_arduino::host_format(format).c_str(), arguments);
}

int __wrap_vsnprintf(char *text, size_t size, const char *format, va_list arguments)
{
    return __real_vsnprintf(text, size, segsim_arduino::host_format(format).c_str(), arguments);
}

int __wrap_sprintf(char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = __wrap_vsprintf(text, format, arguments);
    va_end(arguments);
    return length;
}

int __wrap_snprintf(char *text, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = __wrap_vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return length;
}
}
/* NOLINTEND(bugprone-reserved-identifier) */
