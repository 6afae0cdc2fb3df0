#pragma once

/* For the files that define the C library's own functions. */

#include <dlfcn.h>

#define EXPORTED __attribute__((visibility("default")))

/* The function that ours hides. Other libraries' constructors may run before ours could. */
#define NEXT(name)                                                                                 \
    __extension__({                                                                                \
        static __typeof__(name) *_Atomic next;                                                     \
        next = next ? next : (__typeof__(name) *)dlsym(RTLD_NEXT, #name);                          \
        (__typeof__(name) *)next;                                                                  \
    })
