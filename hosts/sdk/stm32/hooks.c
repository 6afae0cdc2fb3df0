/* What -fsanitize=thread has the compiler call. That is the one option with which gcc and clang
 * report every access to memory, so it serves firmware that reaches a port through a pointer. The
 * sanitizer's own library is not linked. */

#include "hosts/sdk/stm32/parts.h"

#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier) */

void __tsan_read4(const void *address)
{
    segsim_gpio_before_access(address);
}

#define ALSO(name) void __tsan_##name(const void *address) __attribute__((alias("__tsan_read4")));
#define ALSO_SIZE(size)                                                                            \
    ALSO(read##size) ALSO(write##size) ALSO(unaligned_read##size) ALSO(unaligned_write##size)

/* clang-format off */
ALSO(write4) ALSO(unaligned_read4) ALSO(unaligned_write4)
ALSO_SIZE(1) ALSO_SIZE(2) ALSO_SIZE(8) ALSO_SIZE(16)
ALSO(read_range) ALSO(write_range) ALSO(vptr_read) ALSO(vptr_update)
    /* clang-format on */

    void __tsan_init(void)
{
}

void __tsan_func_entry(void) __attribute__((alias("__tsan_init")));
void __tsan_func_exit(void) __attribute__((alias("__tsan_init")));

void *__tsan_memset(void *bytes, int value, size_t count)
{
    return memset(bytes, value, count);
}

void *__tsan_memmove(void *to, const void *from, size_t count)
{
    return memmove(to, from, count);
}

void *__tsan_memcpy(void *to, const void *from, size_t count)
    __attribute__((alias("__tsan_memmove")));

/* NOLINTEND(bugprone-reserved-identifier) */
