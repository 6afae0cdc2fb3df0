#include "io/error.h"

#include "io/utf8.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void append(Error *error, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

static void append(Error *error, const char *format, va_list arguments)
{
    size_t used = strlen(error->text);
    vsnprintf(error->text + used, sizeof error->text - used, format, arguments);
    utf8_make_printable(error->text);
}

bool fail(Error *error, const char *format, ...)
{
    /* Built aside, so that the old text may be among the arguments. */
    Error next = {""};
    va_list arguments;
    va_start(arguments, format);
    append(&next, format, arguments);
    va_end(arguments);
    *error = next;
    return false;
}

bool fail_at(Error *error, const char *file, long line, const char *format, ...)
{
    Error next;
    snprintf(next.text, sizeof next.text, line > 0 ? "%.400s:%ld: " : "%.400s: ", file, line);
    va_list arguments;
    va_start(arguments, format);
    append(&next, format, arguments);
    va_end(arguments);
    *error = next;
    return false;
}
