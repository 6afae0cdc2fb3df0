#include "hosts/build/toolchain.h"

#include <stdlib.h>

static void add_command(List *command, const char *variable, const char *otherwise)
{
    list_add_words(command, getenv(variable));
    if (command->count == 0) {
        list_add(command, "%s", otherwise);
    }
}

/* The user's flags come last, so that they win. */
static void add_flags(Toolchain *tools, const char *c_flags, const char *cpp_flags)
{
    list_add_words(&tools->c, c_flags);
    list_add_words(&tools->c, getenv("CFLAGS"));
    list_add_words(&tools->cpp, cpp_flags);
    list_add_words(&tools->cpp, getenv("CXXFLAGS"));
    list_add_words(&tools->link, getenv("CXXFLAGS"));
}

Toolchain toolchain_host(const char *c_flags, const char *cpp_flags)
{
    Toolchain tools = {.remedy = "install g++, or set CXX"};
    add_command(&tools.c, "CC", "cc");
    add_command(&tools.cpp, "CXX", "c++");
    add_command(&tools.archive, "AR", "ar");
    list_extend(&tools.link, &tools.cpp);
    list_add_words(&tools.link, HOST_LINK_FLAGS);
    add_flags(&tools, c_flags, cpp_flags);
    return tools;
}

Toolchain toolchain_cross(const char *prefix, const char *c_flags, const char *cpp_flags,
                          const char *remedy)
{
    Toolchain tools = {.remedy = remedy};
    list_add(&tools.c, "%sgcc", prefix);
    list_add(&tools.cpp, "%sg++", prefix);
    list_add(&tools.archive, "%sgcc-ar", prefix);
    list_extend(&tools.link, &tools.c);
    list_add(&tools.link, "-Wl,--gc-sections");
    add_flags(&tools, c_flags, cpp_flags);
    return tools;
}

void toolchain_free(Toolchain *tools)
{
    list_free(&tools->c);
    list_free(&tools->cpp);
    list_free(&tools->link);
    list_free(&tools->archive);
}

void toolchain_add(Toolchain *tools, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    list_add(&tools->cpp, "%s", list_add_formatted(&tools->c, format, arguments));
    va_end(arguments);
}

void toolchain_add_everywhere(Toolchain *tools, const char *flags)
{
    list_add_words(&tools->c, flags);
    list_add_words(&tools->cpp, flags);
    list_add_words(&tools->link, flags);
}
