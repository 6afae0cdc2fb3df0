#pragma once

/* The commands that build for one kind of processor, each with its flags. */

#include "hosts/build/list.h"

typedef struct {
    List c, cpp, link, archive;
    const char *remedy; /* for when they are not installed: "install g++, or set CXX" */
} Toolchain;

/* $CC or cc and $CXX or c++, with these flags, and then $CFLAGS and $CXXFLAGS. A program is linked
 * with what libsegsim needs, and without what it never calls. */
Toolchain toolchain_host(const char *c_flags, const char *cpp_flags);
/* PREFIXgcc and PREFIXg++, likewise. */
Toolchain toolchain_cross(const char *prefix, const char *c_flags, const char *cpp_flags,
                          const char *remedy);
void toolchain_free(Toolchain *tools);

/* Gives both compilers one more word, such as "-I%s". */
void toolchain_add(Toolchain *tools, const char *format, ...) PRINTF_LIKE(2, 3);
/* Gives the compilers and the linker these flags, which are split at spaces. */
void toolchain_add_everywhere(Toolchain *tools, const char *flags);
