#pragma once

#include "support/shell.h"
#include "support/suite.h"

static inline const char *succeed(ShellResult result)
{
    ck_assert_msg(result.status == 0, "%.1500s%.1500s", result.err, result.out);
    return result.out;
}

/* Into source/, without any build folder. */
static inline void copy_source(void)
{
    succeed(shell("mkdir source && tar -C '%s' --exclude='./build*' --exclude=./.git -cf - . | "
                  "tar -C source -xf - && cp source/tests/install/consumer.c .",
                  SOURCE_DIR));
}

/* Builds consumer.c in user/, with CMake lines that bring in segsim::segsim, and runs it. */
static inline const char *run_cmake_consumer(const char *lines, const char *options)
{
    write_file("segsim.cmake", lines);
    write_file("CMakeLists.txt", "cmake_minimum_required(VERSION 3.21)\nproject(user C)\n"
                                 "include(segsim.cmake)\nadd_executable(consumer consumer.c)\n"
                                 "target_link_libraries(consumer segsim::segsim)\n");
    return succeed(
        shell("cmake -S . -B user %s && cmake --build user -j2 && user/consumer", options));
}
