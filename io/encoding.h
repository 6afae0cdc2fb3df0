#pragma once

/* Characters in the encodings that people save text in. text.h is the interface to use. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { BYTE_ORDER_MARK = 0xFEFF };

typedef struct {
    size_t unit_size; /* 1, 2 or 4, for UTF-8, UTF-16 and UTF-32 */
    bool big_endian;
} Encoding;

/* By the byte-order mark, or else by where the zero bytes fall. */
Encoding encoding_detect(const char *bytes, size_t size);

/* Returns how many of `bytes` the next character takes, at least 1. They must be followed by a
 * zero. A byte that is not UTF-8 is read as Windows-1252, and a broken wider unit as U+FFFD. */
size_t encoding_decode(Encoding encoding, const char *bytes, size_t size, uint32_t *code_point);
