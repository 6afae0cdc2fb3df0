#pragma once

/* Small files that people type, and so may save in any code page: GBK, Big5, Shift-JIS... */

#include "io/input.h"

typedef struct {
    char name[32]; /* empty for Unicode */
} CodePage;

/* As text_read_all(). `stated` is iconv's name for the encoding, or NULL to have it detected. */
char *legacy_read_all(Input *input, size_t limit, const char *stated, CodePage *guessed,
                      Error *error);
